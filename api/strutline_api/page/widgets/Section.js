// A section, as the solver draws it.
import { html } from "../vendor/htm-preact.js";

/**
 * The depths of its top and bottom edges, m.
 * @param {string} svg
 * @returns {[number, number]}
 */
export function depthsOf(svg) {
  const { dataset } = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
  return [Number(dataset.top), Number(dataset.bottom)];
}

/** @param {{svg: string, name: string}} props */
export function Section({ svg, name }) {
  return html`<img class="section" alt=${name} src=${`data:image/svg+xml,${encodeURIComponent(svg)}`} />`;
}
