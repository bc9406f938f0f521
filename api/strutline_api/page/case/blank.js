// Where a case, and each new part of one, starts. Nothing is assumed of the ground or of a member's size.

const WALL_FRICTION = { active_friction_ratio: 0.5, passive_friction_ratio: 0.5 };

/** @returns {Case} */
export const blankCase = () => ({
  version: 1,
  units: "tf",
  earth_pressure: "padfield-mair",
  strip_loads: "horizontal",
  undrained: "effective",
  element_length: 0.5,
  aids: {
    coefficients: "coulomb",
    drained_kh: { rule: "N", factor: 125 },
    undrained_kh: { rule: "Su", factor: 250 },
  },
  wall: { segments: [{ section: { type: "diaphragm", concrete_strength: 280, reduction: 0.6 } }] },
  layers: [],
  water: { unit_weight: 1 },
  phases: [],
});

/**
 * With the wall friction of its neighbour.
 * @param {Fields | undefined} neighbour
 */
export const blankLayer = (neighbour) => ({
  active_friction_ratio: neighbour?.active_friction_ratio ?? WALL_FRICTION.active_friction_ratio,
  passive_friction_ratio: neighbour?.passive_friction_ratio ?? WALL_FRICTION.passive_friction_ratio,
  ...(neighbour?.adhesion_ratio != null && { adhesion_ratio: neighbour.adhesion_ratio }),
  effective_cohesion: 0,
});

/**
 * The service edits only a valid case, so an unfinished one is this, wholly replaced. It is never shown.
 * @returns {Case}
 */
const seed = () => ({
  ...blankCase(),
  wall: { segments: [{ bottom: 1, stiffness: 1000 }] },
  layers: [
    { ...blankLayer(undefined), bottom: 2, drainage: "drained", unit_weight: 2, N: 1, effective_phi: 30 },
  ],
  water: { level: 2, unit_weight: 1 },
  phases: [{ actions: [] }],
});

/** @param {Case} doc */
export const finished = (doc) => ({ base: doc, edits: [], doc });

/**
 * @param {Case} doc
 * @returns {Pick<Snapshot, "base" | "edits" | "doc">}
 */
export const unfinished = (doc) => ({ base: seed(), edits: [{ op: "replace", path: "", value: doc }], doc });

/**
 * @param {Partial<Snapshot> & Pick<Snapshot, "base" | "edits" | "doc">} parts
 * @returns {Snapshot}
 */
export const snapshotOf = (parts) => ({ text: null, notices: [], studies: {}, ...parts });
