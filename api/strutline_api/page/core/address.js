// The address says what is on show, so Back works and a link can be sent.
import { Store } from "./store.js";

/** @typedef {Record<string, string | number | undefined>} Place */

const read = () => Object.fromEntries(new URLSearchParams(location.search));

export const address = new Store(read());
addEventListener("popstate", () => address.set(read()));

/** @param {Place} place */
export function linkTo(place) {
  const query = new URLSearchParams();
  for (const [name, value] of Object.entries(place)) {
    if (value !== undefined) query.set(name, String(value));
  }
  return query.size ? `/?${query}` : "/";
}

/**
 * @param {Place} place
 * @param {{replace?: boolean}} how
 */
export function go(place, { replace = false } = {}) {
  const link = linkTo(place);
  if (replace || link === location.pathname + location.search) history.replaceState(null, "", link);
  else history.pushState(null, "", link);
  address.set(read());
}

/**
 * Within a view, which Back then leaves in one step.
 * @param {Place} changes
 */
export const adjust = (changes) => go({ ...address.value, ...changes }, { replace: true });
