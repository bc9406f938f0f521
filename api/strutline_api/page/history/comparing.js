// Choosing two runs to compare, in any list of them.
import { go } from "../core/address.js";
import { Store, useStore } from "../core/store.js";
import { t } from "../core/words.js";
import { html } from "../vendor/htm-preact.js";

/** @type {Store<string[]>} */
const chosen = new Store([]);

/** @param {{id: string, name: string}} props A third takes the place of the first. */
export function Pick({ id, name }) {
  const ids = useStore(chosen);
  const toggle = () =>
    chosen.set(ids.includes(id) ? ids.filter((other) => other !== id) : [...ids.slice(-1), id]);
  return html`<input
    type="checkbox"
    aria-label=${t("Compare {name}", { name })}
    checked=${ids.includes(id)}
    onChange=${toggle}
  />`;
}

export function CompareButton() {
  const ids = useStore(chosen);
  return html`<button
    type="button"
    disabled=${ids.length < 2}
    onClick=${() => go({ compare: ids.join(",") })}
  >
    ${t("Compare the two that are ticked")}
  </button>`;
}
