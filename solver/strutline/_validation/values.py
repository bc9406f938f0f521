"""The range of each number and the choices of each word, whatever else the case holds."""

from collections.abc import Container, Iterator
from dataclasses import fields, is_dataclass
from functools import cache
from math import isfinite
from typing import Any, Literal, get_args, get_origin, get_type_hints

from .._problems import Problem
from ..case._criteria import CHECKS
from .messages import message

_DEPTH = (-1e4, 1e4)
_LOAD = (-1e7, 1e7)
_RATIO = (0.0, 1.0)
_SIZE = (1e-3, 1e4)
_FACTOR = (0.1, 100.0)
_POSITIVE = (1e-9, 1e12)

# Wide enough for any real wall, and narrow enough that no sum can overflow.
_BY_NAME: dict[str, tuple[float, float]] = {
    **dict.fromkeys(("depth", "top", "bottom", "ground", "level", "wall_top"), _DEPTH),
    **dict.fromkeys(("aquifer_levels", "left_levels", "right_levels"), _DEPTH),
    **dict.fromkeys(("pressure", "top_pressure", "bottom_pressure", "force", "moment", "preload"), _LOAD),
    **dict.fromkeys(("adhesion_ratio", "Cv", "residual_ratio"), _RATIO),
    **dict.fromkeys(("active_friction_ratio", "passive_friction_ratio"), _RATIO),
    **dict.fromkeys(("element_length", "spacing", "thickness", "diameter", "length", "width"), _SIZE),
    "pit_width": _SIZE,
    **dict.fromkeys(CHECKS, _FACTOR),
    **dict.fromkeys(("capacity", "modulus", "inertia", "area", "concrete_strength", "factor"), _POSITIVE),
    **dict.fromkeys(
        ("cohesion", "effective_cohesion", "Su", "embedment_moment", "pressure_below"), (0.0, 1e9)
    ),
    **dict.fromkeys(("near", "far", "stiffness"), (0.0, 1e12)),
    **dict.fromkeys(("phi", "effective_phi"), (0.0, 60.0)),
    **dict.fromkeys(("alpha", "beta"), (0.0, 90.0)),
    **dict.fromkeys(("Ka", "K0", "Kp"), (1e-9, 1e9)),
    **dict.fromkeys(("support", "segment", "count"), (1, 1e4)),
    **dict.fromkeys(("drawdown", "settlement_distances", "N", "Ki"), (0.0, 1e3)),
    "unit_weight": (0.0, 100.0),
    "submerged_unit_weight": (-20.0, 100.0),
    **dict.fromkeys(("kh", "kh_bottom"), (0.0, 1e12)),
    **dict.fromkeys(("kh_ratio", "bottom_ratio"), (1e-9, 1e9)),
    **dict.fromkeys(("distance", "rotational_stiffness"), (0.0, 1e12)),
    "start": (1e-3, 1.0),
    "shell_factor": (0.1, 100.0),
    "acting_width": (1e-3, 100.0),
    "yield_force": _POSITIVE,
    "position": (-1e4, 1e4),
    **dict.fromkeys(("steps", "nodes"), _DEPTH),
    "khp": (0.0, 1e6),
    "angle": (-89.0, 89.0),
    "OCR": (0.0, 100.0),
    "reduction": (0.01, 1.0),
    "uplift_factor": (1.0, 10.0),
    "passive_factor": (1e-3, 100.0),
    "settlement_ratio": (0.0, 5.0),
    "displacement_ratio": (1e-6, 1.0),
}
_BY_NAME |= {
    **dict.fromkeys(("yield_strength", "bar_strength", "stirrup_strength"), (1e3, 1e4)),
    **dict.fromkeys(
        ("unbraced_length", "span", "wale_span", "reach", "carried_length", "height"), (0.01, 1e3)
    ),
    **dict.fromkeys(("bond_length", "longest_bond", "stirrup_spacing", "cover", "pit_length"), (0.01, 1e4)),
    **dict.fromkeys(
        ("offset", "shortest_bond", "shortest_free_length", "clearance", "overdig_limit"), (0.0, 100.0)
    ),
    **dict.fromkeys(("first_temperature_load", "temperature_load", "platform_load", "live_load"), (0.0, 1e6)),
    **dict.fromkeys(
        ("transfer", "shaft_per_blow", "tip_per_blow", "pressure_cap", "section_modulus"), (1e-3, 1e7)
    ),
    **dict.fromkeys(("left_steel", "right_steel"), (1.0, 1e3)),
    **dict.fromkeys(
        ("material_factor", "interlock", "arching", "bending_reduction", "shear_reduction"), (0.1, 1.0)
    ),
    **dict.fromkeys(("lateral_share", "overdig_ratio", "shaft_per_Su"), _RATIO),
    **dict.fromkeys(
        ("K", "Cm", "Cb", "overstress", "load_factor", "passive_share", "stiff_clay_share"), (0.1, 3.0)
    ),
    **dict.fromkeys(("compression_factor", "tension_factor", "tendon_factor", "bond_factor"), (1.0, 10.0)),
    **dict.fromkeys(("pull_out_factor", "kranz_factor"), (1.0, 10.0)),
    **dict.fromkeys(("terzaghi", "bjerrum_eide", "modulus_ratio", "ground_modulus", "tip_per_Su"), _FACTOR),
    **dict.fromkeys(
        ("on_friction", "on_cohesion", "on_Su", "on_passive", "on_kh", "on_effects"), (0.1, 10.0)
    ),
    **dict.fromkeys(("on_permanent", "on_variable", "on_favourable_variable"), (0.0, 10.0)),
    **dict.fromkeys(
        ("on_favourable_permanent", "on_structural_permanent", "on_structural_variable"), (0.0, 10.0)
    ),
    **dict.fromkeys(("least_steel", "horizontal_strain"), (0.0, 0.05)),
    "elastic_modulus": (1e6, 3e6),
    "tendon_strength": (2e3, 3e4),
    "timber_strength": (20.0, 3e3),
    "stirrup_steel": (0.0, 1e3),
    "moment_divisor": (2.0, 24.0),
    "wale_count": (1, 100),
    "tip": _DEPTH,
}
_BY_CLASS = {
    ("KneeBraces", "angle"): (10.0, 80.0),
    ("Building", "distance"): (0.0, 1e4),
    ("WallSegment", "stiffness"): (1e-2, 1e12),
    ("SetWallStiffness", "stiffness"): (1e-2, 1e12),
    ("Water", "unit_weight"): (0.5, 20.0),
    ("WaterPoint", "pressure"): (0.0, 1e6),
    ("ScalePressures", "factor"): (1e-3, 100.0),
    ("Criteria", "displacement"): _POSITIVE,
    ("Criteria", "moment"): _POSITIVE,
    ("Criteria", "shear"): _POSITIVE,
}


