// The form of one kind of study, for the open case.
import { remember, validCase } from "../case/commands.js";
import { session } from "../case/session.js";
import { call, Refusal } from "../core/api.js";
import { setup } from "../core/setup.js";
import { label, t } from "../core/words.js";
import { Form, Labelled, slotOf } from "../forms/Form.js";
import { Grid } from "../forms/Grid.js";
import { html, useState } from "../vendor/htm-preact.js";
import { Button } from "../widgets/controls.js";
import { Notice } from "../widgets/Messages.js";
import { dropReadings, Readings } from "./Readings.js";
import { changeForm, formOf, identitiesOf, studyModel, submission } from "./spec.js";
import { correlationSheet, inDoubt, variableSheet, variablesOf } from "./variables.js";

const SHOWN_APART = ["kind", "case", "variables", "correlations", "readings", "limits", "whole_verdict"];
const WITHOUT_LIMITS = ["monitoring"];
const ALWAYS_WHOLE = ["lightest_design"];

/**
 * What the case has changed under the form.
 * @param {StudyForm} form
 * @param {Edited} checked
 * @returns {Problem[]}
 */
function doubtsOf(form, checked) {
  const rows = inDoubt(form, variablesOf(checked)).map((index) => ({
    detail: t("The case has changed where variable {number} lies. Check that it is still the one you mean.", {
      number: index + 1,
    }),
  }));
  const units = {
    detail: t(
      "The numbers of this study were typed in {before}, and the case is now in {after}. Correct them.",
      { before: form.units, after: checked.given.units },
    ),
  };
  return form.units === checked.given.units ? rows : [units, ...rows];
}

/** @param {string} kind */
async function submit(kind) {
  const { now, digest, id } = await validCase();
  const [form, { checked }] = [formOf(now, kind), session.value];
  const doubts = checked ? doubtsOf(form, checked) : [];
  if (doubts.length) throw new Refusal(doubts);
  const study = await call("/v1/studies", { body: submission(form.spec, kind, now.doc) });
  remember(id, { id: study.id, kind, digest });
}

/** @param {{model: Model, kind: string}} props */
function Limits({ model, kind }) {
  const slot = slotOf(model, kind, "/whole_verdict", "whole_verdict");
  const tick = { ...slot, field: { ...slot.field, usual: false } };
  const help = model.doc.whole_verdict
    ? t("Grey limits are the case's own. One that you type goes before it.")
    : t("Only the limits that you type apply. With none, those that the case itself sets do.");
  return html`
    <h3>${t("Limits")}</h3>
    ${!ALWAYS_WHOLE.includes(kind) && html`<div class="fields"><${Labelled} model=${model} slot=${tick} title=${label("whole_verdict")} /></div>`}
    <p class="help">${help}</p>
    <${Form} model=${model} record=${setup.records[kind].limits.record} pointer="/limits" />
  `;
}

/** @param {{open: import("../case/session.js").Session, checked: Edited, kind: string}} props */
export function StudyForm({ open, checked, kind }) {
  const form = formOf(open.now, kind);
  const [refused, setRefused] = useState({ spec: "", problems: /** @type {Problem[]} */ ([]) });
  const problems = refused.spec === JSON.stringify(form.spec) ? refused.problems : [];
  const variables = variablesOf(checked);
  const model = studyModel({ open, checked, kind, variables, problems });
  const fields = setup.records[kind];

  const run = () =>
    submit(kind).catch((error) => {
      const { spec } = formOf(session.value.now, kind);
      if (error instanceof Refusal) setRefused({ spec: JSON.stringify(spec), problems: error.problems });
      throw error;
    });
  const confirm = () =>
    changeForm(kind, { units: checked.given.units, names: identitiesOf(form.spec, variables) });
  return html`
    <div onDrop=${fields.readings && dropReadings(model)}>
      <${Notice} problems=${doubtsOf(form, checked)} kind="warning">
        <button type="button" onClick=${confirm}>${t("They are right as shown")}</button>
      <//>
      ${fields.variables && html`<${Grid} model=${model} sheet=${variableSheet(model, fields.variables.record ?? "", variables)} />`}
      ${fields.correlations && html`<${Grid} model=${model} sheet=${correlationSheet(model, variables)} />`}
      ${fields.readings && html`<${Readings} model=${model} record=${fields.readings.record} />`}
      <${Form} model=${model} record=${kind} pointer="" without=${SHOWN_APART} />
      ${!WITHOUT_LIMITS.includes(kind) && html`<${Limits} model=${model} kind=${kind} />`}
      <p><${Button} primary work=${run}>${t("Run the study")}<//></p>
    </div>
  `;
}
