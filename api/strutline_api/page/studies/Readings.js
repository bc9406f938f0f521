// Inclinometer files: dropped in, and shown as they were understood.
import { inWords } from "../case/names.js";
import { action } from "../core/activity.js";
import { call } from "../core/api.js";
import { isWithin } from "../core/draft.js";
import { asBase64 } from "../core/files.js";
import { useLoaded } from "../core/loading.js";
import { setup } from "../core/setup.js";
import { joined, label, said, t } from "../core/words.js";
import { Form, Labelled, slotOf } from "../forms/Form.js";
import { html } from "../vendor/htm-preact.js";
import { FileButton } from "../widgets/controls.js";
import { Notice } from "../widgets/Messages.js";
import { Plot } from "../widgets/Plot.js";
import { withoutName } from "./spec.js";

const MOST_SHOWN = 12;

/**
 * @param {Model} model
 * @param {File[]} files
 */
async function addFiles(model, files) {
  const readings = await Promise.all(
    files.map(async (file) => ({ file: file.name, base64: await asBase64(file) })),
  );
  model.change((draft) => {
    for (const reading of readings) draft.insert("/readings", draft.doc.readings?.length ?? 0, reading);
  });
}

/**
 * For the element on which files may be dropped.
 * @param {Model} model
 */
export const dropReadings = (model) => (/** @type {DragEvent} */ event) => {
  event.preventDefault();
  event.stopPropagation();
  action(addFiles)(model, [...(event.dataTransfer?.files ?? [])]);
};

/** @param {Survey} survey */
const surveyName = ({ survey, casing, date, sheet, column }) =>
  joined([...new Set([casing, date ?? column, sheet].flatMap((part) => part ?? []))]) || String(survey);

/** @param {{found: Surveys}} props */
function Understood({ found: { surveys } }) {
  const shown = surveys.slice(-MOST_SHOWN);
  const series = shown.map((survey) => ({
    name: surveyName(survey),
    x: survey.displacement,
    y: survey.depth,
  }));
  return html`
    <div class="understood">
      <ul>
        ${surveys.length > shown.length && html`<li>${t("{count} surveys. The last are:", { count: surveys.length })}</li>`}
        ${shown.map((survey) => html`<li>${inWords(said(survey))}</li>`)}
      </ul>
      <${Plot} kind="depth" x=${t("Displacement (mm)")} y=${t("Depth (m)")} series=${series} />
    </div>
  `;
}

/** @param {{model: Model, index: number, record: string}} props */
function Reading({ model, index, record }) {
  const [pointer, reading] = [`/readings/${index}`, model.doc.readings[index]];
  const { phase: _, levels: __, ...request } = withoutName(reading);
  /** @type {import("../core/loading.js").Loaded<Surveys>} */
  const { value: found, problems = [] } = useLoaded(JSON.stringify(request), () =>
    call("/v1/readings", { body: request }),
  );
  const inner = {
    ...model,
    quiet: true,
    problems: [
      ...model.problems,
      ...problems.map((one) => ({ ...one, pointer: pointer + (one.pointer ?? "") })),
    ],
  };
  const errors = problems.length
    ? problems
    : model.problems.filter((one) => isWithin(one.pointer ?? "", pointer));

  const all = [...(found?.surveys ?? []), ...(found?.others ?? [])].sort(
    (one, other) => one.survey - other.survey,
  );
  /** @type {Slot} */
  const survey = {
    ...slotOf(model, record, `${pointer}/survey`, "survey"),
    choices: all.length ? all.map((one) => ({ value: one.survey, text: surveyName(one) })) : undefined,
    placeholder: setup.records[record].phase.required ? "" : t("All"),
  };
  return html`
    <fieldset class="wide">
      <legend>${reading.file ?? `${label("readings")} ${index + 1}`}</legend>
      <div class="fields">
        <${Labelled}
          model=${inner}
          slot=${slotOf(model, record, `${pointer}/phase`, "phase")}
          title=${label("phase")}
        />
        ${(all.length > 1 || reading.survey) && html`<${Labelled} model=${inner} slot=${survey} title=${t("Survey")} />`}
        <button
          type="button"
          onClick=${() => model.change((draft) => draft.insert("/readings", index + 1, reading))}
        >
          ${t("Duplicate")}
        </button>
        <button type="button" onClick=${() => model.change((draft) => draft.set(pointer, undefined))}>
          ${t("Delete")}
        </button>
      </div>
      <${Notice} problems=${errors} kind="error" />
      ${found && html`<${Understood} found=${found} />`}
      <details
        open=${problems.length > 0 || Object.keys(request).some((name) => !["base64", "survey"].includes(name)) || reading.levels}
      >
        <summary>${t("If it was not understood rightly")}</summary>
        <${Form}
          model=${inner}
          record=${record}
          pointer=${pointer}
          without=${["phase", "survey", "base64"]}
        />
      </details>
    </fieldset>
  `;
}

/** @param {{model: Model, record: string}} props */
export function Readings({ model, record }) {
  return html`
    <div class="bar">
      <h3>${label("readings")}</h3>
      <${FileButton} work=${(/** @type {File[]} */ files) => addFiles(model, files)}>${t("Add readings")}<//>
      <span class="help">${t("Or drop CSV, Excel or inclinometer files here.")}</span>
    </div>
    <${Notice} problems=${model.problems.filter((problem) => problem.pointer === "/readings")} kind="error" />
    ${[...(model.doc.readings ?? []).keys()].map((index) => html`<${Reading} key=${index} model=${model} index=${index} record=${record} />`)}
  `;
}
