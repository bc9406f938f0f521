// A form for each kind of study, and its plots and tables.
import { html } from "./vendor/htm-preact.js";
import { action, call, download, follow, unfinished } from "./api.js";
import { settled } from "./case.js";
import { Fields, blank } from "./form.js";
import { label, said, t } from "./i18n.js";
import { setAt, state, update } from "./state.js";
import { Plot, Problems, Progress, Table } from "./widgets.js";

const SCHEMAS = { sweep: "Sweep", shortest_wall: "ShortestWall", preloads: "Preloads", monte_carlo: "MonteCarlo", back_analysis: "BackAnalysis", monitoring: "Monitoring", lightest_design: "LightestDesign" };

const numberPointers = (node, pointer = "") =>
  typeof node === "number" ? [[pointer, node]]
  : node && typeof node === "object" ? Object.entries(node).flatMap(([key, child]) => numberPointers(child, `${pointer}/${key}`)) : [];

export async function showStudy(submitted) {
  update({ view: "studies", findings: null });
  const study = await follow(submitted, (study) => update({ study, busy: false }));
  update({ study, findings: study.status === "succeeded" ? await call(study.links.result) : null });
}

function Findings({ findings }) {
  const text = (cell) => (typeof cell === "number" ? Number(cell.toPrecision(5)) : (cell?.[state.lang] ?? cell ?? "–"));
  return html`<p class="answer">${said(findings, "answer")}</p><${Problems} list=${findings.warnings} kind="warning" />
    <div class="plots">${findings.display.charts.map((chart) => html`<${Plot} kind=${chart.kind} title=${text(chart.title)} x=${text(chart.x)} y=${text(chart.y)}
      series=${chart.series.map((line) => ({ ...line, name: text(line.name) }))} />`)}</div>
    ${findings.display.tables.map((table) => html`<h3>${text(table.title)}</h3>
      <${Table} heads=${table.columns.map(text)} rows=${table.rows.slice(0, 500).map((row) => row.map(text))} />
      ${table.rows.length > 500 && html`<p class="help">${t("Only the first 500 rows are shown.")}</p>`}`)}`;
}

export function Studies() {
  const { kind = "shortest_wall", study, findings } = state;
  const schema = state.schemas[SCHEMAS[kind]];
  const spec = (state.specs[kind] ??= { ...blank(schema), limits: {}, ...(kind === "monitoring" && { relative_to_toe: false }) });
  const form = { root: spec, errors: state.trouble ?? [], hidden: ["kind", "case", "file", "text", "rows", ...(kind === "monitoring" ? ["limits"] : [])], edit: (...change) => (setAt(spec, ...change), update()) };
  const run = action(async () => showStudy(await call("/v1/studies", { body: { ...spec, case: state.draft ?? (await settled()) } })));
  return html`<section class="card">
      <nav class="tabs">${Object.keys(SCHEMAS).map((name) => html`<button aria-pressed=${name === kind} onClick=${() => update({ kind: name, trouble: [] })}>${label(name)}</button>`)}</nav>
      <p class="help">${t("Studies run on the case in the editor.")}</p>
      <${Fields} key=${kind} form=${form} schema=${schema} pointer="" />
      <datalist id="pointers">${numberPointers(state.checked?.case).slice(1).map(([pointer, value]) => html`<option value=${pointer}>${label(pointer.split("/").pop())} = ${Number(value.toPrecision(5))}</option>`)}</datalist>
      <p><button class="primary" disabled=${study && unfinished(study)} onClick=${run}>${t("Run the study")}</button></p>
    </section>
    ${study && html`<section class="card"><div class="bar"><h2>${label(study.kind)}</h2><${Progress} work=${study} />
        ${unfinished(study) && html`<button onClick=${action(() => call(`${study.links.self}/cancel`, { method: "POST" }))}>${t("Cancel")}</button>`}
        ${findings && html`<button onClick=${action(() => download(study.links.report))}>${t("Download the report")}</button>`}</div>
      <${Problems} list=${study.error && [study.error]} kind="error" />${findings && html`<${Findings} findings=${findings} />`}
    </section>`}`;
}
