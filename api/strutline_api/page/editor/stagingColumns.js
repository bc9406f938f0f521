// The columns of the staging table. Which cells a row has depends on its step.
import { catalogueFor, sectionOf } from "../case/sections.js";
import { giveOwnPhase } from "../case/staging.js";
import { kindOf, setStep, stepChoices } from "../case/steps.js";
import { inPlace, numberOf, supportChoice, targetOf } from "../case/supports.js";
import { setup } from "../core/setup.js";
import { label, t } from "../core/words.js";
import { switchGroup } from "../forms/Form.js";

/** @typedef {import("../case/staging.js").StepRow} StepRow */
/** @typedef {Column<StepRow>["slot"]} SlotOf */

/** @type {Record<string, string>} The field of a support's section that gives its size. */
const SIZES = { steel: "name", slab: "thickness", anchor: "area" };

/**
 * @param {StepRow} row
 * @param {string} name
 * @returns {Slot | null}
 */
function own({ action, pointer }, name) {
  const field = action && setup.records[action.type]?.[name];
  return field ? { pointer: `${pointer}/${name}`, field } : null;
}

/** @type {SlotOf} */
function step(_, row) {
  return {
    pointer: `${row.pointer}/type`,
    field: { kind: "choice", required: true },
    value: kindOf(row.action),
    choices: stepChoices(),
    write: (draft, kind) => setStep(draft, row, kind),
  };
}

/** @type {SlotOf} */
function depth(_, row) {
  if (row.action?.type === "backfill") return own(row, "top");
  return row.action?.points ? null : (own(row, "depth") ?? own(row, "level"));
}

/**
 * The support that a step acts on, chosen among those that then stand.
 * @param {Case} doc
 * @param {StepRow & {action: Action}} row
 * @returns {Slot}
 */
function target(doc, { action, pointer }) {
  const standing = inPlace(doc, action);
  const found = targetOf(doc, action, standing);
  return {
    pointer: `${pointer}/support`,
    field: { kind: "choice", required: true },
    value: found ? numberOf(doc, found) : action.support,
    choices: standing.map((support) => supportChoice(doc, support)),
    write: (draft, number) => {
      // The service follows a reference until it is changed, and the new number may be the old one.
      draft.set(`${pointer}/support`, null);
      draft.set(`${pointer}/support`, number);
    },
  };
}

/** @type {SlotOf} */
function name(doc, row) {
  const { action } = row;
  if (action && own(row, "support")) return target(doc, { ...row, action });
  const slot = own(row, "name");
  return slot && action ? { ...slot, placeholder: `S${numberOf(doc, action)}` } : null;
}

/** @type {SlotOf} */
function size(_, { action, pointer }) {
  if (action?.type !== "install_support") return null;
  const type = action.section?.type ?? (kindOf(action) === "anchor" ? "anchor" : "steel");
  const field = setup.records.SupportSection[SIZES[type]];
  return {
    pointer: `${pointer}/section/${SIZES[type]}`,
    field,
    suggestions: type === "steel" ? catalogueFor(type) : undefined,
    placeholder: type === "steel" ? "" : `${label(SIZES[type])} (${field.unit})`,
    write: (draft, value) => {
      if (!action.section && value !== undefined) draft.set(`${pointer}/section`, sectionOf(type));
      draft.set(`${pointer}/section/${SIZES[type]}`, value);
    },
  };
}

/**
 * @param {string} field
 * @returns {SlotOf}
 */
const ofSection =
  (field) =>
  (_, { action, pointer }) =>
    action?.section && !(field === "count" && action.section.type === "slab")
      ? { pointer: `${pointer}/section/${field}`, field: setup.records.SupportSection[field] }
      : null;

/** @type {SlotOf} */
function preload(_, row) {
  const slot = own(row, "preload");
  /** @type {Slot["write"]} */
  const write = (draft, force) => {
    const action = draft.doc.phases[row.phase].actions[row.position];
    draft.set(`${row.pointer}/preload`, force);
    if (force) draft.afterwards(() => giveOwnPhase(draft, action));
  };
  return slot && { ...slot, write };
}

/**
 * Water that a phase sets itself is never replaced from here.
 * @param {Model} model
 * @returns {SlotOf}
 */
const water = (model) => (doc, row) => {
  /** @type {Phase} */
  const phase = doc.phases[row.phase];
  if (row.action?.type === "set_water")
    return model.follows.includes(row.pointer) ? t("Follows the dig") : t("Given");
  if (row.action?.type !== "excavate") return null;
  if (!phase.water && phase.actions.some(({ type }) => type === "set_water")) return t("In its own rows");
  const pointer = `/phases/${row.phase}/water`;
  return {
    pointer,
    field: { kind: "choice", required: true },
    value: Boolean(phase.water),
    choices: [
      { value: true, text: t("Pumped"), aliases: ["pumped", "yes"] },
      { value: false, text: t("As before"), aliases: ["no"] },
    ],
    write: (draft, isPlanned) => {
      if (isPlanned !== Boolean(phase.water)) draft.set(pointer, switchGroup(model, pointer, isPlanned));
    },
  };
};

/**
 * @param {Model} model
 * @returns {Column<StepRow>[]}
 */
export const stagingColumns = (model) => [
  { name: "step_kind", title: t("Step"), width: 2.3, slot: step },
  { name: "depth", unit: "m", width: 0.9, slot: depth },
  { name: "name", title: t("Support"), width: 1.45, slot: name },
  { name: "section", width: 1.6, slot: size },
  { name: "count", width: 0.7, slot: ofSection("count") },
  { name: "spacing", unit: "m", width: 0.9, slot: (_, row) => own(row, "spacing") },
  {
    name: "length",
    title: t("Half span, or free length"),
    unit: "m",
    width: 1.05,
    slot: ofSection("length"),
  },
  { name: "preload", unit: "F", width: 0.9, slot: preload },
  {
    name: "stiffness",
    unit: "F/m",
    width: 1.05,
    slot: (_, row) => (own(row, "spacing") ? own(row, "stiffness") : null),
  },
  { name: "water", width: 1.45, slot: water(model) },
];

/**
 * The fields of a step, and of its section, that have cells.
 * @param {Action} action
 */
export function inCells(action) {
  const isSupport = action.type === "install_support";
  const depths = action.type === "backfill" ? ["top"] : action.points ? [] : ["depth", "level"];
  const type = action.section?.type;
  return {
    action: [
      "type",
      ...depths,
      "name",
      "support",
      "spacing",
      "preload",
      ...(isSupport ? ["stiffness", "section"] : []),
    ],
    section: ["type", "length", SIZES[type], ...(type === "slab" ? [] : ["count"])],
  };
}
