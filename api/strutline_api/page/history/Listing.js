// The jobs, studies or batches that the service holds, the newest first.
import { call, isUnfinished, pause } from "../core/api.js";
import { useLoaded } from "../core/loading.js";
import { ask } from "../core/questions.js";
import { t, when } from "../core/words.js";
import { html, useState } from "../vendor/htm-preact.js";
import { Button } from "../widgets/controls.js";
import { Notice } from "../widgets/Messages.js";
import { Table } from "../widgets/Table.js";

/**
 * @param {string} path
 * @param {number} pages
 * @returns {Promise<{items: Work[], cursor: string | null}>}
 */
async function load(path, pages) {
  const found = { items: /** @type {Work[]} */ ([]), cursor: null };
  for (let page = 0; page < pages && (!page || found.cursor); page++) {
    const { items, next_cursor } = await call(
      `${path}limit=20${found.cursor ? `&cursor=${found.cursor}` : ""}`,
    );
    found.items.push(...items);
    found.cursor = next_cursor;
  }
  return found;
}

/**
 * @template {Work} T
 * @param {object} props
 * @param {string} props.title
 * @param {string} props.path It ends where more of the query can follow.
 * @param {string[]} props.heads
 * @param {(work: T) => View[]} props.cells
 * @param {View} [props.children]
 */
export function Listing({ title, path, heads, cells, children }) {
  const [pages, setPages] = useState(1);
  const [deletions, setDeletions] = useState(0);
  /** @type {import("../core/loading.js").Loaded<{items: Work[], cursor: string | null}>} */
  const { last, problems } = useLoaded(`${path} ${pages} ${deletions}`, async (show) => {
    for (; ; await pause(2000)) {
      const found = await load(path, pages);
      if (!found.items.some(isUnfinished) || !show(found)) return found;
    }
  });
  const remove = async (/** @type {Work} */ work) => {
    if (!(await ask({ text: t("Delete it for good?"), answers: [t("Delete")] }))) return;
    await call(work.links.self, { method: "DELETE" });
    setDeletions(deletions + 1);
  };
  const row = (/** @type {Work} */ work) => [
    ...cells(/** @type {T} */ (work)),
    when(work.created_at),
    html`<${Button} work=${() => remove(work)}>${t("Delete")}<//>`,
  ];
  return html`
    <section class="card">
      <div class="bar">
        <h2>${title}</h2>
        ${children}
      </div>
      <${Notice} problems=${problems} kind="error" />
      ${last?.items.length === 0 && html`<p class="help">${t("None.")}</p>`}
      ${last?.items[0] && html`<${Table} name=${title} heads=${[...heads, t("Submitted"), ""]} rows=${last.items.map(row)} />`}
      ${last?.cursor && html`<button type="button" onClick=${() => setPages(pages + 1)}>${t("More")}</button>`}
    </section>
  `;
}
