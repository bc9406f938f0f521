// The chosen language. The words themselves are in the solver's catalogues.
import { setup } from "./setup.js";
import { Store } from "./store.js";

const KEY = "strutline.lang";
const preferred = localStorage.getItem(KEY) ?? navigator.language;

/** @type {Store<Lang>} */
export const language = new Store(preferred.startsWith("zh") ? "zh-TW" : "en");

export function switchLanguage() {
  language.set(language.value === "en" ? "zh-TW" : "en");
  localStorage.setItem(KEY, language.value);
}

/**
 * @param {string} key
 * @param {Lang} lang
 * @returns {string | undefined}
 */
export const word = (key, lang = language.value) => setup.words[lang][key];

/** @type {Lang[]} */
export const LANGUAGES = ["en", "zh-TW"];

/**
 * What else a field or a choice may be called in a pasted table, in either language.
 * @param {string} name
 */
export const aliasesOf = (name) =>
  LANGUAGES.flatMap((lang) => word(`alias.${name}`, lang)?.split("; ") ?? []);

/**
 * One of the page's own phrases, or of the reports', by its English.
 * @param {string} text
 * @param {Record<string, unknown>} values
 */
export function t(text, values = {}) {
  const template = word(`page.${text}`) ?? word(`label.${text}`) ?? text;
  return template.replace(/\{(\w+)\}/g, (_, name) => String(values[name]));
}

/**
 * The name of a field, or of one of its choices. A symbol keeps its case.
 * @param {string} name
 */
export function label(name) {
  const text = word(`field.${name}`) ?? name;
  return /^(?!khp|tan)[a-z]{3}/.test(text) ? text[0].toUpperCase() + text.slice(1) : text;
}

/**
 * A text that the service gives in both languages.
 * @param {Fields} entry
 * @returns {string}
 */
export const said = (entry, key = "detail") => (language.value !== "en" && entry[`${key}_zh`]) || entry[key];

/** @param {string[]} parts */
export const joined = (parts) => parts.join(language.value === "en" ? ", " : "，");

/**
 * @param {string | undefined} unit With F for the force.
 * @param {Units} units
 */
export const unitText = (unit, units) => (unit ?? "").replace("F", units);

/** @param {string} time */
export const when = (time) =>
  new Date(time).toLocaleString(language.value === "en" ? "sv" : "zh-TW", {
    dateStyle: "short",
    timeStyle: "short",
    hourCycle: "h23",
  });
