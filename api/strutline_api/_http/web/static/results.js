// The results and the checks of a job.
import { html } from "./vendor/htm-preact.js";
import { action, download } from "./api.js";
import { fixed, label, percent, said, t } from "./i18n.js";
import { Section } from "./section.js";
import { state, update } from "./state.js";
import { COLOURS, Plot, Problems, Progress, Stepper, Table, Verdict, verdictWord } from "./widgets.js";

const QUANTITIES = ["displacement", "moment", "shear"];

/** What both views begin with. `children` is given the phase on show. */
function Frame({ children }) {
  const { job, result } = state;
  if (!job) return html`<p class="card">${t("Run a case to see its results.")}</p>`;
  const phase = result?.phases[state.shown];
  return html`<section class="card">
    <${Verdict} verdict=${job.verdict} />
    <div class="bar"><h2>${job.title || job.name}</h2><${Progress} work=${job} />
      ${result && html`<button class="primary" onClick=${action(() => download(job.links.report))}>${t("Download the report")}</button>`}</div>
    <${Problems} list=${job.error && (job.error.errors ?? [job.error])} kind="error" />
    <${Problems} list=${[...(result && state.edited ? [{ detail: t("These results are not of the case now in the editor.") }] : []), ...job.warnings]} kind="warning" />
    ${phase && children(phase, result)}
  </section>`;
}

const Phases = () => html`<${Stepper} count=${state.result.phases.length} value=${state.envelope && state.view === "results" ? -1 : state.shown}
  onPick=${(shown) => update({ shown, envelope: false })} />`;
const Switch = ({ name, text }) => html`<label><input type="checkbox" checked=${Boolean(state[name])} onChange=${(e) => update({ [name]: e.target.checked })} /> ${t(text)}</label>`;

function curves(result, name) {
  if (state.envelope) return ["min", "max"].map((end) => ({ name: t(end === "min" ? "Min" : "Max"), x: result.envelope[name][end], y: result.envelope.depth }));
  const phase = result.phases[state.shown];
  return phase ? [{ name: label(name), x: phase[name], y: phase.depth }] : [];
}

function pressures(phase) {
  return [["left", -1], ["right", 1]].flatMap(([name, sign], index) => {
    const line = (key) => ({ x: phase[name][key].map((value) => sign * Math.max(value, 0)), y: phase.depth, colour: COLOURS[index] });
    const limit = (key) => ({ ...line(key), name: t("Active and passive limits"), style: "dash", colour: COLOURS[7], unlisted: key === "active" || !index });
    return [{ ...line("pressure"), name: label(name) }, limit("active"), limit("passive")];
  });
}

export const Results = () => html`<${Frame}>${(phase, result) => {
  const { units, summary } = result;
  const comparable = state.previous?.units.force === units.force;
  const earlier = (name) => (state.overlay && comparable ? curves(state.previous, name) : []).map((line) => ({ ...line, name: t("Previous run"), style: "dash", colour: COLOURS[7] }));
  const force = (of, number) => fixed(of.supports.find((support) => support.number === number)?.force);
  return html`<div class="bar"><${Phases} /><b>${!state.envelope && phase.name}</b><${Switch} name="envelope" text="Envelope" />
      ${comparable && html`<${Switch} name="overlay" text="Lay the previous run over this one" />`}</div>
    <div class="profiles"><${Section} site=${phase.section} />
      ${QUANTITIES.map((name) => html`<${Plot} kind="depth" toe=${phase.section.toe} x=${`${label(name)} (${units[name]})`} series=${[...curves(result, name), ...earlier(name)]} />`)}
      <${Plot} kind="depth" toe=${phase.section.toe} x=${`σ (${units.pressure})`} title=${`${t("Earth pressure (left side negative)")}, ${t("Phase")} ${phase.number}`} series=${pressures(phase)} />
    </div>
    <h3>${t("Extremes")}</h3>
    <${Table} heads=${["", ...["Min", "Max"].flatMap((end) => [t(end), t("Depth (m)"), t("Phase")])]}
      rows=${QUANTITIES.map((name) => [`${label(name)} (${units[name]})`, ...Object.values(summary[name]).flatMap((end) => [fixed(end.value), fixed(end.depth), end.phase])])} />
    ${summary.supports.length > 0 && html`<h3>${t("Supports")} (${units.force})</h3>
      <${Table} name=${t("Supports")} heads=${["", t("Depth (m)"), t("Extreme"), label("preload"), t("Preload ratio"), ...result.phases.map((of) => `#${of.number}`)]}
        rows=${summary.supports.map((s) => [`S${s.number} ${s.name}`, fixed(s.depth), fixed(s.extreme_force), fixed(s.preload), percent(s.preload_ratio), ...result.phases.map((of) => force(of, s.number))])} />`}`;
}}<//>`;

