// The case that is open: its changes, their undoing, and what the service makes of them.
import { trouble, warn } from "../core/activity.js";
import { call, problemsOf, Refusal } from "../core/api.js";
import { Draft } from "../core/draft.js";
import { Store } from "../core/store.js";
import { t } from "../core/words.js";
import { blankCase, finished, snapshotOf, unfinished } from "./blank.js";
import { digestOf } from "./digest.js";
import * as library from "./library.js";

const MOST_EDITS = 400;
const MOST_UNDOS = 200;
/** The service says these once, at the edit that causes them. They stay until they are dismissed. */
const SAID_ONCE = ["not_followed", "no_target", "new_aquifer"];

/**
 * @typedef {object} State
 * @property {string} id
 * @property {string | null} stored As this tab last saw it in the library; null if it is not there.
 * @property {Snapshot[]} past
 * @property {Snapshot[]} future
 * @property {Edited | null} checked Null while the case is not valid.
 * @property {Problem[]} problems
 * @property {boolean} isChecking
 * @typedef {KeptCase & State} Session
 */

/**
 * @param {string} name
 * @param {Snapshot} now
 * @returns {Session}
 */
function fresh(name, now) {
  const unchecked = { checked: null, problems: [], digest: null, isChecking: false };
  return { id: library.newId(), stored: null, name, now, runs: [], past: [], future: [], ...unchecked };
}

const blank = () => fresh(library.unusedName(t("Untitled")), snapshotOf(unfinished(blankCase())));

export const session = new Store(blank());

/** @param {Partial<Session>} changes */
const update = (changes) => session.set({ ...session.value, ...changes });

/** Where another tab has changed the same case, this tab's goes on as a copy. */
function keep() {
  let { id, name, stored } = session.value;
  const before = library.entryOf(id, stored);
  if (before && library.isSame(before, session.value)) return;
  if (![stored, null].includes(library.storedText(id))) {
    [id, name] = [library.newId(), library.unusedName(name)];
    warn([
      {
        detail: t("This case was changed in another tab. Both are kept: this one is now “{name}”.", { name }),
      },
    ]);
  }
  try {
    update({ id, name, stored: library.store(id, { ...session.value, name }) });
  } catch {
    const detail = t("This browser has no room to keep the case. Save it as a file, or delete other cases.");
    trouble.set({ kind: "error", problems: [{ detail }] });
  }
}

/** @param {Edited} opened */
export const notesOnFile = ({ warnings }) => warnings.filter((warning) => !warning.pointer && !warning.phase);

/** @type {Promise<void>} */
let checking = Promise.resolve();

/**
 * @param {Snapshot} asked
 * @returns {Promise<(now: Snapshot) => Partial<Session>>}
 */
async function answerTo({ base, edits, text }) {
  try {
    const body = text === null ? { case: base, edits } : { case: text, edits: [] };
    /** @type {Edited} */
    const checked = await call("/v1/cases/edit", { body });
    const said =
      text === null
        ? checked.warnings.filter(({ code = "" }) => SAID_ONCE.includes(code))
        : notesOnFile(checked);
    const taken = (edits.length || text !== null) && { ...finished(checked.given), text: null };
    const digest = digestOf(checked.case);
    return (now) => {
      const notices = [
        ...now.notices.filter((old) => !said.some((one) => one.detail === old.detail)),
        ...said,
      ];
      return { now: { ...now, ...taken, notices }, checked, digest, problems: [] };
    };
  } catch (error) {
    // The service has pointed each reference at its target again.
    const given = text === null && error instanceof Refusal && error.given;
    return (now) => ({
      now: given ? { ...now, doc: given } : now,
      checked: null,
      digest: null,
      problems: problemsOf(error),
    });
  }
}

/** The service knows what follows from what, so it makes the edits. The screen shows them meanwhile. */
function check() {
  update({ isChecking: true });
  const mine = answerTo(session.value.now).then((changes) => {
    if (checking !== mine) return;
    update({ ...changes(session.value.now), isChecking: false });
    if (session.value.stored) keep();
  });
  checking = mine;
}

/** The session, once the service has answered for every change. */
export async function settled() {
  if (session.value.problems[0]?.code === "unreachable") check();
  while (session.value.isChecking) await checking;
  return session.value;
}

/**
 * @param {Snapshot} now
 * @param {Partial<Session>} changes
 */
function show(now, changes) {
  const before = session.value.now;
  update({ now, ...changes });
  keep();
  if (now.base !== before.base || now.edits !== before.edits || now.text !== before.text) check();
}

/**
 * One step to undo.
 * @param {Partial<Snapshot>} changes
 */
export function commit(changes) {
  const { now, past } = session.value;
  const original = changes.doc || changes.text ? undefined : now.original;
  show({ ...now, original, ...changes }, { past: [...past.slice(-MOST_UNDOS), now], future: [] });
}

/** @param {(draft: Draft) => void} work */
export function change(work) {
  const { doc: before, edits: earlier } = session.value.now;
  const { doc, operations } = Draft.of(before, work);
  if (!operations.length) return;
  const edits = [...earlier, ...operations];
  // The whole case stands for the earlier edits, whose references the service has since mended.
  commit({ doc, edits: edits.length > MOST_EDITS ? [...unfinished(before).edits, ...operations] : edits });
}

export function undo() {
  const { now, past, future } = session.value;
  if (past.length) show(past[past.length - 1], { past: past.slice(0, -1), future: [now, ...future] });
}

export function redo() {
  const { now, past, future } = session.value;
  if (future.length) show(future[0], { past: [...past, now], future: future.slice(1) });
}

/** @param {Partial<Pick<Session, "name" | "runs">>} changes */
export function note(changes) {
  update(changes);
  keep();
}

/** @type {Map<string, Session>} Those that this tab has left, for their steps to undo. */
const left = new Map();

/** @param {Session} next */
function enter(next) {
  left.set(session.value.id, session.value);
  session.set(next);
  check();
}

/** A blank case is kept only once it is changed. */
export const startBlank = () => enter(blank());

/**
 * The case that was open stays in the library.
 * @param {string} name
 * @param {Snapshot} now
 */
export function start(name, now) {
  enter(fresh(library.unusedName(name), now));
  keep();
}

/**
 * Gives whether the library has it.
 * @param {string} id
 */
export function resume(id) {
  const stored = library.storedText(id);
  const entry = library.entryOf(id, stored);
  if (!entry) return false;
  const earlier = left.get(id);
  const { name, now, runs, digest } = entry;
  enter(earlier?.stored === stored ? earlier : { ...fresh(name, now), id, stored, runs, digest });
  return true;
}
