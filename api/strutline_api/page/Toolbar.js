// The open case's name, and what can be done with it.
import { openExample, run, saveJson, saveRio, takeFiles } from "./case/commands.js";
import { note, redo, session, startBlank, undo } from "./case/session.js";
import { action, busy } from "./core/activity.js";
import { go } from "./core/address.js";
import { setup } from "./core/setup.js";
import { useStore } from "./core/store.js";
import { label, t } from "./core/words.js";
import { html, useState } from "./vendor/htm-preact.js";
import { Button, FileButton } from "./widgets/controls.js";

/** @param {{name: string}} props */
function Name({ name }) {
  const [typed, setTyped] = useState(/** @type {string | null} */ (null));
  const take = () => {
    if (typed?.trim()) note({ name: typed.trim() });
    setTyped(null);
  };
  const type = (/** @type {{target: HTMLInputElement}} */ { target }) => setTyped(target.value);
  return html`<input
    class="name"
    aria-label=${t("Name of the case")}
    maxlength="100"
    value=${typed ?? name}
    onInput=${type}
    onChange=${take}
  />`;
}

function Examples() {
  const pick = (/** @type {{target: HTMLSelectElement}} */ { target }) => {
    const name = target.value;
    target.value = "";
    return name && openExample(name);
  };
  return html`
    <select aria-label=${t("Examples")} onChange=${action(pick)}>
      <option value="">${t("Examples")}</option>
      ${setup.examples.map((name) => html`<option value=${name}>${name}</option>`)}
    </select>
  `;
}

export function Toolbar() {
  const { name, past, future } = useStore(session);
  const isBusy = useStore(busy) > 0;
  const startAnew = () => {
    startBlank();
    go({});
  };
  return html`
    <div class="bar toolbar" role="group" aria-label=${t("Case")}>
      <${Name} name=${name} />
      <${Button} primary work=${run}>${t("Run")}<//>
      <${Button} work=${undo} disabled=${!past.length}>${t("Undo")}<//>
      <${Button} work=${redo} disabled=${!future.length}>${t("Redo")}<//>
      <${Button} work=${startAnew}>${t("New")}<//>
      <${FileButton} work=${takeFiles}>${t("Open")}<//>
      <${Examples} />
      <${Button} work=${saveJson}>${t("Save JSON")}<//>
      <${Button} work=${saveRio}>${t("Save .RIO")}<//>
      ${isBusy && html`<progress aria-label=${label("running")} />`}
    </div>
  `;
}
