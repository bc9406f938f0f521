// The wall's segments as a sheet.
import { catalogueFor, SECTION_FIELDS, setSectionType } from "../case/sections.js";
import { valueAt } from "../core/draft.js";
import { setup } from "../core/setup.js";
import { joined, label, t } from "../core/words.js";
import { Form } from "../forms/Form.js";
import { fieldColumn, listCommands, rowsAt, summaryOf } from "../forms/listSheet.js";
import { html } from "../vendor/htm-preact.js";

const LIST = "/wall/segments";
const OF_A_SECTION = ["type", "name", "thickness", "diameter", "spacing", "concrete_strength", "reduction"];
const OF_A_SEGMENT = ["bottom", "stiffness", "section"];

/**
 * @param {string[]} names The first that the section's type has.
 * @param {Partial<Column>} [more]
 * @returns {Column}
 */
function sectionColumn(names, more) {
  const fields = setup.records.WallSection;
  /** @type {Column["slot"]} */
  const slot = (doc, row) => {
    const section = valueAt(doc, `${row.pointer}/section`);
    const own = section ? [...(SECTION_FIELDS[section.type] ?? []), "reduction"] : [];
    const name = names.find((one) => own.includes(one));
    if (!name) return null;
    const suggestions = name === "name" ? catalogueFor(section.type) : undefined;
    return { pointer: `${row.pointer}/section/${name}`, field: fields[name], suggestions };
  };
  return { name: names[0], unit: fields[names[0]].unit, slot, ...more };
}

/** @returns {Column} */
function typeColumn() {
  /** @type {Column["slot"]} */
  const slot = (_, row) => ({
    pointer: `${row.pointer}/section/type`,
    field: { ...setup.records.WallSection.type, required: false },
    placeholder: t("EI is given"),
    write: (draft, type) => setSectionType(draft, `${row.pointer}/section`, type),
  });
  return { name: "type", width: 1.6, slot };
}

/**
 * Those that have a cell.
 * @param {Fields | undefined} section
 */
const inCells = (section) =>
  OF_A_SECTION.filter((name) =>
    ["type", "reduction", ...(SECTION_FIELDS[section?.type] ?? [])].includes(name),
  );

/**
 * @param {Model} model
 * @returns {Sheet}
 */
export function wallSheet(model) {
  /** @type {(doc: Fields, index: number) => Fields} */
  const like = (doc, index) => ({ section: doc.wall.segments[index]?.section });
  return {
    title: label("wall"),
    pointer: LIST,
    columns: [
      fieldColumn("WallSegment", "bottom"),
      typeColumn(),
      sectionColumn(["thickness", "diameter"], { title: t("Thickness or diameter") }),
      sectionColumn(["name"], { title: label("section"), width: 1.6 }),
      sectionColumn(["spacing"]),
      sectionColumn(["concrete_strength"]),
      sectionColumn(["reduction"]),
      fieldColumn("WallSegment", "stiffness", { title: "EI", width: 1.2 }),
    ],
    rows: rowsAt(LIST),
    append: (draft) => {
      const count = draft.doc.wall.segments.length;
      draft.insert(LIST, count, like(draft.doc, count - 1));
    },
    summary: (doc, row) => {
      const segment = valueAt(doc, row.pointer);
      const parts = [
        summaryOf(segment.section, "WallSection", inCells(segment.section)),
        summaryOf(segment, "WallSegment", OF_A_SEGMENT),
      ];
      return joined(parts.filter(Boolean));
    },
    commands: (doc, row) => listCommands(model, LIST, row, { blank: (index) => like(doc, index) }),
    panel: (inner, row) => {
      const section = valueAt(inner.doc, `${row.pointer}/section`);
      return html`
        ${section && html`<${Form} model=${inner} record="WallSection" pointer=${`${row.pointer}/section`} without=${inCells(section)} />`}
        <${Form} model=${inner} record="WallSegment" pointer=${row.pointer} without=${OF_A_SEGMENT} />
      `;
    },
  };
}
