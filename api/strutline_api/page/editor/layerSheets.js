// The layers as two sheets: the boring log, and the numbers that are analysed.
import { blankLayer } from "../case/blank.js";
import { isWithin, lastKey, valueAt } from "../core/draft.js";
import { setup } from "../core/setup.js";
import { t } from "../core/words.js";
import { Form } from "../forms/Form.js";
import { fieldColumn, listCommands, rowsAt, summaryOf } from "../forms/listSheet.js";
import { html } from "../vendor/htm-preact.js";

const LIST = "/layers";
const LOG = ["name", "bottom", "drainage", "unit_weight", "N", "effective_cohesion", "effective_phi", "Su"];
const FRICTION = ["active_friction_ratio", "passive_friction_ratio", "adhesion_ratio"];
const DERIVED = ["submerged_unit_weight", "cohesion", "phi", "Ka", "K0", "Kp", "kh"];
const IN_CELLS = [...LOG, ...FRICTION, ...DERIVED];

/** @param {string} name */
const column = (name) => fieldColumn("Layer", name, { width: { name: 1.3, drainage: 1.7, kh: 1.2 }[name] });

/**
 * Of the layers that have a boring log to derive them from.
 * @param {Draft} draft
 */
export function handAllBack(draft) {
  for (const [index, layer] of draft.doc.layers.entries()) {
    for (const name of layer.drainage ? DERIVED : []) draft.set(`${LIST}/${index}/${name}`, undefined);
  }
}

/**
 * @param {Model} model
 * @returns {Sheet}
 */
export function logSheet(model) {
  const others = Object.keys(setup.records.Layer).filter(
    (name) => setup.records.Layer[name].kind === "number",
  );
  const analysed = analysedSheet();
  return {
    title: t("Soil: the boring log"),
    pointer: LIST,
    lead: t("Layer"),
    columns: LOG.map(column),
    otherColumns: others.filter((name) => !LOG.includes(name)).map(column),
    rows: rowsAt(LIST),
    append: (draft) => draft.insert(LIST, draft.doc.layers.length, blankLayer(draft.doc.layers.at(-1))),
    owns: (row, pointer) => isWithin(pointer, row.pointer) && !analysed.owns?.(row, pointer),
    summary: (doc, row) => summaryOf(valueAt(doc, row.pointer), "Layer", IN_CELLS),
    commands: (doc, row) =>
      listCommands(model, LIST, row, { blank: (index) => blankLayer(doc.layers[index]) }),
    panel: (inner, row) =>
      html`<${Form} model=${inner} record="Layer" pointer=${row.pointer} without=${IN_CELLS} />`,
  };
}

/** @returns {Sheet} */
export function analysedSheet() {
  const names = [...FRICTION, ...DERIVED];
  return {
    title: t("Soil: as analysed"),
    pointer: LIST,
    lead: t("Layer"),
    columns: names.map(column),
    rows: rowsAt(LIST),
    owns: (row, pointer) => isWithin(pointer, row.pointer) && names.includes(lastKey(pointer)),
  };
}
