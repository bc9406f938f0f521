// What the page is busy with, and what went wrong with the last thing asked of it.
import { problemsOf } from "./api.js";
import { Store } from "./store.js";

export const busy = new Store(0);

/** @type {Store<{kind: "error" | "warning", problems: Problem[]} | null>} */
export const trouble = new Store(null);

/** @param {Problem[]} problems */
export const warn = (problems) => trouble.set(problems.length ? { kind: "warning", problems } : null);

/**
 * An event handler that shows that it is busy, and says so if it fails.
 * @template {unknown[]} A
 * @param {(...args: A) => unknown} work
 */
export function action(work) {
  return async (/** @type {A} */ ...args) => {
    trouble.set(null);
    busy.set(busy.value + 1);
    try {
      await work(...args);
    } catch (error) {
      trouble.set({ kind: "error", problems: problemsOf(error) });
    } finally {
      busy.set(busy.value - 1);
    }
  };
}
