"""A section, with the results of a phase or of all phases beside it."""

from collections.abc import Sequence

import numpy as np

from .._result import QUANTITIES, PhaseResult, Result
from .._staging.site import Site
from ..case._soil import SIDES
from .canvas import BLUE, INK, Canvas, Pen
from .diagrams import (
    FILL,
    LEGEND,
    SECOND,
    SECTION_WIDTH,
    SOLID,
    THIN,
    WIDTH,
    Curve,
    Diagram,
    draw_diagrams,
    draw_legend,
)
from .section import FOOT, Sections

_WATER, _LIMIT = Pen(BLUE, 0.35, "1.6 0.8"), Pen(INK, 0.2, "0.3 0.6")


class ResultFigures:
    """Every phase has the same scales, so that its pages can be compared."""

    def __init__(self, sections: Sections, result: Result, height: float) -> None:
        self._sections, self._result, self._words = sections, result, sections.words
        self._frame = sections.frame(SECTION_WIDTH, height)
        self._left, self._right = (
            max(
                (max(s.pressure.max(), s.water.max()) for s in (getattr(p, side) for p in result.phases)),
                default=0,
            )
            for side in SIDES
        )

    def _figure(self, site: Site, diagrams: Sequence[Diagram], legend: Sequence[tuple[str, Pen]]) -> str:
        frame = self._frame
        canvas = Canvas(WIDTH, frame.box.bottom + FOOT + LEGEND, self._sections.title(site))
        self._sections.draw(canvas, frame, site)
        draw_diagrams(canvas, frame, diagrams, site.floor)
        draw_legend(canvas, canvas.height - LEGEND / 2, legend)
        return canvas.svg()

    def _diagram(self, name: str, curves: Sequence[Curve]) -> Diagram:
        words, ends = self._words, self._result.summary[name]
        unit = words.wall_units[name]
        return Diagram(words(name), unit, ends["min"]["value"], ends["max"]["value"], curves)

    def phase(self, phase: PhaseResult) -> str:
        words, diagrams = self._words, []
        for name in QUANTITIES:
            curves = [Curve(phase.depth, getattr(phase, name), SOLID, FILL, (-1, 1))]
            if (share := getattr(phase, f"attached_{name}", None)) is not None:
                curves.append(Curve(phase.depth, share, SECOND))
            diagrams.append(self._diagram(name, curves))
        legend = [(words("Soil pressure"), SOLID), (words("Its limits"), _LIMIT)]
        legend += [(words("Water pressure"), _WATER)]
        legend += [(words("Attached wall"), SECOND)] * (phase.attached_moment is not None)
        return self._figure(phase._site, [*diagrams, self._pressures(phase)], legend)

    def _pressures(self, phase: PhaseResult) -> Diagram:
        curves = []
        for sign, side in ((-1, phase.left), (1, phase.right)):
            soil = side.state != 0
            curves.append(Curve(phase.depth, sign * side.pressure, SOLID, FILL, (sign,)))
            curves.append(Curve(phase.depth, sign * side.water, _WATER))
            for limit in (side.active, side.passive) if soil.any() else ():
                curves.append(Curve(phase.depth[soil], sign * np.maximum(limit[soil], 0), _LIMIT))
        words = self._words
        return Diagram(words("Pressures"), words.unit("F/m²"), -self._left, self._right, curves, by_side=True)

    def envelope(self) -> str:
        words, envelope, diagrams = self._words, self._result.envelope, []
        for name in QUANTITIES:
            curves = [Curve(phase.depth, getattr(phase, name), THIN) for phase in self._result.phases[-40:]]
            curves += [
                Curve(np.array(envelope.depth), np.array(envelope[name][end]), SOLID, FILL, (sign,))
                for end, sign in (("min", -1), ("max", 1))
            ]
            diagrams.append(self._diagram(name, curves))
        stood = self._sections.sites[: len(self._result.phases)]
        legend = [(words("Envelope of all phases"), SOLID), (words("Single phases"), THIN)]
        return self._figure(self._sections.deepest(stood), diagrams, legend)
