"""For each number that can be derived: its rule, and what the rule reads."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any, NamedTuple

from .._problems import CaseError
from .._wording import Phrase
from ..aids import _stiffness as stiffness
from ..aids._coefficients import coefficients
from ..aids._common import needed, require, tidy
from ..aids._modulus import FORMULAS, subgrade_modulus
from ..case import Case, DesignAids, InstallSupport, Layer, WallSegment

DERIVABLE: dict[type, tuple[str, ...]] = {
    Layer: ("submerged_unit_weight", "cohesion", "phi", "Ka", "K0", "Kp", "kh"),
    WallSegment: ("stiffness",),
    InstallSupport: ("stiffness",),
    Case: ("element_length",),
}
"""In an order in which each rests only on those before it."""

_NO_AIDS = DesignAids()


class Found(NamedTuple):
    value: float
    unit: str
    method: Phrase


def by_rule(case: Case, record: Any, name: str) -> Found:
    """Raises `CaseError`, with a pointer from the record, if the rule cannot be used."""
    if isinstance(record, Layer):
        value, unit, method = _of_layer(case, record, name)
    elif isinstance(record, WallSegment):
        value, unit, method = _of_segment(case, record)
    elif isinstance(record, InstallSupport):
        value, unit, method = _of_support(case, record)
    else:
        least = min(segment.stiffness for segment in record.wall.segments)
        value = stiffness.element_length(record.wall.toe, least, units=case.units)
        unit, method = "m", Phrase("method.element_length")
    return Found(tidy(value), unit, method)


def inputs_of(case: Case, record: Any, name: str) -> tuple[object, ...]:
    """What a number rests on, whether or not the case names a rule for it."""
    if isinstance(record, WallSegment):
        return (record.section,) if record.section else ()
    if isinstance(record, InstallSupport):
        section = record.section
        return (section, stiffness.support_width(section, record.spacing)) if section else ()
    if not isinstance(record, Layer):
        return ()  # an element length that is given is a choice
    aids = case.aids or _NO_AIDS
    if name == "submerged_unit_weight":
        return record.unit_weight, case.water.unit_weight
    if name == "kh":
        rule = aids._kh_rule(record.drainage)
        return (rule, record.Su if rule.rule == "Su" else record.N) if rule else (record.N, record.Su)
    if case.in_total_stress(record):
        return "total", record.Su if name == "cohesion" else None
    if name in ("cohesion", "phi"):
        return ("effective", record.effective_cohesion if name == "cohesion" else record.effective_phi)
    if name == "K0":
        return record.phi, record.effective_phi
    ratio = record.active_friction_ratio if name == "Ka" else record.passive_friction_ratio
    return record.phi, record.effective_phi, ratio, aids.coefficients, case.earth_pressure


def _formula(text: str) -> Phrase:
    return Phrase("method.formula", formula=text.strip())


@contextmanager
def _within_section() -> Iterator[None]:
    try:
        yield
    except CaseError as error:
        raise CaseError(replace(p, pointer=f"/section{p.pointer or ''}") for p in error.problems) from None


def _of_segment(case: Case, segment: WallSegment) -> Found:
    section = needed(segment.section, "stiffness", Phrase("phrase.wall_without_section"))
    with _within_section():
        value = stiffness.wall_stiffness(section, units=case.units)
    E, inertia = stiffness.modulus(section, case.units), stiffness.inertia(section)
    terms = f"{section.reduction:g} × {E:.0f} × {inertia:.5g} / {stiffness.wall_spacing(section):g}"
    return Found(value, "F·m²/m", _formula(f"{section.name} ψ·E·I/S = {terms}"))


def _of_support(case: Case, support: InstallSupport) -> Found:
    section = needed(support.section, "stiffness", Phrase("phrase.support_without_section"))
    width = stiffness.support_width(section, support.spacing)
    with _within_section():
        value = stiffness.support_stiffness(section, units=case.units) * width
    E, area = stiffness.modulus(section, case.units), stiffness.area(section) * width
    terms = f"{section.reduction:g} × {section.count} × {E:.0f} × {area:g} / {section.length:g}"
    return Found(value, "F/m", _formula(f"{section.name} ψ·n·E·A/L = {terms}"))


def _of_layer(case: Case, layer: Layer, name: str) -> Found:
    aids = case.aids or _NO_AIDS
    if name == "submerged_unit_weight":
        return Found(layer.unit_weight - case.water.unit_weight, "F/m³", _formula("γt − γw"))
    if name == "kh":
        rule = needed(aids._kh_rule(layer.drainage), "kh", Phrase("phrase.layer_without_kh_rule"))
        kh = subgrade_modulus(rule, N=layer.N, Su=layer.Su, units=case.units)
        log = f"Su = {layer.Su:g}" if rule.rule == "Su" else f"N = {layer.N:g}"
        return Found(kh, "F/m³", _formula(f"{FORMULAS[rule.rule].format(factor=rule.factor)}, {log}"))
    if case.in_total_stress(layer):
        if name == "cohesion":
            Su = needed(layer.Su, "Su", Phrase("phrase.total_cohesion"))
            return Found(Su, "F/m²", Phrase("method.total_cohesion"))
        value, unit = (0.0, "°") if name == "phi" else (1.0, "")
        return Found(value, unit, Phrase("method.total_stress"))
    if name == "cohesion":
        cohesion = needed(layer.effective_cohesion, "effective_cohesion", "c")
        return Found(cohesion, "F/m²", Phrase("method.effective_cohesion"))
    if name == "phi":
        return Found(needed(layer.effective_phi, "effective_phi", "φ"), "°", Phrase("method.effective_phi"))
    return _coefficient(case, layer, name, aids)


def _coefficient(case: Case, layer: Layer, name: str, aids: DesignAids) -> Found:
    method = needed(aids.coefficients, name, Phrase("phrase.layer_without_coefficients"))
    horizontal = case.earth_pressure == "padfield-mair"
    active, passive = layer.active_friction_ratio, layer.passive_friction_ratio
    for field, ratio in (("active_friction_ratio", active), ("passive_friction_ratio", passive)):
        require(abs(ratio) <= 1, field, ratio, method, "0 ≤ δ/φ ≤ 1")  # the aid has other names for them
    found = coefficients(method, layer.phi, active, passive_friction_ratio=passive, horizontal=horizontal)
    if name == "K0":
        return Found(found.K0, "", _formula(f"Jaky, 1 − sin {layer.phi:g}°"))
    how = f"{method.title()}, φ = {layer.phi:g}°, δ/φ = {active if name == 'Ka' else passive:g}"
    return Found(getattr(found, name), "", _formula(how + ", × cos δ" * horizontal))
