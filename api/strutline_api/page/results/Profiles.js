// The section of a phase, with its results beside it on one depth axis.
import { session } from "../case/session.js";
import { adjust } from "../core/address.js";
import { call, send } from "../core/api.js";
import { useLoaded } from "../core/loading.js";
import { label, language, t } from "../core/words.js";
import { html } from "../vendor/htm-preact.js";
import { Link, PhasePicker, Switch } from "../widgets/controls.js";
import { Canvas, COLOURS, Legend } from "../widgets/Plot.js";
import { depthsOf, Section } from "../widgets/Section.js";
import { curvesOf, pressuresOf, QUANTITIES } from "./curves.js";

/** @typedef {{job: Job, result: Result, phase: PhaseResult, place: Record<string, string>}} Props */

/**
 * Of the open case.
 * @param {string} id
 */
function runBefore(id) {
  const runs = session.value.runs.filter((run) => run.kind === "case");
  return runs[runs.findIndex((run) => run.id === id) - 1]?.id;
}

/** @param {Props} props */
export function Profiles({ job, result, phase, place }) {
  const isEnvelope = place.envelope === "1";
  const shown = isEnvelope ? "envelope" : phase.number;
  const link = `${job.links.section_svg}?phase=${phase.number}&lang=${language.value}`;
  const { last: svg } = useLoaded(link, async () => (await send(link)).text());
  const earlierId = place.over ?? runBefore(job.id);
  /** @type {import("../core/loading.js").Loaded<Result>} */
  const earlier = useLoaded(place.over, () => call(`/v1/jobs/${encodeURIComponent(place.over)}/result`));

  const { units } = result;
  const plots = QUANTITIES.map((name) => {
    const own = curvesOf(result, name, shown, units.force).map((line) => ({
      ...line,
      name: t("This run"),
      colour: COLOURS[0],
    }));
    const before = earlier.value ? curvesOf(earlier.value, name, shown, units.force) : [];
    const laid = before.map((line) => ({
      ...line,
      name: t("Previous run"),
      style: "dash",
      colour: COLOURS[3],
    }));
    return { x: `${label(name)} (${units[name]})`, series: /** @type {Series[]} */ ([...own, ...laid]) };
  });
  plots.push({ x: `${t("Pressures")} (${units.pressure})`, series: pressuresOf(phase) });
  const overlay = html`
    <${Switch}
      isOn=${Boolean(place.over)}
      onSwitch=${(/** @type {boolean} */ isOn) => adjust({ over: isOn ? earlierId : undefined })}
      >${t("Lay the previous run over this one")}<//
    >
    <${Link} to=${{ compare: `${earlierId},${job.id}` }}>${t("Compare the two")}<//>
  `;
  const depths = svg ? depthsOf(svg) : undefined;
  return html`
    <div class="bar">
      <${PhasePicker}
        count=${result.phases.length}
        chosen=${isEnvelope ? 0 : phase.number}
        onPick=${(/** @type {number} */ phase) => adjust({ phase, envelope: undefined })}
      />
      <b>${!isEnvelope && phase.name}</b>
      <${Switch}
        isOn=${isEnvelope}
        onSwitch=${(/** @type {boolean} */ isOn) => adjust({ envelope: isOn ? 1 : undefined })}
        >${t("Envelope")}<//
      >
      ${earlierId && overlay}
    </div>
    <div class="profiles">
      <div class="beside">
        ${svg && html`<${Section} svg=${svg} name=${t("Section in phase {number}", { number: phase.number })} />`}
      </div>
      ${plots.map((plot) => html`<${Canvas} kind="depth" depths=${depths} ...${plot} />`)}
    </div>
    <${Legend} series=${plots.flatMap((plot) => plot.series)} />
    <p class="help">
      ${t("Pressures are those of phase {number}, with the left side's drawn to the left.", { number: phase.number })}
    </p>
  `;
}
