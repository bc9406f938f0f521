// Questions that wait for the user, one at a time.
import { Store } from "./store.js";

/**
 * @typedef {object} Question
 * @property {string} text
 * @property {string[]} [details]
 * @property {string[]} answers
 * @property {string} [secret] The label of a key to type, which is then the answer.
 * @property {(answer: string | null) => void} [resolve]
 */

/** @type {Store<Question | null>} */
export const question = new Store(null);

/** @type {Promise<unknown>} */
let queue = Promise.resolve();

/**
 * Gives one of its answers, or null if it is cancelled.
 * @param {Question} asked
 * @returns {Promise<string | null>}
 */
export function ask(asked) {
  const answer = queue.then(() => new Promise((resolve) => question.set({ ...asked, resolve })));
  queue = answer.then(() => question.set(null));
  return answer;
}

export const allAnswered = () => queue;
