"""Cases with a design."""

import json

import strutline
from tests.paths import EXAMPLES
from tests.solver.analysis.walls import SAND, act, dig, run

TF = 9.80665
EXAMPLE = EXAMPLES / "design" / "sheet-piles.json"


def example(**design):
    """With its own design, or with this one."""
    document = json.loads(EXAMPLE.read_text())
    return document | ({"design": design} if design else {})


def analysed(document):
    return strutline.analyse(strutline.case_from_dict(document))


def by_id(result):
    return {entry["id"]: entry for entry in (*result.members, *result.cross_checks)}


def strut(depth, name="H350", spacing=5, preload=0, count=1, **fields):
    section = {"type": "steel", "name": name, "count": count, "length": 15, "reduction": 0.6}
    placed = {"depth": depth, "pushes": "right", "spacing": spacing, "preload": preload}
    return act("install_support", section=section, **placed, **fields)


def jacked(force, design, **support):
    """A strut whose greatest force is its preload, in tf."""
    layer = SAND | {"unit_weight": 1.8, "submerged_unit_weight": 1, "kh": 2000, "N": 15}
    water = {"level": 40, "unit_weight": 1}
    phases = [dig(2.5)], [strut(2, preload=force, **support)]
    return run(*phases, toe=12, stiffness=40000, layers=[layer], units="tf", water=water, design=design)


def clay(bottom, unit_weight, Su):
    coefficients = {"Ka": 1, "K0": 1, "Kp": 1, "phi": 0, "cohesion": Su, "Su": Su, "drainage": "undrained"}
    weights = {"unit_weight": unit_weight, "submerged_unit_weight": unit_weight - 10}
    return SAND | coefficients | weights | {"bottom": bottom}


def sand(bottom, unit_weight, phi):
    ratios = {"active_friction_ratio": 0, "passive_friction_ratio": 0}
    log = {"drainage": "drained", "effective_cohesion": 0, "effective_phi": phi, "kh": 20000}
    return {"bottom": bottom, "unit_weight": unit_weight} | log | ratios
