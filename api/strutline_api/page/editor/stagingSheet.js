// The staging table: a row for each step.
import { ownsPointer, stepRows } from "../case/staging.js";
import { newStep, usualSides } from "../case/steps.js";
import { setup } from "../core/setup.js";
import { joined, label, t, word } from "../core/words.js";
import { Form } from "../forms/Form.js";
import { summaryOf } from "../forms/listSheet.js";
import { html } from "../vendor/htm-preact.js";
import { inCells, stagingColumns } from "./stagingColumns.js";
import { stagingCommands } from "./stagingCommands.js";

/** @typedef {import("../case/staging.js").StepRow} StepRow */

/**
 * @param {Case} doc
 * @param {StepRow} row
 */
function summary(doc, { action, phase, position }) {
  const { name, water } = doc.phases[phase];
  const plan = typeof water === "object" ? summaryOf(water, "WaterPlan") : "";
  const hasWaterCell = doc.phases[phase].actions.some(({ type }) => type === "excavate");
  const ofPhase = position ? [] : [name && `“${name}”`, water && !hasWaterCell && label("WaterPlan"), plan];
  if (!action) return joined(/** @type {string[]} */ (ofPhase.filter(Boolean)));
  const cells = inCells(action);
  const parts = [
    summaryOf(action, action.type, [...cells.action, ...usualSides(doc, action)]),
    summaryOf(action.section, "SupportSection", cells.section),
  ];
  return joined(/** @type {string[]} */ ([...ofPhase, ...parts].filter(Boolean)));
}

/**
 * A new one that needs more than its cells.
 * @param {Case} _
 * @param {StepRow} row
 */
function needsPanel(_, { action }) {
  if (!action) return false;
  const lacking = Object.entries(setup.records[action.type] ?? {}).filter(
    ([name, field]) => field.required && !(name in action),
  );
  const lacksSoil = action.layer && !("unit_weight" in action.layer);
  const lacksPoints =
    "points" in (setup.records[action.type] ?? {}) && action.type !== "set_water" && !action.points;
  return (
    Boolean(lacksSoil || lacksPoints) || lacking.some(([name]) => !inCells(action).action.includes(name))
  );
}

/**
 * @param {Model} model
 * @param {StepRow} row
 */
function panel(model, { action, pointer, phase }) {
  const cells = action && inCells(action);
  /** @type {(draft: Draft) => void} */
  const planInstead = (draft) => {
    if (!model.doc.phases[phase].water) draft.set(`/phases/${phase}/water`, {});
    draft.set(pointer, undefined);
  };
  const handBack = html`<p>
    <button type="button" onClick=${() => model.change(planInstead)}>
      ${t("Hand back: plan this water")}
    </button>
  </p>`;
  const step = html`
    <p class="help">${word(`help.${action?.type}`)}</p>
    <${Form} model=${model} record=${action?.type} pointer=${pointer} without=${cells?.action} />
    ${action?.section && html`<${Form} model=${model} record="SupportSection" pointer=${`${pointer}/section`} without=${cells?.section} />`}
    ${action?.type === "set_water" && handBack}
  `;
  return html`
    ${action && step}
    <fieldset>
      <legend>${t("Phase {number}", { number: phase + 1 })}</legend>
      <${Form} model=${model} record="Phase" pointer=${`/phases/${phase}`} only=${["name", "water"]} />
    </fieldset>
  `;
}

/**
 * @param {Model} model
 * @returns {Sheet<StepRow>}
 */
export const stagingSheet = (model) => ({
  title: t("Staging"),
  pointer: "/phases",
  lead: t("Phase"),
  columns: stagingColumns(model),
  rows: stepRows,
  append: (draft) => {
    const dig = newStep(draft.doc, "excavate", stepRows(draft.doc).length);
    draft.insert("/phases", draft.doc.phases.length, { water: {}, actions: [dig] });
  },
  owns: ownsPointer,
  summary,
  commands: (_, row) => stagingCommands(model, row),
  panel,
  needsPanel,
});
