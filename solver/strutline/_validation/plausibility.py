"""Numbers that are in range, but far from any real one, or at odds with what the case says beside them."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from math import cos, inf, radians
from typing import Any

from .._earth_pressure import coulomb_active, coulomb_passive
from .._places import with_place
from .._problems import CaseError, Messages, Problem
from .._wording import Phrase
from ..aids import _stiffness as stiffness
from ..aids._common import BLOWS_PER_TF, PER_TF
from ..aids._modulus import subgrade_modulus
from ..case import (
    Backfill,
    Case,
    InstallSupport,
    Layer,
    ReplaceSoil,
    SpreadSurcharge,
    StripSurcharge,
    SupportSection,
    UniformSurcharge,
    WallSection,
)

message = Messages("slip")

# Wide enough for peat and for rock. Those with a force are in tf.
_USUAL = {
    "unit_weight": (0.9, 3.0, "F/m³"),
    "cohesion": (0.0, 100.0, "F/m²"),
    "Su": (0.2, 100.0, "F/m²"),
    "kh": (20.0, 1e5, "F/m³"),
    "phi": (5.0, 50.0, "°"),
    "N": (0.0, 300.0, ""),
    "wall": (50.0, 5e6, "F·m²/m"),
    "support": (20.0, 1e6, "F/m/m"),
    "preload": (0.0, 100.0, "F/m"),
    "spacing": (0.2, 15.0, "m"),
    "angle": (0.0, 60.0, "°"),
    "pressure": (0.0, 25.0, "F/m²"),
    "thickness": (0.04, 3.0, "m"),
    "diameter": (0.1, 4.0, "m"),
    "concrete_strength": (100.0, 1000.0, "kgf/cm²"),
    "modulus": (5e5, 2.5e7, "F/m²"),
}
_SU_PER_BLOW = (0.1, 4.0)
"""tf/m². The usual rule gives 0.6."""
_DISAGREEMENT = 0.1
_KH_DISAGREEMENT = 8.0
"""Times. Engineers often choose a kh other than their rule's, but seldom one that far from it."""
_ROUNDING = 0.03


def implausible_values(case: Case) -> Iterator[Problem]:
    return (with_place(problem, case) for problem in _Plausibility(case).problems())


