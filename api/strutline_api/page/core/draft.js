// Changes to a JSON document, made on a copy and recorded as a JSON Patch.

/** @param {string} pointer */
const keysOf = (pointer) => pointer.split("/").slice(1);

/**
 * @param {any} root
 * @param {string} pointer
 */
export const valueAt = (root, pointer) => keysOf(pointer).reduce((node, key) => node?.[key], root);

/** @param {string} pointer */
export const parentOf = (pointer) => pointer.slice(0, pointer.lastIndexOf("/"));

/** @param {string} pointer */
export const lastKey = (pointer) => pointer.slice(pointer.lastIndexOf("/") + 1);

/**
 * @param {string} pointer
 * @param {string} root
 */
export const isWithin = (pointer, root) => pointer === root || pointer.startsWith(`${root}/`);

/**
 * As the service does it: `replace` also adds a member, and the objects that lead to it.
 * @param {any} root
 * @param {Operation} operation
 * @returns {any} What it removed.
 */
function perform(root, { op, path, from, value }) {
  const placed = op === "move" ? perform(root, { op: "remove", path: from ?? "" }) : structuredClone(value);
  let holder = root;
  for (const key of keysOf(parentOf(path))) {
    if (typeof holder[key] !== "object" || holder[key] === null) holder[key] = {};
    holder = holder[key];
  }
  const key = lastKey(path);
  const old = holder[key];
  if (Array.isArray(holder) && op === "remove") holder.splice(Number(key), 1);
  else if (Array.isArray(holder) && op !== "replace") holder.splice(Number(key), 0, placed);
  else if (op === "remove") delete holder[key];
  else holder[key] = placed;
  return old;
}

export class Draft {
  /** @type {Operation[]} */
  operations = [];
  /** @type {(() => void)[]} */
  #later = [];

  /** @param {Fields} doc */
  constructor(doc) {
    /** @type {any} */
    this.doc = structuredClone(doc);
  }

  /**
   * @param {Fields} doc
   * @param {(draft: Draft) => void} work
   */
  static of(doc, work) {
    const draft = new Draft(doc);
    work(draft);
    for (const step of draft.#later) step();
    return draft;
  }

  /** @param {Operation} operation */
  apply(operation) {
    if (operation.op === "remove" && valueAt(this.doc, operation.path) === undefined) return;
    perform(this.doc, operation);
    const last = this.operations.at(-1);
    // A row that is added and then filled in is one operation, or a pasted table would be thousands.
    if (last?.op === "add" && operation.op !== "move" && operation.path.startsWith(`${last.path}/`)) {
      last.value = structuredClone(valueAt(this.doc, last.path));
    } else {
      this.operations.push(structuredClone(operation));
    }
  }

  /**
   * @param {string} path
   * @param {unknown} value With none, it is removed.
   */
  set(path, value) {
    this.apply(value === undefined ? { op: "remove", path } : { op: "replace", path, value });
  }

  /**
   * @param {string} list
   * @param {number} index
   * @param {unknown} value
   */
  insert(list, index, value) {
    if (valueAt(this.doc, list)) this.apply({ op: "add", path: `${list}/${index}`, value });
    else this.set(list, [value]);
  }

  /**
   * @param {string} from
   * @param {string} path
   */
  move(from, path) {
    this.apply({ op: "move", from, path });
  }

  /**
   * For a step that moves rows, which must not shift under a paste.
   * @param {() => void} step
   */
  afterwards(step) {
    this.#later.push(step);
  }
}
