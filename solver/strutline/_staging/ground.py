"""The soil, water and surcharges on one side of the wall, and how actions change them."""

from bisect import bisect_left, bisect_right
from dataclasses import replace
from typing import NamedTuple

from ..case import (
    Backfill,
    ExcessPoint,
    Layer,
    ReplaceSoil,
    Slope,
    SpreadSurcharge,
    StripSurcharge,
    SurfacePoint,
    SurfaceSurcharge,
    UniformSurcharge,
    WaterPoint,
)
from .surface import Surface, surface_through


def is_clay(soil: Layer) -> bool:
    """Undrained; or, where the case does not say, without friction."""
    return soil.drainage == "undrained" or (soil.drainage is None and soil.phi == 0)


class Stratum(NamedTuple):
    """A depth range, m, of one soil."""

    top: float
    bottom: float
    layer: Layer
    total_stress: bool
    natural: Layer
    """The soil really there: `layer`, unless that stands for buttress walls."""


class WaterProfile(NamedTuple):
    """Water pressure: zero above the first point, linear between points, hydrostatic below the last.

    A depth stands twice where the pressure jumps.
    """

    depths: tuple[float, ...]
    pressures: tuple[float, ...]
    unit_weight: float

    @property
    def level(self) -> float:
        return self.depths[0]

    @property
    def surface(self) -> float:
        """The depth under which there is water pressure."""
        surface = self.depths[0]
        for depth, pressure in zip(self.depths, self.pressures, strict=True):
            if pressure:
                break
            surface = depth
        return surface

    def line(self, depth: float, *, above: bool = False) -> tuple[float, float]:
        """The pressure just below (or above) a depth, and its gradient there."""
        index = (bisect_left if above else bisect_right)(self.depths, depth) - 1
        if index < 0:
            return 0.0, 0.0
        gradient = self.unit_weight
        if index + 1 < len(self.depths):
            rise = self.pressures[index + 1] - self.pressures[index]
            gradient = rise / (self.depths[index + 1] - self.depths[index])
        return self.pressures[index] + gradient * (depth - self.depths[index]), gradient

    def pressure(self, depth: float, *, above: bool = False) -> float:
        """The pressure as the case gives it, even in a total-stress layer."""
        return self.line(depth, above=above)[0]

    def departure(self, other: "WaterProfile", bottom: float) -> float:
        """The largest difference between two profiles' pressures, down to a depth."""
        depths = {bottom, *(depth for depth in (*self.depths, *other.depths) if depth < bottom)}
        return max(
            abs(self.pressure(depth, above=above) - other.pressure(depth, above=above))
            for depth in depths
            for above in ((True,) if depth == bottom else (True, False))
        )

    def replaced(self, points: tuple[WaterPoint, ...]) -> "WaterProfile":
        """A list that does not begin at zero pressure begins at the present level."""
        pairs = [(min(self.level, points[0].depth), 0.0)] if points[0].pressure else []
        for point in points:
            pairs.append((point.depth, point.pressure))
            if point.pressure_below is not None:
                pairs.append((point.depth, point.pressure_below))
        depths, pressures = zip(*pairs, strict=True)
        return WaterProfile(depths, pressures, self.unit_weight)


