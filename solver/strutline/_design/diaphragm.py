"""A diaphragm wall: the steel that it needs down its depth, and the check of a cage."""

from collections.abc import Iterator
from math import isnan
from typing import Any, NamedTuple

import numpy as np

from .._compiled import Vector
from .._result.design import Member
from .._result.record import FrozenDict, FrozenList
from .._wording import Phrase
from ..case import Diaphragm
from .concrete import Strip
from .member import Part, lacking, member, ratio, unchecked, worst
from .works import Works

_LIGHT_AXIAL = 0.1
"""Of fc'·Ag. A compression under this only adds to the strength in bending."""


class _Rows(NamedTuple):
    """Of all phases, one after another. Forces are factored, in kgf and cm."""

    phase: np.ndarray
    depth: Vector
    moment: Vector
    """Positive where the left face is in tension."""
    shear: Vector


def diaphragm(works: Works, segment: int, settings: Diaphragm) -> Member:
    """Of one segment, from 0."""
    given = works.case.wall.segments[segment].section
    entry: dict[str, Any] = {"complete": works.complete, "segment": segment + 1}
    if not (given and given.thickness and given.concrete_strength):
        missing = [name for name in ("thickness", "concrete_strength") if given and not getattr(given, name)]
        return member("diaphragm", "", [lacking("bending", *(missing or ["section"]))], **entry)
    if not works.phases:
        return member("diaphragm", "", [unchecked("bending", "incomplete")], **entry)
    wall = _Wall(works, segment, settings, given.thickness, given.concrete_strength)
    parts = wall.cage() if settings.cage else wall.thickness()
    return member(
        "diaphragm", f"{given.thickness:g} m", [*parts, *wall.axial()], profile=wall.profile(), **entry
    )


