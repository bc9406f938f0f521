// The few numbers by which runs are listed and compared.

/**
 * In size. A wall that did not stand has none, lest part of an analysis pass for all of it.
 * @param {Job} job
 * @returns {Record<string, number | null>}
 */
export function keyResults({ summary, error }) {
  if (!summary || error) return {};
  const largest = (/** @type {Quantity} */ name) =>
    Math.max(...Object.values(summary[name] ?? {}).map((end) => Math.abs(end.value)));
  const forces = summary.supports.map((support) => Math.abs(support.extreme_force));
  return {
    displacement: largest("displacement"),
    moment: largest("moment"),
    shear: largest("shear"),
    support_force: forces.length ? Math.max(...forces) : null,
    settlement: summary.settlement?.maximum ?? null,
    ...Object.fromEntries(Object.entries(summary.checks).map(([name, check]) => [name, check.factor])),
  };
}

/**
 * None for a factor.
 * @param {Record<string, string> | null} units
 * @param {string} name
 */
export const unitOf = (units, name) =>
  ({ ...units, support_force: units?.force, settlement: "mm" })[name] ?? "";
