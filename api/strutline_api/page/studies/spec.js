// A study's spec, which is kept with its case.
import { commit, session } from "../case/session.js";
import { supportChoice, supportsOf } from "../case/supports.js";
import { Draft } from "../core/draft.js";
import { setup } from "../core/setup.js";
import { t } from "../core/words.js";

/** These answer whether the wall passes, so they start from all that the case requires. */
const HELD_TO_THE_VERDICT = ["shortest_wall", "sweep", "monte_carlo", "lightest_design"];

/**
 * @param {Snapshot} now
 * @param {string} kind
 * @returns {StudyForm}
 */
export function formOf(now, kind) {
  const spec = HELD_TO_THE_VERDICT.includes(kind) ? { whole_verdict: true } : {};
  return now.studies[kind] ?? { spec, units: now.doc.units, names: {} };
}

/**
 * @param {string} kind
 * @param {Partial<StudyForm>} changes
 */
export function changeForm(kind, changes) {
  const { now } = session.value;
  commit({ studies: { ...now.studies, [kind]: { ...formOf(now, kind), ...changes } } });
}

/**
 * @param {Fields} spec
 * @param {import("./variables.js").Variable[]} variables
 * @returns {Record<string, string>}
 */
export function identitiesOf(spec, variables) {
  const chosen = variables.filter(({ value }) =>
    spec.variables?.some((/** @type {Fields} */ one) => one.pointer === value),
  );
  return Object.fromEntries(chosen.map(({ value, identity }) => [value, identity]));
}

/**
 * What the limits are where none is typed.
 * @param {Fields} spec
 * @param {Case} filled
 */
function ownLimits(spec, { checks }) {
  if (!spec.whole_verdict && Object.keys(spec.limits ?? {}).length) return {};
  const applies = (/** @type {[string, unknown]} */ [name, value]) =>
    !checks.off?.includes(name) && (spec.whole_verdict || value !== setup.records.Criteria[name].usual);
  return Object.fromEntries(Object.entries(checks).filter(applies));
}

/**
 * @param {object} parts
 * @param {import("../case/session.js").Session} parts.open
 * @param {Edited} parts.checked
 * @param {string} parts.kind
 * @param {import("./variables.js").Variable[]} parts.variables
 * @param {Problem[]} parts.problems
 * @returns {Model}
 */
export function studyModel({ open, checked: { given, case: filled }, kind, variables, problems }) {
  const { spec } = formOf(open.now, kind);
  const supports = supportsOf(given).map((support) => supportChoice(given, support));
  const phases = given.phases.map(({ name }, index) => ({
    value: index + 1,
    text: `${t("Phase {number}", { number: index + 1 })} ${name ?? ""}`.trim(),
  }));
  return {
    id: `${open.id} ${kind}`,
    doc: spec,
    filled: { limits: ownLimits(spec, filled) },
    units: given.units,
    problems,
    follows: [],
    choices: (name) => ({ support: supports, supports, phase: phases })[name],
    change(work) {
      const before = formOf(session.value.now, kind);
      const { doc, operations } = Draft.of(before.spec, work);
      // One that was chosen earlier keeps what it then meant.
      const names = Object.entries(identitiesOf(doc, variables)).map(([pointer, now]) => [
        pointer,
        before.names[pointer] ?? now,
      ]);
      if (operations.length) changeForm(kind, { spec: doc, names: Object.fromEntries(names) });
    },
  };
}

/**
 * A reading's file name is the page's own.
 * @param {Fields} reading
 */
export function withoutName(reading) {
  const { file: _, ...rest } = reading;
  return rest;
}

/**
 * @param {Fields} spec
 * @param {string} kind
 * @param {Case} doc
 */
export const submission = (spec, kind, doc) => ({
  ...spec,
  kind,
  case: doc,
  readings: spec.readings?.map(withoutName),
});
