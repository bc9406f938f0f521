// From what is typed or pasted to a field's value, and back.
import { valueAt } from "../core/draft.js";
import { figures, isBlank, readList, readNumber } from "../core/numbers.js";
import { ask } from "../core/questions.js";
import { aliasesOf, LANGUAGES, label, t, word } from "../core/words.js";

const DEPTH_RANGE = /^[\d.,]+\s*[-–~～]\s*([\d.,]+)$/;

/**
 * As headings and choices are compared.
 * @param {string} text
 */
export const folded = (text) =>
  text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[′’]/g, "'")
    .replace(/[ϕψø]/g, "φ")
    .replace(/[\s_.-]/g, "");

/**
 * What a field or a choice is called, in either language.
 * @param {string} name
 */
export function namesFor(name) {
  return [...LANGUAGES.map((lang) => word(`field.${name}`, lang) ?? name), ...aliasesOf(name)];
}

/**
 * @param {Fields} doc
 * @param {Slot} slot
 */
export const valueIn = (doc, slot) =>
  ("value" in slot ? slot.value : valueAt(doc, slot.pointer)) ?? undefined;

/**
 * @param {Draft} draft
 * @param {Slot} slot
 * @param {unknown} value
 */
export const write = (draft, slot, value) =>
  slot.write ? slot.write(draft, value) : draft.set(slot.pointer, value);

/**
 * @param {Slot} slot
 * @returns {Choice[] | undefined}
 */
export function choicesOf({ field, choices }) {
  if (choices) return choices;
  if (field.kind === "flag") {
    return [true, false].map((value) => ({
      value,
      text: value ? t("Yes") : t("No"),
      aliases: [value ? "yes" : "no"],
    }));
  }
  return field.choices?.map((value) => ({ value, text: /^[a-z]{1,2}$/.test(value) ? value : label(value) }));
}

/**
 * @param {Choice[]} choices
 * @param {string} text
 */
export function choose(choices, text) {
  const isAmong = (/** @type {string[]} */ names) => names.map(folded).includes(folded(text));
  return (
    choices.find((choice) => isAmong([choice.text, ...(choice.aliases?.slice(0, 1) ?? [])])) ??
    choices.find((choice) => isAmong([...(choice.aliases ?? []), ...namesFor(String(choice.value))]))
  );
}

/**
 * @param {unknown} value
 * @returns {string}
 */
export const asText = (value) =>
  Array.isArray(value) ? value.map((item) => item ?? "–").join("; ") : String(value ?? "");

/**
 * As it is shown while it is not being edited. A cell would cut a long number off.
 * @param {unknown} value
 */
export const inShort = (value) => (typeof value === "number" ? figures(value, 6) : asText(value));

/**
 * Without the unit that its column has. A boring log's "3.5–8" gives a layer's bottom.
 * @param {Slot} slot
 * @param {string} text
 */
export function numberIn({ field, pointer }, text) {
  const bare = text.normalize("NFKC").trim();
  const number = field.unit && bare.endsWith(field.unit) ? bare.slice(0, -field.unit.length).trim() : bare;
  return (pointer.endsWith("/bottom") && number.match(DEPTH_RANGE)?.[1]) || number;
}

/**
 * Every value that a text could be. One that is none stays as text, and the service says what is wrong.
 * @param {Slot} slot
 * @param {string} text
 * @param {import("../core/numbers.js").Mark} [mark]
 * @returns {unknown[]}
 */
export function readings(slot, text, mark) {
  const { kind } = slot.field;
  if (isBlank(text)) return [undefined];
  if (kind === "texts") return [text.split(/[;,，；、]/).flatMap((item) => item.trim() || [])];
  if (kind === "name") return [/^\d{1,3}$/.test(text.trim()) ? Number(text) : text.trim()];
  if (!["number", "whole", "numbers"].includes(kind)) return [text.trim()];
  const found = kind === "numbers" ? readList(text) : readNumber(numberIn(slot, text), mark);
  return found.length ? found : [kind === "numbers" ? [text.trim()] : text.trim()];
}

/**
 * Gives the index of the meaning that is chosen; -1 for none.
 * @param {string} text
 * @param {unknown[]} meanings
 */
export async function askWhich(text, meanings) {
  const answers = meanings.map(asText);
  const answer = await ask({ text: t("What does “{text}” mean?", { text: text.trim() }), answers });
  return answers.indexOf(answer ?? "");
}
