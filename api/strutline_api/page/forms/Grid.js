// A sheet as a table that is typed in and pasted into.
import { action } from "../core/activity.js";
import { Draft, isWithin } from "../core/draft.js";
import { label, t, unitText } from "../core/words.js";
import { html, useLayoutEffect, useRef, useState } from "../vendor/htm-preact.js";
import { Messages } from "../widgets/Messages.js";
import { Control } from "./Control.js";
import { write } from "./entry.js";
import { placeOf, useGridKeys } from "./gridKeys.js";
import { cellsOf, paste } from "./paste.js";

/** @param {Column} column */
const titleOf = (column) => column.title ?? label(column.name);

/**
 * The row after the last. Whatever is typed there adds it.
 * @param {Model} model
 * @param {Sheet} sheet
 */
function blankRow(model, sheet) {
  if (!sheet.append) return null;
  const { doc } = Draft.of(model.doc, sheet.append);
  const row = sheet.rows(doc).slice(-1)[0];
  const slots = sheet.columns.map((column) => {
    const slot = column.slot(doc, row);
    if (!slot || typeof slot === "string") return null;
    /** @type {Slot["write"]} */
    const addAndWrite = (draft, value) => {
      sheet.append?.(draft);
      const added = column.slot(draft.doc, sheet.rows(draft.doc)[row.index]);
      write(draft, /** @type {Slot} */ (added), value);
    };
    const field = { ...slot.field, derivable: false, usual: undefined };
    return { ...slot, field, value: undefined, placeholder: "", write: addAndWrite };
  });
  return { row: { ...row, lead: "+", continues: false }, slots };
}

/**
 * A select has no paste event of its own, so the document's is used.
 * @param {{current: HTMLElement | null}} table
 * @param {Model} model
 * @param {Sheet} sheet
 */
function usePaste(table, model, sheet) {
  useLayoutEffect(() => {
    const listener = (/** @type {ClipboardEvent} */ event) => {
      const focused = document.activeElement;
      const start = placeOf(table.current, focused);
      const text = event.clipboardData?.getData("text") ?? "";
      const lines = start ? cellsOf(text) : [];
      if (!start || !lines.length || (!/[\t\n]/.test(text) && focused instanceof HTMLInputElement)) return;
      event.preventDefault();
      // What was half typed in the cell gives way.
      focused?.dispatchEvent(new KeyboardEvent("keydown", { key: "Escape" }));
      action(paste)(model, sheet, lines, start);
    };
    document.addEventListener("paste", listener);
    return () => document.removeEventListener("paste", listener);
  });
}

/**
 * @param {object} props
 * @param {Model} props.model
 * @param {Sheet} props.sheet
 * @param {string} [props.heading] Its tag.
 * @param {(row: Row) => void} [props.onRow] Told of the row that has the focus.
 * @param {View} [props.children] They stand beside the heading.
 */
export function Grid({ model, sheet, heading = "h3", onRow, children }) {
  const table = useRef(/** @type {HTMLElement | null} */ (null));
  const [opened, setOpened] = useState(-1);
  const keys = useGridKeys(table);
  usePaste(table, model, sheet);

  const rows = sheet.rows(model.doc);
  const blank = blankRow(model, sheet);
  const lines = rows.map((row) => ({
    row,
    slots: sheet.columns.map((column) => column.slot(model.doc, row)),
  }));
  const total = sheet.columns.reduce((sum, column) => sum + (column.width ?? 1), 0);
  const head = (/** @type {Column} */ column) => html`
    <th scope="col" style=${{ width: `${(90 * (column.width ?? 1)) / total}%` }}>
      ${titleOf(column)} <i>${unitText(column.unit, model.units)}</i>
    </th>
  `;
  const line = (/** @type {(typeof lines)[0]} */ { row, slots }) => {
    const open = (/** @type {number} */ index) => setOpened(index);
    const props = {
      model,
      sheet,
      row,
      slots,
      onRow,
      open,
      isOpen: opened === row.index,
      isBlank: row === blank?.row,
    };
    return html`<${Line} key=${row.index} ...${props} />`;
  };
  const own = model.quiet ? [] : model.problems.filter((problem) => problem.pointer === sheet.pointer);
  return html`
    <div class="bar"><${heading}>${sheet.title}<//>${children}</div>
    <table ref=${table} class="grid" aria-label=${sheet.title} data-pointer=${sheet.pointer} ...${keys}>
      <thead>
        <tr>
          <th scope="col" class="lead">${sheet.lead ?? t("No.")}<i></i></th>
          ${sheet.columns.map(head)}
          <td class="more"></td>
        </tr>
      </thead>
      ${[...lines, ...(blank ? [blank] : [])].map(line)}
    </table>
    <${Messages} problems=${sheet.append ? own : []} doc=${model.doc} />
  `;
}

