"""Cases that between them use every mechanism, check and member."""

import strutline
from tests.paths import EXAMPLES, FAULTS
from tests.samples import COLLAPSING, document
from tests.solver.analysis.walls import (
    SAND,
    WEDGES,
    act,
    axial,
    dig,
    excess,
    load,
    rigid,
    surcharge,
    surface,
    wall,
)
from tests.solver.design.schemes import clay, example, strut

_ANCHOR = {"type": "anchor", "area": 5.6e-4, "modulus": 2e8, "length": 9, "reduction": 1}
_CAGE = [
    {"bottom": 9, "left_steel": 45, "right_steel": 45, "stirrup_steel": 3, "stirrup_spacing": 0.25},
    {"bottom": 28, "left_steel": 60, "right_steel": 30},
]


def anchored():
    anchor = act(
        "install_support", depth=2, pushes="right", spacing=2.5, angle=20, preload=250, section=_ANCHOR
    )
    piles = {"type": "h_pile", "name": "H400", "spacing": 1.2, "reduction": 1}
    design = {
        "anchors": {"tendon_strength": 19000, "bond_length": 8, "transfer": 120},
        "wales": {"section": "H300", "count": 2},
        "piles": {},
        "lagging": {"thickness": 0.06},
        "approach": "DA2*",
    }
    segments = {"segments": [{"bottom": 10, "section": piles}]}
    return wall([dig(2.5)], [anchor], [dig(6)], wall=segments, design=design, title="Anchored soldier piles")


def diaphragm(cage=_CAGE):
    case = document(EXAMPLES / "diaphragm-bottom-up.json")
    building = {"distance": 3, "length": 14, "height": 9, "horizontal_strain": 3e-4, "allowed": "slight"}
    crossing = {"terzaghi": 1.5, "bjerrum_eide": 1.5, "pit_length": 60, "peck": True, "buildings": [building]}
    design = {"diaphragm": {"cage": cage}, "struts": {"unbraced_length": 4}, "cross_checks": crossing}
    checks = {"pit_width": 40, "moment": 70, "strength_reduction": 1.2, "settlement_distances": [3, 10]}
    return strutline.case_from_dict(case | {"design": design | {"approach": "DA1"}, "checks": checks})


def in_clay():
    phases = [dig(2)], [strut(1.5, name="H200", preload=100)], [dig(5)], [strut(4.5)], [dig(7)]
    design = {"struts": {"unbraced_length": 14}, "cross_checks": {"terzaghi": 1.2}, "approach": "DA3"}
    checks = {"pit_width": 12, "heave_sand": "ignored"}
    return wall(*phases, toe=14, layers=[clay(40, 18, 45)], design=design, checks=checks, undrained="total")


def with_wedges():
    first = [*WEDGES, surface("right", (0, 0), (2, 0), (5, -1.5)), surcharge("right", (6, 10), (9, 20))]
    dug = [surface("left", (0, 2), (1.5, 2), (3.5, 4)), excess("right", (5, 0), (8, 6)), axial(80)]
    pressed = act("apply_pressure", top=0, bottom=2, top_pressure=-2, bottom_pressure=-6)
    segments = [{"bottom": 6, "stiffness": 6e4, "acting_width": 2}, {"bottom": 12, "stiffness": 5e4}]
    layer = SAND | {"branches": [{"start": 0.5, "kh_ratio": 0.5}], "name": "Sand"}
    return wall(
        first,
        dug,
        [rigid(1), load(3, -15, 8), pressed, act("attach_wall", stiffness=2e4, segment=1)],
        [dig(5)],
        layers=[layer],
        wall={"segments": segments},
        water={"level": 6, "unit_weight": 10},
    )


def _read(path):
    return lambda: strutline.read_case(path)


CASES = {
    "members": lambda: strutline.case_from_dict(example()),
    "members in kN": lambda: strutline.convert_units(strutline.case_from_dict(example()), "kN"),
    "anchored": anchored,
    "diaphragm": diaphragm,
    "diaphragm in kN": lambda: strutline.convert_units(diaphragm(), "kN"),
    "no cage": lambda: diaphragm([]),
    "in clay": in_clay,
    "wedges": with_wedges,
    "collapse": lambda: strutline.parse_case(COLLAPSING),
    "no phase stands": lambda: wall([dig(9.5)], design={"approach": "DA1", "piles": {}}),
    **{path.name: _read(path) for path in sorted(EXAMPLES.glob("*.RIO"))},
    **{path.name: _read(path) for path in sorted(FAULTS.glob("exam-*.json"))},
    "top-down-buttresses.json": _read(EXAMPLES / "top-down-buttresses.json"),
}
