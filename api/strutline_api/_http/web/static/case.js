// Opening, changing, checking and running the case.
import { asForm, call, fetchFile, follow, save } from "./api.js";
import { t } from "./i18n.js";
import { setAt, state, update, valueAt } from "./state.js";

const COEFFICIENTS = ["Ka", "K0", "Kp"];
export const DERIVED_COLUMNS = ["submerged_unit_weight", "cohesion", "phi", ...COEFFICIENTS, "kh"];

export const newLayer = (bottom) => ({
  bottom, drainage: "drained", unit_weight: 1.9, N: 15, effective_cohesion: 0, effective_phi: 30,
  active_friction_ratio: 0.5, passive_friction_ratio: 0.5,
});

export const newCase = () => ({
  version: 1, units: "tf", earth_pressure: "padfield-mair", strip_loads: "horizontal", undrained: "effective",
  aids: { coefficients: "coulomb", drained_kh: { rule: "N", factor: 125 }, undrained_kh: { rule: "Su", factor: 250 } },
  wall: { segments: [{ bottom: 12, section: { type: "sheet_pile", name: "YSP-III", reduction: 0.7 } }] },
  layers: [newLayer(20)], water: { level: 12, unit_weight: 1 }, phases: [{ actions: [] }],
});

let timer;
let turn = 0; // an answer to an older request is dropped

function later(work) {
  const mine = ++turn;
  clearTimeout(timer);
  timer = setTimeout(async () => {
    const changes = await work().catch((problem) => ({ errors: problem.errors ?? [{ detail: problem.detail ?? String(problem) }] }));
    if (mine === turn) update(changes);
  }, 150);
}

export function check() {
  if (state.draft !== null) return editText(state.draft);
  later(async () => ({ checked: await call("/v1/cases/validate", { body: state.doc }), errors: [] }));
}

export function start(doc, changes = {}) {
  update({ doc, draft: null, original: null, checked: null, errors: [], notes: [], phase: 0, edited: true, ...changes });
  check();
}

export function edit(pointer, value) {
  setAt(state.doc, pointer, value);
  forgetDerived(state.doc, pointer);
  update({ draft: null, original: null, edited: true });
  check();
}

export function editText(draft) {
  update({ draft, original: null, edited: true });
  later(async () => {
    const checked = await call("/v1/cases/validate", { body: draft });
    return { checked, doc: structuredClone(checked.case), errors: [] };
  });
}

/** A number that is given governs, so changing what it was derived from clears it. */
function forgetDerived(doc, pointer) {
  const clear = (holder, names) => names.forEach((name) => delete holder[name]);
  const keep = (phase, test) => (phase.actions = phase.actions.filter(test));
  const [, owner, name] = pointer.match(/^(\/layers\/\d+|.*\/layer)\/(\w+)$/) ?? [];
  const section = pointer.match(/^(.*)\/section\//);
  if (section) clear(valueAt(doc, section[1]), ["stiffness"]);
  if (owner) {
    const layer = valueAt(doc, owner);
    const total = doc.undrained === "total" && layer.drainage === "undrained";
    const rule = doc.aids?.[`${layer.drainage}_kh`]?.rule;
    const conditions = ["always", total ? "total_stress" : "effective_stress", doc.aids?.coefficients && "coefficients_aid", rule && (rule === "Su" ? "kh_from_Su" : "kh_from_N")];
    clear(layer, conditions.flatMap((condition) => state.resting[condition]?.[name] ?? []));
    if (name === "drainage" && rule) clear(layer, DERIVED_COLUMNS);
  }
  for (const layer of doc.layers) {
    if (pointer === "/undrained" && layer.drainage === "undrained") clear(layer, ["cohesion", "phi", ...COEFFICIENTS]);
    if (doc.aids?.coefficients && ["/aids/coefficients", "/earth_pressure"].includes(pointer)) clear(layer, COEFFICIENTS);
    if (pointer.startsWith(`/aids/${layer.drainage}_kh/`)) clear(layer, ["kh"]);
  }
  if (pointer.startsWith("/aids/buttresses") || (doc.aids?.buttresses && /^\/(layers|undrained|earth_pressure|aids)/.test(pointer))) {
    doc.phases.slice(0, 1).forEach((phase) => keep(phase, (action) => !action.buttress));
  }
  const planned = pointer.match(/^(\/phases\/\d+)\/water/);
  if (planned && valueAt(doc, planned[1]).water) keep(valueAt(doc, planned[1]), (action) => action.type !== "set_water");
}

export async function open(file) {
  const checked = await call("/v1/cases/validate", { body: asForm([file]) }).catch((problem) => {
    const heading = { detail: `${file.name} ${t("was not opened. The case below is the one from before.")}` };
    throw { errors: [heading, ...(problem.errors ?? [{ detail: problem.detail ?? String(problem) }])] };
  });
  // A JSON case is kept as written, so that what it leaves to the design aids stays derived.
  const written = await file.text().then(JSON.parse).catch(() => null);
  const doc = written ?? structuredClone(checked.case);
  for (const phase of doc.phases) if (phase.water === "planned") phase.water = {};
  const notes = checked.warnings.filter((warning) => !warning.pointer);
  start(doc, { original: file, fileName: file.name.replace(/\.[^.]*$/, ""), checked, notes, view: "edit" });
}

export async function saveAs(format) {
  if (format === "json") return save(new Blob([JSON.stringify(state.doc, null, 2)]), `${state.fileName}.json`);
  const { text, warnings } = await call("/v1/cases/convert?to=rio", { body: state.draft ?? state.doc });
  update({ notes: warnings });
  save(new Blob([text]), `${state.fileName}.RIO`);
}

export async function run() {
  const [content, ending] = state.draft === null ? [JSON.stringify(state.doc), "json"] : [state.draft, "RIO"];
  const file = state.original ?? new File([content], `${state.fileName}.${ending}`);
  await showJob(await call("/v1/jobs", { body: asForm([file]) }));
  update({ edited: false });
}

export async function showJob(submitted, view = "results") {
  update({ view, previous: state.result ?? state.previous, result: null });
  const job = await follow(submitted, (job) => update({ job }));
  const result = job.summary || job.error?.phase ? await call(job.links.result) : null;
  update({ job, result, jobLink: job.links.self, shown: Math.max((result?.phases.length ?? 0) - 1, 0), edited: true });
}

export const openInput = async (job) => open(await fetchFile(job.links.input, job.name.split("/").pop()));
