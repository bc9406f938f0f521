"""The soil and the water on one side of a section."""

from itertools import groupby

from .._report.table import fixed
from .._report.words import Words, clipped
from .._staging.ground import Ground, Stratum, is_clay
from ..case import Layer, Side
from .canvas import BLUE, INK, TEXT_SIZE, Box, Canvas, Pen, Point, text_width
from .frame import OUTWARDS, Frame

_HATCH = Pen("#8c8c8c", 0.12)
_TEXTURES = {
    "sand": ("#f8f0dc", 2.0, "M0.4 0.5h0.25M1.4 1.5h0.25", Pen("#777777", 0.25)),
    "clay": ("#e3e1d8", 2.0, "M0 2L2 0M-1 1L1 -1M1 3L3 1", _HATCH),
    "unmarked": ("#ece8df", 0.0, "", _HATCH),
    "buttress": ("#e3e1d8", 1.6, "M0 0.8h1.6M0.8 0v1.6", _HATCH),
}
_FREE_WATER = "#dcebf8"


def surface(frame: Frame, side: Side, ground: Ground) -> list[Point]:
    """From the wall to the frame's edge, or past it."""
    distances, depths = ground.outline
    corners = [*zip(distances, depths, strict=True), (max(distances[-1], frame.reach(side)), depths[-1])]
    return [frame.at(side, distance, depth) for distance, depth in corners]


def _strata(frame: Frame, ground: Ground) -> list[Stratum]:
    highest = min(ground.outline[1])
    return [s for s in ground.column_from(highest) if s.bottom > highest and s.top < frame.bottom]


def _texture_of(stratum: Stratum) -> str:
    soil = stratum.layer
    if soil is not stratum.natural:
        return "buttress"
    return "clay" if is_clay(soil) else "sand" if soil.drainage else "unmarked"


def draw_ground(canvas: Canvas, frame: Frame, side: Side, ground: Ground, clip: str) -> None:
    half, outline = frame.half(side), surface(frame, side, ground)
    edge = half.left if side == "left" else half.right
    level = frame.y(ground.water.surface)
    if level < half.bottom:
        canvas.box(half._replace(top=level), _FREE_WATER, clip=clip)

    inside = [(min(max(x, half.left - 1e4), half.right + 1e4), y) for x, y in outline]
    soil = canvas.clip([*inside, (inside[-1][0], half.bottom), (frame.wall, half.bottom)])
    strata = _strata(frame, ground)
    for name, alike in groupby(strata, _texture_of):
        run, (tint, size, path, pen) = list(alike), _TEXTURES[name]
        box = half._replace(top=max(frame.y(run[0].top), half.top), bottom=frame.y(run[-1].bottom))
        canvas.box(box, tint, clip=soil)
        if path and box.bottom - box.top >= size:
            canvas.box(box, canvas.texture(name, size, path, pen), clip=soil)
    boundaries = [[(half.left, frame.y(s.bottom)), (half.right, frame.y(s.bottom))] for s in strata]
    canvas.lines(boundaries, Pen(INK, 0.15), soil)
    canvas.line(outline, Pen(INK, 0.4), clip)

    if half.top < level < half.bottom:
        canvas.line([(frame.wall, level), (edge, level)], Pen(BLUE, 0.3, "1.6 0.8"))
        x = edge - OUTWARDS[side] * 2.0
        canvas.area([(x, level), (x - 1.1, level - 1.9), (x + 1.1, level - 1.9)], "#ffffff", Pen(BLUE))
        canvas.reserve(Box(x - 1.1, level - 1.9, x + 1.1, level))


def _outer(frame: Frame, side: Side, inset: float) -> tuple[float, str]:
    """The place and the anchor of a label at the frame's edge."""
    return (frame.box.left + inset, "start") if side == "left" else (frame.box.right - inset, "end")


def label_levels(canvas: Canvas, frame: Frame, side: Side, ground: Ground, words: Words) -> None:
    half = frame.half(side)
    if ground.depth != ground.floor:
        at = frame.wall + OUTWARDS[side], frame.y(ground.depth) - 1.8
        canvas.label(at, fixed(ground.depth), "end" if side == "left" else "start", half)
    if ground.floor > 0:
        x, anchor = _outer(frame, side, 0.5)
        text = f"{words('floor' if ground.floor > ground.column[0].top else 'ground')} {fixed(ground.floor)}"
        canvas.label(
            (x, frame.y(ground.floor) - 1.8), text, anchor, half, nudges=(0, 3.6, 5, 6.6, -3, 8, 9.6, 12)
        )
    if frame.top < (level := ground.water.surface) < frame.bottom:
        x, anchor = _outer(frame, side, 3.4)
        canvas.label(
            (x, frame.y(level) - 1.7), fixed(level), anchor, half, BLUE, (0, 3.4, 5, 6.4, 8, -3, 9.4, 12)
        )


def label_soils(canvas: Canvas, frame: Frame, side: Side, ground: Ground, numbers: dict[int, int]) -> None:
    """Those that have room. `numbers` are of the case's layers, by their ids."""
    half = frame.half(side)
    x, anchor = _outer(frame, side, 0.5)
    most = int((half.right - half.left - 3) / text_width("n"))
    for stratum in _strata(frame, ground):
        top, bottom = frame.y(max(stratum.top, ground.floor)), min(frame.y(stratum.bottom), half.bottom)
        if bottom - top >= TEXT_SIZE and (name := _soil_name(stratum.natural, numbers, most)):
            room = half._replace(top=top - 0.4, bottom=bottom + 0.4)
            canvas.label((x, (top + bottom) / 2), name, anchor, room)


def _soil_name(soil: Layer, numbers: dict[int, int], most: int) -> str:
    number = f"({numbers[id(soil)]}) " if id(soil) in numbers else ""
    return clipped(number + soil.name, most)
