// Inserting, duplicating, moving and deleting steps and phases.
import { firstRowOf, joinPhase, splitPhase } from "../case/staging.js";
import { t } from "../core/words.js";
import { copyOf, removing } from "../forms/listSheet.js";

/** @typedef {import("../case/staging.js").StepRow} StepRow */

/**
 * Two supports of one name could not be told apart.
 * @param {Model} model
 * @param {string} pointer
 */
function copyOfStep(model, pointer) {
  const { name: _, ...rest } = copyOf(model, pointer);
  return rest;
}

/**
 * @param {Model} model
 * @param {StepRow} row
 * @param {boolean} isAlone Its phase has no other step, so they need not be told apart.
 * @returns {Command[]}
 */
function phaseCommands(model, { phase }, isAlone) {
  const [pointer, phases] = [`/phases/${phase}`, model.doc.phases];
  /** @type {(to: number) => Command["run"]} */
  const move = (to) => (draft) => {
    draft.move(pointer, `/phases/${to}`);
    return firstRowOf(draft.doc, to);
  };
  const actions = [...phases[phase].actions.keys()].map((position) =>
    copyOfStep(model, `${pointer}/actions/${position}`),
  );
  return [
    {
      text: isAlone ? t("Duplicate") : t("Duplicate the phase"),
      run: (draft) => draft.insert("/phases", phase + 1, { water: phases[phase].water, actions }),
    },
    { text: isAlone ? t("Move up") : t("Move the phase up"), run: phase > 0 ? move(phase - 1) : null },
    {
      text: isAlone ? t("Move down") : t("Move the phase down"),
      run: phase < phases.length - 1 ? move(phase + 1) : null,
    },
    { text: isAlone ? t("Delete") : t("Delete the phase"), run: removing(pointer) },
  ];
}

/**
 * Within a phase that has several steps.
 * @param {Model} model
 * @param {StepRow} row
 * @returns {Command[]}
 */
function stepCommands(model, { pointer, phase, position, index }) {
  const list = `/phases/${phase}/actions`;
  /** @type {(by: number) => Command["run"]} */
  const move = (by) => (draft) => {
    draft.move(pointer, `${list}/${position + by}`);
    return index + by;
  };
  return [
    { text: t("Duplicate"), run: (draft) => draft.insert(list, position + 1, copyOfStep(model, pointer)) },
    { text: t("Move up"), run: position > 0 ? move(-1) : null },
    { text: t("Move down"), run: position < model.doc.phases[phase].actions.length - 1 ? move(1) : null },
    { text: t("Delete"), run: removing(pointer) },
  ];
}

/**
 * A new row is a phase of its own, with its step still to choose.
 * @param {Model} model
 * @param {StepRow} row
 * @returns {Command[]}
 */
export function stagingCommands(model, row) {
  const { phase, position } = row;
  const isAlone = model.doc.phases[phase].actions.length < 2;
  /** @type {(at: number) => Command["run"]} */
  const insert = (at) => (draft) => {
    draft.insert("/phases", at, { actions: [] });
    return -1;
  };
  /** @type {Command} */
  const regroup = position
    ? { text: t("Start a new phase here"), run: (draft) => splitPhase(draft, phase, position) }
    : { text: t("Join the phase above"), run: phase ? (draft) => joinPhase(draft, phase) : null };
  return [
    { text: t("Insert above"), run: insert(phase) },
    { text: t("Insert below"), run: insert(phase + 1) },
    ...(isAlone ? [] : stepCommands(model, row)),
    ...phaseCommands(model, row, isAlone),
    regroup,
  ];
}
