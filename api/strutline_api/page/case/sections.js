// Sections of walls and supports. A value of one type must never stay behind in another.
import { valueAt } from "../core/draft.js";

const CONCRETE = ["concrete_strength"];
const PILE = ["name", "modulus", "inertia"];

/** @type {Record<string, string[]>} */
export const SECTION_FIELDS = {
  diaphragm: ["thickness", ...CONCRETE],
  bored_pile: ["diameter", "spacing", ...CONCRETE],
  sheet_pile: PILE,
  rail: [...PILE, "spacing"],
  h_pile: [...PILE, "spacing"],
  steel: ["name", "count", "length", "area", "modulus"],
  slab: ["thickness", "length", ...CONCRETE],
  anchor: ["area", "count", "length", "modulus"],
};

/**
 * It keeps only what means the same in the new type.
 * @param {string} type
 * @param {Fields} old
 * @returns {Fields}
 */
export function sectionOf(type, old = {}) {
  const shared = ["spacing", ...CONCRETE].filter(
    (name) => SECTION_FIELDS[type].includes(name) && name in old,
  );
  return {
    type,
    reduction: old.reduction ?? (type === "anchor" ? 1 : 0.6),
    ...(SECTION_FIELDS[type].includes("concrete_strength") && { concrete_strength: 280 }),
    ...Object.fromEntries(shared.map((name) => [name, old[name]])),
  };
}

/**
 * @param {Draft} draft
 * @param {string} pointer Of the section.
 * @param {string | undefined} type
 */
export function setSectionType(draft, pointer, type) {
  const old = valueAt(draft.doc, pointer) ?? undefined;
  if (type !== old?.type) draft.set(pointer, type && sectionOf(type, old));
}

/**
 * The id of the list of the catalogue's names for a type.
 * @param {string} type
 */
export const catalogueFor = (type) => `catalogue-${["sheet_pile", "rail"].includes(type) ? type : "h"}`;
