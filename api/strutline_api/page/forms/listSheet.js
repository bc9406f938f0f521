// Any list of records as a sheet.
import { valueAt } from "../core/draft.js";
import { setup } from "../core/setup.js";
import { joined, label, t } from "../core/words.js";
import { inShort } from "./entry.js";

const MOST_COLUMNS = 8;

/**
 * @param {string} pointer
 * @returns {(doc: Fields) => Row[]}
 */
export const rowsAt = (pointer) => (doc) =>
  [...(valueAt(doc, pointer) ?? []).keys()].map((index) => ({
    pointer: `${pointer}/${index}`,
    index,
    lead: String(index + 1),
  }));

/**
 * @param {string} record
 * @param {string} name
 * @param {Partial<Column>} [more]
 * @returns {Column}
 */
export function fieldColumn(record, name, more) {
  const field = setup.records[record][name];
  return {
    name,
    unit: field.unit,
    slot: (_, row) => ({ pointer: `${row.pointer}/${name}`, field }),
    ...more,
  };
}

/**
 * A record without its numbers that follow their rules, which the copy then derives for itself.
 * @param {Model} model
 * @param {string} pointer
 */
export function copyOf(model, pointer) {
  const entries = Object.entries(valueAt(model.doc, pointer));
  return Object.fromEntries(entries.filter(([name]) => !model.follows.includes(`${pointer}/${name}`)));
}

/**
 * @param {string} pointer
 * @returns {Command["run"]}
 */
export const removing = (pointer) => (draft) => {
  draft.set(pointer, undefined);
  return -1;
};

/**
 * @param {Model} model
 * @param {string} list
 * @param {Row} row
 * @param {{blank: (index: number) => Fields, isOptional?: boolean}} options
 * @returns {Command[]}
 */
export function listCommands(model, list, { pointer, index }, { blank, isOptional }) {
  const count = valueAt(model.doc, list).length;
  /** @type {(to: number) => Command["run"]} */
  const move = (to) => (draft) => {
    draft.move(pointer, `${list}/${to}`);
    return to;
  };
  return [
    { text: t("Insert above"), run: (draft) => draft.insert(list, index, blank(index)) },
    { text: t("Duplicate"), run: (draft) => draft.insert(list, index + 1, copyOf(model, pointer)) },
    { text: t("Move up"), run: index > 0 ? move(index - 1) : null },
    { text: t("Move down"), run: index < count - 1 ? move(index + 1) : null },
    { text: t("Delete"), run: removing(isOptional && count === 1 ? list : pointer) },
  ];
}

/** @param {Fields} record */
const inBrackets = (record) => `(${Object.values(record).map(inShort).join(", ")})`;

/**
 * In a line: all that a record holds besides some of its fields, and that is not as usual.
 * @param {Fields | undefined} value
 * @param {string} record
 * @param {string[]} without
 * @returns {string}
 */
export function summaryOf(value, record, without = []) {
  const parts = Object.entries(setup.records[record] ?? {}).flatMap(([name, field]) => {
    const item = value?.[name];
    if (item == null || item === field.usual || without.includes(name) || item.length === 0) return [];
    if (field.kind === "record") return `${label(name)} (${summaryOf(item, field.record ?? "")})`;
    if (field.kind === "records") return `${label(name)} ${item.map(inBrackets).join(" ")}`;
    if (field.kind === "flag") return `${label(name)}: ${item ? t("Yes") : t("No")}`;
    return field.choices ? `${label(name)}: ${label(item)}` : `${label(name)} ${inShort(item)}`;
  });
  return joined(parts);
}

/**
 * @param {Model} model
 * @param {{title: string, pointer: string, record: string, isOptional?: boolean, blank?: Fields}} options
 * @returns {Sheet}
 */
export function listSheet(model, { title, pointer, record, isOptional, blank = {} }) {
  const isLevel = (/** @type {string} */ name) => Number(["alert", "action"].includes(name));
  // A reading comes before the levels that it is held to.
  const names = Object.keys(setup.records[record]).toSorted((one, other) => isLevel(one) - isLevel(other));
  const columns = names.map((name) => {
    const column = fieldColumn(record, name);
    const choices = model.choices?.(name);
    /** @type {Column["slot"]} */
    const slot = (_, row) => ({
      pointer: `${row.pointer}/${name}`,
      field: setup.records[record][name],
      choices,
    });
    return choices ? { ...column, slot, width: 2 } : column;
  });
  return {
    title,
    pointer,
    columns: columns.slice(0, MOST_COLUMNS),
    otherColumns: columns.slice(MOST_COLUMNS),
    rows: rowsAt(pointer),
    append: (draft) => draft.insert(pointer, valueAt(draft.doc, pointer)?.length ?? 0, blank),
    summary: (doc, row) => summaryOf(valueAt(doc, row.pointer), record, names.slice(0, MOST_COLUMNS)),
    commands: (_, row) => listCommands(model, pointer, row, { blank: () => blank, isOptional }),
  };
}
