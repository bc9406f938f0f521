"""The same wall in the other unit of force."""

from dataclasses import fields, is_dataclass, replace
from typing import Any

from .._derivation import accept, as_given, derive, prepare, recognise
from .._formats import units_named
from .._formats.xdo import holds_forces
from ..aids._common import PER_TF
from ..case import Case

WITH_FORCE = frozenset(
    (
        *("unit_weight", "submerged_unit_weight", "cohesion", "effective_cohesion", "Su", "kh"),
        *("pressure", "pressure_below", "top_pressure", "bottom_pressure", "force", "moment", "shear"),
        *("stiffness", "modulus", "preload", "capacity", "embedment_moment"),
        *("kh_bottom", "yield_force", "rotational_stiffness"),
        *("first_temperature_load", "temperature_load", "platform_load", "live_load", "transfer"),
        *("shaft_per_blow", "tip_per_blow", "pressure_cap"),
    )
)
"""The fields whose unit holds a force. A concrete strength is in kgf/cm² in either case."""


def convert_units(case: Case, units: str) -> Case:
    """The same wall in "tf" or "kN", at 9.80665: every number, rule factor, limit and capacity."""
    target = units_named(units)
    case = prepare(case).case
    if target == case.units:
        return case
    scaled = _scaled(as_given(recognise(case)), PER_TF[target] / PER_TF[case.units])
    comments = tuple(comment for comment in case.xdo if not holds_forces(comment))
    notes = tuple(note for note in case.notes if note.pointer is None and note.code != "units_are_kn")
    return accept(*derive(replace(scaled, units=target, xdo=comments, notes=notes)))


def _scaled(node: Any, ratio: float) -> Any:
    if isinstance(node, tuple):
        return tuple(_scaled(item, ratio) for item in node)
    if not is_dataclass(node) or isinstance(node, type):
        return node
    changes = {}
    for name in (field.name for field in fields(node) if field.compare):
        value = getattr(node, name)
        has_force = _has_force(name, getattr(node, "rule", None))
        changes[name] = _times(value, ratio) if has_force and value else _scaled(value, ratio)
    return replace(node, **changes)


def _has_force(name: str, rule: object) -> bool:
    """In kh = a·N the factor is a modulus; in kh = a·Su it is not."""
    return name in WITH_FORCE or (name, rule) == ("factor", "N")


def _times(value: float, ratio: float) -> float:
    """To fifteen figures, so that converting there and back gives the numbers that were typed."""
    return float(f"{value * ratio:.15g}")


def convert_document(document: dict[str, Any], units: str) -> dict[str, Any]:
    """The same for a JSON document, which keeps its form and need not be finished."""
    source = document.get("units")
    if source == units or not isinstance(source, str) or source not in PER_TF:
        return document
    converted = _scaled_members(document, PER_TF[units] / PER_TF[source]) | {"units": units}
    if isinstance(comments := converted.get("xdo"), list):
        converted["xdo"] = [one for one in comments if not (isinstance(one, str) and holds_forces(one))]
    return converted


def _scaled_members(node: Any, ratio: float) -> Any:
    if isinstance(node, list):
        return [_scaled_members(item, ratio) for item in node]
    if not isinstance(node, dict):
        return node
    return {
        name: _times(value, ratio)
        if _has_force(name, node.get("rule")) and type(value) in (int, float) and abs(value) < 1e300
        else _scaled_members(value, ratio)
        for name, value in node.items()
    }
