// The parts of the editor.
import { switchUnits } from "../case/commands.js";
import { action } from "../core/activity.js";
import { adjust } from "../core/address.js";
import { isWithin } from "../core/draft.js";
import { setup } from "../core/setup.js";
import { label, t } from "../core/words.js";
import { Form, Labelled, slotOf } from "../forms/Form.js";
import { Grid } from "../forms/Grid.js";
import { html } from "../vendor/htm-preact.js";
import { analysedSheet, handAllBack, logSheet } from "./layerSheets.js";
import { RioText } from "./RioText.js";
import { stagingSheet } from "./stagingSheet.js";
import { wallSheet } from "./wallSheet.js";

/** @typedef {{model: Model & {doc: Case}}} Props */

const SETTINGS = [
  "earth_pressure",
  "undrained",
  "strip_loads",
  "element_length",
  "ground",
  "nodes",
  "aids",
  "rules",
  "wedges",
];

/** @param {Props} props */
function Scheme({ model }) {
  /** @type {Slot} */
  const units = { ...slotOf(model, "Case", "/units", "units"), write: (_, to) => action(switchUnits)(to) };
  const field = (
    /** @type {string} */ record,
    /** @type {string} */ pointer,
    /** @type {string} */ name,
    title = label(name),
  ) => html` <${Labelled} model=${model} slot=${slotOf(model, record, pointer, name)} title=${title} /> `;
  const showPhase = (/** @type {import("../case/staging.js").StepRow} */ row) =>
    adjust({ phase: row.phase + 1 });
  return html`
    <div class="fields">
      ${field("Case", "/title", "title")}
      <${Labelled} model=${model} slot=${units} title=${label("units")} />
      ${field("Water", "/water/level", "level")} ${field("Water", "/water/aquifer_levels", "aquifer_levels")}
    </div>
    <${Grid} model=${model} sheet=${wallSheet(model)} />
    <${Grid} model=${model} sheet=${logSheet(model)}>
      <span class="help"
        >${t("Type in the last row, or paste a block from Excel, with or without its headings.")}</span
      >
    <//>
    ${model.doc.layers.length > 0 && html`<${Analysed} model=${model} />`}
    <${Grid} model=${model} sheet=${stagingSheet(model)} onRow=${showPhase} />
  `;
}

/** @param {Props} props */
function Analysed({ model }) {
  return html`
    <${Grid} model=${model} sheet=${analysedSheet()}>
      <span class="help"
        >${t("Grey numbers are derived. One that you type governs, until you clear it.")}</span
      >
      <button
        type="button"
        disabled=${!model.doc.aids?.coefficients}
        onClick=${() => model.change(handAllBack)}
      >
        ${t("Derive all from the boring log")}
      </button>
    <//>
  `;
}

/** @param {Props} props */
function Settings({ model }) {
  const weight = slotOf(model, "Water", "/water/unit_weight", "unit_weight");
  return html`
    <div class="fields"><${Labelled} model=${model} slot=${weight} title=${t("Weight of water")} /></div>
    <${Form} model=${model} record="Case" pointer="" only=${SETTINGS} />
  `;
}

/** @param {Props} props */
function Checks({ model }) {
  const factors = setup.records.Criteria.off.choices ?? [];
  return html`
    <h3>${t("Required factors")}</h3>
    <${Form} model=${model} record="Criteria" pointer="/checks" only=${[...factors, "off"]} />
    <h3>${t("Limits and rules")}</h3>
    <${Form} model=${model} record="Criteria" pointer="/checks" without=${[...factors, "off"]} />
  `;
}

/** @param {Props} props */
const Design = ({ model }) => html`
  <p class="help">
    ${t("Tick each kind of member that is to be checked. A support's own values are in its row of the staging table.")}
  </p>
  <${Form} model=${model} record="Case" pointer="" only=${["design"]} />
`;

/** @param {Props} props */
const Project = ({ model }) => html`<${Form} model=${model} record="Project" pointer="/project" />`;

/** `holds` are the pointers to what each shows. The first holds the rest. */
export const tabs = () => [
  { name: "scheme", title: t("Wall, soil and staging"), Part: Scheme, holds: [] },
  {
    name: "settings",
    title: t("Analysis settings"),
    Part: Settings,
    holds: [...SETTINGS.map((name) => `/${name}`), "/water/unit_weight"],
  },
  { name: "checks", title: t("Checks and limits"), Part: Checks, holds: ["/checks"] },
  { name: "design", title: t("Design"), Part: Design, holds: ["/design"] },
  { name: "project", title: t("Cover"), Part: Project, holds: ["/project"] },
  { name: "text", title: t(".RIO text"), Part: RioText, holds: [] },
];

/** @param {string} pointer */
export const tabOf = (pointer) =>
  tabs().find(({ holds }) => holds.some((root) => isWithin(pointer, root)))?.name ?? "scheme";
