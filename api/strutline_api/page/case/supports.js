// A case's supports. They are numbered from 1 as they are put in.
import { t } from "../core/words.js";

/**
 * @param {Case} doc
 * @returns {Action[]}
 */
export const actionsOf = (doc) => doc.phases.flatMap((phase) => phase.actions);

/** @param {Case} doc */
export const supportsOf = (doc) => actionsOf(doc).filter((action) => action.type === "install_support");

/**
 * @param {Case} doc
 * @param {Action} support
 */
export const numberOf = (doc, support) => supportsOf(doc).indexOf(support) + 1;

/**
 * @param {Case} doc
 * @param {Action} support
 */
export function supportName(doc, support) {
  const number = `S${numberOf(doc, support)}`;
  return support.name && support.name !== number ? `${number} ${support.name}` : number;
}

/**
 * @param {Case} doc
 * @param {Action} support
 * @returns {Choice}
 */
export function supportChoice(doc, support) {
  const number = numberOf(doc, support);
  return {
    value: number,
    text: t("{name}, at {depth} m", { name: supportName(doc, support), depth: support.depth ?? "?" }),
    aliases: [support.name ?? "", `S${number}`],
  };
}

/**
 * Those that stand just before an action.
 * @param {Case} doc
 * @param {Action} until
 */
export function inPlace(doc, until) {
  /** @type {Action[]} */
  let standing = [];
  for (const action of actionsOf(doc)) {
    if (action === until) break;
    if (action.type === "install_support") standing.push(action);
    if (action.type === "remove_support") {
      const removed = targetOf(doc, action, standing);
      standing = standing.filter((support) => support !== removed);
    }
  }
  return standing;
}

/**
 * Of a removal or a jacking.
 * @param {Case} doc
 * @param {Action} action
 * @param {Action[]} standing
 */
export function targetOf(doc, { support }, standing) {
  return typeof support === "string"
    ? standing.find(({ name }) => name === support)
    : supportsOf(doc)[support - 1];
}
