"""Values down the wall, on the depth axis of a section."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from .._report.table import figures, fixed
from .._result import Array
from .canvas import FAINT, GREY, INK, RED, Box, Canvas, Pen, Point, corners, text_width
from .frame import HEADROOM, Frame, depth_ticks, ticks

WIDTH, SECTION_WIDTH, LEGEND = 180.0, 76.0, 5.0
"""mm: of the book's text, of the section in it, and the height of a legend."""
SOLID, SECOND, THIN = Pen(INK, 0.4), Pen(RED, 0.35, "1.4 0.7"), Pen(GREY, 0.15)
FILL = "#e4e9ef"

_FINEST = 0.25
"""mm. Of the points within this of each other down the paper, only the outermost are drawn."""


class Curve(NamedTuple):
    depth: Array
    value: Array
    pen: Pen
    fill: str = ""
    """Between it and zero."""
    peaks: tuple[int, ...] = ()
    """The signs of those that are labelled."""


class Diagram(NamedTuple):
    title: str
    unit: str
    low: float
    high: float
    curves: Sequence[Curve]
    by_side: bool = False
    """Its values are sizes, drawn on the side where they act."""


def _thinned(points: Array) -> list[Point]:
    if len(points) <= 400:
        return [(x, y) for x, y in points.tolist()]
    starts = np.flatnonzero(np.diff(points[:, 1] // _FINEST, prepend=-np.inf))
    kept = {0, len(points) - 1}
    for start, run in zip(starts.tolist(), np.split(points[:, 0], starts[1:]), strict=True):
        kept |= {start + int(run.argmin()), start + int(run.argmax())}
    return [(x, y) for x, y in points[sorted(kept)].tolist()]


class _Plot:
    def __init__(self, canvas: Canvas, frame: Frame, box: Box, diagram: Diagram) -> None:
        self._canvas, self._frame, self._box, self._diagram = canvas, frame, box, diagram
        low, high = min(diagram.low, 0.0), max(diagram.high, 0.0)
        margin = 0.07 * (high - low) if high - low > 1e-3 else 1.0
        self._low, self._high = low - margin, high + margin

    def _x(self, value: float | Array) -> Array:
        share = (np.asarray(value) - self._low) / (self._high - self._low)
        return self._box.left + np.clip(share, -20, 20) * (self._box.right - self._box.left)

    def _size(self, value: float) -> float:
        return abs(value) if self._diagram.by_side else value

    def axes(self) -> None:
        canvas, box, faint = self._canvas, self._box, Pen(FAINT, 0.12)
        middle = (box.left + box.right) / 2
        canvas.text((middle, box.top - 5.2), self._diagram.title, "middle", size=2.7)
        canvas.text((middle, box.top - 2.0), f"({self._diagram.unit})", "middle", GREY)
        for depth in depth_ticks(self._frame):
            canvas.line([(box.left, self._frame.y(depth)), (box.right, self._frame.y(depth))], faint)
        widest = text_width(figures(-max(-self._low, self._high), 1)) + 1.5
        for value in ticks(self._low, self._high, max(min(int((box.right - box.left) / widest), 6), 2)):
            x = float(self._x(value))
            canvas.line([(x, box.top), (x, box.bottom)], faint if value else Pen(INK, 0.2))
            canvas.text((x, box.bottom + 2.3), figures(self._size(value)), "middle", GREY, 2.2)
        canvas.box(box, "none", Pen(GREY, 0.15))

    def _points(self, curve: Curve) -> list[Point]:
        frame = self._frame
        down = frame.y(0.0) + frame.scale * curve.depth
        return _thinned(np.column_stack([self._x(curve.value), down]))

    def fills(self, clip: str) -> None:
        zero = float(self._x(0.0))
        for curve in self._diagram.curves:
            if curve.fill:
                points = self._points(curve)
                self._canvas.area(
                    [(zero, points[0][1]), *points, (zero, points[-1][1])], curve.fill, clip=clip
                )

    def curves(self, clip: str) -> None:
        for curve in self._diagram.curves:
            self._canvas.line(self._points(curve), curve.pen, clip)
            for sign in curve.peaks:
                self._peak(curve, sign)

    def _peak(self, curve: Curve, sign: int) -> None:
        row = int((sign * curve.value).argmax())
        if sign * (value := float(curve.value[row])) >= 0.005:
            x, y = float(self._x(value)), self._frame.y(float(curve.depth[row]))
            dot = Box(x - 0.45, y - 0.45, x + 0.45, y + 0.45)
            self._canvas.box(dot, INK)
            self._canvas.reserve(dot)
            at = x + 0.8 * sign, y
            self._canvas.label(at, fixed(self._size(value)), "start" if sign > 0 else "end", self._box)


def draw_diagrams(canvas: Canvas, frame: Frame, diagrams: Sequence[Diagram], floor: float | None) -> None:
    """Side by side, from the frame to the edge of the paper. A line marks the floor of the dig."""
    width = (canvas.width - frame.box.right) / len(diagrams)
    for index, diagram in enumerate(diagrams):
        left = frame.box.right + index * width
        box = Box(left + 2.5, frame.box.top + HEADROOM - 1.5, left + width - 0.3, frame.box.bottom)
        plot, clip = _Plot(canvas, frame, box, diagram), canvas.clip(corners(box))
        plot.fills(clip)
        plot.axes()
        if floor:
            canvas.line(
                [(box.left, frame.y(floor)), (box.right, frame.y(floor))],
                Pen(GREY, 0.2, "3 0.7 0.5 0.7"),
                clip,
            )
        plot.curves(clip)


def draw_legend(canvas: Canvas, y: float, entries: Sequence[tuple[str, Pen]]) -> None:
    """On one line, ending at the right of the paper."""
    x = canvas.width - sum(text_width(name) + 11 for name, _ in entries)
    for name, pen in entries:
        canvas.line([(x + 2, y), (x + 9, y)], pen)
        canvas.text((x + 10, y), name)
        x += text_width(name) + 11
