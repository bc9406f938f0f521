// What the service tells the page once: its words, its examples and the fields of each record.

/** @type {Setup} */
export const setup = await (await fetch("/static/setup.json")).json();
