"""The section of one phase: soil, water, wall, supports and loads."""

from collections.abc import Sequence

from .._report.table import figures
from .._report.words import Words
from .._staging.site import Site
from ..case import Case
from ..case._soil import SIDES, other_side
from .canvas import GREY, Box, Canvas, corners
from .frame import Frame, draw_depth_axis, frame_for, pit_side
from .ground import draw_ground, label_levels, label_soils
from .loads import draw_surcharges, draw_wall_loads
from .structure import draw_support, draw_wall, label_support, label_toe

AXIS_WIDTH = 8.0
"""mm to the left of a frame."""
FOOT = 5.0
"""mm under it."""


class Sections:
    """Of one case."""

    def __init__(self, case: Case, sites: Sequence[Site], words: Words) -> None:
        self.sites, self.words = sites, words
        self._pit = pit_side(sites)
        self._bottoms = [segment.bottom for segment in case.wall.segments]
        self._numbers = {id(layer): number for number, layer in enumerate(case.layers, 1)}

    def frame(self, width: float, height: float, **extent: float) -> Frame:
        """At the left of the paper, with its depth axis in that width."""
        return frame_for(self.sites, Box(AXIS_WIDTH, 0.0, width, height), **extent)

    def deepest(self, among: Sequence[Site] = ()) -> Site:
        """The first phase of the deepest dig."""
        return max(among or self.sites, key=lambda site: site.floor)

    def title(self, site: Site) -> str:
        return self.words("Section in phase {number}", number=site.number)

    def draw(self, canvas: Canvas, frame: Frame, site: Site) -> None:
        """What matters most is labelled first, since a label that finds no room is left out."""
        words, pit, clip = self.words, self._pit, canvas.clip(corners(frame.box))
        for side in SIDES:
            draw_ground(canvas, frame, side, site.side(side), clip)
        for support in site.supports:
            draw_support(canvas, frame, support, pit, clip)
        draw_wall(canvas, frame, site, self._bottoms, pit)
        draw_depth_axis(canvas, frame)

        for support in sorted(site.supports, key=lambda support: support.action.depth):
            label_support(canvas, frame, support, pit)
        for side in SIDES:
            draw_surcharges(canvas, frame, side, site.side(side), words)
            label_levels(canvas, frame, side, site.side(side), words)
        draw_wall_loads(canvas, frame, site, words)
        label_toe(canvas, frame, site, pit)
        for side in (other_side(pit), pit):
            label_soils(canvas, frame, side, site.side(side), self._numbers)
        scale = words("Scale 1:{ratio}", ratio=figures(frame.ratio))
        canvas.text((frame.wall, frame.box.bottom + FOOT / 2), scale, "middle", GREY)


def section_figure(sections: Sections, site: Site, width: float, height: float) -> str:
    """Alone. The picture says which depths its top and bottom edges stand for."""
    frame = sections.frame(width, height)
    canvas = Canvas(width, frame.box.bottom + FOOT, sections.title(site))
    canvas.root.set("data-top", f"{frame.top:.6g}")
    canvas.root.set("data-bottom", f"{frame.bottom + FOOT / frame.scale:.6g}")
    sections.draw(canvas, frame, site)
    return canvas.svg()
