// The control for one value, in a form or in a grid.
import { plain } from "../case/names.js";
import { isWithin, valueAt } from "../core/draft.js";
import { asBase64 } from "../core/files.js";
import { figures } from "../core/numbers.js";
import { t } from "../core/words.js";
import { html, useState } from "../vendor/htm-preact.js";
import { askWhich, asText, choicesOf, inShort, readings, valueIn, write } from "./entry.js";

/**
 * @typedef {object} Props
 * @property {Model} model
 * @property {Slot} slot
 * @property {Fields} marks The attributes of its element.
 */

/**
 * @param {Model} model
 * @param {Slot} slot
 */
export function problemsAt(model, { pointer }) {
  return model.problems.filter((problem) => isWithin(problem.pointer ?? "", pointer));
}

/** @param {Props} props */
export function Control({ model, slot, marks }) {
  const [problem] = problemsAt(model, slot);
  const error = problem && { "aria-invalid": "true", title: plain(problem, model.doc) };
  const props = { model, slot, marks: { ...marks, "data-pointer": slot.pointer, ...error } };
  const { kind, usual } = slot.field;
  if (slot.pointer.endsWith("/base64")) return html`<${FileBox} ...${props} />`;
  if (kind === "flag" && usual !== undefined) return html`<${Tick} ...${props} />`;
  if (!choicesOf(slot)) return html`<${TextBox} ...${props} />`;
  return html`<${["choices", "numbers"].includes(kind) ? Ticks : Menu} ...${props} />`;
}

/** @param {Props} props */
function Tick({ model, slot, marks }) {
  const tick = (/** @type {{target: HTMLInputElement}} */ { target }) =>
    model.change((draft) => write(draft, slot, target.checked));
  return html`<input
    ...${marks}
    type="checkbox"
    checked=${valueIn(model.doc, slot) ?? slot.field.usual}
    onChange=${tick}
  />`;
}

/** @param {Props} props */
function Ticks({ model, slot, marks }) {
  const choices = choicesOf(slot) ?? [];
  /** @type {unknown[]} */
  const chosen = valueIn(model.doc, slot) ?? [];
  const toggle = (/** @type {unknown} */ value) => {
    const next = chosen.includes(value) ? chosen.filter((other) => other !== value) : [...chosen, value];
    model.change((draft) => write(draft, slot, next.length ? next : undefined));
  };
  const tick = (/** @type {Choice} */ { value, text }) => html`
    <label
      ><input type="checkbox" checked=${chosen.includes(value)} onChange=${() => toggle(value)} />
      ${text}</label
    >
  `;
  return html`<span ...${marks} role="group" class="ticks">${choices.map(tick)}</span>`;
}

/** @param {Props} props */
function Menu({ model, slot, marks }) {
  const { usual } = slot.field;
  const value = valueIn(model.doc, slot) ?? usual;
  const offered = choicesOf(slot) ?? [];
  // A value that is not on offer must still be seen.
  const isStrange = value !== undefined && !offered.some((choice) => choice.value === value);
  /** @type {Choice[]} */
  const choices = isStrange ? [{ value, text: `? ${asText(value)}` }, ...offered] : offered;
  const pick = (/** @type {{target: HTMLSelectElement}} */ { target }) => {
    const choice = choices.find((one) => String(one.value) === target.value);
    model.change((draft) => write(draft, slot, choice?.value));
  };
  const options = (/** @type {string | undefined} */ group) =>
    choices
      .filter((choice) => choice.group === group)
      .map(
        (choice) => html`<option key=${choice.value} value=${String(choice.value)}>${choice.text}</option>`,
      );
  const groups = [...new Set(choices.flatMap((choice) => choice.group ?? []))];
  const mayBeBlank = value === undefined || (usual === undefined && !slot.field.required);
  return html`
    <select ...${marks} value=${String(value ?? "")} onChange=${pick}>
      ${mayBeBlank && html`<option key="" value="">${slot.placeholder}</option>`} ${options(undefined)}
      ${groups.map((group) => html`<optgroup key=${group} label=${group}>${options(group)}</optgroup>`)}
    </select>
  `;
}

/** @param {Props} props */
function FileBox({ model, slot, marks }) {
  const read = async (/** @type {{target: HTMLInputElement}} */ { target }) => {
    const content = target.files?.[0] && (await asBase64(target.files[0]));
    model.change((draft) => write(draft, slot, content));
  };
  return html`<input
      ...${marks}
      type="file"
      onChange=${read}
    />${valueIn(model.doc, slot) && t("A file is in use.")}`;
}

/**
 * What stands in for a value that is not typed.
 * @param {Model} model
 * @param {Slot} slot
 */
function placeholderOf(model, slot) {
  const standIn = ("value" in slot ? undefined : valueAt(model.filled, slot.pointer)) ?? slot.field.usual;
  if (typeof standIn === "number" && !slot.field.required)
    return figures(standIn, slot.field.derivable ? 4 : 7);
  return slot.placeholder ?? (slot.field.derivable ? t("auto") : "");
}

/**
 * It takes what is typed when it is left. A derived number is its placeholder, so clearing hands one back.
 * @param {Props} props
 */
function TextBox({ model, slot, marks }) {
  const [typed, setTyped] = useState(/** @type {string | null} */ (null));
  const [hasFocus, setHasFocus] = useState(false);
  const value =
    model.follows.includes(slot.pointer) && slot.field.derivable ? undefined : valueIn(model.doc, slot);
  const set = (/** @type {unknown} */ next) => {
    setTyped(null);
    if (JSON.stringify(next) !== JSON.stringify(value)) model.change((draft) => write(draft, slot, next));
  };
  const take = async () => {
    if (typed === null) return;
    const found = readings(slot, typed);
    const index = found.length === 1 ? 0 : await askWhich(typed, found);
    set(index >= 0 ? found[index] : slot.field.kind === "numbers" ? [typed] : typed);
  };
  const enter = (/** @type {{target: HTMLInputElement}} */ { target }) => {
    setHasFocus(true);
    // At once, since the redraw would undo the selection.
    target.value = typed ?? asText(value);
    target.select();
  };
  const leave = () => {
    setHasFocus(false);
    take();
  };
  const press = (/** @type {KeyboardEvent} */ event) => {
    if (event.key === "Escape") setTyped(null);
    if (event.key === "Enter" && !event.isComposing && !marks["data-column"]) take();
    // While typing, undo is the text's own.
    if (typed !== null && /^[zy]$/i.test(event.key)) event.stopPropagation();
  };
  const isNumber = ["number", "whole"].includes(slot.field.kind);
  const isDerived = slot.field.derivable && value === undefined;
  const input = html`
    <input
      ...${marks}
      class=${[isNumber && "number", isDerived && "derived"].filter(Boolean).join(" ")}
      autocomplete="off"
      list=${slot.suggestions}
      value=${typed ?? (hasFocus ? asText(value) : inShort(value))}
      placeholder=${placeholderOf(model, slot)}
      onFocus=${enter}
      onInput=${(/** @type {{target: HTMLInputElement}} */ { target }) => setTyped(target.value)}
      onKeyDown=${press}
      onBlur=${leave}
    />
  `;
  if (!slot.field.derivable) return input;
  const about = t("Hand back: derive this number");
  const handBack = html`<button
    type="button"
    tabindex="-1"
    aria-label=${about}
    title=${about}
    onClick=${() => set(undefined)}
  >
    ↺
  </button>`;
  return html`<span class="derivable">${input}${!isDerived && handBack}</span>`;
}
