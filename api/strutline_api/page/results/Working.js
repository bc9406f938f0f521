// One check: its formula, the numbers in it, its result and its source.
import { inWords } from "../case/names.js";
import { t } from "../core/words.js";
import { html } from "../vendor/htm-preact.js";
import { Badge } from "../widgets/controls.js";
import { Table } from "../widgets/Table.js";

/** @param {{step: Step}} props */
function Line({ step: { label, symbol, formula, numbers, conditions, value, unit } }) {
  const forms = [symbol, formula, numbers].filter(Boolean).join(" = ");
  return html`
    <div>
      <dt>${label}</dt>
      <dd>
        ${forms} = <b>${value}</b> ${unit}
        ${conditions.map((condition) => html`<small class="help">${t("since")} ${condition}</small>`)}
      </dd>
    </div>
  `;
}

/** @param {{working: Working}} props One that does not pass is open. */
export function Working({ working: { title, part, phase, source, notes, tables, steps, result, verdict } }) {
  const name = part ? `${title}: ${part}` : title;
  const last = !verdict && steps.findLast((step) => step.formula);
  const list = (/** @type {Step[]} */ some, /** @type {string} */ kind) =>
    some.length > 0 && html`<dl class=${kind}>${some.map((step) => html`<${Line} step=${step} />`)}</dl>`;
  return html`
    <details class="working" open=${Boolean(verdict && verdict !== "pass")}>
      <summary>
        <b>${name}</b>
        <span
          >${result ?? (last ? `${last.symbol} = ${last.value} ${last.unit}` : inWords(notes.join(" ")))}</span
        >
        <span class="help">${result && phase && t("Phase {number}", { number: phase })}</span>
        <${Badge} word=${verdict} />
      </summary>
      ${notes.map((note) => html`<p>${inWords(note)}</p>`)}
      ${tables.map(
        (table) =>
          html`<${Table} name=${name} heads=${table.heads} rows=${table.rows} />
            <p class="help">${table.note}</p>`,
      )}
      ${list(
        steps.filter((step) => !step.formula),
        "givens",
      )}
      ${list(
        steps.filter((step) => step.formula),
        "steps",
      )}
      <p class="help">${source}</p>
    </details>
  `;
}
