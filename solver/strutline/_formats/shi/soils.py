"""A .shi file's soil profile as layers, and as excess pore pressures."""

from collections.abc import Iterator
from itertools import pairwise
from math import cos, radians, sin
from typing import NamedTuple

from ..._earth_pressure import coulomb_active, coulomb_passive, kotter
from ..._problems import Problem
from ...aids._common import tidy
from ...case import ExcessPoint, Layer, SpringBranch, Unloading
from .blocks import Line, message
from .project import ProfileLayer, Project, Soil

_LEAST_COEFFICIENT = 1e-9
"""A case has no coefficient of zero."""
_WIDEST_WEDGE = 89.0


class Piece(NamedTuple):
    top: float
    layer: Layer


class Columns:
    """Cuts every profile alike: from the highest ground, at the case's ground, and down to one bottom."""

    def __init__(self, project: Project, ground: float) -> None:
        self._project = project
        sides = [side for stage in project.stages for side in stage.sides]
        self._ground, self._toe = ground, project.depth(project.toe)
        self._sky = min(project.depth(level) for side in sides for _, level in side.surface.points)
        self._bottom = max(2 * self._toe, *(project.depth(side.profile[-1].top) + 1 for side in sides))
        self._known: dict[tuple[tuple[ProfileLayer, ...], bool], list[Piece]] = {}
        self.lines: dict[int, Line] = {}
        """Where the soil of each layer is defined, by the layer's id."""
        self.notes: dict[Line, Problem] = {}

    def pieces(self, profile: tuple[ProfileLayer, ...], culmann: bool) -> list[Piece]:
        if (profile, culmann) not in self._known:
            self._known[profile, culmann] = [
                Piece(
                    top, self._layer(row.soil, culmann, bottom, (_share(top, *span), _share(bottom, *span)))
                )
                for row, span, top, bottom in self._cuts(profile)
            ]
        return self._known[profile, culmann]

    def excess(self, profile: tuple[ProfileLayer, ...]) -> tuple[ExcessPoint, ...]:
        points: list[ExcessPoint] = []
        for row, span, top, bottom in self._cuts(profile):
            for depth in (top, bottom):
                pressure = _between(row.top_excess, row.bottom_excess, _share(depth, *span))
                if (point := ExcessPoint(depth=depth, pressure=pressure)) not in points[-1:]:
                    points.append(point)
        loaded = [index for index, point in enumerate(points) if point.pressure]
        return tuple(points[max(loaded[0] - 1, 0) : loaded[-1] + 2]) if loaded else ()

    def _cuts(
        self, profile: tuple[ProfileLayer, ...]
    ) -> Iterator[tuple[ProfileLayer, tuple[float, float], float, float]]:
        """Each row, with the depths between which its values run, and the top and bottom of a piece of it.

        The last row's values reach those of its bottom at the toe.
        """
        tops = [self._project.depth(row.top) for row in profile]
        for index, row in enumerate(profile):
            last = index + 1 == len(profile)
            span = tops[index], self._toe if last else tops[index + 1]
            top = max(span[0], self._sky) if index else self._sky
            bottom = self._bottom if last else span[1]
            varies = row.soil.top_moduli != row.soil.bottom_moduli or row.top_excess != row.bottom_excess
            inside = {cut for cut in (self._ground, *(span if varies else ())) if top < cut < bottom}
            if top < bottom:
                yield from ((row, span, *ends) for ends in pairwise([top, *sorted(inside), bottom]))

    def _layer(self, soil: Soil, culmann: bool, bottom: float, shares: tuple[float, float]) -> Layer:
        _check_friction(soil)
        Ka, K0, Kp = _coefficients(soil, culmann)
        if not Ka <= K0 <= Kp and culmann:  # the wedges use neither limit
            Ka, Kp = min(Ka, K0), max(Kp, K0)
        elif not Ka <= K0 <= Kp and Ka <= Kp:
            within = min(max(K0, Ka), Kp)
            self.notes[soil.line] = message(
                "at_rest_moved", line=soil.line.number, name=soil.name[:60], given=K0, used=within
            )
            K0 = within
        upper, lower = (
            [
                _between(first, last, share)
                for first, last in zip(soil.top_moduli, soil.bottom_moduli, strict=True)
            ]
            for share in shares
        )
        ratios = [_ratios(upper, lower, index) for index in range(1, len(upper))]
        branches = zip(soil.starts, ratios, strict=False)
        unloading = ratios[len(soil.starts) :]
        layer = Layer(
            bottom=bottom,
            name=soil.name,
            drainage="drained" if soil.granular and soil.phi else None,
            unit_weight=soil.dry_weight,
            submerged_unit_weight=tidy(soil.wet_weight - self._project.water_weight),
            Ka=Ka,
            K0=K0,
            Kp=Kp,
            cohesion=soil.cohesion,
            phi=soil.phi,
            active_friction_ratio=tidy(abs(soil.delta) / (soil.phi or 1.0)),
            passive_friction_ratio=tidy(abs(soil.delta) / (soil.phi or 1.0)),
            reversed_friction=soil.delta < 0 or None,
            kh=upper[0],
            kh_bottom=None if lower[0] == upper[0] else lower[0],
            branches=tuple(
                SpringBranch(start=start, kh_ratio=r[0], bottom_ratio=r[1]) for start, r in branches
            ),
            unloading=Unloading(kh_ratio=unloading[0][0], bottom_ratio=unloading[0][1])
            if unloading
            else None,
            shell_factor=None if soil.shell_factor == 1 else soil.shell_factor,
        )
        self.lines[id(layer)] = soil.line
        return layer


