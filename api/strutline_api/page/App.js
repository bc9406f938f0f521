// The frame of the page, and the view that its address names.
import { session } from "./case/session.js";
import { latestRun } from "./case/standing.js";
import { trouble } from "./core/activity.js";
import { address } from "./core/address.js";
import { useStore } from "./core/store.js";
import { language, switchLanguage, t } from "./core/words.js";
import { Editor } from "./editor/Editor.js";
import { BatchView } from "./history/BatchView.js";
import { Cases } from "./history/Cases.js";
import { Compare } from "./history/Compare.js";
import { History } from "./history/History.js";
import { JobView } from "./results/JobView.js";
import { Studies } from "./studies/Studies.js";
import { StudyView } from "./studies/StudyView.js";
import { Toolbar } from "./Toolbar.js";
import { html, useErrorBoundary } from "./vendor/htm-preact.js";
import { Link } from "./widgets/controls.js";
import { Notice } from "./widgets/Messages.js";
import { Question } from "./widgets/Question.js";

/** @typedef {Record<string, string>} Place */

/** @param {Place} place */
export function viewOf(place) {
  if (place.job) return place.view === "checks" ? "checks" : "results";
  if (place.study) return "studies";
  if (place.batch || place.compare) return "history";
  return ["results", "checks", "studies", "history", "cases"].includes(place.view) ? place.view : "case";
}

/** @param {{place: Place}} props */
function View({ place }) {
  // A case that a view cannot draw must not take the toolbar, and so Undo and Save, with it.
  const [error] = useErrorBoundary(reportError);
  if (error)
    return html`<${Notice}
      problems=${[{ detail: t("This view could not be drawn. Save the case, and load the page again.") }]}
      kind="error"
    />`;
  if (place.job) return html`<${JobView} key=${place.job} id=${place.job} place=${place} />`;
  if (place.study) return html`<${StudyView} key=${place.study} id=${place.study} />`;
  if (place.batch) return html`<${BatchView} key=${place.batch} id=${place.batch} />`;
  if (place.compare) return html`<${Compare} ids=${place.compare.split(",")} />`;
  const Part = { case: Editor, studies: Studies, history: History, cases: Cases }[viewOf(place)];
  return Part
    ? html`<${Part} place=${place} />`
    : html`<p class="card">${t("Run a case to see its results.")}</p>`;
}

/** @param {{place: Place, open: import("./case/session.js").Session}} props */
function Navigation({ place, open }) {
  const job = place.job ?? latestRun(open, "case");
  const links = [
    { view: "case", text: t("Case"), to: { case: open.stored ? open.id : undefined } },
    { view: "results", text: t("Results"), to: job ? { job } : { view: "results" } },
    { view: "checks", text: t("Checks"), to: { job, view: "checks" } },
    { view: "studies", text: t("Studies"), to: { view: "studies" } },
    { view: "history", text: t("History"), to: { view: "history" } },
    { view: "cases", text: t("My cases"), to: { view: "cases" } },
  ];
  return html`
    <nav aria-label=${t("Views")}>
      ${links.map(({ view, text, to }) => html`<${Link} to=${to} isCurrent=${view === viewOf(place)}>${text}<//>`)}
    </nav>
  `;
}

/** @param {{doc: Case}} props */
function Trouble({ doc }) {
  const said = useStore(trouble);
  return html`
    <div class="trouble">
      <${Notice} ...${said} doc=${doc}
        ><button type="button" onClick=${() => trouble.set(null)}>${t("Close")}</button><//
      >
    </div>
  `;
}

export function App() {
  const [lang, place, open] = [useStore(language), useStore(address), useStore(session)];
  document.documentElement.lang = lang;
  return html`
    <header>
      <div class="top">
        <h1>Strutline</h1>
        <${Navigation} place=${place} open=${open} />
        <a href="/docs">API</a>
        <button type="button" lang=${lang === "en" ? "zh-TW" : "en"} onClick=${switchLanguage}>
          ${lang === "en" ? "繁體中文" : "English"}
        </button>
      </div>
      <${Toolbar} />
    </header>
    <main>
      <${View} key=${viewOf(place)} place=${place} />
      <${Trouble} doc=${open.now.doc} />
    </main>
    <${Question} />
  `;
}
