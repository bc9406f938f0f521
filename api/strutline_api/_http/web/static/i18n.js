import { state } from "./state.js";
import { FIELDS, HELP, WORDS } from "./words.js";

const side = () => Number(state.lang !== "en");

/** One of the page's own phrases, keyed by its English. */
export const t = (text) => (side() ? (WORDS[text] ?? text) : text);
/** The name of a field, or of one of its choices. */
export const label = (name) => FIELDS[name]?.[side()] ?? name;
export const help = (name) => HELP[name]?.[side()];
/** A text that the service gives in both languages. */
export const said = (entry, key = "detail") => (side() && entry[`${key}_zh`]) || entry[key];
export const fixed = (value, digits = 2) => (value == null ? "–" : value.toFixed(digits).replace(/^-(?=0\.?0*$)/, ""));
export const percent = (share) => (share == null ? "–" : `${fixed(100 * share, 1)} %`);
