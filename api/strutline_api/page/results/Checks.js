// A job's checks, members and design situations, worked; and then each phase's factors.
import { plain } from "../case/names.js";
import { adjust } from "../core/address.js";
import { built } from "../core/api.js";
import { useLoaded } from "../core/loading.js";
import { fixed, percent } from "../core/numbers.js";
import { joined, label, language, t } from "../core/words.js";
import { html } from "../vendor/htm-preact.js";
import { Badge, PhasePicker, verdictWord } from "../widgets/controls.js";
import { Notice } from "../widgets/Messages.js";
import { Plot } from "../widgets/Plot.js";
import { Table } from "../widgets/Table.js";
import { Working } from "./Working.js";

/** @param {{job: Job}} props */
function Workings({ job }) {
  const { value, problems } = useLoaded(`${job.id} ${language.value}`, async () =>
    (await built(job.links.workings)).json(),
  );
  if (!value)
    return problems
      ? html`<${Notice} problems=${problems} kind="error" />`
      : html`<progress aria-label=${label("running")} />`;
  const groups = {
    checks: t("Stability checks"),
    members: t("Members"),
    situations: label("situations"),
    cross_checks: label("cross_checks"),
    settlement: t("Settlement behind the wall"),
  };
  const group = (/** @type {[string, string]} */ [name, title]) => html`
    <section aria-label=${title}>
      <h3>${title}</h3>
      ${value[name].map((/** @type {Working} */ working) => html`<${Working} working=${working} />`)}
    </section>
  `;
  return html`
    <${Notice} problems=${value.notice && [{ detail: value.notice }]} kind="warning" />
    ${Object.entries(groups)
      .filter(([name]) => value[name].length)
      .map(group)}
  `;
}

/** @param {{trough: Trough}} props */
function Settlement({ trough: { distance, settlement, points } }) {
  const heads = [t("Distance (m)"), t("Settlement (mm)"), t("Angular distortion")];
  const rows = points.map((point) => [
    point.distance,
    fixed(point.settlement),
    point.angular_distortion ? `1/${fixed(1 / point.angular_distortion, 0)}` : "0",
  ]);
  const title = t("Settlement behind the wall: an empirical estimate");
  return html`
    <div class="plots">
      <${Plot}
        kind="depth"
        title=${title}
        x=${heads[0]}
        y=${heads[1]}
        series=${[{ x: distance, y: settlement }]}
      />
    </div>
    ${rows.length > 0 && html`<${Table} name=${title} heads=${heads} rows=${rows} />`}
  `;
}

/** @param {Check} check */
function aboutCheck({ terms = {}, reason, reason_zh }) {
  const values = joined(Object.entries(terms).map(([name, value]) => `${label(name)} ${fixed(value)}`));
  return html`<span class="help"
    >${values} ${reason && plain({ detail: reason, detail_zh: reason_zh })}</span
  >`;
}

/** @param {import("./Profiles.js").Props} props */
export function Checks({ job, result, phase }) {
  const title = t("Phase {number}", { number: phase.number });
  const rows = Object.entries(phase.checks).map(([name, check]) => [
    label(name),
    fixed(check.factor),
    fixed(check.required),
    check.factor === null ? null : html`<${Badge} word=${verdictWord(check)} />`,
    aboutCheck(check),
  ]);
  return html`
    ${job.error && html`<p class="error">${t("Only the phases that stood are checked.")}</p>`}
    <${Workings} job=${job} />
    <h3>${t("Factors by phase")}</h3>
    <${PhasePicker}
      count=${result.phases.length}
      chosen=${phase.number}
      onPick=${(/** @type {number} */ phase) => adjust({ phase })}
    />
    <${Table} name=${title} heads=${["", t("Factor"), t("Required"), t("Verdict"), t("Note")]} rows=${rows} />
    <p>${t("Passive resistance in use")}: ${percent(phase.passive_share)}</p>
    ${phase.settlement && html`<${Settlement} trough=${phase.settlement} />`}
  `;
}
