// A study's answer, with its charts and tables.
import { inWords } from "../case/names.js";
import { figures } from "../core/numbers.js";
import { language, said, t } from "../core/words.js";
import { html } from "../vendor/htm-preact.js";
import { Button } from "../widgets/controls.js";
import { Notice } from "../widgets/Messages.js";
import { Plot } from "../widgets/Plot.js";
import { Table } from "../widgets/Table.js";

/** @type {Record<string, VerdictWord>} */
const TONES = { bad: "fail", doubtful: "undecided", good: "pass" };

/** @param {Record<string, number>} values */
const setting = (values) => Object.entries(values).map(([path, value]) => ({ op: "replace", path, value }));

/**
 * @param {object} props
 * @param {Findings} props.findings
 * @param {Case} props.doc The case that it was run on.
 * @param {string} props.kind
 * @param {(edits: Fields[]) => unknown} props.apply
 * @param {string} props.applying The words for that.
 */
export function Findings({ findings, doc, kind, apply, applying }) {
  const { display, edits, runs = [] } = findings;
  /** @type {(cell: any) => string} */
  const text = (cell) =>
    typeof cell === "number" ? figures(cell, 5) : inWords(cell?.[language.value] ?? cell ?? "–", doc);
  const chart = (/** @type {Fields} */ { kind, title, x, y, series }) => {
    const lines = series.map((/** @type {Series} */ line) => ({
      ...line,
      name: text(line.name),
      y: kind === "bars" ? line.y.map(text) : line.y,
    }));
    return html`<${Plot} kind=${kind} title=${text(title)} x=${text(x)} y=${text(y)} series=${lines} />`;
  };
  const table = (/** @type {Fields} */ { title, columns, rows }) => {
    // Any run of a sweep can be taken as its answer.
    const isOfRuns = kind === "sweep" && title.en === "Runs";
    const use = (/** @type {number} */ index) =>
      html`<${Button} work=${() => apply(setting(runs[index].values ?? {}))}>${t("Use")}<//>`;
    /** @type {(cell: any) => View} */
    const shown = (cell) =>
      cell?.tone ? html`<b class=${`badge ${TONES[cell.tone]}`}>${text(cell)}</b>` : text(cell);
    const cells = rows.map((/** @type {unknown[]} */ row, /** @type {number} */ index) => [
      ...row.map(shown),
      ...(isOfRuns ? [use(index)] : []),
    ]);
    return html`<h3>${text(title)}</h3>
      <${Table}
        name=${text(title)}
        heads=${[...columns.map(text), ...(isOfRuns ? [""] : [])]}
        rows=${cells}
      />`;
  };
  return html`
    <div class=${`verdict answer bar ${TONES[display.tone ?? ""] ?? ""}`}>
      <b>${inWords(said(findings, "answer"), doc)}</b>
      ${edits && html`<${Button} primary work=${() => apply(edits)}>${applying}<//>`}
    </div>
    <${Notice} problems=${findings.warnings} kind="warning" doc=${doc} />
    <div class="plots">${display.charts.map(chart)}</div>
    ${display.tables.map(table)}
  `;
}
