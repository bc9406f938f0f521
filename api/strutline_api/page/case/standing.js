// How a run stands to the case that it was made from.
import { keptCases } from "./library.js";

/**
 * A run that no case in this browser made has no standing, and is never stale.
 * @param {import("./session.js").Session} open
 * @param {string} id
 */
export function standingOf(open, id) {
  const made = (/** @type {KeptCase} */ kept) => kept.runs.some((run) => run.id === id);
  const owner = made(open) ? open : keptCases().find(made);
  const digest = owner?.runs.find((run) => run.id === id)?.digest;
  if (!owner || !digest) return null;
  return {
    owner,
    isOpen: owner === open,
    isStale: owner.digest?.wall !== digest.wall,
    hasOldCover: owner.digest?.cover !== digest.cover,
  };
}

/**
 * @param {KeptCase} kept
 * @param {string} kind
 */
export const latestRun = (kept, kind) => kept.runs.findLast((run) => run.kind === kind)?.id;
