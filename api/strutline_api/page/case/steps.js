// The kinds of step, and what each starts with.
import { setup } from "../core/setup.js";
import { aliasesOf, t } from "../core/words.js";
import { blankLayer } from "./blank.js";
import { actionName } from "./names.js";
import { sectionOf } from "./sections.js";
import { digs, joinPhase, stepRows } from "./staging.js";
import { actionsOf } from "./supports.js";

/** @type {Record<string, string>} A support's kind of step, by the type of its section. */
const SUPPORTS = { steel: "strut", slab: "slab", anchor: "anchor" };
const ON_RETAINED_SIDE = /surcharge|excess/;

/** @returns {Record<string, string>} */
const usualSteps = () => ({
  excavate: t("Dig to"),
  strut: t("Strut"),
  slab: t("Slab"),
  anchor: t("Anchor"),
  remove_support: t("Remove"),
  jack_support: t("Jack"),
  backfill: t("Backfill to"),
});

/** @returns {Choice[]} */
export function stepChoices() {
  const usual = usualSteps();
  const others = setup.actions.filter((type) => !usual[type] && type !== "install_support");
  return [
    ...Object.entries(usual).map(([value, text]) => ({ value, text, aliases: aliasesOf(value) })),
    ...others.map((value) => ({ value, text: actionName(value), group: t("Other steps") })),
  ];
}

/** @param {Action | undefined} action */
export function kindOf(action) {
  if (action?.type !== "install_support") return action?.type;
  return SUPPORTS[action.section?.type] ?? (action.angle ? "anchor" : "strut");
}

/**
 * That of the deepest dig.
 * @param {Action[]} actions
 * @returns {Side}
 */
function pitSide(actions) {
  const depthOf = (/** @type {Action} */ dig) => dig.slope?.depth ?? dig.depth ?? dig.points?.[0]?.depth ?? 0;
  return actions.filter(digs).toSorted((one, other) => depthOf(other) - depthOf(one))[0]?.side ?? "left";
}

/**
 * Those of a step's fields that face as a new step's would.
 * @param {Case} doc
 * @param {Action} action
 */
export function usualSides(doc, { type, side, pushes }) {
  const pit = pitSide(actionsOf(doc));
  return [...(type === "excavate" && side === pit ? ["side"] : []), ...(pushes !== pit ? ["pushes"] : [])];
}

/**
 * Like the last of its kind, but for its depth, its name and its preload.
 * @param {string} kind
 * @param {Action[]} earlier
 * @param {Side} retained
 * @returns {Action}
 */
function newSupport(kind, earlier, retained) {
  const last = earlier.findLast((action) => kindOf(action) === kind && action.section);
  const type = kind === "strut" ? "steel" : kind;
  const spacing = last?.spacing ?? (kind === "slab" ? 1 : undefined);
  return {
    type: "install_support",
    pushes: retained,
    ...(spacing && { spacing }),
    ...(last?.angle && { angle: last.angle }),
    section: last?.section ?? sectionOf(type),
  };
}

/**
 * @param {Case} doc
 * @param {string} kind
 * @param {number} index Of its row.
 * @returns {Action}
 */
export function newStep(doc, kind, index) {
  const rows = stepRows(doc);
  const others = rows.flatMap((row) => (row.index === index ? [] : (row.action ?? [])));
  const earlier = rows.slice(0, index).flatMap((row) => row.action ?? []);
  const pit = pitSide(others);
  const retained = pit === "left" ? "right" : "left";
  if (Object.values(SUPPORTS).includes(kind)) return newSupport(kind, earlier, retained);

  const fields = setup.records[kind];
  /** @type {Action} */
  const action = { type: kind, ...(fields.side && { side: ON_RETAINED_SIDE.test(kind) ? retained : pit }) };
  if (fields.layer) {
    const floor = earlier.findLast(
      ({ type, side }) => ["excavate", "backfill"].includes(type) && side === pit,
    );
    const bottom = kind === "backfill" ? (floor?.depth ?? floor?.top) : undefined;
    action.layer = { ...blankLayer(doc.layers[0]), ...(bottom && { bottom }) };
  }
  return action;
}

/**
 * A dig is pumped dry, unless its phase sets the water itself.
 * @param {Draft} draft
 * @param {import("./staging.js").StepRow} row
 * @param {string | undefined} kind
 */
export function setStep(draft, row, kind) {
  const old = row.action;
  if (!kind || kind === kindOf(old)) return;
  const [phase, action] = [`/phases/${row.phase}`, newStep(draft.doc, kind, row.index)];
  if (old?.depth !== undefined && setup.records[action.type].depth) action.depth = old.depth;
  if (old?.name && action.type === old.type) action.name = old.name;
  if (old) draft.set(row.pointer, action);
  else draft.insert(`${phase}/actions`, 0, action);

  /** @type {Phase} */
  const { actions, water } = draft.doc.phases[row.phase];
  const has = (/** @type {string} */ type) => actions.some((one) => one.type === type);
  if (kind === "excavate" && !water && !has("set_water")) draft.set(`${phase}/water`, {});
  if (old?.type === "excavate" && !has("excavate")) draft.set(`${phase}/water`, undefined);
  // Water that is given belongs to the dig before it.
  const follows = draft.doc.phases[row.phase - 1]?.actions.some(
    (/** @type {Action} */ one) => one.type === "excavate",
  );
  if (kind === "set_water" && actions.length === 1 && follows) joinPhase(draft, row.phase);
}
