// A batch, and its table of cases.
import { plain } from "../case/names.js";
import { call, isUnfinished } from "../core/api.js";
import { download } from "../core/files.js";
import { useLoaded, useWork } from "../core/loading.js";
import { fixed } from "../core/numbers.js";
import { joined, label, t } from "../core/words.js";
import { html, useState } from "../vendor/htm-preact.js";
import { Badge, Button, Link, Progress } from "../widgets/controls.js";
import { Notice } from "../widgets/Messages.js";
import { Table } from "../widgets/Table.js";
import { CompareButton, Pick } from "./comparing.js";

const SIZES = ["displacement", "moment", "shear", "support_force", "settlement"];
const FACTORS = ["embedment", "embedment_strength", "heave", "boiling", "piping", "uplift"];
const IN_MM = ["displacement", "settlement"];
const COLUMNS = ["name", "verdict", "units", ...SIZES, ...FACTORS];

/**
 * Its rows have their errors in English alone, so those of the first failed jobs are laid over them.
 * @param {Batch} batch
 * @returns {Promise<Fields[]>}
 */
async function loadRows({ id, links }) {
  const [{ rows }, failed] = await Promise.all([
    call(links.table),
    call(`/v1/jobs?batch=${id}&status=failed&limit=200`),
  ]);
  const errors = new Map(failed.items.map((/** @type {Job} */ job) => [job.id, job.error]));
  return rows.map((/** @type {Fields} */ row) => ({
    ...row,
    error: errors.get(row.id) ?? { detail: row.error_detail ?? "" },
  }));
}

/** @param {Fields} row */
function cellsOf(row) {
  const failed = row.failed_checks?.split(", ") ?? [];
  const figure = (/** @type {string} */ name) =>
    failed.includes(name)
      ? html`<b class="failed" title=${label("fail")}>${fixed(row[name])}</b>`
      : fixed(row[name]);
  const off = row.switched_off && `${label("off")}: ${joined(row.switched_off.split(", ").map(label))}`;
  return [
    html`<${Pick} id=${row.id} name=${row.name} /> <${Link} to=${{ job: row.id }}>${row.name}<//>`,
    html`${row.verdict ? html`<${Badge} word=${row.verdict} />` : label(row.status)}
      <small class="help">${off || plain(row.error.errors?.[0] ?? row.error)}</small>`,
    row.units,
    ...[...SIZES, ...FACTORS].map(figure),
  ];
}

/** @param {{rows: Fields[]}} props Blanks go last, whichever way it is sorted. */
function Comparison({ rows }) {
  const [{ column, isRising }, setOrder] = useState({ column: 0, isRising: true });
  const key = COLUMNS[column];
  const sorted = rows.toSorted((one, other) => {
    const rise = Number(one[key] > other[key]) - Number(one[key] < other[key]);
    return Number(one[key] === null) - Number(other[key] === null) || (isRising ? rise : -rise);
  });
  const by = (/** @type {number} */ next) =>
    setOrder({ column: next, isRising: next !== column || !isRising });
  return html`<${Table}
    name=${t("Comparison table")}
    heads=${COLUMNS.map((name) => label(name) + (IN_MM.includes(name) ? " (mm)" : ""))}
    rows=${sorted.map(cellsOf)}
    order=${{ column, isRising, by }}
  />`;
}

/** @param {{id: string}} props */
export function BatchView({ id }) {
  const [round, setRound] = useState(0);
  /** @type {import("../core/loading.js").Loaded<Batch>} */
  const { value: batch, problems } = useWork("batches", id, round);
  const hasEnded = batch && !isUnfinished(batch);
  const table = useLoaded(hasEnded && `${id} ${round}`, () => loadRows(/** @type {Batch} */ (batch)));
  if (!batch) return html`<${Notice} problems=${problems} kind="error" />`;

  const post = async (/** @type {string} */ verb) => {
    await call(`${batch.links.self}/${verb}`, { method: "POST" });
    setRound(round + 1);
  };
  const { table_xlsx, table_csv, reports_zip } = batch.links;
  const files = {
    [t("Table (Excel)")]: table_xlsx,
    [t("Table (CSV)")]: table_csv,
    [t("All calculation books")]: `${reports_zip}?format=pdf`,
    [t("All workbooks")]: reports_zip,
  };
  const ended = html`
    ${batch.counts.failed > 0 && html`<${Button} work=${() => post("retry")}>${t("Retry the failed")}<//>`}
    ${Object.entries(files).map(([text, link]) => html`<${Button} work=${() => download(link)}>${text}<//>`)}
    <${CompareButton} />
  `;
  return html`
    <section class="card">
      <div class="bar">
        <h2>${t("Comparison table")}</h2>
        <${Progress} work=${batch} />
        ${hasEnded ? ended : html`<${Button} work=${() => post("cancel")}>${t("Cancel")}<//>`}
      </div>
      <${Notice} problems=${table.problems} kind="error" />
      ${table.value && html`<${Comparison} rows=${table.value} />`}
    </section>
  `;
}