def range_of(kind: type, name: str) -> tuple[float, float] | None:
    return _BY_CLASS.get((kind.__name__, name)) or _BY_NAME.get(name)


def _mentions(hint: Any) -> Iterator[Any]:
    yield hint
    if get_origin(hint) is not Literal:
        for argument in get_args(hint):
            yield from _mentions(argument)


@cache
def _rules(
    kind: type,
) -> tuple[list[tuple[str, float, float, bool]], list[tuple[str, tuple[Any, ...]]], list[str]]:
    """A class's numbers, its words, and the fields that hold other records."""
    numbers, words, children = [], [], []
    hints = get_type_hints(kind)
    for name in (field.name for field in fields(kind) if field.compare):
        parts = list(_mentions(hints[name]))
        optional = type(None) in parts
        if any(is_dataclass(part) for part in parts):
            children.append(name)
        elif choices := next((get_args(part) for part in parts if get_origin(part) is Literal), None):
            words.append((name, (*choices, None) if optional else choices))
        elif float in parts or int in parts:
            low, high = range_of(kind, name) or _LOAD
            numbers.append((name, low, high, optional))
    return numbers, words, children


@cache
def texts_and_children(kind: type) -> tuple[list[str], list[str]]:
    """A class's fields that may hold free text, and those that hold other records."""
    hints = get_type_hints(kind)
    texts = [field.name for field in fields(kind) if field.compare and str in _mentions(hints[field.name])]
    return texts, _rules(kind)[2]


def check_values(record: Any, pointer: str, problems: list[Problem], sound: Container[int] = ()) -> None:
    """`sound` holds the ids of records that need no second look."""
    if id(record) in sound:
        return
    kind: type = type(record)
    numbers, words, children = _rules(kind)
    values = record.__dict__
    for name, low, high, optional in numbers:
        value = values[name]
        if type(value) is str and name == "support":
            continue
        if type(value) is tuple:
            for index, item in enumerate(value):
                if not (item is None and optional) and not (item is not None and low <= item <= high):
                    problems.append(_bad_number(f"{pointer}/{name}/{index}", name, item, low, high))
        elif not (optional if value is None else low <= value <= high):
            problems.append(_bad_number(f"{pointer}/{name}", name, value, low, high))
    for name, choices in words:
        chosen = values[name] if isinstance(values[name], tuple | list) else (values[name],)
        if any(word not in choices for word in chosen):
            listed = ", ".join(filter(None, choices))
            problems.append(message("bad_choice", pointer=f"{pointer}/{name}", choices=listed))
    for name in children:
        child = values[name]
        if isinstance(child, tuple | list):
            for index, item in enumerate(child):
                check_values(item, f"{pointer}/{name}/{index}", problems, sound)
        elif child is not None:
            check_values(child, f"{pointer}/{name}", problems, sound)


def _bad_number(pointer: str, name: str, value: float | None, low: float, high: float) -> Problem:
    if value is None or (isinstance(value, float) and not isfinite(value)):
        return message("not_a_number", pointer=pointer)
    key = "out_of_range.coefficient" if value == 0 and name in ("Ka", "Kp") else "out_of_range"
    return message(key, pointer=pointer, name=name, value=float(value), low=low, high=high)
