// What the service sends. /openapi.json describes it in full.

/** An object of a case or of a study's spec. `setup.records` says what each holds. */
type Fields = Record<string, any>;
type Lang = "en" | "zh-TW";
type Units = "tf" | "kN";
type Side = "left" | "right";
type Quantity = "displacement" | "moment" | "shear";
type VerdictWord = "pass" | "fail" | "undecided";

interface Problem {
  code?: string;
  detail: string;
  detail_zh?: string;
  pointer?: string;
  line?: number;
  phase?: number;
  errors?: Problem[];
}

interface Operation {
  op: "add" | "remove" | "replace" | "move";
  path: string;
  from?: string;
  value?: any;
}

interface Action extends Fields {
  type: string;
}

interface Phase {
  actions: Action[];
  name?: string;
  water?: Fields | "planned";
}

interface Case extends Fields {
  units: Units;
  wall: { segments: Fields[] };
  layers: Fields[];
  phases: Phase[];
  follows?: string[];
}

interface Edited {
  /** With every number filled in. */
  case: Case;
  given: Case;
  warnings: Problem[];
}

interface Work {
  id: string;
  status: string;
  reference: string | null;
  created_at: string;
  progress: { done: number; total: number };
  links: Record<string, string>;
}

interface Batch extends Work {
  counts: Record<string, number>;
}

interface Verdict extends Problem {
  passed: boolean | null;
  findings: Problem[];
}

interface Job extends Work {
  kind: string;
  name: string;
  title: string | null;
  units: Record<string, string> | null;
  verdict: Verdict | null;
  summary: Summary | null;
  warnings: Problem[];
  error: Problem | null;
}

interface Extreme {
  value: number;
  depth: number;
  phase: number;
}

interface Check {
  factor: number | null;
  required: number | null;
  passed: boolean | null;
  phase?: number;
  terms?: Record<string, number>;
  reason?: string;
  reason_zh?: string;
}

interface SupportSummary {
  number: number;
  name: string;
  depth: number;
  extreme_force: number;
  preload: number;
  preload_ratio: number | null;
}

interface Summary extends Record<Quantity, { min: Extreme; max: Extreme } | null> {
  supports: SupportSummary[];
  checks: Record<string, Check>;
  settlement: { maximum: number; phase: number } | null;
}

interface Trough {
  distance: number[];
  settlement: number[];
  points: { distance: number; settlement: number; angular_distortion: number }[];
}

interface PhaseResult extends Record<Quantity | "depth", number[]>, Record<Side, Record<string, number[]>> {
  number: number;
  name: string;
  supports: { number: number; force: number }[];
  checks: Record<string, Check>;
  passive_share: number | null;
  settlement: Trough | null;
}

interface Result {
  units: Record<string, string> & { force: Units };
  summary: Summary;
  phases: PhaseResult[];
  envelope: Record<Quantity, { min: number[]; max: number[] }> & { depth: number[] };
}

interface Step {
  label: string;
  symbol: string;
  formula: string | null;
  numbers: string | null;
  conditions: string[];
  value: string;
  unit: string;
}

interface Working {
  title: string;
  part: string;
  phase: number | null;
  source: string;
  notes: string[];
  tables: { heads: string[]; rows: string[][]; note: string }[];
  steps: Step[];
  result: string | null;
  verdict: VerdictWord | null;
}

interface Findings {
  answer: string;
  answer_zh: string;
  warnings: Problem[];
  edits?: Operation[] | null;
  runs?: { values?: Record<string, number> }[];
  display: { charts: Fields[]; tables: Fields[]; tone?: string };
}

interface Survey extends Problem {
  survey: number;
  casing: string | null;
  date: string | null;
  column: string | null;
  sheet: string | null;
  notes: Problem[];
  depth: number[];
  displacement: number[];
}

interface Surveys {
  surveys: Survey[];
  others: Survey[];
  choice: Problem | null;
}
