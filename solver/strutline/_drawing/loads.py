"""The loads of a section. Where they act is to scale, and their arrows are not."""

from collections.abc import Iterator
from math import ceil, cos, pi, sin
from typing import NamedTuple

import numpy as np

from .._report.table import figures
from .._report.words import Words
from .._staging.ground import Ground
from .._staging.site import Site
from ..case import ApplyLoad, ApplyPressure, Side
from .canvas import RED, Box, Canvas, Pen
from .frame import Frame

_PEN = Pen(RED, 0.2)
_ARROW, _ARROW_GAP = 2.8, 2.6
_MOST_LOADS = 6
"""Of one kind, on one side. The rest are counted."""


class _Surcharge(NamedTuple):
    near: float
    far: float
    depth: float | None
    """None if it stands on the ground."""
    text: str


def _surcharges(ground: Ground, unit: str) -> Iterator[_Surcharge]:
    if ground.surcharge:
        yield _Surcharge(0.0, np.inf, None, f"q = {figures(ground.surcharge)} {unit}")
    for strip in ground.strips:
        text = f"{figures(strip.pressure)} {unit}, {figures(strip.near)}–{figures(strip.far)} m"
        yield _Surcharge(strip.near, strip.far, strip.depth, text)
    for spread in ground.spreads:
        text = f"{figures(spread.pressure)} {unit}, ≥ {figures(spread.near)} m"
        yield _Surcharge(spread.near, np.inf, spread.depth, text)
    for load in ground.surface_loads:
        pressures = [point.pressure for point in load.points]
        near, far = load.points[0].distance, load.points[-1].distance
        size = "–".join(dict.fromkeys(map(figures, (min(pressures), max(pressures)))))
        yield _Surcharge(near, far, None, f"{size} {unit}, {figures(near)}–{figures(far)} m")


def draw_surcharges(canvas: Canvas, frame: Frame, side: Side, ground: Ground, words: Words) -> None:
    loads, reach = list(_surcharges(ground, words.unit("F/m²"))), frame.reach(side)
    if len(loads) > _MOST_LOADS:
        more = words("and {count} more", count=len(loads) - _MOST_LOADS)
        loads[_MOST_LOADS:] = [_Surcharge(reach, reach, None, more)]
    for load in loads:
        near, far = max(load.near, 1.2 / frame.scale), min(load.far, reach - 0.6 / frame.scale)
        near = min(near, far)
        distances = np.linspace(near, far, ceil((far - near) * frame.scale / _ARROW_GAP) + 1)
        on_ground = np.interp(distances, *ground.outline)
        depths = on_ground if load.depth is None else np.full(len(distances), load.depth)
        tips = [frame.at(side, distance, depth) for distance, depth in zip(distances, depths, strict=True)]
        if load.near < reach and tips[0][1] < frame.box.bottom:
            canvas.line([(x, y - _ARROW) for x, y in tips], _PEN)
            for x, y in tips:
                canvas.arrow((x, y - _ARROW), (x, y), _PEN, 1.0)
        x, y = tips[len(tips) // 2]
        at = x, min(y, frame.box.bottom) - _ARROW - 1.7
        canvas.label(at, load.text, "middle", frame.half(side), RED, (0, -2.9, 6.2, 9.1, 12, 15, 18, 21))


def draw_wall_loads(canvas: Canvas, frame: Frame, site: Site, words: Words) -> None:
    peak = max((abs(p) for one in site.pressures for p in (one.top_pressure, one.bottom_pressure)), default=0)
    for pressure in site.pressures:
        _pressure(canvas, frame, pressure, 7 / (peak or 1.0), words)
    for load in dict.fromkeys(site.loads):
        _point_load(canvas, frame, load, site.loads.count(load), words)
    if force := max((point.force for point in site.axial), key=abs, default=0.0):
        tail, tip = ((frame.wall, frame.y(0) - rise) for rise in ((6.5, 0.0) if force > 0 else (0.0, 6.5)))
        canvas.arrow(tail, tip, Pen(RED, 0.5), 2.0)
        text = f"N ≤ {figures(abs(force))} {words.unit('F/m')}"
        canvas.label((frame.wall - 1, frame.y(0) - 6.5), text, "end", frame.box, RED)


def _behind(frame: Frame, force: float, length: float) -> tuple[float, float, str]:
    """The tip and the tail of an arrow that pushes the wall, and the anchor of a label at that tail."""
    sign = 1 if force > 0 else -1
    return frame.wall - 0.6 * sign, frame.wall - (0.6 + length) * sign, "end" if sign > 0 else "start"


def _pressure(canvas: Canvas, frame: Frame, load: ApplyPressure, scale: float, words: Words) -> None:
    ends = load.top_pressure, load.bottom_pressure
    count = ceil((load.bottom - load.top) * frame.scale / _ARROW_GAP) + 1
    tails = []
    for depth, value in zip(
        np.linspace(load.top, load.bottom, count), np.linspace(*ends, count), strict=True
    ):
        tip, tail, _ = _behind(frame, value, abs(value) * scale)
        canvas.arrow((tail, frame.y(depth)), (tip, frame.y(depth)), _PEN, 1.0)
        tails.append((tail, frame.y(depth)))
    canvas.line(tails, _PEN)
    largest = max(ends, key=abs)
    _, tail, anchor = _behind(frame, largest, abs(largest) * scale)
    size = "…".join(dict.fromkeys(map(figures, ends)))
    at = tail, frame.y((load.top + load.bottom) / 2)
    canvas.label(at, f"{size} {words.unit('F/m²')}", anchor, frame.box, RED)


def _point_load(canvas: Canvas, frame: Frame, load: ApplyLoad, times: int, words: Words) -> None:
    y, pen = frame.y(load.depth), Pen(RED, 0.45)
    tip, tail, anchor = _behind(frame, load.force, 7.0)
    sizes = []
    if load.force:
        canvas.arrow((tail, y), (tip, y), pen, 1.8)
        canvas.reserve(Box(min(tip, tail), y - 0.6, max(tip, tail), y + 0.6))
        sizes.append(f"{figures(abs(times * load.force))} {words.unit('F/m')}")
    if load.moment:
        # On paper y runs down, so a growing angle turns clockwise.
        angles = np.linspace(-0.9 * pi, 0.3 * pi, 14)[:: 1 if load.moment > 0 else -1]
        arc = [(frame.wall + 2.8 * cos(angle), y + 2.8 * sin(angle)) for angle in angles]
        canvas.line(arc[:-1], pen)
        canvas.arrow(arc[-3], arc[-1], pen, 1.8)
        sizes.append(f"{figures(abs(times * load.moment))} {words.unit('F·m/m')}")
    if sizes:
        canvas.label((tail, y), ", ".join(sizes), anchor, frame.box, RED)
