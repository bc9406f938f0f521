// The parts of a case, and the service's messages, in an engineer's words.
import { lastKey } from "../core/draft.js";
import { setup } from "../core/setup.js";
import { joined, label, said, t, word } from "../core/words.js";
import { supportName } from "./supports.js";

const SILENT = ["wall", "segments", "layers", "phases", "actions", "section"];
const POINTER =
  /(?<![\w./])\/(?:wall|layers|water|phases|aids|checks|design|ground|element_length|readings|strut_loads)(?:\/\w+)*/g;
const FIELD_NAME = /`([\w.]+)`|"([a-z_]+)"|(?<![\w"“])((?:checks\.)?[a-z]+(?:_[A-Za-z]+)+)\b/g;

/**
 * Without its keyword in a .RIO file.
 * @param {string} type
 */
export const actionName = (type) => label(type).replace(/ \([A-Z]{3}\)$/, "");

/**
 * @param {string} list
 * @param {number} number
 * @param {any} item
 * @param {any} doc
 */
function entryName(list, number, item, doc) {
  if (list === "actions")
    return item?.type === "install_support" ? supportName(doc, item) : actionName(item?.type ?? "");
  /** @type {Record<string, string>} */
  const names = {
    layers: t("Layer {number}", { number }),
    segments: t("Wall segment {number}", { number }),
    phases: t("Phase {number}", { number }),
  };
  const name = list === "layers" && item?.name ? ` (${item.name})` : "";
  return names[list] ? names[list] + name : String(number);
}

/**
 * Such as "Layer 3 (SM), φ'".
 * @param {string} pointer
 * @param {Fields | null | undefined} doc
 */
export function nameOf(pointer, doc) {
  const keys = pointer.split("/").slice(1);
  /** @type {string[]} */
  const parts = [];
  /** @type {any} */
  let node = doc;
  for (const [index, key] of keys.entries()) {
    node = node?.[key];
    if (/^\d+$/.test(key)) {
      const list = keys[index - 1];
      const name = entryName(list, Number(key) + 1, node, doc);
      parts.push(SILENT.includes(list) ? name : `${parts.pop()} ${name}`);
    } else if (!SILENT.includes(key) || index === keys.length - 1) {
      parts.push(label(key));
    }
  }
  return joined(parts);
}

/**
 * With no pointer or field name, which the service gives for the sake of programs.
 * @param {string} text
 * @param {Fields | null} [doc]
 */
export function inWords(text, doc) {
  return text
    .replace(/ ?[(（]`\w+`[)）]/g, "")
    .replace(POINTER, (pointer) => nameOf(pointer, doc))
    .replace(FIELD_NAME, (whole, quoted, choice, bare) => {
      const name = (quoted ?? choice ?? bare).split(".").pop();
      return word(`field.${name}`) ? `“${actionName(name)}”` : whole.replaceAll("`", "");
    });
}

/**
 * A message has the bare name of its field: first in English, and anywhere in Chinese.
 * @param {string} key
 * @param {string} text
 */
function naming(key, text) {
  const justSaid = new RegExp(
    `: ${key}(?= must| is required)|(?<=：)${key} (?=必須)|(?<=：必須輸入) ${key}\\b`,
  );
  const bare = new RegExp(`(^|: |：|\\p{Script=Han} )${key}\\b`, "gu");
  return text.replace(justSaid, "").replace(bare, (_, before) => before + label(key));
}

/**
 * @param {Problem} problem
 * @param {Fields | null} [doc]
 */
export function plain(problem, doc) {
  const key = lastKey((problem.pointer ?? "").replace(/(\/\d+)+$/, ""));
  const text = /^\w+$/.test(key) ? naming(key, said(problem)) : said(problem);
  return (problem.line ? `${t("Line")} ${problem.line}: ` : "") + inWords(text, doc);
}

/**
 * Every value that a record has or could have derived, in the order of the forms.
 * @param {Fields} node
 * @param {string} record
 * @returns {Generator<{pointer: string, field: Field, value: any}>}
 */
export function* valuesOf(node, record = "Case", root = "") {
  for (const [name, field] of Object.entries(setup.records[record] ?? {})) {
    const [pointer, value] = [`${root}/${name}`, node[name]];
    if (name === "actions" || field.kind === "records") {
      for (const [index, item] of (value ?? []).entries()) {
        yield* valuesOf(item, field.record ?? item.type, `${pointer}/${index}`);
      }
    } else if (field.kind === "record") {
      if (value && typeof value === "object") yield* valuesOf(value, field.record, pointer);
    } else if (value != null || field.derivable) {
      yield { pointer, field, value };
    }
  }
}
