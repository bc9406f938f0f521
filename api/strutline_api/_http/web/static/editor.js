// The case's forms, beside its section.
import { html, useEffect, useState } from "./vendor/htm-preact.js";
import { call } from "./api.js";
import { DERIVED_COLUMNS, edit, editText, newLayer } from "./case.js";
import { Errors, Fields, Input, Order, blank, resolve, toNumber, unitOf } from "./form.js";
import { help, label, t } from "./i18n.js";
import { Section } from "./section.js";
import { state, update } from "./state.js";
import { Problems, Stepper } from "./widgets.js";

const COLUMNS = ["name", "bottom", "drainage", "unit_weight", "N", "effective_cohesion", "effective_phi", "Su",
  "active_friction_ratio", "passive_friction_ratio", "adhesion_ratio", ...DERIVED_COLUMNS, "khp", "Cv"];

function Layers({ form }) {
  const { properties } = state.schemas.Layer;
  const { layers } = state.doc;
  const paste = (row, column) => (event) => {
    const text = event.clipboardData.getData("text").replace(/[\r\n]+$/, "");
    if (!/[\t\n]/.test(text)) return;
    event.preventDefault();
    text.split(/\r?\n/).forEach((line, down) => {
      if (!state.doc.layers[row + down]) edit("/layers", [...state.doc.layers, {}]);
      line.split("\t").slice(0, COLUMNS.length - column).forEach((cell, across) => {
        const name = COLUMNS[column + across];
        const word = { D: "drained", U: "undrained" }[cell.trim().toUpperCase()] ?? (cell.trim() || undefined);
        edit(`/layers/${row + down}/${name}`, name === "name" ? cell : name === "drainage" ? word : toNumber(cell));
      });
    });
  };
  const derive = () => edit("/layers", layers.map((layer) => !layer.drainage ? layer : Object.fromEntries(Object.entries(layer).filter(([name]) => !DERIVED_COLUMNS.includes(name)))));
  return html`<p class="help">${t("Grey numbers are derived; a number that you type governs. Paste a block from Excel into any cell.")}</p>
    <div class="scroll"><table class="grid">
      <thead><tr>${COLUMNS.map((name) => html`<th>${label(name)}<br /><i>${unitOf(properties[name], "")}</i></th>`)}<td></td></tr></thead>
      <tbody>${layers.map((_, row) => html`<tr>
        ${COLUMNS.map((name, column) => html`<td><${Input} form=${form} schema=${properties[name]} pointer=${`/layers/${row}/${name}`}
          name=${`${label(name)} ${row + 1}`} onPaste=${paste(row, column)} /></td>`)}
        <td><${Order} form=${form} pointer="/layers" index=${row} /></td>
      </tr>`)}</tbody>
    </table></div>
    <p><button onClick=${() => edit("/layers", [...layers, newLayer((layers.at(-1)?.bottom ?? 0) + 5)])}>+ ${t("Add a layer")}</button>
      <button disabled=${!state.doc.aids?.coefficients} onClick=${derive}>${t("Derive all from the boring log")}</button></p>`;
}

function Phases({ form }) {
  const { phases } = state.doc;
  const index = Math.min(state.phase, phases.length - 1);
  const kinds = Object.fromEntries(state.schemas.Phase.properties.actions.items.oneOf.map(resolve).map((kind) => [kind.properties.type.enum[0], kind]));
  const pointer = `/phases/${index}/actions`;
  const add = ({ target }) => {
    edit(pointer, [...phases[index].actions, blank(kinds[target.value])]);
    target.value = "";
  };
  return html`<div class="phases">
    <ol>${phases.map((phase, at) => html`<li>
        <button class="pick" aria-pressed=${at === index} onClick=${() => update({ phase: at })}>
          ${at + 1}. ${phase.name || [...new Set(phase.actions.map((action) => label(action.type).slice(-4, -1)))].join(" ")}
        </button><${Order} form=${form} pointer="/phases" index=${at} /></li>`)}
      <li><button onClick=${() => (edit("/phases", [...phases, { actions: [] }]), update({ phase: phases.length }))}>+ ${t("Add a phase")}</button></li>
    </ol>
    ${index >= 0 && html`<div>
      <${Fields} form=${form} schema=${state.schemas.Phase} pointer=${`/phases/${index}`} only=${["name", "water"]} />
      ${phases[index].actions.map((action, at) => html`<div class="item">
        <${Order} form=${form} pointer=${pointer} index=${at} /><h3>${label(action.type)}</h3><p class="help">${help(action.type)}</p>
        <${Fields} form=${form} schema=${kinds[action.type]} pointer=${`${pointer}/${at}`} />
      </div>`)}
      <select aria-label=${t("Add a command")} onChange=${add}>
        <option value="">+ ${t("Add a command")}</option>
        ${Object.keys(kinds).map((kind) => html`<option value=${kind}>${label(kind)}</option>`)}
      </select><${Errors} form=${form} pointer=${pointer} />
    </div>`}
  </div>`;
}

function Text() {
  const [written, setWritten] = useState(null);
  useEffect(() => {
    if (state.draft === null) call("/v1/cases/convert?to=rio", { body: state.doc }).then(({ text }) => setWritten(text), () => setWritten(""));
  }, [state.checked]);
  return html`<p class="help">${t("Editing the text replaces the form's case, and drops what .RIO cannot hold.")}</p>
    <textarea aria-label=${t(".RIO text")} spellcheck=${false} wrap="off" readOnly=${(state.draft ?? written) === null}
      value=${state.draft ?? written ?? ""} onInput=${(event) => editText(event.target.value)}></textarea>`;
}

const part = (schema, pointer, only) => ({ form }) => html`<${Fields} ...${{ form, pointer, only }} schema=${state.schemas[schema]} />`;
const TABS = {
  Basics: part("Case", "", ["title", "units", "earth_pressure", "undrained", "strip_loads", "element_length", "ground", "water", "aids", "rules", "wedges"]),
  Wall: part("Wall", "/wall"),
  Layers,
  Phases,
  Limits: part("Criteria", "/checks"),
  Design: part("Case", "", ["design"]),
  Project: part("Project", "/project"),
  ".RIO text": Text,
};

export function Editor() {
  const form = { root: state.doc, edit, errors: state.errors, filled: state.checked?.case, hidden: ["type"] };
  const sections = state.checked?.sections ?? [];
  const shown = Math.min(state.phase, sections.length - 1);
  const Tab = TABS[state.tab];
  return html`<div class="editor">
    <section class="card">
      <nav class="tabs">${Object.keys(TABS).map((tab) => html`<button aria-pressed=${tab === state.tab} onClick=${() => update({ tab })}>${t(tab)}</button>`)}</nav>
      <${Tab} form=${form} />
      <${Problems} list=${state.errors} kind="error" />
      <${Problems} list=${[...state.notes, ...(state.checked?.warnings ?? [])]} kind="warning" />
    </section>
    <aside class=${`card ${state.errors.length ? "stale" : ""}`}>
      <${Stepper} count=${sections.length} value=${shown} onPick=${(phase) => update({ phase })} />
      ${shown >= 0 && html`<${Section} site=${sections[shown]} />`}
      <p class="help">${t("Drop a .RIO, JSON or .shi file anywhere to open it.")}</p>
    </aside>
  </div>`;
}
