"""The shape of the ground on one side of the wall."""

from itertools import pairwise
from typing import NamedTuple

from ..case import SurfacePoint


class Surface(NamedTuple):
    """Ground that is not level: straight between points, the first at the wall, and level beyond."""

    distances: tuple[float, ...]
    depths: tuple[float, ...]
    reach: float
    """How far from the wall, m, the ground counts in finding the pit and its floor."""

    def _within_reach(self) -> list[tuple[float, float]]:
        points = [(0.0, self.depths[0])]
        for (near, upper), (far, lower) in pairwise(zip(self.distances, self.depths, strict=True)):
            if far > self.reach:
                return [*points, (self.reach, upper + (lower - upper) * (self.reach - near) / (far - near))]
            points.append((far, lower))
        return [*points, (self.reach, self.depths[-1])]

    @property
    def floor(self) -> float:
        """Its greatest depth near the wall."""
        return max(depth for _, depth in self._within_reach())

    @property
    def mean_depth(self) -> float:
        pieces = pairwise(self._within_reach())
        return sum((far - near) * (upper + lower) / 2 for (near, upper), (far, lower) in pieces) / self.reach

    def filled_to(self, level: float) -> "Surface | None":
        points = [SurfacePoint(distance=0.0, depth=min(self.depths[0], level))]
        for (near, upper), (far, lower) in pairwise(zip(self.distances, self.depths, strict=True)):
            if (upper - level) * (lower - level) < 0:
                crossing = near + (far - near) * (level - upper) / (lower - upper)
                points.append(SurfacePoint(distance=crossing, depth=level))
            points.append(SurfacePoint(distance=far, depth=min(lower, level)))
        return surface_through(tuple(points), self.reach)


def surface_through(points: tuple[SurfacePoint, ...], reach: float) -> Surface | None:
    """None if they are level."""
    if all(point.depth == points[0].depth for point in points):
        return None
    return Surface(tuple(p.distance for p in points), tuple(p.depth for p in points), reach)