def _share(depth: float, top: float, bottom: float) -> float:
    return min(max((depth - top) / (bottom - top), 0.0), 1.0) if bottom > top else 0.0


def _between(first: float, last: float, share: float) -> float:
    return tidy(first + (last - first) * share)


def _ratios(upper: list[float], lower: list[float], index: int) -> tuple[float, float | None]:
    """Of one modulus to the first: at a piece's top; and at its bottom, if that differs."""
    at_bottom = tidy(lower[index] / lower[0]) if lower[0] else None
    at_top = tidy(upper[index] / upper[0]) if upper[0] else at_bottom or 1.0
    return at_top, None if at_bottom == at_top else at_bottom


def _check_friction(soil: Soil) -> None:
    for name, value, low, high in (
        ("SoilPhi", soil.phi, 0.0, 60.0),
        ("SoilDelta", soil.delta, -soil.phi, soil.phi),
        ("SoilOCR", soil.OCR, 0.0, 100.0),
    ):
        if not low <= value <= high:
            soil.line.fail("out_of_range.real", name=name, value=value, low=low, high=high)


def _coefficients(soil: Soil, culmann: bool) -> tuple[float, ...]:
    """Horizontal. The file's own are rounded copies, unless they were typed; and wedges never use them."""
    phi, delta = radians(soil.phi), radians(soil.delta)
    at_rest = (1 - sin(phi)) * soil.OCR ** (0.5 if soil.coarse else sin(phi))
    unbounded = soil.phi + soil.delta >= _WIDEST_WEDGE
    if not (soil.formula or culmann):
        found = soil.given
    elif soil.formula == 1 and not unbounded:
        found = coulomb_active(phi, delta) * cos(delta), at_rest, coulomb_passive(phi, delta) * cos(delta)
    elif soil.formula == 1 and not culmann:
        soil.line.fail(
            "out_of_range.real",
            name="SoilDelta",
            value=soil.delta,
            low=-soil.phi,
            high=_WIDEST_WEDGE - soil.phi,
        )
    else:
        found = kotter(phi, delta, -1), at_rest, kotter(phi, delta, +1)
    return tuple(tidy(value) or _LEAST_COEFFICIENT for value in found)
