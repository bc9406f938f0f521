// The service's public API.
import { ask } from "./questions.js";
import { language, t } from "./words.js";

/** What the service, or the page, would not do. */
export class Refusal extends Error {
  /**
   * @param {Problem[]} problems
   * @param {Case} [given] Of an edit: the unfinished case.
   */
  constructor(problems, given) {
    super(problems[0]?.detail);
    this.problems = problems;
    this.given = given;
  }
}

/**
 * @param {unknown} error
 * @returns {Problem[]}
 */
export const problemsOf = (error) =>
  error instanceof Refusal ? error.problems : [{ detail: String(error) }];

/** @param {number} ms */
export const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** @type {Promise<unknown> | null} */
let asking = null;

/** Requests that are refused together share one question. */
async function askForKey() {
  asking ??= ask({
    text: t("This service needs an API key."),
    secret: t("API key"),
    answers: [t("Continue")],
  });
  const key = await asking;
  asking = null;
  if (typeof key !== "string") throw new Refusal([{ detail: t("This service needs an API key.") }]);
  sessionStorage.setItem("key", key.trim().replace(/[^!-~]/g, "?"));
}

/** @typedef {{method?: string, body?: Fields | FormData | string}} Options */

/**
 * @param {string} path
 * @param {Options} options
 * @returns {Promise<Response>}
 */
export async function send(path, options = {}) {
  const { body, method = body === undefined ? "GET" : "POST" } = options;
  const key = sessionStorage.getItem("key");
  const isJson = typeof body === "object" && !(body instanceof FormData);
  const headers = {
    ...(key && { Authorization: `Bearer ${key}` }),
    ...(isJson && { "Content-Type": "application/json" }),
  };
  const response = await fetch(path, { method, headers, body: isJson ? JSON.stringify(body) : body }).catch(
    () => {
      throw new Refusal([{ code: "unreachable", detail: t("The service cannot be reached. Try again.") }]);
    },
  );
  if (response.status === 401) {
    // A refusal of a request that left before the key was typed says nothing of that key.
    if (key === sessionStorage.getItem("key")) await askForKey();
    return send(path, options);
  }
  if (response.ok) return response;
  const problem = await response.json().catch(() => ({ detail: `HTTP ${response.status}` }));
  if (response.status === 404)
    problem.detail = t("The service has nothing at this address for your key. It may have been deleted.");
  throw new Refusal(problem.code === "run_again" ? [problem] : (problem.errors ?? [problem]), problem.given);
}

/**
 * @param {string} path
 * @param {Options} [options]
 * @returns {Promise<any>}
 */
export async function call(path, options) {
  const response = await send(path, options);
  return response.status === 204 ? null : response.json();
}

/**
 * What a worker builds, in the chosen language.
 * @param {string} path
 */
export async function built(path) {
  const link = `${path}${path.includes("?") ? "&" : "?"}lang=${language.value}`;
  for (;;) {
    const response = await send(link);
    if (response.status !== 202) return response;
    await pause(1000);
  }
}

/**
 * @param {string} path
 * @param {string} name
 */
export const fetchFile = async (path, name) => new File([await (await send(path)).blob()], name);

/** @param {File[]} files */
export function asForm(files) {
  const form = new FormData();
  for (const file of files) form.append("file", file);
  return form;
}

/** @param {Work} work */
export const isUnfinished = (work) => ["queued", "running"].includes(work.status);
