// What the page's own parts hand to each other.

declare const Chart: typeof import("chart.js").Chart;

type View = import("preact").ComponentChildren;
type Draft = import("../core/draft.js").Draft;

interface Field {
  kind: "number" | "whole" | "name" | "text" | "flag" | "choice" | "record" | "other" | ListKind;
  required?: boolean;
  /** With F for the force unit. */
  unit?: string;
  usual?: number | string | boolean;
  derivable?: boolean;
  choices?: string[];
  record?: string;
}
type ListKind = "numbers" | "texts" | "choices" | "records";

interface Setup {
  examples: string[];
  words: Record<Lang, Record<string, string>>;
  per_tf: Record<Units, number>;
  records: Record<string, Record<string, Field>>;
  actions: string[];
  studies: string[];
}

interface Choice {
  value: string | number | boolean;
  text: string;
  group?: string;
  /** What else a pasted cell may call it. */
  aliases?: string[];
}

/** A document that forms and grids edit: the case, or a study's spec. */
interface Model {
  id: string;
  doc: Fields;
  /** The same, with what is left out filled in. */
  filled: Fields | null;
  units: Units;
  problems: Problem[];
  /** Pointers to numbers that stand in the document, but follow their rules. */
  follows: string[];
  /** All that `work` does to the draft is one step to undo. */
  change(work: (draft: Draft) => void): void;
  choices?(name: string): Choice[] | undefined;
  /** Its problems are told further out, and only marked here. */
  quiet?: boolean;
}

/** One value to edit. */
interface Slot {
  pointer: string;
  field: Field;
  /** In place of that at the pointer. */
  value?: unknown;
  write?(draft: Draft, value: any): void;
  choices?: Choice[];
  suggestions?: string;
  placeholder?: string;
}

interface Row {
  pointer: string;
  index: number;
  lead: string;
  /** It goes with the row above. */
  continues?: boolean;
}

interface Column<R extends Row = Row> {
  name: string;
  title?: string;
  unit?: string;
  /** Its share of the width; 1 by default. */
  width?: number;
  /** Text is shown, and cannot be edited. */
  slot(doc: any, row: R): Slot | string | null;
}

/** A table of a document. */
interface Sheet<R extends Row = Row> {
  title: string;
  pointer: string;
  lead?: string;
  columns: Column<R>[];
  /** Those that a pasted heading may name as well. */
  otherColumns?: Column<R>[];
  rows(doc: any): R[];
  /** Without it, the sheet has no blank row. */
  append?(draft: Draft): void;
  owns?(row: R, pointer: string): boolean;
  /** What a row holds besides its columns. */
  summary?(doc: any, row: R): string;
  commands?(doc: any, row: R): Command[];
  panel?(model: Model, row: R): View;
  /** A row whose panel holds what it still needs. */
  needsPanel?(doc: any, row: R): boolean;
}

interface Command {
  text: string;
  /** Null if it cannot be done. It may give the row's new place; -1 if the row is gone. */
  run: ((draft: Draft) => number | void) | null;
}

interface StudyForm {
  spec: Fields;
  units: Units;
  /** What each variable was called when it was chosen. */
  names: Record<string, string>;
}

/** All that undo brings back. */
interface Snapshot {
  /** The last valid case. */
  base: Case;
  /** What has been done to it since. */
  edits: Operation[];
  /** What they give, which is what the screen shows. */
  doc: Case;
  /** .RIO text that does not read yet. */
  text: string | null;
  notices: Problem[];
  studies: Record<string, StudyForm>;
  /** The file, until the case is changed. */
  original?: File;
}

interface Digest {
  wall: string;
  cover: string;
}

interface Run {
  id: string;
  /** "case", or the kind of study. */
  kind: string;
  digest: Digest;
}

interface KeptCase {
  name: string;
  now: Snapshot;
  runs: Run[];
  digest: Digest | null;
}

interface Series {
  name?: string;
  x: (number | null)[];
  y: any[];
  style?: string;
  colour?: string;
}
