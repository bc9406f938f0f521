// The question that waits for an answer.
import { question } from "../core/questions.js";
import { useStore } from "../core/store.js";
import { t } from "../core/words.js";
import { html, useLayoutEffect, useRef } from "../vendor/htm-preact.js";

export function Question() {
  const asked = useStore(question);
  const dialog = useRef(/** @type {HTMLDialogElement | null} */ (null));
  useLayoutEffect(() => {
    if (asked && !dialog.current?.open) dialog.current?.showModal();
  }, [asked]);
  if (!asked) return null;

  const answer = (/** @type {string | null} */ text) => {
    dialog.current?.close();
    asked.resolve?.(text);
  };
  const submit = (/** @type {SubmitEvent & {target: HTMLFormElement}} */ event) => {
    event.preventDefault();
    answer(String(new FormData(event.target, event.submitter).get(asked.secret ? "secret" : "answer")));
  };
  const secret = html`<label class="field"
    ><span>${asked.secret}</span><input name="secret" type="password" required
  /></label>`;
  return html`
    <dialog ref=${dialog} aria-labelledby="question" onCancel=${() => answer(null)}>
      <form onSubmit=${submit}>
        <p id="question"><b>${asked.text}</b></p>
        ${
          asked.details &&
          html`<ul>
            ${asked.details.map((detail) => html`<li>${detail}</li>`)}
          </ul>`
        }
        ${asked.secret && secret}
        <div class="bar">
          ${asked.answers.map((text) => html`<button class="primary" name="answer" value=${text}>${text}</button>`)}
          <button type="button" onClick=${() => answer(null)}>${t("Cancel")}</button>
        </div>
      </form>
    </dialog>
  `;
}
