// The cases that this browser keeps.
import { openCase } from "../case/commands.js";
import { discard, keptCases } from "../case/library.js";
import { session, startBlank } from "../case/session.js";
import { ask } from "../core/questions.js";
import { useStore } from "../core/store.js";
import { label, t, when } from "../core/words.js";
import { html, useState } from "../vendor/htm-preact.js";
import { Button, Link } from "../widgets/controls.js";
import { Table } from "../widgets/Table.js";

export function Cases() {
  const open = useStore(session);
  const [, setDeleted] = useState("");
  const remove = async (/** @type {import("../case/library.js").Entry} */ { id, name }) => {
    if (!(await ask({ text: t("Delete “{name}” for good?", { name }), answers: [t("Delete")] }))) return;
    discard(id);
    if (id === open.id) startBlank();
    setDeleted(id);
  };
  const rows = keptCases().map((entry) => [
    html`<${Link} to=${{ case: entry.id }}>${entry.name}<//>`,
    entry.now.doc.title,
    when(entry.changed),
    html`
      <${Button} work=${() => openCase(entry.name, entry.now)}>${t("Duplicate")}<//>
      <${Button} work=${() => remove(entry)}>${t("Delete")}<//>
    `,
  ]);
  return html`
    <section class="card">
      <h2>${t("My cases")}</h2>
      <p class="help">
        ${t("These are kept in this browser alone. Save a case as JSON to keep it safe, or to hand it on.")}
      </p>
      <${Table}
        name=${t("My cases")}
        heads=${[label("name"), label("title"), t("Changed"), ""]}
        rows=${rows}
      />
    </section>
  `;
}
