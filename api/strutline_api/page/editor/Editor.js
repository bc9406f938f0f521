// The case's tables and forms, beside its section.
import { keptCases } from "../case/library.js";
import { caseModel } from "../case/model.js";
import { commit, session } from "../case/session.js";
import { useStore } from "../core/store.js";
import { t } from "../core/words.js";
import { html } from "../vendor/htm-preact.js";
import { Link } from "../widgets/controls.js";
import { Catalogue } from "./Catalogue.js";
import { Preview } from "./Preview.js";
import { tabs } from "./tabs.js";

/** A tab that has no case of its own yet offers the latest. */
function Resume() {
  const [latest] = keptCases();
  return (
    latest &&
    html`<p class="help">
      ${t("This is a new case. You last worked on:")} <${Link} to=${{ case: latest.id }}>${latest.name}<//>
    </p>`
  );
}

/** @param {{place: Record<string, string>}} props */
export function Editor({ place }) {
  const open = useStore(session);
  const model = caseModel(open);
  const hasText = open.now.text !== null;
  const all = tabs();
  const shown = all.find(({ name }) => name === (hasText ? "text" : place.tab)) ?? all[0];
  const link = (/** @type {(typeof all)[0]} */ tab) => html`
    <${Link} to=${{ ...place, tab: tab.name }} isCurrent=${tab === shown}>${tab.title}<//>
  `;
  const unread = html`
    <p class="bar">
      ${t("The text does not read yet. Mend it, or go back to the case as it was.")}
      <button type="button" onClick=${() => commit({ text: null })}>${t("Discard the text")}</button>
    </p>
  `;
  return html`
    <div class="editor">
      <section class="card" key=${open.id}>
        <h2 class="unseen">${t("Case")}</h2>
        <nav class="tabs" aria-label=${t("Parts of the case")}>${all.map(link)}</nav>
        ${!open.stored && html`<${Resume} />`} ${hasText && !open.isChecking && unread}
        <${shown.Part} model=${model} />
      </section>
      <${Preview} open=${open} model=${model} phase=${Number(place.phase) || 0} />
      <${Catalogue} />
    </div>
  `;
}
