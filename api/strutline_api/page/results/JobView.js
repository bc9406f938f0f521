// A job: its verdict first, and then its results or its checks.
import { inputOf, openFile, run } from "../case/commands.js";
import { linkTo } from "../core/address.js";
import { call } from "../core/api.js";
import { download } from "../core/files.js";
import { useLoaded, useWork } from "../core/loading.js";
import { plain } from "../case/names.js";
import { label, said, t } from "../core/words.js";
import { html, useState } from "../vendor/htm-preact.js";
import { Button, Link, Switch, Underway, verdictWord } from "../widgets/controls.js";
import { Notice } from "../widgets/Messages.js";
import { Checks } from "./Checks.js";
import { Profiles } from "./Profiles.js";
import { Standing } from "./Standing.js";
import { Extremes, SupportForces } from "./tables.js";

/** @param {{job: Job}} props */
export function Verdict({ job: { verdict, error } }) {
  if (!verdict) return null;
  return html`
    <div class=${`verdict ${verdictWord(verdict)}`} role="group" aria-label=${label("verdict")}>
      <b>${said(verdict)}</b>
      ${[...(error ? [error] : []), ...verdict.findings].map((finding) => html`<div>${plain(finding)}</div>`)}
    </div>
  `;
}

/** @param {{job: Job}} props */
function Reports({ job }) {
  const [hasNodes, setHasNodes] = useState(false);
  return html`
    <${Button} primary work=${() => download(`${job.links.report_pdf}?nodes=${hasNodes}`)}
      >${t("Calculation book (PDF)")}<//
    >
    <${Switch} isOn=${hasNodes} onSwitch=${setHasNodes}>${t("with node tables")}<//>
    <${Button} work=${() => download(job.links.report)}>${t("Workbook (Excel)")}<//>
  `;
}

/** @param {{id: string, place: Record<string, string>}} props */
export function JobView({ id, place }) {
  /** @type {import("../core/loading.js").Loaded<Job>} */
  const { value: job, problems } = useWork("jobs", id);
  /** @type {import("../core/loading.js").Loaded<Result>} */
  const result = useLoaded(job?.summary && job.links.result, () => call(job?.links.result ?? ""));
  if (!job) return html`<section class="card"><${Notice} problems=${problems} kind="error" /></section>`;

  const phases = result.value?.phases ?? [];
  const phase = phases[Number(place.phase) - 1] ?? phases.at(-1);
  const props = { job, result: result.value, phase, place };
  const results = html`<${Profiles} ...${props} /><${Extremes} ...${props} /><${SupportForces}
      ...${props}
    />`;
  const errors = job.error && !job.verdict ? (job.error.errors ?? [job.error]) : result.problems;
  return html`
    <section class="card">
      <${Verdict} job=${job} />
      <${Standing} id=${id}><${Button} work=${run}>${t("Run it again")}<//><//>
      <div class="bar">
        <h2>${job.title || job.name}</h2>
        <${Underway} job=${job} />
        ${job.summary && html`<${Reports} job=${job} />`}
        <${Button} work=${async () => openFile(await inputOf(job))}>${t("Open its input")}<//>
        <${Link} to=${{ job: id }}
          ><span title=${location.origin + linkTo({ job: id })}>${t("Link to this run")}</span><//
        >
      </div>
      <${Notice} problems=${errors} kind="error" />
      <${Notice} problems=${job.warnings} kind="warning" />
      ${phase && (place.view === "checks" ? html`<${Checks} ...${props} />` : results)}
    </section>
  `;
}
