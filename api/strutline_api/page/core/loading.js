// Hooks for what comes from the service. An answer is shown only for the question that it was asked for.
import { useEffect, useState } from "../vendor/htm-preact.js";
import { call, isUnfinished, pause, problemsOf } from "./api.js";

/**
 * @template T
 * @typedef {{value?: T, problems?: Problem[], last?: T}} Loaded `last` may answer an earlier question.
 */

/**
 * @template T
 * @param {string | false | null | undefined} key The question. With none, nothing is loaded.
 * @param {(show: (value: T) => boolean) => Promise<T>} load `show` gives whether it is still wanted.
 * @returns {Loaded<T>}
 */
export function useLoaded(key, load) {
  const [state, setState] = useState(/** @type {Loaded<T> & {key?: string}} */ ({}));
  useEffect(() => {
    if (!key) return;
    let isWanted = true;
    const show = (/** @type {T} */ value) => {
      if (isWanted) setState({ key, value });
      return isWanted;
    };
    load(show).then(show, (error) => isWanted && setState({ key, problems: problemsOf(error) }));
    return () => {
      isWanted = false;
    };
  }, [key]);
  return key && state.key === key ? { ...state, last: state.value } : { last: state.value };
}

/**
 * A job, a study or a batch, polled until it ends.
 * @template {Work} T
 * @param {"jobs" | "studies" | "batches"} listing
 * @param {string} id
 * @param {number} round Another one polls again.
 * @returns {Loaded<T>}
 */
export function useWork(listing, id, round = 0) {
  const link = `/v1/${listing}/${encodeURIComponent(id)}`;
  return useLoaded(`${link} ${round}`, async (/** @type {(value: T) => boolean} */ show) => {
    for (let wait = 50; ; wait = Math.min(1.5 * wait, 1000)) {
      const work = await call(link);
      if (!isUnfinished(work) || !show(work)) return work;
      await pause(wait);
    }
  });
}
