// What the toolbar does with a case: open, save, convert and run.
import { warn } from "../core/activity.js";
import { go } from "../core/address.js";
import { asForm, call, fetchFile, Refusal } from "../core/api.js";
import { save } from "../core/files.js";
import { allAnswered } from "../core/questions.js";
import { t } from "../core/words.js";
import { finished, snapshotOf, unfinished } from "./blank.js";
import { commit, note, notesOnFile, session, settled, start } from "./session.js";

const MOST_RUNS = 100;

/** @param {unknown} list */
const areObjects = (list) => Array.isArray(list) && list.every((item) => item && typeof item === "object");

/**
 * Whether the forms could show all that is wrong with an unfinished case.
 * @param {Refusal} refusal
 */
function canBeMended({ given, problems }) {
  const lists = [given?.layers, given?.wall?.segments, given?.phases];
  return (
    lists.every(areObjects) &&
    ["tf", "kN"].includes(given?.units ?? "") &&
    given?.phases.every((phase) => areObjects(phase.actions)) &&
    problems.every(
      ({ code, pointer }) => code !== "unknown_field" && !/\/(type|version)$/.test(pointer ?? ""),
    )
  );
}

/**
 * @param {string} name
 * @param {Snapshot} now
 */
export function openCase(name, now) {
  start(name, now);
  go({ case: session.value.id });
}

/** @param {File} file */
export async function openFile(file) {
  const name = file.name.replace(/^.*\/|\.[^.]*$/g, "");
  try {
    const opened = await call("/v1/cases/edit", { body: asForm([file]) });
    openCase(name, snapshotOf({ ...finished(opened.given), notices: notesOnFile(opened), original: file }));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    if (error.given && canBeMended(error)) return openCase(name, snapshotOf(unfinished(error.given)));
    throw new Refusal([{ detail: t("{name} was not opened.", { name: file.name }) }, ...error.problems]);
  }
}

/** @param {string} name */
export const openExample = async (name) =>
  openFile(await fetchFile(`/static/examples/${name}`, name.split("/").pop() ?? name));

/** @param {Job} job */
export const inputOf = (job) => fetchFile(job.links.input, job.name.split("/").pop() ?? job.name);

/** Once what is being typed has been taken in, and the service has answered. */
async function onScreen() {
  const focused = document.activeElement;
  if (focused instanceof HTMLInputElement || focused instanceof HTMLTextAreaElement) focused.blur();
  await allAnswered();
  // The answer to a question is acted on a moment after it is given.
  await new Promise((resolve) => setTimeout(resolve));
  return settled();
}

/** The open case, which must be valid. */
export async function validCase() {
  const { now, digest, problems, name, id } = await onScreen();
  if (!digest) throw new Refusal([{ detail: t("The case is not ready. Mend these first:") }, ...problems]);
  return { now, digest, name, id };
}

/**
 * @param {string} caseId That which was open when the run was submitted.
 * @param {Run} run
 */
export function remember(caseId, run) {
  if (caseId === session.value.id) note({ runs: [...session.value.runs.slice(-MOST_RUNS), run] });
}

export async function run() {
  const { now, digest, name, id } = await validCase();
  const file = now.original ?? new File([JSON.stringify(now.doc)], `${name}.json`);
  /** @type {Job} */
  const job = await call("/v1/jobs", { body: asForm([file]) });
  remember(id, { id: job.id, kind: "case", digest });
  go({ job: job.id });
}

/** @param {File[]} files */
export async function runBatch(files) {
  go({ batch: (await call("/v1/batches", { body: asForm(files) })).id });
}

/** @param {File[]} files */
export function takeFiles(files) {
  if (files.length > 1 || /\.zip$/i.test(files[0]?.name)) return runBatch(files);
  return files.length ? openFile(files[0]) : undefined;
}

/** Work that is not valid yet can still be saved. */
export async function saveJson() {
  const { now, name } = await onScreen();
  if (now.text !== null) return save(new Blob([now.text]), `${name}.RIO`);
  save(new Blob([JSON.stringify(now.doc, null, 2)]), `${name}.json`);
}

/**
 * @param {Case} doc
 * @returns {Promise<{text: string, warnings: Problem[]}>}
 */
export async function asRio(doc) {
  const converted = await call("/v1/cases/convert?to=rio", { body: doc });
  return { text: converted.text, warnings: notesOnFile(converted) };
}

export async function saveRio() {
  const { now, name } = await validCase();
  const { text, warnings } = await asRio(now.doc);
  warn(warnings);
  save(new Blob([text]), `${name}.RIO`);
}

/** @param {Units} units */
export async function switchUnits(units) {
  const { now, id } = await settled();
  const parts = await call("/v1/cases/edit", {
    body: { case: now.base, edits: now.edits, to_units: units },
  }).then(
    (edited) => finished(edited.given),
    (error) => {
      // Only a valid case can show which of a file's numbers follow their rules.
      if (!error.given || error.given.follows?.length) throw error;
      return unfinished(error.given);
    },
  );
  if (session.value.id !== id) return;
  if (session.value.now.doc === now.doc) commit(parts);
  else await switchUnits(units);
}
