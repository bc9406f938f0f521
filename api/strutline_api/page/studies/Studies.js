// The studies of the open case: a form for each kind, over its latest answer.
import { session } from "../case/session.js";
import { latestRun } from "../case/standing.js";
import { setup } from "../core/setup.js";
import { useStore } from "../core/store.js";
import { label, t, word } from "../core/words.js";
import { html, useEffect, useRef } from "../vendor/htm-preact.js";
import { Link } from "../widgets/controls.js";
import { StudyForm } from "./StudyForm.js";
import { StudyView } from "./StudyView.js";

/**
 * A new answer lies under its form, and may be out of sight.
 * @param {{id: string | undefined}} props
 */
function Answer({ id }) {
  const [element, first] = [useRef(/** @type {HTMLElement | null} */ (null)), useRef(id)];
  useEffect(() => {
    if (id !== first.current) element.current?.scrollIntoView();
  }, [id]);
  return html`<div ref=${element} class=${id ? "tall" : ""}>
    ${id && html`<${StudyView} key=${id} id=${id} />`}
  </div>`;
}

/** @param {{place: Record<string, string>}} props */
export function Studies({ place }) {
  const open = useStore(session);
  const kind = setup.studies.includes(place.kind) ? place.kind : "shortest_wall";
  const link = (/** @type {string} */ name) =>
    html`<${Link} to=${{ view: "studies", kind: name }} isCurrent=${name === kind}>${label(name)}<//>`;
  const form = open.checked
    ? html`<${StudyForm} key=${`${open.id} ${kind}`} open=${open} checked=${open.checked} kind=${kind} />`
    : !open.isChecking && html`<p>${t("A study needs a whole case. Finish it first.")}</p>`;
  return html`
    <section class="card">
      <h2 class="unseen">${t("Studies")}</h2>
      <nav class="tabs" aria-label=${label("kind")}>${setup.studies.map(link)}</nav>
      <p class="help">${word(`help.${kind}`)}</p>
      ${form}
    </section>
    <${Answer} key=${`${open.id} ${kind}`} id=${latestRun(open, kind)} />
  `;
}
