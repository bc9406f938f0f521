// The names of the catalogue's sections, which their cells suggest.
import { catalogueFor } from "../case/sections.js";
import { call } from "../core/api.js";
import { useLoaded } from "../core/loading.js";
import { html } from "../vendor/htm-preact.js";

export function Catalogue() {
  const { value = {} } = useLoaded("sections", () => call("/v1/aids/sections"));
  return Object.entries(value).map(
    ([family, sections]) => html`
      <datalist id=${catalogueFor(family)}>
        ${Object.keys(sections).map((name) => html`<option value=${name}></option>`)}
      </datalist>
    `,
  );
}
