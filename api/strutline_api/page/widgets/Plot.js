// A chart.
import { html, useEffect, useRef } from "../vendor/htm-preact.js";

export const COLOURS = [
  "#1f5fa8",
  "#b8461a",
  "#22764a",
  "#8e44ad",
  "#8a6508",
  "#00747f",
  "#c2185b",
  "#5d6d7e",
];
/** px. results.css leaves as much under a section, so that their depths line up. */
const AXIS_HEIGHT = 50;

/**
 * @typedef {object} Props
 * @property {string} kind "line", "bars", or "depth", whose y runs down.
 * @property {Series[]} series
 * @property {string} x
 * @property {string} [y]
 * @property {[number, number]} [depths] Of its top edge, and of the foot of its plotting area.
 */

/**
 * @param {Series} line
 * @param {number} index
 */
const colourOf = (line, index) => line.colour ?? COLOURS[index % COLOURS.length];

/**
 * @param {Props} props
 * @returns {import("chart.js").ChartConfiguration}
 */
function configuration({ kind, series, x, y, depths }) {
  const axis = (/** @type {string | undefined} */ text) => ({
    title: { display: Boolean(text), text },
    grid: { color: (/** @type {Fields} */ { tick }) => (tick?.value === 0 ? "#8895a3" : "#e6eaee") },
  });
  const datasets = series.map((line, index) => ({
    label: line.name,
    data: kind === "bars" ? line.x : line.x.map((value, row) => ({ x: value, y: line.y[row] })),
    borderColor: colourOf(line, index),
    backgroundColor: colourOf(line, index),
    borderWidth: line.style === "dash" ? 1.2 : 2,
    borderDash: line.style === "dash" ? [4, 3] : [],
    showLine: line.style !== "points",
    pointRadius: line.style === "points" ? 3 : 0,
  }));
  const fitted = depths && {
    min: depths[0],
    max: depths[1],
    ticks: { includeBounds: false },
    afterFit: (/** @type {Fields} */ scale) => Object.assign(scale, { paddingTop: 0, paddingBottom: 0 }),
  };
  return {
    type: kind === "bars" ? "bar" : "scatter",
    data: { labels: kind === "bars" ? series[0].y : undefined, datasets },
    options: {
      animation: false,
      maintainAspectRatio: false,
      indexAxis: kind === "bars" ? "y" : "x",
      interaction: { mode: "nearest", intersect: false },
      layout: { autoPadding: false, padding: { top: depths ? 0 : 8, right: 8 } },
      plugins: { legend: { display: false } },
      scales: {
        x: {
          ...axis(x),
          ticks: { maxRotation: 0, maxTicksLimit: 6 },
          afterFit: (/** @type {Fields} */ scale) => Object.assign(scale, { height: AXIS_HEIGHT }),
        },
        y: { ...axis(y), reverse: kind === "depth", ...fitted },
      },
    },
  };
}

/** @param {Props} props */
export function Canvas(props) {
  const canvas = useRef(/** @type {HTMLCanvasElement | null} */ (null));
  useEffect(() => {
    const chart = canvas.current && new Chart(canvas.current, configuration(props));
    return () => chart?.destroy();
  }, [JSON.stringify(props)]);
  return html`<div class="canvas">
    <div><canvas ref=${canvas} role="img" aria-label=${props.x}></canvas></div>
  </div>`;
}

/** @param {{series: Series[]}} props */
export function Legend({ series }) {
  const marks = { dash: "┄", points: "●" };
  const named = series.flatMap((line, index) => {
    const mark = marks[/** @type {"dash"} */ (line.style)] ?? "━";
    const isFirst = series.findIndex(({ name }) => name === line.name) === index;
    return line.name && isFirst
      ? html`<span style=${{ color: colourOf(line, index) }}>${mark} ${line.name}</span>`
      : [];
  });
  return named.length > 1 ? html`<p class="legend">${named}</p>` : null;
}

/** @param {Props & {title?: string}} props */
export function Plot({ title, ...props }) {
  return html`
    <figure class="plot">
      <${Canvas} ...${props} />
      <figcaption><b>${title}</b><${Legend} series=${props.series} /></figcaption>
    </figure>
  `;
}
