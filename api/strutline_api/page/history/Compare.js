// Two runs side by side: their verdicts, their results, and what differs in their input.
import { inputOf } from "../case/commands.js";
import { nameOf, valuesOf } from "../case/names.js";
import { asForm, call } from "../core/api.js";
import { useLoaded } from "../core/loading.js";
import { figures, fixed } from "../core/numbers.js";
import { label, t, unitText, when } from "../core/words.js";
import { asText } from "../forms/entry.js";
import { curvesOf, factorTo, QUANTITIES } from "../results/curves.js";
import { Verdict } from "../results/JobView.js";
import { html } from "../vendor/htm-preact.js";
import { Link } from "../widgets/controls.js";
import { Notice } from "../widgets/Messages.js";
import { COLOURS, Plot } from "../widgets/Plot.js";
import { Table } from "../widgets/Table.js";
import { keyResults, unitOf } from "./keyResults.js";

/** @typedef {{job: Job, result: Result | null, doc: Case | null}} Loaded */

const LETTERS = ["A", "B"];
const NOT_COMPARED = /^\/(xdo|follows|datum|version)|\/points\//;

/**
 * @param {string} id
 * @param {Units} [units] Of its input.
 * @returns {Promise<Loaded>}
 */
async function load(id, units) {
  /** @type {Job} */
  const job = await call(`/v1/jobs/${encodeURIComponent(id)}`);
  if (!job.summary) return { job, result: null, doc: null };
  const query = `to=json${units ? `&to_units=${units}` : ""}`;
  // An input that an earlier release took may be refused now.
  const converted = await call(`/v1/cases/convert?${query}`, { body: asForm([await inputOf(job)]) }).catch(
    () => null,
  );
  return { job, result: await call(job.links.result), doc: converted?.case ?? null };
}

/** @param {{runs: Loaded[], units: Result["units"]}} props */
function Figures({ runs, units }) {
  const [first, second] = runs.map(({ job, result }) => {
    const entries = Object.entries(keyResults(job)).filter(([, value]) => value !== null);
    const scale = (/** @type {string} */ name) =>
      result && unitOf(units, name) ? factorTo(result, name, units.force) : 1;
    return Object.fromEntries(entries.map(([name, value]) => [name, Number(value) * scale(name)]));
  });
  const rows = Object.keys({ ...first, ...second }).map((name) => {
    const change = 100 * (second[name] / first[name] - 1);
    const share = Number.isFinite(change) ? `${change >= 0.05 ? "+" : ""}${fixed(change, 1)} %` : "–";
    const unit = unitOf(units, name);
    return [unit ? `${label(name)} (${unit})` : label(name), fixed(first[name]), fixed(second[name]), share];
  });
  return html`<${Table} name=${t("Key results")} heads=${["", ...LETTERS, t("Change")]} rows=${rows} />`;
}

/**
 * @param {Field} field
 * @param {any} value
 */
function shown({ kind }, value) {
  if (typeof value === "number") return figures(value, 5);
  if (kind === "flag") return value ? t("Yes") : t("No");
  return kind === "choice" ? label(value) : asText(value);
}

/** @param {{docs: Case[]}} props Rows are matched by their place. */
function Differences({ docs }) {
  const [first, second] = docs.map((doc) => {
    const values = [...valuesOf(doc)].filter(({ pointer }) => !NOT_COMPARED.test(pointer));
    return new Map(
      values.map(({ pointer, field, value }) => [
        pointer,
        `${shown(field, value)} ${unitText(field.unit, doc.units)}`,
      ]),
    );
  });
  const pointers = [...new Set([...first.keys(), ...second.keys()])].filter(
    (pointer) => first.get(pointer) !== second.get(pointer),
  );
  const rows = pointers.map((pointer) => [
    nameOf(pointer, docs[first.has(pointer) ? 0 : 1]),
    first.get(pointer) ?? "–",
    second.get(pointer) ?? "–",
  ]);
  const title = t("What differs in the input");
  return html`
    <h3>${title}</h3>
    <p class="help">${t("Lists of points, such as water pressures, are not compared.")}</p>
    ${rows.length ? html`<${Table} name=${title} heads=${["", ...LETTERS]} rows=${rows} />` : html`<p>${t("None.")}</p>`}
  `;
}

/** @param {{runs: Loaded[], units: Result["units"]}} props */
function Envelopes({ runs, units }) {
  const plot = (/** @type {Quantity} */ name) => {
    const series = runs.flatMap(({ result }, index) => {
      const look = { name: LETTERS[index], colour: COLOURS[index], style: index ? "dash" : "solid" };
      return result
        ? curvesOf(result, name, "envelope", units.force).map((line) => ({ ...line, ...look }))
        : [];
    });
    return html`<${Plot}
      kind="depth"
      title=${t("Envelope")}
      x=${`${label(name)} (${units[name]})`}
      y=${t("Depth (m)")}
      series=${series}
    />`;
  };
  return html`<div class="plots">${QUANTITIES.map(plot)}</div>`;
}

/** @param {{ids: string[]}} props The second is shown in the first's units. */
export function Compare({ ids }) {
  const { value: runs, problems } = useLoaded(ids.join(), async () => {
    const first = await load(ids[0]);
    return [first, await load(ids[1], first.result?.units.force)];
  });
  if (!runs) return html`<${Notice} problems=${problems} kind="error" />`;
  const units = (runs[0].result ?? runs[1].result)?.units;
  const docs = runs.flatMap(({ doc }) => doc ?? []);
  const head = (/** @type {Loaded} */ { job }, /** @type {number} */ index) => html`
    <div>
      <h3>
        ${LETTERS[index]}: <${Link} to=${{ job: job.id }}>${job.title || job.name}<//>
        <small class="help">${when(job.created_at)}</small>
      </h3>
      ${job.verdict ? html`<${Verdict} job=${job} />` : html`<p>${label(job.status)}</p>`}
    </div>
  `;
  return html`
    <section class="card">
      <h2>${t("Two runs compared")}</h2>
      <div class="pair">${runs.map(head)}</div>
      ${units && html`<${Figures} runs=${runs} units=${units} /><${Envelopes} runs=${runs} units=${units} />`}
      ${docs.length === 2 && html`<${Differences} docs=${docs} />`}
    </section>
  `;
}
