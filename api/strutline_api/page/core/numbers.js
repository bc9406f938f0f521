// Numbers as people type and paste them, and as the page shows them.

const BLANK = /^[-–—−―]*$|^n\/?a$/i;
const PLAIN = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const COMMA_GROUPS = /^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/;
const POINT_GROUPS = /^[-+]?[1-9]\d{0,2}(\.\d{3})+(,\d+)?$/;
const SPACE_GROUPS = /^[-+]?[1-9]\d{0,2}([ ']\d{3})+([.,]\d+)?$/;
const COMMA_DECIMAL = /^[-+]?\d+,\d+$/;

/** @typedef {"." | "," | undefined} Mark The decimal mark, if it is known. */

/** @param {string} text */
const tidy = (text) =>
  text
    .normalize("NFKC")
    .trim()
    .replace(/^[−–](?=[\d.])/, "-");

/** @param {string} text */
export const isBlank = (text) => BLANK.test(tidy(text));

/**
 * Every number that a text could be: none, one, or two.
 * @param {string} typed
 * @param {Mark} [mark]
 * @returns {number[]}
 */
export function readNumber(typed, mark) {
  const text = tidy(typed);
  if (SPACE_GROUPS.test(text)) return [Number(text.replace(/[ ']/g, "").replace(",", "."))];
  const byPoint = PLAIN.test(text) || COMMA_GROUPS.test(text) ? [Number(text.replaceAll(",", ""))] : [];
  const byComma =
    COMMA_DECIMAL.test(text) || POINT_GROUPS.test(text)
      ? [Number(text.replaceAll(".", "").replace(",", "."))]
      : [];
  if (!byPoint.length || !byComma.length) return [...byPoint, ...byComma].filter(Number.isFinite);
  // A lone point is a decimal point, unless its neighbours have decimal commas.
  if (mark === "." || (mark === undefined && PLAIN.test(text))) return byPoint;
  return mark === "," ? byComma : [...byPoint, ...byComma];
}

/**
 * What some numbers show of their decimal mark.
 * @param {string[]} texts
 * @returns {{mark: Mark, doubtful?: string}} `doubtful` is one that they do not settle.
 */
export function decimalMark(texts) {
  const differs = (/** @type {string} */ text) => readNumber(text, ".")[0] !== readNumber(text, ",")[0];
  const certain = texts.filter((text) => readNumber(text).length && !differs(text)).map(tidy);
  const hasPoint = certain.some((text) => /\.\d+$/.test(text));
  const hasComma = certain.some((text) => /,\d+$/.test(text) && !COMMA_GROUPS.test(text));
  if (hasPoint !== hasComma) return { mark: hasPoint ? "." : "," };
  return {
    mark: undefined,
    doubtful: texts.find((text) => differs(text) && (hasComma || text.includes(","))),
  };
}

/**
 * Every list that a text could be. A comma may part its numbers, their thousands or their decimals.
 * @param {string} typed
 * @returns {(number | null)[][]} A dash leaves a gap.
 */
export function readList(typed) {
  const text = tidy(typed);
  const pieces = text.split(/\s*[;、]\s*|,?\s+/).filter(Boolean);
  const commasPart = /,\s/.test(text);
  /** @type {(pieces: string[], mark: Mark) => (number | null | undefined)[]} */
  const read = (pieces, mark) => pieces.map((piece) => (isBlank(piece) ? null : readNumber(piece, mark)[0]));
  const smallest = pieces.flatMap((piece) => piece.split(","));
  const lists = [read(pieces, ".")];
  if (!commasPart && text.includes(",")) lists.push(read(pieces, ","));
  // Nobody writes 000 for a number of its own.
  if (!text.includes(";") && !smallest.some((piece) => /^0\d/.test(piece))) lists.push(read(smallest, "."));
  const whole = lists.filter((list) => !list.includes(undefined)).map((list) => JSON.stringify(list));
  return [...new Set(whole)].map((list) => JSON.parse(list));
}

/**
 * @param {number | null | undefined} value
 */
export function fixed(value, decimals = 2) {
  return value == null
    ? "–"
    : value
        .toFixed(decimals)
        .replace(/^-(?=0\.?0*$)/, "")
        .replace("-", "−");
}

/**
 * To so many figures, or to the unit if that has more.
 * @param {number} value
 */
export const figures = (value, count = 4) =>
  String(Math.abs(value) >= 10 ** count ? Math.round(value) : Number(value.toPrecision(count)));

/** @param {number | null | undefined} share */
export const percent = (share) => (share == null ? "–" : `${fixed(100 * share, 1)} %`);
