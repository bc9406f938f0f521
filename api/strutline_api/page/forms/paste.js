// A block from a spreadsheet, with or without its headings.
import { warn } from "../core/activity.js";
import { decimalMark, isBlank, readNumber } from "../core/numbers.js";
import { ask } from "../core/questions.js";
import { joined, label, t } from "../core/words.js";
import { askWhich, choicesOf, choose, folded, namesFor, numberIn, readings, write } from "./entry.js";

const CELL = /(?:"((?:[^"]|"")*)"(?=[\t\n]|$)|([^\t\n]*))(\t|\n|$)/g;
const BRACKETS = /[(（[].*?[)）\]]/g;
const FORCE_IN_HEADING = { kN: /k(N|Pa)/i, tf: /(^|[^a-z])(tf?|ton)(\/m|\))/i };
const OTHER_UNITS = /(^|[^a-z])(cm|mm|ft|psf|pcf|MPa|kgf?\/cm.?)($|[^a-z])/i;

/**
 * Excel quotes a cell that holds a line break. A blank line is a row too, or those after it would slip.
 * @param {string} text
 */
export function cellsOf(text) {
  /** @type {string[][]} */
  const lines = [[]];
  for (const [, quoted, bare, end] of text.replace(/\r\n?/g, "\n").replace(/\n$/, "").matchAll(CELL)) {
    lines[lines.length - 1].push(quoted?.replaceAll('""', '"') ?? bare);
    if (end === "\n") lines.push([]);
    if (!end) break;
  }
  return lines.some(isFilled) ? lines : [];
}

/** @param {string[]} line */
const isFilled = (line) => line.some((cell) => cell.trim());

/**
 * The sheet's own columns go first, so that φ in a boring log is φ′.
 * @param {Sheet} sheet
 * @param {string} heading
 */
function columnCalled(sheet, heading) {
  const bare = heading.replace(BRACKETS, " ").trim();
  const columns = [...sheet.columns, ...(sheet.otherColumns ?? [])];
  // "Unit weight γt" has two names, and "Depth m" a unit.
  for (const text of [bare, ...bare.split(/\s+|(?<=\p{Script=Han})(?!\p{Script=Han})/u)].filter(Boolean)) {
    const column = columns.find(({ name, title = name }) =>
      [title, ...namesFor(name)].map(folded).includes(folded(text)),
    );
    if (column) return column;
  }
  return undefined;
}

/** @param {string[]} line */
const hasNumber = (line) => line.some((cell) => readNumber(cell).length);

/**
 * @param {Sheet} sheet
 * @param {string[][]} block
 * @param {number} start The column that has the focus.
 * @returns {{headings: string[], columns: (Column | undefined)[], body: string[][]}}
 */
function layOut(sheet, block, start) {
  const lines = block.slice(block.findIndex(isFilled));
  const named = lines[0].map((heading) => columnCalled(sheet, heading));
  const filled = lines[0].filter((cell) => cell.trim()).length;
  const isHeaded =
    lines.length > 1 && !hasNumber(lines[0]) && named.filter(Boolean).length >= Math.min(2, filled);
  if (!isHeaded) return { headings: [], columns: sheet.columns.slice(start), body: block };
  // A second row may hold the units.
  const hasUnits = !hasNumber(lines[1]) && lines[1].some((cell) => /^\W*(m|°|deg)\W*$|\/m/.test(cell));
  const headings = lines[0].map((heading, index) =>
    `${heading} ${hasUnits ? (lines[1][index] ?? "") : ""}`.trim(),
  );
  const columns = named.map((column, index) => (named.indexOf(column) === index ? column : undefined));
  return { headings, columns, body: lines.slice(hasUnits ? 2 : 1) };
}

/**
 * Gives whether to go on.
 * @param {Model} model
 * @param {string[]} headings
 * @param {(Column | undefined)[]} columns
 */
async function unitsAgree(model, headings, columns) {
  const foreign = FORCE_IN_HEADING[model.units === "tf" ? "kN" : "tf"];
  const details = headings.filter((heading, index) => {
    const unit = columns[index]?.unit ?? "";
    const other = heading.normalize("NFKC").match(OTHER_UNITS)?.[2];
    return (
      unit &&
      ((unit.includes("F") && foreign.test(heading)) || (other && !unit.normalize("NFKC").includes(other)))
    );
  });
  const text = t("These headings name other units than the table's. Nothing is converted.");
  return (
    !details.length || Boolean(await ask({ text, details, answers: [t("Paste the numbers as they are")] }))
  );
}

/**
 * Gives whether the cell could take it.
 * @param {Draft} draft
 * @param {ReturnType<Column["slot"]> | undefined} slot
 * @param {string} text
 * @param {import("../core/numbers.js").Mark} mark
 */
function put(draft, slot, text, mark) {
  if (!slot || typeof slot === "string") return isBlank(text);
  const choices = choicesOf(slot);
  if (isBlank(text)) {
    // What a row starts with stays, unless it may be left out.
    if (!slot.field.required && !choices) write(draft, slot, undefined);
    return true;
  }
  const found = choices ? [choose(choices, text)?.value] : readings(slot, text, mark ?? ".");
  if (found.length > 1 || found[0] === undefined) return false;
  write(draft, slot, found[0]);
  return true;
}

/**
 * @param {Model} model
 * @param {Sheet} sheet
 * @param {string[][]} lines
 * @param {{row: number, column: number}} start
 */
export async function paste(model, sheet, lines, start) {
  const { headings, columns, body } = layOut(sheet, lines, start.column);
  if (!(await unitsAgree(model, headings, columns))) return;
  const anyNumber = { pointer: "/bottom", field: { kind: /** @type {const} */ ("number") } };
  const cells = body.flatMap((line) =>
    line.filter((_, index) => columns[index] && columns[index].name !== "name"),
  );
  let { mark, doubtful } = decimalMark(cells.map((cell) => numberIn(anyNumber, cell)));
  if (doubtful) {
    const index = await askWhich(doubtful, [readNumber(doubtful, ".")[0], readNumber(doubtful, ",")[0]]);
    if (index < 0) return;
    mark = index ? "," : ".";
  }

  const left = headings
    .filter((heading, index) => heading && !columns[index])
    .map((heading) => `“${heading}”`);
  // The other cells of a step depend on its kind.
  const order = [...Array(Math.max(...body.map((line) => line.length))).keys()].sort(
    (one, other) => rank(sheet, columns[one]) - rank(sheet, columns[other]),
  );
  const last = body.findLastIndex(isFilled);
  model.change((draft) => {
    for (const [offset, line] of body.entries()) {
      const place = start.row + offset;
      if (place >= sheet.rows(draft.doc).length && offset <= last) sheet.append?.(draft);
      for (const index of order.filter((one) => one < line.length && (columns[one] || !headings[one]))) {
        const [row, column] = [sheet.rows(draft.doc)[place], columns[index]];
        if (put(draft, row && column?.slot(draft.doc, row), line[index], mark)) continue;
        const title = column ? (column.title ?? label(column.name)) : "";
        left.push(
          t("“{text}” in row {row} {column}", {
            text: line[index].trim(),
            row: place + 1,
            column: title,
          }).trim(),
        );
      }
    }
  });
  if (left.length)
    warn([
      { detail: t("These had no place in the table, and were left out: {items}", { items: joined(left) }) },
    ]);
}

/**
 * @param {Sheet} sheet
 * @param {Column | undefined} column
 */
const rank = (sheet, column) =>
  column && sheet.columns.includes(column) ? sheet.columns.indexOf(column) : 999;
