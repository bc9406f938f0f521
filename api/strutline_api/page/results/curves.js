// A result's lines, for plots down the wall.
import { setup } from "../core/setup.js";
import { label, t } from "../core/words.js";
import { COLOURS } from "../widgets/Plot.js";

/** @type {Quantity[]} */
export const QUANTITIES = ["displacement", "moment", "shear"];

/**
 * What turns a quantity of a result into a force unit.
 * @param {Result} result
 * @param {string} name
 * @param {Units} units
 */
export function factorTo(result, name, units) {
  return ["displacement", "settlement"].includes(name)
    ? 1
    : setup.per_tf[units] / setup.per_tf[result.units.force];
}

/**
 * @param {Result} result
 * @param {Quantity} name
 * @param {number | "envelope"} phase
 * @param {Units} units
 * @returns {Series[]}
 */
export function curvesOf(result, name, phase, units) {
  const scaled = (/** @type {number[]} */ values) =>
    values.map((value) => value * factorTo(result, name, units));
  if (phase === "envelope") {
    const { depth, [name]: bounds } = result.envelope;
    return [bounds.min, bounds.max].map((values) => ({ x: scaled(values), y: depth }));
  }
  const found = result.phases[phase - 1];
  return found ? [{ x: scaled(found[name]), y: found.depth }] : [];
}

/**
 * The left side's are negative. A limit is cut off where it would flatten the rest.
 * @param {PhaseResult} phase
 * @returns {Series[]}
 */
export function pressuresOf(phase) {
  const most =
    1.3 * Math.max(...[phase.left, phase.right].flatMap((side) => [...side.pressure, ...side.water]));
  return /** @type {Side[]} */ (["left", "right"]).flatMap((side) => {
    const sign = side === "left" ? -1 : 1;
    const line = (/** @type {string} */ key) => ({
      x: phase[side][key].map((value) => (value > most ? null : sign * Math.max(value, 0))),
      y: phase.depth,
    });
    const limit = { name: t("Active and passive limits"), style: "dash", colour: COLOURS[7] };
    return [
      { ...line("pressure"), name: t("Soil pressure"), colour: COLOURS[1] },
      { ...line("water"), name: label("water"), style: "dash", colour: COLOURS[5] },
      { ...line("active"), ...limit },
      { ...line("passive"), ...limit },
    ];
  });
}