/**
 * @typedef {object} LineProps
 * @property {Model} model
 * @property {Sheet} sheet
 * @property {Row} row
 * @property {ReturnType<Column["slot"]>[]} slots
 * @property {boolean} isBlank
 * @property {boolean} isOpen
 * @property {(index: number) => void} open
 * @property {(row: Row) => void} [onRow]
 */

/** @param {LineProps} props */
function Line(props) {
  const { model, sheet, row, slots, isBlank, isOpen, open, onRow } = props;
  const needsPanel = !isBlank && Boolean(sheet.needsPanel?.(model.doc, row));
  useLayoutEffect(() => {
    if (needsPanel) open(row.index);
  }, [needsPanel]);

  const cell = (/** @type {Column} */ column, /** @type {number} */ index) => {
    const slot = slots[index];
    const title = titleOf(column);
    const marks = {
      "data-row": row.index,
      "data-column": String(index),
      "aria-label": `${title} ${row.index + 1}`,
    };
    const control =
      slot && typeof slot === "object"
        ? html`<${Control} model=${model} slot=${slot} marks=${marks} />`
        : slot;
    const unit = unitText(
      typeof slot === "object" && slot?.field.unit ? slot.field.unit : column.unit,
      model.units,
    );
    return html`<td key=${column.name} class=${slot ? "" : "void"} data-label=${`${title} ${unit}`}>
      ${control}
    </td>`;
  };
  const owns = sheet.owns ?? ((_, pointer) => isWithin(pointer, row.pointer));
  const problems =
    isBlank || model.quiet ? [] : model.problems.filter(({ pointer = "" }) => owns(row, pointer));
  const summary = !isBlank && !isOpen && sheet.summary?.(model.doc, row);
  const more = html`
    <button
      type="button"
      data-pointer=${row.pointer}
      aria-expanded=${isOpen}
      aria-label=${t("More of row {number}", { number: row.index + 1 })}
      onClick=${() => open(isOpen ? -1 : row.index)}
    >
      ⋯
    </button>
  `;
  const below = html`
    <tr class="below">
      <td></td>
      <td colspan=${slots.length + 1}>
        ${summary && html`<p class="help">${summary}</p>`}
        <${Messages} problems=${problems} doc=${model.doc} />
        ${isOpen && html`<${Panel} ...${props} />`}
      </td>
    </tr>
  `;
  return html`
    <tbody
      class=${isBlank ? "blank" : row.continues ? "continues" : ""}
      onfocusin=${() => !isBlank && onRow?.(row)}
    >
      <tr>
        <td class="lead">${row.lead}</td>
        ${sheet.columns.map(cell)}
        <td class="more">${!isBlank && sheet.commands && more}</td>
      </tr>
      ${!isBlank && Boolean(summary || isOpen || problems.length) && below}
    </tbody>
  `;
}

/** @param {LineProps} props */
function Panel({ model, sheet, row, open }) {
  const button = (/** @type {Command} */ { text, run }) => {
    const press = (/** @type {{target: HTMLElement}} */ { target }) => {
      const table = target.closest("table");
      let place = row.index;
      model.change((draft) => {
        place = run?.(draft) ?? row.index;
      });
      open(place);
      requestAnimationFrame(() => refocus(table, place < 0 ? row.index : place, text));
    };
    return html`<button type="button" data-command=${text} disabled=${!run} onClick=${press}>
      ${text}
    </button>`;
  };
  return html`
    <div class="panel">
      <div class="bar">${sheet.commands?.(model.doc, row).map(button)}</div>
      ${sheet.panel?.({ ...model, quiet: true }, row)}
    </div>
  `;
}

/**
 * A command may move its own button, or take it away.
 * @param {HTMLElement | null} table
 * @param {number} row
 * @param {string} command
 */
function refocus(table, row, command) {
  if (!table || table.contains(document.activeElement)) return;
  const next =
    table.querySelector(`[data-command="${command}"]:enabled`) ?? table.querySelector(`[data-row="${row}"]`);
  if (next instanceof HTMLElement) next.focus();
}