class Ground(NamedTuple):
    """One side of the wall in one phase."""

    depth: float
    """Of the ground at the wall, m."""
    column: tuple[Stratum, ...]
    """All the soil that is or was there; a bank is made of the part above `depth`."""
    water: WaterProfile
    slope: Slope | None = None
    surcharge: float = 0.0
    """Uniform, F/m²."""
    strips: tuple[StripSurcharge, ...] = ()
    spreads: tuple[SpreadSurcharge, ...] = ()
    residual_strips: tuple[StripSurcharge, ...] = ()
    """Strips of the other side that left stress in this soil before the wall was built."""
    surface: Surface | None = None
    """In place of a `slope`."""
    surface_loads: tuple[SurfaceSurcharge, ...] = ()
    excess: tuple[ExcessPoint, ...] = ()
    wedges: bool = False
    """Its limits are Culmann's."""
    uniforms: tuple[UniformSurcharge, ...] = ()
    """Those that add up to `surcharge`."""

    @property
    def floor(self) -> float:
        """The depth of the ground beyond a berm, m; with none, at the wall."""
        if self.surface:
            return self.surface.floor
        return max(self.depth, self.slope.depth) if self.slope else self.depth

    @property
    def outline(self) -> tuple[tuple[float, ...], tuple[float, ...]]:
        """The distances and the depths of the ground's corners, whatever its shape."""
        if self.surface:
            return self.surface.distances, self.surface.depths
        if self.slope:
            return (0.0, self.slope.near, self.slope.far), (self.depth, self.depth, self.slope.depth)
        return (0.0,), (self.depth,)

    def reshaped(self, points: tuple[SurfacePoint, ...], reach: float) -> "Ground":
        column = self.column_from(min(point.depth for point in points))
        surface = surface_through(points, reach)
        return self._replace(depth=points[0].depth, slope=None, surface=surface, column=column)

    def column_from(self, top: float) -> tuple[Stratum, ...]:
        """The column, with its first soil carried up to a depth if it ends below that."""
        first = self.column[0]
        return (first._replace(top=top), *self.column[1:]) if top < first.top else self.column

    @property
    def strata(self) -> tuple[Stratum, ...]:
        """The soil in place, from the ground down."""
        return tuple(
            stratum if stratum.top >= self.depth else Stratum(self.depth, *stratum[1:])
            for stratum in self.column
            if stratum.bottom > self.depth
        )

    def water_outline(self, toe: float) -> list[list[float]]:
        """Depth and pressure at both ends of each straight piece. A total-stress layer has no pressure."""
        outline, cuts = list[list[float]](), self.water.depths
        spans = [(0.0, self.depth, False), *((s.top, s.bottom, s.total_stress) for s in self.strata)]
        for start, end, dry in spans:
            if (end := min(end, toe)) <= start:
                continue
            top = start
            for bottom in (*cuts[bisect_right(cuts, start) : bisect_left(cuts, end)], end):
                if top < bottom:
                    pressure, gradient = (0.0, 0.0) if dry else self.water.line(top)
                    outline += ([top, pressure], [bottom, pressure + gradient * (bottom - top)])
                    top = bottom
        return outline

    def unit_weight(self, layer: Layer, depth: float) -> float:
        """Total unit weight just below a depth, F/m³."""
        if depth < self.water.depths[0]:
            return layer.unit_weight
        return layer.submerged_unit_weight + self.water.unit_weight

    def with_soil(self, action: ReplaceSoil | Backfill, total_stress: bool) -> "Ground":
        top, layer = action.top, action.layer
        above = [s._replace(bottom=min(s.bottom, top)) for s in self.column if s.top < top]
        below = [s._replace(top=max(s.top, layer.bottom)) for s in self.column if s.bottom > layer.bottom]
        new = [Stratum(top, layer.bottom, layer, total_stress, layer)]
        if action.buttress and isinstance(action, ReplaceSoil):
            new = [
                Stratum(max(s.top, top), min(s.bottom, layer.bottom), layer, total_stress, s.natural)
                for s in self.column
                if s.top < layer.bottom and s.bottom > top
            ]
        if not above and below and below[0].top > layer.bottom:  # the old soil is carried up to the new
            below[0] = below[0]._replace(top=layer.bottom)
        column = (*above, *new, *below)
        if isinstance(action, ReplaceSoil):
            return self._replace(column=column)
        surface = self.surface and self.surface.filled_to(top)
        return self._replace(column=column, depth=top, slope=self._slope_above(top), surface=surface)

    def _slope_above(self, fill_top: float) -> Slope | None:
        """Backfill buries a berm, and a bank up to its own level."""
        slope = self.slope
        if slope is None or slope.depth >= fill_top:
            return None
        buried = (self.depth - fill_top) / (self.depth - slope.depth)
        return replace(slope, near=slope.near + buried * (slope.far - slope.near))