const verdict = (entry) => (entry.factor === null ? "–" : html`<b class=${entry.passed ? "" : verdictWord(entry)}>${label(verdictWord(entry))}</b>`);
const checkRow = (name, check) => [label(name), fixed(check.factor), fixed(check.required), verdict(check)];
const reason = (check) => html`<span class="help">${said(check, "reason")}</span>`;

export const Checks = () => html`<${Frame}>${(phase, { summary, failure }) => {
  const trough = phase.settlement;
  const limits = Object.entries(summary.utilisation);
  const terms = (check) => html`<span class="help">${Object.entries(check.terms ?? {}).map(([name, value]) => `${label(name)} ${fixed(value)}`).join("; ")}</span>`;
  const toeCircle = ({ terms }) => terms?.toe_radius && html`<span class="help">${["radius", "toe_radius", "toe_factor"].map((name) => `${label(name)} ${fixed(terms[name])}`).join("; ")}</span>`;
  return html`<h3>${t("Governing values")}</h3>${failure && html`<p class="error">${t("Only the phases that stood are checked.")}</p>`}
    <${Table} heads=${["", t("Factor"), t("Required"), "", t("Phase"), ""]} rows=${Object.entries(summary.checks).map(([name, check]) => [...checkRow(name, check), check.phase, [toeCircle(check), reason(check)]])} />
    ${limits.length > 0 && html`<${Table} heads=${["", t("Value"), t("Limit"), t("Utilisation"), "", t("Phase")]}
      rows=${limits.map(([name, use]) => [label(name).replace("support_", "S"), fixed(use.value), fixed(use.limit), percent(use.utilisation), verdict(use), use.phase])} />`}
    ${summary.design?.members.length > 0 && html`<${Table} name=${t("Members")} heads=${[t("Members"), "", t("Utilisation"), "", t("Phase"), ""]}
      rows=${summary.design.members.map((m) => [`${label(m.kind)} ${m.support ?? m.segment ?? ""}`, m.section, fixed(m.utilisation, 3), verdict(m), m.phase, reason(m)])} />`}
    ${summary.design?.situations.length > 0 && html`<${Table} name=${label("situations")} heads=${["situations", "moment", "shear", "support_force", "verdict"].map(label)}
      rows=${summary.design.situations.map((s) => [s.name, fixed(s.moment), fixed(s.shear), fixed(s.support_force), verdict(s.verdict)])} />`}
    <${Phases} />
    <${Table} heads=${["", t("Factor"), t("Required"), "", ""]} rows=${Object.entries(phase.checks).map(([name, check]) => [...checkRow(name, check), [terms(check), reason(check)]])} />
    <p>${t("Passive resistance in use")}: ${percent(phase.passive_share)}</p>
    ${trough && html`<h3>${t("Settlement behind the wall: an empirical estimate")}</h3>
      <div class="plots"><${Plot} kind="depth" x=${t("Distance (m)")} y=${`${label("settlement")} (mm)`} series=${[{ name: label("settlement"), x: trough.distance, y: trough.settlement }]} /></div>
      ${trough.points.length > 0 && html`<${Table} heads=${[t("Distance (m)"), `${label("settlement")} (mm)`, t("Angular distortion")]}
        rows=${trough.points.map((p) => [p.distance, fixed(p.settlement), p.angular_distortion ? `1/${fixed(1 / p.angular_distortion, 0)}` : 0])} />`}`}`;
}}<//>`;
