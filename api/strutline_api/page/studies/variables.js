// The numbers of a case that a study can vary, by name.
import { nameOf, valuesOf } from "../case/names.js";
import { isWithin, valueAt } from "../core/draft.js";
import { figures } from "../core/numbers.js";
import { setup } from "../core/setup.js";
import { label, t, unitText } from "../core/words.js";
import { fieldColumn, listSheet } from "../forms/listSheet.js";

/** @typedef {Choice & {value: string, now: string, identity: string}} Variable */

/**
 * @param {Edited} checked
 * @returns {Variable[]}
 */
export function variablesOf({ given, case: filled }) {
  /** @type {Record<string, string>} */
  const groups = {
    layers: t("Layer"),
    wall: label("wall"),
    water: label("water"),
    phases: t("Staging"),
    aids: label("aids"),
  };
  const planned = (given.follows ?? []).filter((pointer) => /^\/phases\/\d+\/actions\/\d+$/.test(pointer));
  return [...valuesOf(given)].flatMap(({ pointer, field, value }) => {
    const [, part] = pointer.split("/");
    if (field.kind !== "number" || !groups[part] || planned.some((root) => isWithin(pointer, root)))
      return [];
    const now = `${figures(value ?? valueAt(filled, pointer))} ${unitText(field.unit, given.units)}`;
    const text = nameOf(pointer, given);
    return [{ value: pointer, text, group: groups[part], now, identity: identityOf(pointer, given) }];
  });
}

/**
 * What a pointer leads to, in no language. It changes when rows before it are inserted or moved.
 * @param {string} pointer
 * @param {Case} doc
 */
function identityOf(pointer, doc) {
  const owner = pointer.match(/^\/(layers\/\d+|wall\/segments\/\d+|phases\/\d+\/actions\/\d+)/)?.[0];
  const { type, name, bottom, depth } = owner ? valueAt(doc, owner) : /** @type {Fields} */ ({});
  return JSON.stringify([type, name, pointer.startsWith("/wall") ? null : (bottom ?? depth)]);
}

/**
 * Those whose row has changed since they were chosen, and which may now mean another number.
 * @param {StudyForm} form
 * @param {Variable[]} variables
 * @returns {number[]}
 */
export function inDoubt({ spec, names }, variables) {
  return (spec.variables ?? []).flatMap((/** @type {Fields} */ { pointer }, /** @type {number} */ index) => {
    const found = variables.find(({ value }) => value === pointer);
    return pointer && found?.identity !== names[pointer] ? [index] : [];
  });
}

/**
 * @param {Model} model
 * @param {string} record
 * @param {Variable[]} variables
 * @returns {Sheet}
 */
export function variableSheet(model, record, variables) {
  const sheet = listSheet(model, { title: label("variables"), pointer: "/variables", record });
  const [, ...others] = Object.keys(setup.records[record]);
  /** @type {Column[]} */
  const columns = [
    {
      name: "pointer",
      width: 3,
      slot: (_, row) => ({
        pointer: `${row.pointer}/pointer`,
        field: { kind: "choice", required: true },
        choices: variables,
      }),
    },
    ...others.map((name) => fieldColumn(record, name, { width: { values: 2.5, distribution: 1.5 }[name] })),
    {
      name: "now",
      title: t("In the case"),
      width: 1.2,
      slot: (doc, row) =>
        variables.find(({ value }) => value === valueAt(doc, row.pointer).pointer)?.now ?? null,
    },
  ];
  return { ...sheet, columns };
}

/**
 * @param {Model} model
 * @param {Variable[]} variables
 * @returns {Sheet}
 */
export function correlationSheet(model, variables) {
  const chosen = variables.filter(({ value }) =>
    model.doc.variables?.some((/** @type {Fields} */ one) => one.pointer === value),
  );
  const blank = { between: [null, null] };
  const sheet = listSheet(model, {
    title: label("correlations"),
    pointer: "/correlations",
    record: "Correlation",
    blank,
  });
  /** @type {(place: number) => Column} */
  const end = (place) => ({
    name: `between${place}`,
    title: `${t("Variable")} ${place + 1}`,
    width: 3,
    slot: (_, row) => ({
      pointer: `${row.pointer}/between/${place}`,
      field: { kind: "choice", required: true },
      choices: chosen,
    }),
  });
  return { ...sheet, columns: [end(0), end(1), fieldColumn("Correlation", "value")] };
}
