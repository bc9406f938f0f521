// Beside the editor: the section of a phase, and all that the service says of the case.
import { commit } from "../case/session.js";
import { adjust } from "../core/address.js";
import { send } from "../core/api.js";
import { parentOf } from "../core/draft.js";
import { useLoaded } from "../core/loading.js";
import { language, t } from "../core/words.js";
import { html } from "../vendor/htm-preact.js";
import { PhasePicker } from "../widgets/controls.js";
import { Notice } from "../widgets/Messages.js";
import { Section } from "../widgets/Section.js";
import { tabOf } from "./tabs.js";

/**
 * To its control; or to the nearest thing round it that is on the screen.
 * @param {Problem} problem
 */
function goTo({ pointer = "" }) {
  adjust({ tab: tabOf(pointer) });
  requestAnimationFrame(() => {
    for (let place = pointer; place; place = parentOf(place)) {
      const element = document.querySelector(`[data-pointer="${CSS.escape(place)}"]`);
      const control = element?.matches("table") ? element.querySelector("[data-column]") : element;
      if (control instanceof HTMLElement) return control.focus();
    }
  });
}

/** @param {{open: import("../case/session.js").Session, model: Model, phase: number}} props */
export function Preview({ open: { id, now, checked, isChecking }, model, phase }) {
  const count = checked?.case.phases.length ?? 0;
  const shown = Math.min(phase || count, count);
  const query = `phase=${shown}&lang=${language.value}`;
  const picture = useLoaded(checked && `${query} ${JSON.stringify(checked.given)}`, async () => {
    const response = await send(`/v1/cases/section.svg?${query}`, { body: checked?.given });
    return { id, svg: await response.text() };
  });
  const svg = picture.last?.id === id && picture.last.svg;
  const warnings = checked?.warnings.filter(
    ({ detail }) => !now.notices.some((notice) => notice.detail === detail),
  );
  const notices = now.notices.map((notice) => ({ ...notice, pointer: undefined }));
  return html`
    <aside class="card" aria-label=${t("Section")} aria-busy=${isChecking}>
      <${Notice} problems=${model.problems} kind="error" doc=${now.doc} onPick=${goTo} />
      <${Notice} problems=${notices} kind="warning" doc=${now.doc}>
        <button type="button" onClick=${() => commit({ notices: [] })}>${t("Dismiss")}</button>
      <//>
      <${Notice} problems=${warnings} kind="warning" doc=${now.doc} onPick=${goTo} />
      ${count > 0 && html`<${PhasePicker} count=${count} chosen=${shown} onPick=${(/** @type {number} */ phase) => adjust({ phase })} />`}
      ${svg && html`<div class=${checked ? "" : "outdated"}><${Section} svg=${svg} name=${t("Section")} /></div>`}
      ${!checked && !isChecking && html`<p class="help">${t("The section is drawn once the case is whole.")}</p>`}
      <p class="help">${t("Drop a .RIO, JSON or .shi file anywhere to open it.")}</p>
    </aside>
  `;
}
