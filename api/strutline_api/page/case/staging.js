// The phases of a case as a list of steps, and the ways to rearrange it.
import { isWithin } from "../core/draft.js";

/** @typedef {Row & {phase: number, position: number, action: Action | undefined}} StepRow */

const OF_SUPPORTS = ["install_support", "jack_support", "remove_support"];

/**
 * A row for each action, and one for a phase that has none.
 * @param {Case} doc
 * @returns {StepRow[]}
 */
export function stepRows(doc) {
  const rows = doc.phases.flatMap(({ actions }, phase) =>
    (actions.length ? actions : [undefined]).map((action, position) => ({
      pointer: `/phases/${phase}/actions/${position}`,
      lead: position ? "" : String(phase + 1),
      continues: position > 0,
      phase,
      position,
      action,
    })),
  );
  return rows.map((row, index) => ({ ...row, index }));
}

/**
 * @param {Case} doc
 * @param {number} phase
 */
export const firstRowOf = (doc, phase) => stepRows(doc).findIndex((row) => row.phase === phase);

/**
 * A phase's first row also answers for the phase itself.
 * @param {StepRow} row
 * @param {string} pointer
 */
export function ownsPointer(row, pointer) {
  const isOfPhase = isWithin(pointer, `/phases/${row.phase}`) && !/^\/phases\/\d+\/actions\//.test(pointer);
  return isWithin(pointer, row.pointer) || (isOfPhase && !row.position);
}

/** @param {Action} action */
export const digs = (action) => ["excavate", "set_surface"].includes(action.type);

/**
 * The rows from one on become a phase of their own. A water plan goes with the dig.
 * @param {Draft} draft
 * @param {number} phase
 * @param {number} position
 */
export function splitPhase(draft, phase, position) {
  const [old, next] = [`/phases/${phase}`, `/phases/${phase + 1}`];
  /** @type {Phase} */
  const { actions, water } = draft.doc.phases[phase];
  const [leaving, staying] = [actions.slice(position), actions.slice(0, position)];
  draft.insert("/phases", phase + 1, { actions: [] });
  for (const index of leaving.keys()) draft.move(`${old}/actions/${position}`, `${next}/actions/${index}`);
  if (water && leaving.some(digs)) {
    draft.set(`${next}/water`, water);
    if (!staying.some(digs)) draft.set(`${old}/water`, undefined);
  }
}

/**
 * With the phase above. Of two names, or two water plans, the later is kept.
 * @param {Draft} draft
 * @param {number} phase
 */
export function joinPhase(draft, phase) {
  const [old, above] = [`/phases/${phase}`, `/phases/${phase - 1}`];
  /** @type {Phase} */
  const { actions, water, name } = draft.doc.phases[phase];
  const start = draft.doc.phases[phase - 1].actions.length;
  for (const index of [...actions.keys()])
    draft.move(`${old}/actions/0`, `${above}/actions/${start + index}`);
  if (water) draft.set(`${above}/water`, water);
  if (name) draft.set(`${above}/name`, name);
  draft.set(old, undefined);
}

/**
 * A jack holds its force through its whole phase, so nothing else may load the wall then.
 * @param {Draft} draft
 * @param {Action} action One of the draft's own.
 */
export function giveOwnPhase(draft, action) {
  const row = stepRows(draft.doc).find((one) => one.action === action);
  /** @type {Action[]} */
  const actions = row ? draft.doc.phases[row.phase].actions : [];
  if (!row || actions.every(({ type }) => OF_SUPPORTS.includes(type))) return;
  const isBefore = actions.slice(0, row.position).every(({ type }) => OF_SUPPORTS.includes(type));
  const phase = isBefore ? row.phase : row.phase + 1;
  draft.insert("/phases", phase, { actions: [] });
  draft.move(
    `/phases/${isBefore ? row.phase + 1 : row.phase}/actions/${row.position}`,
    `/phases/${phase}/actions/0`,
  );
}
