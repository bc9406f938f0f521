"""Where a section lies on the paper, and at what scale."""

from collections.abc import Sequence
from math import ceil, cos, floor, log10, radians
from typing import NamedTuple

from .._report.table import figures
from .._staging.site import Site, Support
from ..case import Side
from ..case._soil import SIDES, other_side
from .canvas import FAINT, GREY, Box, Canvas, Pen, Point

OUTWARDS = {"left": -1.0, "right": 1.0}
HEADROOM = 9.0
"""mm over the highest ground, for its loads."""

_SCALES = (10, 12.5, 15, 20, 25, 30, 35, 40, 50, 60, 75)
_COARSEST = 1.4
"""How much smaller than its depth calls for a section may be drawn, to show what lies far from the wall."""


class Frame(NamedTuple):
    box: Box
    wall: float
    """Its place across the paper."""
    top: float
    """The depth at the top of the box, m."""
    ratio: float
    """The scale is 1 to this, across and down alike."""

    @property
    def scale(self) -> float:
        """mm of paper to a metre."""
        return 1000 / self.ratio

    @property
    def bottom(self) -> float:
        return self.top + (self.box.bottom - self.box.top) / self.scale

    def y(self, depth: float) -> float:
        return self.box.top + (depth - self.top) * self.scale

    def at(self, side: Side, distance: float, depth: float) -> Point:
        return self.wall + OUTWARDS[side] * distance * self.scale, self.y(depth)

    def half(self, side: Side) -> Box:
        return self.box._replace(right=self.wall) if side == "left" else self.box._replace(left=self.wall)

    def reach(self, side: Side) -> float:
        """m."""
        half = self.half(side)
        return (half.right - half.left) / self.scale


def ticks(low: float, high: float, most: int) -> list[float]:
    """Round values between two, and at most about so many."""
    rough = (high - low) / most
    unit = 10.0 ** floor(log10(rough))
    step = next(unit * multiple for multiple in (1, 2, 5, 10) if unit * multiple >= rough)
    return [step * index for index in range(ceil(low / step - 1e-9), floor(high / step + 1e-9) + 1)]


def _ratio_of_at_least(least: float) -> float:
    decade = 10.0 ** floor(log10(max(least, 1.0)) - 1)
    return next((scale * decade for scale in _SCALES if scale * decade >= least), 100 * decade)


def side_of(support: Support, pit: Side) -> Side:
    """Where it lies. An anchor pulls, and all else pushes."""
    pushes = support.action.pushes
    pulls = support.action._kind == "anchor"
    if pushes == "both":
        return other_side(pit) if pulls else pit
    return pushes if pulls else other_side(pushes)


def pit_side(sites: Sequence[Site]) -> Side:
    return max(SIDES, key=lambda side: max(site.side(side).floor for site in sites))


def _furthest(sites: Sequence[Site], side: Side, pit: Side) -> float:
    """How far from the wall there is something to show, m."""
    reaches = [0.0]
    for ground in {id(site.side(side)): site.side(side) for site in sites}.values():
        reaches += ground.outline[0]
        reaches += [strip.near for strip in ground.strips] + [spread.near for spread in ground.spreads]
        reaches += [point.distance for load in ground.surface_loads for point in load.points[:2]]
    anchors = {s.number: s for site in sites for s in site.supports if s.action._kind == "anchor"}
    for anchor in anchors.values():
        if anchor.action.section and side_of(anchor, pit) == side:
            reaches.append(anchor.action.section.length * cos(radians(anchor.action.angle)))
    return 1.15 * max(reaches)


def frame_for(sites: Sequence[Site], room: Box, *, reach: float = 0.0, down_to: float = 0.0) -> Frame:
    """One for all the phases, in no more than `room`. It takes in `reach` m on both sides, and `down_to`."""
    grounds = [site.side(side) for site in sites for side in SIDES]
    toe, pit = sites[0].toe, pit_side(sites)
    top = min(0.0, *(min(*ground.outline[1], ground.water.surface) for ground in grounds))
    top = max(top, -toe)
    bottom = 1.05 * max(toe, down_to, *(ground.depth for ground in grounds))
    width, height = room.right - room.left, room.bottom - room.top - HEADROOM

    needed = 1000 * max((bottom - top) / height, 2.1 * reach / width)
    least = width * needed / 4000
    left, right = (max(_furthest(sites, side, pit), least, reach) for side in SIDES)
    ratio = _ratio_of_at_least(min(max(needed, 1000 * (left + right) / width), _COARSEST * needed))
    share = 0.5 if reach else min(max(left / (left + right), 0.36), 0.66)
    box = room._replace(bottom=room.top + HEADROOM + (bottom - top) * 1000 / ratio)
    return Frame(box, room.left + share * width, top - HEADROOM * ratio / 1000, ratio)


def depth_ticks(frame: Frame) -> list[float]:
    return ticks(frame.top + HEADROOM / frame.scale, frame.bottom, 12)


def draw_depth_axis(canvas: Canvas, frame: Frame) -> None:
    """To the left of the frame."""
    left = frame.box.left
    canvas.line([(left, frame.box.top), (left, frame.box.bottom)], Pen(FAINT, 0.15))
    canvas.text((left - 1.5, frame.box.top + 2), "(m)", "end", GREY)
    for depth in depth_ticks(frame):
        canvas.line([(left - 1, frame.y(depth)), (left, frame.y(depth))], Pen(GREY, 0.15))
        canvas.text((left - 1.5, frame.y(depth)), figures(depth), "end", GREY)
