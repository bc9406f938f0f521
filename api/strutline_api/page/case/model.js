// The open case, as forms and grids see it.
import { t } from "../core/words.js";
import { plain } from "./names.js";
import { change } from "./session.js";

/**
 * The service speaks of a layer's derived number, where the cell to mend is in its boring log.
 * @param {Case} doc
 * @param {Problem} problem
 * @returns {Problem}
 */
function atItsCause(doc, problem) {
  const [, index, name] = problem.pointer?.match(/^\/layers\/(\d+)\/(\w+)$/) ?? [];
  const layer = doc.layers[Number(index)];
  if (!layer) return problem;
  if (name === "phi" && layer.phi == null && layer.effective_phi != null) {
    return {
      ...problem,
      detail: plain(problem, doc),
      detail_zh: undefined,
      pointer: `/layers/${index}/effective_phi`,
    };
  }
  if (name !== "kh" || problem.code !== "missing_value" || layer.drainage) return problem;
  const detail = t("Layer {number}: choose drained or undrained.", { number: Number(index) + 1 });
  return { detail, pointer: `/layers/${index}/drainage` };
}

/**
 * @param {import("./session.js").Session} open
 * @returns {Model & {doc: Case}}
 */
export function caseModel({ id, now: { doc }, checked, problems, stored, past }) {
  const isUntouched = !stored && !past.length;
  return {
    id,
    doc,
    filled: checked?.case ?? null,
    units: doc.units,
    problems: isUntouched ? [] : problems.map((problem) => atItsCause(doc, problem)),
    follows: (checked?.given ?? doc).follows ?? [],
    change,
  };
}
