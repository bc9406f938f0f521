// The cases that this browser keeps, each under a key of its own.
import { snapshotOf, unfinished } from "./blank.js";

const PREFIX = "strutline.case.";
const EARLIER_PAGE = "strutline";

/** @typedef {KeptCase & {id: string, changed: string}} Entry */

export function newId() {
  return [...crypto.getRandomValues(new Uint8Array(6))]
    .map((byte) => byte.toString(16).padStart(2, "0"))
    .join("");
}

/**
 * As it is stored. Another tab may have changed it since it was read.
 * @param {string} id
 */
export const storedText = (id) => localStorage.getItem(PREFIX + id);

/**
 * @param {string} id
 * @param {string | null} text
 * @returns {Entry | null}
 */
export function entryOf(id, text = storedText(id)) {
  try {
    const entry = JSON.parse(text ?? "");
    return { ...entry, id, now: { doc: entry.now.base, ...entry.now } };
  } catch {
    return null;
  }
}

/**
 * Without what follows from the rest, or cannot be stored.
 * @param {KeptCase} kept
 */
function storable({ name, runs, digest, now: { base, edits, doc, text, notices, studies } }) {
  return { name, runs, digest, now: { base, edits, ...(edits.length && { doc }), text, notices, studies } };
}

/**
 * @param {KeptCase} one
 * @param {KeptCase} other
 */
export const isSame = (one, other) => JSON.stringify(storable(one)) === JSON.stringify(storable(other));

/**
 * Gives the text that it stored. Throws if the browser has no room.
 * @param {string} id
 * @param {KeptCase} kept
 */
export function store(id, kept) {
  const text = JSON.stringify({ ...storable(kept), changed: new Date().toISOString() });
  localStorage.setItem(PREFIX + id, text);
  return text;
}

/** @param {string} id */
export const discard = (id) => localStorage.removeItem(PREFIX + id);

/** The latest first. */
export function keptCases() {
  return Object.keys(localStorage)
    .flatMap((key) => (key.startsWith(PREFIX) ? (entryOf(key.slice(PREFIX.length)) ?? []) : []))
    .sort((one, other) => other.changed.localeCompare(one.changed));
}

/** @param {string} name */
export function unusedName(name) {
  const taken = new Set(keptCases().map((entry) => entry.name));
  let free = name;
  for (let number = 2; taken.has(free); number++) free = `${name} (${number})`;
  return free;
}

/** Release 1.0's page kept one case, with its studies. */
export function adoptEarlierCase() {
  const { doc, fileName, draft, specs = {} } = JSON.parse(localStorage.getItem(EARLIER_PAGE) ?? "{}");
  if (!doc) return;
  const forms = Object.entries(specs).map(([kind, spec]) => [kind, { spec, units: doc.units, names: {} }]);
  const now = snapshotOf({ ...unfinished(doc), text: draft ?? null, studies: Object.fromEntries(forms) });
  store(newId(), { name: unusedName(fileName ?? "case"), now, runs: [], digest: null });
  localStorage.removeItem(EARLIER_PAGE);
}