class _Wall:
    def __init__(
        self, works: Works, segment: int, settings: Diaphragm, thickness: float, concrete: float
    ) -> None:
        self._works, self._segment, self._settings = works, segment, settings
        self._thickness = thickness
        self._strip = Strip(
            100 * (thickness - settings.cover), concrete, settings.bar_strength, settings.stirrup_strength
        )
        self._least = settings.least_steel * 1e4 * thickness
        self._per_kgf = works.per_tf / 1000
        phases = [(phase.site.number, *works.wall_forces(phase, segment)) for phase in works.phases]
        factor = settings.load_factor / self._per_kgf
        self._rows = _Rows(
            np.concatenate([np.full(len(depth), number) for number, depth, _, _ in phases]),
            np.concatenate([depth for _, depth, _, _ in phases]),
            100 * factor * np.concatenate([moment for _, _, moment, _ in phases]),
            factor * np.abs(np.concatenate([shear for _, _, _, shear in phases])),
        )

    def _part(self, name: str, ratios: Vector, **terms: Vector | float) -> Part:
        row = int(ratios.argmax())
        values = {
            key: float(value[row] if isinstance(value, np.ndarray) else value) for key, value in terms.items()
        }
        return Part(
            name,
            ratio(ratios[row], 1.0),
            int(self._rows.phase[row]),
            {f"{name}_depth": self._rows.depth[row]} | values,
        )

    def _bending(self, steel: Vector) -> Part:
        settings, strip, moment = self._settings, self._strip, np.abs(self._rows.moment)
        nominal, scale = strip.moment(steel), self._per_kgf / 100
        return self._part(
            "bending",
            moment / (settings.bending_reduction * nominal),
            factored_moment=moment * scale,
            tension_steel=steel,
            nominal_moment=nominal * scale,
            effective_depth=strip.depth / 100,
            most_steel=strip.most_steel,
            load_factor=settings.load_factor,
            bending_reduction=settings.bending_reduction,
        )

    def _shear(self, concrete: Vector, stirrups: Vector, **cage: Vector) -> Part:
        shear, reduction, scale = self._rows.shear, self._settings.shear_reduction, self._per_kgf
        return self._part(
            "shear",
            shear / (reduction * (concrete + stirrups)),
            factored_shear=shear * scale,
            concrete_shear=concrete * scale,
            stirrup_shear=stirrups * scale,
            shear_reduction=reduction,
            **cage,
        )

    def thickness(self) -> list[Part]:
        """With no cage, the wall can still fail: if no steel would be enough."""
        strip, ones = self._strip, np.ones(len(self._rows.depth))
        parts = (
            self._bending(strip.most_steel * ones),
            self._shear(strip.linked_shear * ones, strip.most_stirrup_shear * ones),
        )
        if too_thin := [
            part._replace(lack=Phrase("member.too_thin")) for part in parts if (part.utilisation or 0) > 1
        ]:
            return too_thin
        kept = (
            "bending_depth",
            "factored_moment",
            "effective_depth",
            "load_factor",
            "shear_depth",
            "factored_shear",
        )
        terms = {name: value for part in parts for name, value in part.terms.items() if name in kept}
        return [lacking("bending", "cage", terms=terms)]

    def cage(self) -> list[Part]:
        """At a boundary between two zones, both are checked."""
        depth, cage = self._rows.depth, self._settings.cage
        bottoms = np.array([zone.bottom for zone in cage])
        parts = [
            part
            for side in (-1e-6, 1e-6)
            for part in self._in_zones(
                bottoms.searchsorted(np.clip(depth + side, depth.min() + 1e-6, depth.max() - 1e-6))
            )
        ]
        if depth.max() > bottoms[-1] + 1e-3:
            parts.append(unchecked("bending", "short_cage", depth=bottoms[-1]))
        return worst(parts)

    def _in_zones(self, zones: np.ndarray) -> Iterator[Part]:
        strip, cage = self._strip, self._settings.cage
        # Stirrups further apart than d/2 may miss a crack.
        table = [
            (
                zone.left_steel,
                zone.right_steel,
                zone.stirrup_steel / (100 * spacing) if 100 * spacing <= strip.depth / 2 else 0.0,
            )
            for zone in cage
            for spacing in [zone.stirrup_spacing or 1e9]
        ]
        left, right, stirrups = np.array(table)[np.minimum(zones, len(cage) - 1)].T
        steel = np.where(self._rows.moment > 0, left, right)
        yield self._bending(steel)
        linked = stirrups >= strip.least_stirrups
        concrete = np.where(linked, strip.linked_shear, strip.unlinked_shear(steel))
        yield self._shear(
            concrete, strip.stirrup_shear(stirrups), steel_at_shear=steel, stirrups_given=100 * stirrups
        )
        lighter = np.minimum(left, right)
        yield self._part("least_steel", self._least / lighter, least_area=self._least, lighter_face=lighter)

    def axial(self) -> list[Part]:
        most = _LIGHT_AXIAL * self._strip.concrete * 1e4 * self._thickness * self._per_kgf
        ranges = [self._works.axial_range(phase, self._segment) for phase in self._works.phases]
        if all(least >= 0 and greatest <= most for least, greatest in ranges):
            return []
        return [unchecked("compression", "not_covered", feature=Phrase("phrase.axial_force"))]

    def profile(self) -> FrozenDict[FrozenList[float | None]]:
        """At each node, over all phases. A value is None where the wall is too thin."""
        settings, strip, rows = self._settings, self._strip, self._rows
        depth, nodes = np.unique(rows.depth, return_inverse=True)

        def greatest(values: Vector) -> Vector:
            found = np.zeros(len(depth))
            np.maximum.at(found, nodes, values)
            return found

        moments = greatest(rows.moment), greatest(-rows.moment)
        left, right = (
            np.maximum(strip.steel_for(m / settings.bending_reduction), self._least) for m in moments
        )
        shear, reduction = greatest(rows.shear), settings.shear_reduction
        lighter = np.nan_to_num(np.minimum(left, right), nan=self._least)
        unlinked = reduction * strip.unlinked_shear(lighter)
        by_stirrups = np.maximum(shear / reduction - strip.linked_shear, 0.0)
        stirrups = np.maximum(by_stirrups / (strip.stirrups * strip.depth), strip.least_stirrups) * (
            shear > unlinked
        )
        columns = {
            "depth": depth,
            "left_moment": moments[0] * self._per_kgf / 100,
            "right_moment": moments[1] * self._per_kgf / 100,
            "left_steel": left,
            "right_steel": right,
            "factored_shear": shear * self._per_kgf,
            "shear_without_stirrups": unlinked * self._per_kgf,
            "shear_with_stirrups": np.full(
                len(depth),
                reduction
                * (strip.linked_shear + strip.stirrup_shear(np.array(strip.least_stirrups)))
                * self._per_kgf,
            ),
            "needed_stirrups": np.where(by_stirrups > strip.most_stirrup_shear, np.nan, 100 * stirrups),
        }
        return FrozenDict(
            {
                name: FrozenList(None if isnan(value) else value + 0.0 for value in column.tolist())
                for name, column in columns.items()
            }
        )
