// The tables of a result.
import { fixed, percent } from "../core/numbers.js";
import { label, t } from "../core/words.js";
import { html } from "../vendor/htm-preact.js";
import { Table } from "../widgets/Table.js";
import { QUANTITIES } from "./curves.js";

const ACROSS = 10;

/** @param {{result: Result}} props */
export function Extremes({ result: { summary, units } }) {
  const heads = ["", ...[t("Min"), t("Max")].flatMap((end) => [end, t("Depth (m)"), t("Phase")])];
  const rows = QUANTITIES.map((name) => [
    `${label(name)} (${units[name]})`,
    ...Object.values(summary[name] ?? {}).flatMap((end) => [fixed(end.value), fixed(end.depth), end.phase]),
  ]);
  return html`<h3>${t("Extremes")}</h3>
    <${Table} name=${t("Extremes")} heads=${heads} rows=${rows} />`;
}

/** @param {{result: Result}} props */
export function SupportForces({ result: { summary, units, phases } }) {
  const title = t("Support forces ({F} a support)", { F: units.force });
  const table = (/** @type {SupportSummary[]} */ supports) => {
    /** @type {(name: string, cell: (support: SupportSummary) => View) => View[]} */
    const row = (name, cell) => [name, ...supports.map(cell)];
    const byPhase = phases.flatMap((phase) => {
      const forces = supports.map(
        ({ number }) => phase.supports.find((support) => support.number === number)?.force,
      );
      const cells = forces.map((force) => (force === undefined ? null : fixed(force)));
      return cells.some(Boolean) ? [[t("Phase {number}", { number: phase.number }), ...cells]] : [];
    });
    const rows = [
      row(t("Depth (m)"), (support) => fixed(support.depth)),
      row(t("Extreme"), (support) => html`<b>${fixed(support.extreme_force)}</b>`),
      row(t("Preload"), (support) => fixed(support.preload)),
      row(t("Preload ratio"), (support) => percent(support.preload_ratio)),
      ...byPhase,
    ];
    return html`<${Table}
      name=${title}
      heads=${["", ...supports.map(({ number, name }) => `S${number} ${name}`)]}
      rows=${rows}
    />`;
  };
  const starts = [...summary.supports.keys()].filter((index) => index % ACROSS === 0);
  return (
    starts.length > 0 &&
    html`<h3>${title}</h3>
      ${starts.map((start) => table(summary.supports.slice(start, start + ACROSS)))}`
  );
}
