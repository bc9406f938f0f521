// A table to read. On a narrow screen, each row of a wide one becomes a card.
import { t } from "../core/words.js";
import { html } from "../vendor/htm-preact.js";

const MOST_ROWS = 500;
const MOST_NARROW_COLUMNS = 4;

/** @param {unknown} cell */
const isFigure = (cell) => typeof cell !== "object" && /^([-−+]?\d\S*( \S+)?|–)\s*$/.test(String(cell));

/**
 * @param {object} props
 * @param {string} props.name
 * @param {string[]} props.heads
 * @param {View[][]} props.rows
 * @param {{column: number, isRising: boolean, by: (column: number) => void}} [props.order]
 */
export function Table({ name, heads, rows, order }) {
  const alignments = heads.map((_, column) =>
    rows.some((cells) => isFigure(cells[column])) ? "figure" : "",
  );
  const head = (/** @type {string} */ text, /** @type {number} */ column) => {
    if (!text) return html`<td></td>`;
    if (!order) return html`<th scope="col" class=${alignments[column]}>${text}</th>`;
    const direction = order.column === column ? (order.isRising ? "ascending" : "descending") : undefined;
    return html`<th scope="col" class=${alignments[column]} aria-sort=${direction}>
      <button type="button" class="link" onClick=${() => order.by(column)}>${text}</button>
    </th>`;
  };
  const row = (/** @type {View[]} */ cells) => html`
    <tr>
      ${cells.map((cell, column) => html`<td class=${alignments[column]} data-label=${heads[column]}>${cell}</td>`)}
    </tr>
  `;
  const kind = ["data", heads.length > MOST_NARROW_COLUMNS && "cards", order && "sorted"]
    .filter(Boolean)
    .join(" ");
  return html`
    <div class="scroll" tabindex=${heads.length > 12 ? 0 : undefined}>
      <table class=${kind} aria-label=${name}>
        <thead>
          <tr>
            ${heads.map(head)}
          </tr>
        </thead>
        <tbody>
          ${rows.slice(0, MOST_ROWS).map(row)}
        </tbody>
      </table>
    </div>
    ${rows.length > MOST_ROWS && html`<p class="help">${t("Only the first 500 rows are shown.")}</p>`}
  `;
}
