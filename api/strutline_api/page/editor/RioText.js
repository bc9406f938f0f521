// The case as .RIO text, which can be edited in its place.
import { asRio } from "../case/commands.js";
import { commit, session } from "../case/session.js";
import { useLoaded } from "../core/loading.js";
import { ask } from "../core/questions.js";
import { useStore } from "../core/store.js";
import { said, t } from "../core/words.js";
import { html, useState } from "../vendor/htm-preact.js";
import { Notice } from "../widgets/Messages.js";

export function RioText() {
  const { now, isChecking, problems } = useStore(session);
  const [typed, setTyped] = useState(/** @type {string | null} */ (null));
  const isValid = now.text === null && !isChecking && !problems.length;
  const written = useLoaded(isValid && JSON.stringify(now.doc), () => asRio(now.doc));
  const losses = written.value?.warnings ?? [];
  const shown = now.text ?? written.value?.text;

  const take = async () => {
    if (typed === null) return;
    const question = {
      text: t("The text will replace the case."),
      details: losses.map((loss) => said(loss)),
      answers: [t("Use the text")],
    };
    const isChanged = typed !== shown?.replaceAll("\r", "");
    if (isChanged && (!(losses.length || written.problems) || (await ask(question)))) commit({ text: typed });
    setTyped(null);
  };
  return html`
    <p class="help">${t("When you leave the box, its text replaces the case. Undo brings the case back.")}</p>
    <${Notice} problems=${written.problems ?? losses} kind="warning" doc=${now.doc} />
    <textarea
      aria-label=${t(".RIO text")}
      spellcheck=${false}
      wrap="off"
      readonly=${shown === undefined && !written.problems && (isValid || isChecking)}
      value=${typed ?? shown ?? ""}
      onInput=${(/** @type {{target: HTMLTextAreaElement}} */ { target }) => setTyped(target.value)}
      onBlur=${take}
    ></textarea>
  `;
}
