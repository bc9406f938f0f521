// Errors and warnings, in plain words.
import { plain } from "../case/names.js";
import { html } from "../vendor/htm-preact.js";

/**
 * Beside the field or the row that they are of.
 * @param {{problems: Problem[], doc?: Fields}} props
 */
export function Messages({ problems, doc }) {
  return problems.map((problem) => html`<small class="error">${plain(problem, doc)}</small>`);
}

/**
 * @param {object} props
 * @param {Problem[] | null | undefined} props.problems
 * @param {"error" | "warning"} props.kind
 * @param {Fields} [props.doc] The case, for the names of its parts.
 * @param {(problem: Problem) => void} [props.onPick] Goes to a problem's place.
 * @param {View} [props.children]
 */
export function Notice({ problems, kind, doc, onPick, children }) {
  if (!problems?.length) return null;
  const item = (/** @type {Problem} */ problem) => {
    const text = plain(problem, doc);
    const link = html`<button type="button" class="link" onClick=${() => onPick?.(problem)}>${text}</button>`;
    return html`<li>${onPick && problem.pointer ? link : text}</li>`;
  };
  return html`
    <div class=${`notice ${kind}`} role=${kind === "error" ? "alert" : "status"}>
      <ul>
        ${problems.map(item)}
      </ul>
      ${children}
    </div>
  `;
}
