// A scaled drawing of one phase's section.
import { html } from "./vendor/htm-preact.js";
import { fixed, t } from "./i18n.js";
import { FRAME } from "./widgets.js";

const HALF = 160;
const SOILS = { drained: "#efe0b4", undrained: "#c9d3bb", null: "#e3d8c5" };

export function Section({ site }) {
  const scale = (FRAME.height - FRAME.top - FRAME.bottom) / site.toe;
  const y = (depth) => FRAME.top + depth * scale;
  const wettest = Math.max(1e-9, ...[site.left, site.right].flatMap((side) => side.water.map(([, u]) => u)));

  function side(ground, sign) {
    const x = (distance) => sign * Math.min(distance * scale, HALF);
    const floor = FRAME.height - 20;
    const anchor = sign < 0 ? "start" : "end";
    const { slope } = ground;
    const [, toePressure] = ground.water.at(-1);
    const load = (from, to, depth, pressure) => html`
      <path class="load" d=${`M${sign * Math.min(from * scale, HALF - 8)},${y(depth)}v-9H${x(to)}v9z`} />
      <text class="force" x=${sign * (HALF - 4)} y=${y(depth) - 12} text-anchor=${anchor}>${pressure}</text>`;
    return html`
      ${ground.strata.filter((s) => y(s.top) < floor).map((s) => html`
        <path class="soil" fill=${SOILS[s.drainage]} d=${`M0,${y(s.top)}H${sign * HALF}V${Math.min(y(s.bottom), floor)}H0z`} />
        ${s.buttress && html`<path class="buttress" d=${`M0,${y(s.top)}h${sign * 26}V${Math.min(y(s.bottom), floor)}H0z`} />`}
        ${(s.bottom - s.top) * scale > 12 && html`<text x=${sign * (HALF - 4)} y=${y(s.top) + 11} text-anchor=${anchor}>${`${Number(fixed(s.top))} m ${s.name}`}</text>`}`)}
      ${slope && html`<path class=${slope.depth > ground.ground ? "cut" : "soil"} fill="#e8d6a0"
        d=${`M${x(slope.near)},${y(ground.ground)}L${x(slope.far)},${y(slope.depth)}H${sign * HALF}V${y(ground.ground)}z`} />`}
      ${!slope && (ground.surface ?? []).length > 1 && [["soil", Math.min], ["cut", Math.max]].map(([kind, pick]) => html`<path class=${kind} fill="#e8d6a0"
        d=${`M0,${y(ground.ground)}${[...ground.surface, [Infinity, ground.surface.at(-1)[1]]].map(([d, z]) => `L${x(d)},${y(pick(z, ground.ground))}`).join("")}V${y(ground.ground)}z`} />`)}
      ${(ground.surface_surcharges ?? []).map((line) => load(line[0][0], line.at(-1)[0], ground.ground, Math.max(...line.map(([, q]) => q))))}
      <path class="water" d=${`M0,${y(0)}${ground.water.map(([z, u]) => `L${(sign * 70 * u) / wettest},${y(z)}`).join("")}H0z`} />
      ${ground.water_level < site.toe && html`<path class="level" d=${`M0,${y(ground.water_level)}H${sign * 100}m0,0l-4,-7h8z`} />`}
      ${toePressure > 0 && html`<text class="wet" x=${sign * 40} y=${y(site.toe) + 12} text-anchor="middle">u = ${fixed(toePressure)}</text>`}
      ${ground.surcharge !== 0 && load(0, Infinity, ground.ground, ground.surcharge)}
      ${ground.strips.map((strip) => load(strip.near, strip.far, strip.depth, strip.pressure))}
      ${ground.spreads.map((spread) => load(spread.near, Infinity, spread.depth, spread.pressure))}`;
  }

  function support({ number, depth, pushes, angle }) {
    // A strut stands on the side that it pushes from; an inclined anchor on the side that it pulls to.
    const from = pushes === "both" ? (site.left.ground >= site.right.ground ? -1 : 1) : pushes === "right" ? -1 : 1;
    return html`<g transform=${`translate(0,${y(depth)}) scale(${angle > 0 ? -from : from},1)`}>
        <path class="support" d="M0,0H96" transform=${`rotate(${angle})`} /></g>
      <text class="force" x=${from * 60} y=${y(depth) - 4} text-anchor="middle">S${number}</text>`;
  }

  const arrow = (depth, value) => html`<text class="force" x="0" y=${y(depth) + 4} text-anchor=${value > 0 ? "end" : "start"}>${value > 0 ? `${value} →` : `← ${-value}`}</text>`;
  return html`<svg class="section" viewBox=${`${-HALF} 0 ${2 * HALF} ${FRAME.height}`} role="img" aria-label=${t("Section")}>
    ${side(site.left, -1)} ${side(site.right, 1)} ${site.supports.map(support)}
    <path class="wall" d=${`M0,${y(0)}V${y(site.toe)}`} />
    ${site.loads.map((load) => arrow(load.depth, load.force))}
    ${site.pressures.flatMap((p) => [arrow(p.top, p.top_pressure), arrow(p.bottom, p.bottom_pressure)])}
    ${site.restraints.map(({ end }) => html`<path class="support" d=${`M-9,${y(end === "top" ? 0 : site.toe)}h18`} />`)}
    ${(site.rigid_supports ?? []).map(({ depth }) => html`<path class="support" d=${`M-9,${y(depth)}h18`} />`)}
    <text x="0" y=${FRAME.height - 6} text-anchor="middle">${site.toe} m</text>
  </svg>`;
}