class _Plausibility:
    def __init__(self, case: Case) -> None:
        self._case = case
        self._per_tf = PER_TF[case.units]

    def problems(self) -> Iterator[Problem]:
        for index, segment in enumerate(self._case.wall.segments):
            pointer = f"/wall/segments/{index}"
            yield from self._usual("wall", segment.stiffness, f"{pointer}/stiffness")
            if segment.section:
                yield from self._section(segment.section, segment.stiffness, 1.0, pointer)
        for index, layer in enumerate(self._case.layers):
            yield from self._soil(layer, f"/layers/{index}")
        for index, phase in enumerate(self._case.phases):
            for position, action in enumerate(phase.actions):
                for problem in self._action(action, f"/phases/{index}/actions/{position}"):
                    yield replace(problem, phase=index + 1)

    def _usual(self, kind: str, value: float | None, pointer: str) -> Iterator[Problem]:
        low, high, unit = _USUAL[kind]
        if "F" in unit:
            low, high = low * self._per_tf, high * self._per_tf
        if value and not low <= abs(value) <= high:
            unit = unit.replace("F", self._case.units)
            yield message("unusual_value", pointer=pointer, value=value, unit=unit, low=low, high=high)

    def _action(self, action: Any, pointer: str) -> Iterator[Problem]:
        if isinstance(action, InstallSupport):
            yield from self._usual("support", action.stiffness / action.spacing, f"{pointer}/stiffness")
            yield from self._usual("preload", action.preload / action.spacing, f"{pointer}/preload")
            yield from self._usual("spacing", action.spacing, f"{pointer}/spacing")
            yield from self._usual("angle", action.angle, f"{pointer}/angle")
            if action.section:
                width = stiffness.support_width(action.section, action.spacing)
                yield from self._section(action.section, action.stiffness, width, pointer)
        elif isinstance(action, UniformSurcharge | StripSurcharge | SpreadSurcharge):
            yield from self._usual("pressure", action.pressure, f"{pointer}/pressure")
        elif isinstance(action, ReplaceSoil | Backfill) and not action.buttress:
            # Treated soil may be far stronger than any that is natural.
            yield from _coefficients(action.layer, f"{pointer}/layer")

    def _soil(self, soil: Layer, pointer: str) -> Iterator[Problem]:
        case = self._case
        if (soil.unit_weight > 5) == (case.units == "kN"):  # or the review has asked about the units
            yield from self._usual("unit_weight", soil.unit_weight, f"{pointer}/unit_weight")
        for name in ("cohesion", "Su", "kh", "phi", "N"):
            yield from self._usual(name, getattr(soil, name), f"{pointer}/{name}")
        yield from _coefficients(soil, pointer)

        buoyant = soil.unit_weight - case.water.unit_weight
        excess = (soil.submerged_unit_weight - buoyant) / case.water.unit_weight
        if buoyant > 0 and soil.submerged_unit_weight < soil.unit_weight and not -0.25 < excess < 0.6:
            yield _contradiction(
                soil.submerged_unit_weight, buoyant, "weights", f"{pointer}/submerged_unit_weight"
            )
        if soil.Su and soil.N and not _SU_PER_BLOW[0] <= soil.Su / self._per_tf / soil.N <= _SU_PER_BLOW[1]:
            yield _contradiction(soil.Su, self._per_tf * soil.N / BLOWS_PER_TF, "blow_count", f"{pointer}/Su")
        total = case.in_total_stress(soil)
        logged = (
            {"cohesion": soil.Su}
            if total
            else {"cohesion": soil.effective_cohesion, "phi": soil.effective_phi}
        )
        for name, value in logged.items():
            if value is not None and abs(getattr(soil, name) - value) > _ROUNDING * max(value, 0.2):
                yield _contradiction(getattr(soil, name), value, "boring_log", f"{pointer}/{name}")
        if case.aids and soil.kh and (rule := case.aids._kh_rule(soil.drainage)):
            with suppress(CaseError):
                kh = subgrade_modulus(rule, N=soil.N, Su=soil.Su, units=case.units)
                if not 1 / _KH_DISAGREEMENT < soil.kh / kh < _KH_DISAGREEMENT:
                    yield _contradiction(soil.kh, kh, "kh_rule", f"{pointer}/kh")

    def _section(
        self, section: WallSection | SupportSection, given: float, width: float, pointer: str
    ) -> Iterator[Problem]:
        """A section that cannot be worked out contradicts nothing."""
        for name in ("thickness", "diameter", "concrete_strength", "modulus"):
            yield from self._usual(name, getattr(section, name, None), f"{pointer}/section/{name}")
        pairs = []
        with suppress(CaseError):
            if isinstance(section, WallSection):
                pairs.append(("stiffness", given, stiffness.wall_stiffness(section, units=self._case.units)))
                if section.inertia:
                    pairs.append(
                        (
                            "section/inertia",
                            section.inertia,
                            stiffness.inertia(replace(section, inertia=None)),
                        )
                    )
            else:
                pairs.append(
                    ("stiffness", given, width * stiffness.support_stiffness(section, units=self._case.units))
                )
                if section.area and section.type == "steel":
                    pairs.append(("section/area", section.area, stiffness.area(replace(section, area=None))))
        for name, value, expected in pairs:
            if abs(value / expected - 1) > _DISAGREEMENT:
                yield _contradiction(value, expected, "section", f"{pointer}/{name}")


def _contradiction(value: float, expected: float, source: str, pointer: str) -> Problem:
    said = Phrase(f"phrase.from_{source}")
    return message("contradicting_value", pointer=pointer, value=value, expected=expected, source=said)


def _coefficients(soil: Layer, pointer: str) -> Iterator[Problem]:
    """From a smooth wall to one as rough as the soil, as whole coefficients or as horizontal parts."""
    if soil.phi == 0 or soil.Ka == soil.Kp == 1 or soil.reversed_friction:
        return  # the review speaks of mixed parameters, and reversed friction has no such range
    phi = radians(soil.phi)
    smooth, rough = coulomb_active(phi, 0.0), coulomb_active(phi, phi)
    ranges = {
        "Ka": (rough * cos(phi), max(smooth, rough)),
        "Kp": (coulomb_passive(phi, 0.0), coulomb_passive(phi, phi) if soil.phi < 44 else inf),
    }
    for name, (low, high) in ranges.items():
        value = getattr(soil, name)
        if not low * (1 - _ROUNDING) <= value <= high * (1 + _ROUNDING):
            key = "coefficients_off.low" if value < low else "coefficients_off"
            bound = low if value < low else high
            yield message(key, pointer=f"{pointer}/{name}", name=name, value=value, phi=soil.phi, bound=bound)
