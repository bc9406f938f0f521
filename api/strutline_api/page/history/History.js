// Past work on the service.
import { runBatch } from "../case/commands.js";
import { fixed } from "../core/numbers.js";
import { label, t } from "../core/words.js";
import { html } from "../vendor/htm-preact.js";
import { Badge, FileButton, Link, Progress, verdictWord } from "../widgets/controls.js";
import { CompareButton, Pick } from "./comparing.js";
import { keyResults, unitOf } from "./keyResults.js";
import { Listing } from "./Listing.js";

const FIGURES = ["displacement", "moment", "support_force"];

/** @param {Job} job */
function jobCells(job) {
  const [results, name] = [keyResults(job), job.title || job.name];
  const figure = (/** @type {string} */ key) =>
    results[key] != null && `${fixed(results[key])} ${unitOf(job.units, key)}`;
  return [
    html`<${Pick} id=${job.id} name=${name} /> <${Link} to=${{ job: job.id }}>${name}<//>
      <small class="help">${job.title && job.name}</small>`,
    job.verdict ? html`<${Badge} word=${verdictWord(job.verdict)} />` : html`<${Progress} work=${job} />`,
    ...FIGURES.map(figure),
  ];
}

/** @param {Job} study */
const studyCells = (study) => [
  html`<${Link} to=${{ study: study.id }}>${label(study.kind)}<//>`,
  study.title,
  html`<${Progress} work=${study} />`,
];

/** @param {Batch} batch */
const batchCells = (batch) => [
  html`<${Link} to=${{ batch: batch.id }}
    >${batch.reference ?? t("{count} cases", { count: batch.progress.total })}<//
  >`,
  html`<${Progress} work=${batch} />`,
];

export const History = () => html`
  <${Listing}
    title=${t("Jobs")}
    path="/v1/jobs?batch=none&"
    heads=${["title", "verdict", ...FIGURES].map(label)}
    cells=${jobCells}
  >
    <${CompareButton} />
  <//>
  <${Listing}
    title=${t("Studies")}
    path="/v1/studies?"
    heads=${["kind", "title", "status"].map(label)}
    cells=${studyCells}
  />
  <${Listing}
    title=${t("Batches")}
    path="/v1/batches?"
    heads=${["name", "status"].map(label)}
    cells=${batchCells}
  >
    <${FileButton} work=${runBatch}>${t("Run many files or a zip")}<//>
  <//>
`;
