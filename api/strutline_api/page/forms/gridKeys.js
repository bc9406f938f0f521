// Moving about a grid as in a spreadsheet.
import { useLayoutEffect, useRef, useState } from "../vendor/htm-preact.js";

/** @typedef {{row: number, column: number}} Place */

/** @type {Record<string, [number, number]>} */
const STEPS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1], Enter: [1, 0] };

/**
 * Null for an element that is no cell of this table, as one in a row's panel is not.
 * @param {HTMLElement | null} table
 * @param {unknown} element
 * @returns {Place | null}
 */
export function placeOf(table, element) {
  if (!(element instanceof HTMLElement) || !element.dataset.column || element.closest("table") !== table)
    return null;
  return { row: Number(element.dataset.row), column: Number(element.dataset.column) };
}

/**
 * Left and right move the caret, once a text is being edited.
 * @param {unknown} element
 * @param {number} across
 */
function keepsKey(element, across) {
  if (!across || !(element instanceof HTMLInputElement) || element.selectionStart === null) return false;
  const { selectionStart: start, selectionEnd: end, value } = element;
  const isWhole = start === 0 && end === value.length;
  return !isWhole && (across < 0 ? end !== 0 : start !== value.length);
}

/**
 * The nearest cell in a direction. Rows differ in the cells that they have.
 * @param {HTMLElement} table
 * @param {Place} from
 * @param {[number, number]} step
 */
function cellTowards(table, from, [down, across]) {
  const cells = [...table.querySelectorAll("[data-column]")].flatMap((element) => {
    const place = placeOf(table, element);
    return place ? [{ element: /** @type {HTMLElement} */ (element), ...place }] : [];
  });
  const distance = (/** @type {Place} */ cell) => Math.abs(cell.column - from.column);
  return cells
    .filter((cell) => cell.row === from.row + down && (down || (cell.column - from.column) * across > 0))
    .sort((one, other) => distance(one) - distance(other))[0]?.element;
}

/**
 * Gives the table's handlers. Enter goes down, to the column in which a run of Tabs began.
 * @param {{current: HTMLElement | null}} table
 */
export function useGridKeys(table) {
  const tabbedFrom = useRef(/** @type {Place | null} */ (null));
  const [move, setMove] = useState(
    /** @type {{from: Place, step: [number, number], origin: HTMLElement} | null} */ (null),
  );
  // After the row that leaving a cell may have added has been drawn.
  useLayoutEffect(() => {
    if (move && table.current) (cellTowards(table.current, move.from, move.step) ?? move.origin).focus();
  }, [move]);

  /** @param {KeyboardEvent & {target: HTMLElement}} event */
  function onKeyDown(event) {
    const { key, target } = event;
    const place = placeOf(table.current, target);
    if (!place || event.altKey || event.ctrlKey || event.metaKey || event.isComposing) return;
    if (key === "Tab" && tabbedFrom.current?.row !== place.row) tabbedFrom.current = place;
    if (key === "F2" && target instanceof HTMLInputElement) target.selectionStart = target.value.length;
    const isBack = key === "Enter" && event.shiftKey;
    const step = isBack ? STEPS.ArrowUp : !event.shiftKey && STEPS[key];
    if (!step || keepsKey(target, step[1])) return;
    event.preventDefault();
    const from =
      key === "Enter" && !isBack && tabbedFrom.current?.row === place.row ? tabbedFrom.current : place;
    tabbedFrom.current = null;
    target.blur();
    setMove({ from, step, origin: target });
  }
  return {
    onKeyDown,
    onPointerDown: () => {
      tabbedFrom.current = null;
    },
  };
}
