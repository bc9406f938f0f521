"""One mesh for all phases, cut as RIDO and XDO cut it.

Soil values live at *points*, the two ends of each element, so that they may jump at a node.
Points run down the wall: element e has points 2e and 2e + 1, so point i is at node (i + 1) // 2.
"""

from bisect import bisect_left
from collections.abc import Iterator
from itertools import pairwise
from math import sqrt

import numpy as np

from .. import case as model
from ..case import Action, Case

MERGE_DISTANCE = 1e-3
"""Fixed nodes this close, m, become one: a sliver of an element ruins the matrix's conditioning."""


class Mesh:
    def __init__(self, case: Case) -> None:
        fixed = _fixed_nodes(case)
        self.depths = [0.0]
        """Of the nodes."""
        self.longest = 0.0
        """Of the elements, m."""
        for upper, lower in pairwise(fixed):
            count = _divisions(lower - upper, case.element_length)
            length = (lower - upper) / count
            self.longest = max(self.longest, length)
            self.depths += [upper + length * index for index in range(1, count)]
            self.depths.append(lower)
        self.nodes = np.array(self.depths)
        self.points = self.nodes.repeat(2)[1:-1]
        self.lengths = self.nodes[1:] - self.nodes[:-1]
        middles = self.nodes[:-1] + self.lengths / 2
        self.middles = middles.repeat(2)
        """Of each point's element."""
        self.segments = np.array([segment.bottom for segment in case.wall.segments]).searchsorted(middles)
        """The wall segment, from 0, of each element."""
        widths = case.wall._widths()
        self.widths = np.array(widths)[self.segments] if widths else None
        """The acting width of each element, m; None for one metre run."""

    def node_at(self, depth: float) -> int:
        """The nearest node."""
        below = bisect_left(self.depths, depth, 1, len(self.depths) - 1)
        return below if self.depths[below] - depth < depth - self.depths[below - 1] else below - 1

    def width_at(self, node: int) -> float:
        """The acting width for a support or a load at a node: that of the element above it."""
        return 1.0 if self.widths is None else self.widths.item(max(node - 1, 0))

    def width_for(self, depth: float) -> float:
        return self.width_at(self.node_at(depth))

    def between(self, top: float, bottom: float) -> slice:
        """The points between two depths that the case names."""
        return slice(2 * self.node_at(top), 2 * self.node_at(bottom))


def count_nodes(case: Case) -> int:
    """How many nodes the mesh would have, without building it."""
    gaps = pairwise(_fixed_nodes(case))
    return 1 + sum(_divisions(lower - upper, case.element_length) for upper, lower in gaps)


def _divisions(gap: float, longest: float) -> int:
    count = 1
    # No tolerance: the published meshes follow the rounding of plain doubles.
    while gap / count > longest:
        count *= 2
    return count


def _fixed_nodes(case: Case) -> list[float]:
    toe = case.wall.toe
    depths = {case.ground, case.water.level, *case.nodes}
    depths.update(segment.bottom for segment in case.wall.segments)
    depths.update(layer.bottom for layer in case.layers)
    depths.update(case.wedges.steps if case.wedges else ())
    for phase in case.phases:
        for action in phase.actions:
            depths.update(_named_depths(action))
    # The slack lets depths typed exactly 1 mm apart merge however they were rounded.
    reach = MERGE_DISTANCE * (1 + 1e-6)
    nodes = [0.0]
    for depth in sorted(depths):
        if depth - nodes[-1] > reach and toe - depth > reach:
            nodes.append(depth)
    return [*nodes, toe]


def _named_depths(action: Action) -> Iterator[float]:
    match action:
        case model.SetWater():
            yield from (point.depth for point in action.points)
        case model.Excavate():
            yield action.depth
            if action.slope:
                yield action.slope.depth
        case model.InstallSupport() | model.ApplyLoad() | model.SpreadSurcharge():
            yield action.depth
        case model.StripSurcharge():
            yield action.depth
            yield action.depth + _peak_depth(action.near, action.far)
        case model.ReplaceSoil() | model.Backfill():
            yield from (action.top, action.layer.bottom)
        case model.ApplyPressure() | model.ScalePressures():
            yield from (action.top, action.bottom)
        case model.SetSurface():
            yield action.points[0].depth
        case model.RigidSupport():
            yield action.depth
        case model.SetExcessPressure() | model.SetAxialLoad():
            yield from (point.depth for point in action.points)


def _peak_depth(A: float, B: float) -> float:
    """Where XDO places the peak of a strip's stress, m below the strip."""
    spread = B**1.5 - A**1.5
    return sqrt(max(A**1.5 * B**2 - B**1.5 * A**2, 0.0) / spread) if spread > 0 else 0.0
