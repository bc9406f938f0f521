// The form of a record, from the service's description of its fields. A field that has a value is never hidden.
import { catalogueFor, SECTION_FIELDS, setSectionType } from "../case/sections.js";
import { isWithin, parentOf, valueAt } from "../core/draft.js";
import { setup } from "../core/setup.js";
import { label, unitText } from "../core/words.js";
import { html } from "../vendor/htm-preact.js";
import { Messages } from "../widgets/Messages.js";
import { Control, problemsAt } from "./Control.js";
import { Grid } from "./Grid.js";
import { listSheet } from "./listSheet.js";

const OF_H_SECTIONS = ["section", "wale", "knee_brace"];
const NEVER_SHOWN = ["file", "text", "rows"];

/** What each group held when it was unticked, so that ticking it again loses nothing. */
const setAside = new Map();

/**
 * @param {Model} model
 * @param {string} pointer
 * @param {boolean} isOn
 */
export function switchGroup(model, pointer, isOn) {
  const key = `${model.id} ${model.units} ${pointer}`;
  if (!isOn) setAside.set(key, valueAt(model.doc, pointer));
  return isOn ? (setAside.get(key) ?? {}) : undefined;
}

/**
 * @param {Model} model
 * @param {string} record
 * @param {string} pointer Of the field.
 * @param {string} name
 * @returns {Slot}
 */
export function slotOf(model, record, pointer, name) {
  const field = setup.records[record][name];
  const slot = { pointer, field, choices: model.choices?.(name) };
  if (!record.endsWith("Section")) {
    return { ...slot, suggestions: OF_H_SECTIONS.includes(name) ? catalogueFor("h") : undefined };
  }
  const section = parentOf(pointer);
  if (name === "type") return { ...slot, write: (draft, type) => setSectionType(draft, section, type) };
  return {
    ...slot,
    suggestions: name === "name" ? catalogueFor(valueAt(model.doc, section)?.type) : undefined,
  };
}

/**
 * @param {object} props
 * @param {Model} props.model
 * @param {string} props.record
 * @param {string} props.pointer
 * @param {string[]} [props.only] Where other forms show the rest.
 * @param {string[]} [props.without] Those that stand elsewhere on the screen.
 * @returns {View}
 */
export function Form({ model, record, pointer, only, without = [] }) {
  const value = valueAt(model.doc, pointer) ?? {};
  const all = Object.keys(setup.records[record]).filter((name) => !NEVER_SHOWN.includes(name));
  const ofType = record.endsWith("Section") && ["type", "reduction", ...(SECTION_FIELDS[value.type] ?? [])];
  const names =
    only ??
    all.filter((name) => !without.includes(name) && (!ofType || ofType.includes(name) || name in value));
  const own = model.quiet || only ? [] : model.problems.filter((problem) => problem.pointer === pointer);
  return html`
    <div class="fields">
      ${names.map((name) => html`<${Entry} key=${`${pointer}/${name}`} model=${model} record=${record} pointer=${`${pointer}/${name}`} name=${name} />`)}
    </div>
    <${Messages} problems=${own} doc=${model.doc} />
  `;
}

/** @typedef {{model: Model, record: string, pointer: string, name: string}} EntryProps */

/** @param {EntryProps} props */
function Entry({ model, record, pointer, name }) {
  const field = setup.records[record][name];
  if (field.kind === "record")
    return html`<${Group} model=${model} record=${record} pointer=${pointer} name=${name} />`;
  if (field.kind === "records") {
    const sheet = listSheet(model, {
      title: label(name),
      pointer,
      record: field.record ?? "",
      isOptional: !field.required,
    });
    const without = sheet.columns.map((column) => column.name);
    sheet.panel = (inner, row) =>
      html`<${Form} model=${inner} record=${field.record} pointer=${row.pointer} without=${without} />`;
    return html`<div class="wide"><${Grid} model=${model} sheet=${sheet} heading="b" /></div>`;
  }
  return html`<${Labelled}
    model=${model}
    slot=${slotOf(model, record, pointer, name)}
    title=${label(name)}
  />`;
}

/** @param {{model: Model, slot: Slot, title: string}} props */
export function Labelled({ model, slot, title }) {
  const { kind, unit, usual } = slot.field;
  const isMany = kind === "choices" || (kind === "numbers" && slot.choices);
  const marks = isMany ? { "aria-label": title } : {};
  return html`
    <${isMany ? "div" : "label"}
      class=${`field ${isMany ? "wide" : ""} ${kind === "flag" && usual !== undefined ? "ticked" : ""}`}
    >
      <span>${title} <i>${unitText(unit, model.units)}</i></span>
      <${Control} model=${model} slot=${slot} marks=${marks} />
      <${Messages} problems=${model.quiet ? [] : problemsAt(model, slot)} doc=${model.doc} />
    <//>
  `;
}

/** @param {EntryProps} props */
function Group({ model, record, pointer, name }) {
  const field = setup.records[record][name];
  const value = valueAt(model.doc, pointer);
  const title = field.record === "WaterPlan" ? label("WaterPlan") : label(name);
  const toggle = (/** @type {{target: HTMLInputElement}} */ { target }) =>
    model.change((draft) => draft.set(pointer, switchGroup(model, pointer, target.checked)));
  const tick = html`<input
    type="checkbox"
    data-pointer=${pointer}
    checked=${Boolean(value)}
    onChange=${toggle}
  />`;
  const isOpen = value || field.required;
  const unseen =
    isOpen || model.quiet ? [] : model.problems.filter((problem) => isWithin(problem.pointer ?? "", pointer));
  return html`
    <fieldset class=${isOpen ? "wide" : "closed"}>
      <legend>
        <label>${!field.required && tick} ${title} <i>${unitText(field.unit, model.units)}</i></label>
      </legend>
      ${isOpen && html`<${Form} model=${model} record=${field.record} pointer=${pointer} />`}
      <${Messages} problems=${unseen} doc=${model.doc} />
    </fieldset>
  `;
}
