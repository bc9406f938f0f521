import { html, render } from "./vendor/htm-preact.js";
import { action, call, fetchFile } from "./api.js";
import { check, newCase, open, run, saveAs, showJob, start } from "./case.js";
import { Editor } from "./editor.js";
import { History, runBatch } from "./history.js";
import { t } from "./i18n.js";
import { Checks, Results } from "./results.js";
import { onChange, state, update } from "./state.js";
import { Studies } from "./studies.js";
import { Problems } from "./widgets.js";

const VIEWS = { edit: ["Case", Editor], results: ["Results", Results], checks: ["Checks", Checks], studies: ["Studies", Studies], history: ["History", History] };

const take = (files) => files.length && (files.length > 1 || /\.zip$/i.test(files[0].name) ? runBatch(files) : open(files[0]));

/** Hands on a chooser's value and clears it, so that the same one can be chosen again. */
const chosen = (work) => action(({ target }) => {
  const value = target.files ? [...target.files] : target.value;
  target.value = "";
  return work(value);
});

async function connect() {
  check();
  const families = await call("/v1/aids/sections");
  update({ sections: Object.values(families).flatMap(Object.keys) });
}

function KeyForm() {
  const submit = (event) => {
    event.preventDefault();
    sessionStorage.setItem("key", event.target.elements.key.value.trim());
    update({ needsKey: false });
    action(connect)();
  };
  return html`<form class="card bar" onSubmit=${submit}><b>${t("This service needs an API key.")}</b>
    <input name="key" class="text" type="password" aria-label=${t("API key")} required /><button class="primary">${t("Continue")}</button></form>`;
}

function App() {
  const [, View] = VIEWS[state.view];
  document.documentElement.lang = state.lang;
  return html`<header>
      <h1>Strutline</h1>
      <nav>${Object.entries(VIEWS).map(([view, [name]]) => html`<button aria-pressed=${view === state.view} onClick=${() => update({ view, trouble: [] })}>${t(name)}</button>`)}</nav>
      <a href="/docs">API</a>
      <button onClick=${() => update({ lang: state.lang === "en" ? "zh-TW" : "en" })}>${state.lang === "en" ? "繁體中文" : "English"}</button>
    </header>
    <main aria-busy=${Boolean(state.busy)}>
      <div class="bar">
        <button onClick=${() => start(newCase(), { fileName: "case", view: "edit" })}>${t("New")}</button>
        <label class="button">${t("Open")}<input type="file" multiple onChange=${chosen(take)} /></label>
        <select aria-label=${t("Examples")} onChange=${chosen(async (name) => open(await fetchFile(`/static/examples/${name}`, name)))}>
          <option value="">${t("Examples")}</option>${state.examples.map((name) => html`<option value=${name}>${name}</option>`)}
        </select>
        <button onClick=${action(() => saveAs("rio"))}>${t("Save .RIO")}</button>
        <button onClick=${action(() => saveAs("json"))}>${t("Save JSON")}</button>
        <button class="primary" onClick=${action(run)}>${t("Run")}</button>
        <span class="help">${state.fileName}</span>${state.busy && html`<progress />`}
      </div>
      ${state.needsKey ? html`<${KeyForm} />` : html`<${Problems} list=${state.trouble} kind="error" /><${View} />`}
      <datalist id="sections">${state.sections?.map((name) => html`<option value=${name} />`)}</datalist>
    </main>`;
}

const [description, setup] = await Promise.all([call("/openapi.json"), call("/static/setup.json")]);
onChange(() => render(html`<${App} />`, document.body));
update({ schemas: description.components.schemas, ...setup, doc: state.doc ?? newCase() });
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => (event.preventDefault(), action(() => take([...event.dataTransfer.files]))()));
await action(connect)();
if (state.jobLink && !state.job) {
  const job = await call(state.jobLink).catch(() => null);
  if (job && !state.job) await showJob(job, state.view);
}
