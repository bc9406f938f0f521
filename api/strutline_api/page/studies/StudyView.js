// One study that has been submitted.
import { finished, snapshotOf } from "../case/blank.js";
import { openCase } from "../case/commands.js";
import { change, session, settled } from "../case/session.js";
import { standingOf } from "../case/standing.js";
import { go } from "../core/address.js";
import { call } from "../core/api.js";
import { download } from "../core/files.js";
import { useLoaded, useWork } from "../core/loading.js";
import { useStore } from "../core/store.js";
import { label, t } from "../core/words.js";
import { Standing } from "../results/Standing.js";
import { html } from "../vendor/htm-preact.js";
import { Button, Link, Underway } from "../widgets/controls.js";
import { Notice } from "../widgets/Messages.js";
import { Findings } from "./Findings.js";

/**
 * @param {Job} study
 * @returns {Promise<{findings: Findings, doc: Case}>}
 */
async function load({ links }) {
  const [findings, spec] = await Promise.all([call(links.result), call(links.input)]);
  const { given } = await call("/v1/cases/edit", { body: { case: spec.case, edits: [] } });
  return { findings, doc: given };
}

/**
 * Whether it was made from the open case, as that now stands.
 * @param {import("../case/session.js").Session} open
 * @param {string} id
 */
function isCurrent(open, id) {
  const standing = standingOf(open, id);
  return Boolean(standing?.isOpen && !standing.isStale);
}

/**
 * An answer goes only into the case that it was found for. Any other stays as it is.
 * @param {Job} study
 * @param {Case} doc
 * @param {Operation[]} edits
 */
async function apply(study, doc, edits) {
  if (isCurrent(await settled(), study.id)) {
    change((draft) => {
      for (const edit of edits) draft.apply(edit);
    });
    return go({ case: session.value.id });
  }
  const { given } = await call("/v1/cases/edit", { body: { case: doc, edits } });
  openCase(`${study.title || t("Untitled")} · ${label(study.kind)}`, snapshotOf(finished(given)));
}

/** @param {{id: string}} props */
export function StudyView({ id }) {
  const open = useStore(session);
  /** @type {import("../core/loading.js").Loaded<Job>} */
  const { value: study, problems } = useWork("studies", id);
  const found = useLoaded(study?.status === "succeeded" && id, () => load(/** @type {Job} */ (study)));
  if (!study) return html`<${Notice} problems=${problems} kind="error" />`;

  const applying = isCurrent(open, id) ? t("Apply to the case") : t("Open as a new case");
  const use = (/** @type {Operation[]} */ edits) => found.value && apply(study, found.value.doc, edits);
  return html`
    <section class="card">
      <div class="bar">
        <h2>${label(study.kind)}${study.title && `: ${study.title}`}</h2>
        <${Underway} job=${study} />
        ${found.value && html`<${Button} work=${() => download(study.links.report)}>${t("Workbook (Excel)")}<//>`}
        <${Link} to=${{ study: id }}>${t("Link to this run")}<//>
      </div>
      <${Standing} id=${id} />
      <${Notice}
        problems=${study.error ? (study.error.errors ?? [study.error]) : found.problems}
        kind="error"
      />
      ${found.value && html`<${Findings} ...${found.value} kind=${study.kind} apply=${use} applying=${applying} />`}
    </section>
  `;
}
