"""The wall of a section, and what holds it."""

from math import cos, radians, sin

from .._report.table import fixed
from .._report.words import clipped
from .._staging.site import Site, Support
from ..case import Side
from ..case._soil import other_side
from .canvas import GREY, INK, Box, Canvas, Pen
from .frame import OUTWARDS, Frame, side_of

_HALF_WALL = 0.55
"""mm: the wall is a beam, and its thickness is not to scale."""
_PENS = {"steel": Pen(INK, 0.8), "slab": Pen(GREY, 1.5), "anchor": Pen(INK, 0.35)}


def draw_wall(canvas: Canvas, frame: Frame, site: Site, bottoms: list[float], pit: Side) -> None:
    """`bottoms` are those of its segments."""
    x = frame.wall
    wall = Box(x - _HALF_WALL, frame.y(0), x + _HALF_WALL, frame.y(site.toe))
    canvas.box(wall, INK)
    canvas.reserve(wall)
    for top, bottom, attached in zip([0.0, *bottoms], bottoms, site.attached_stiffness, strict=False):
        if attached:
            beside = x + OUTWARDS[pit] * 2.5 * _HALF_WALL
            canvas.line([(beside, frame.y(top)), (beside, frame.y(bottom))], Pen(GREY, 0.9))
        if top:
            canvas.line([(x - 1.3, frame.y(top)), (x + 1.3, frame.y(top))], Pen())
    held = [(0.0, *site.top_restraint), (site.toe, *site.toe_restraint)]
    held += [(rigid.depth, rigid.displacement, rigid.rotation) for rigid in site.rigid_supports]
    for depth, displacement, rotation in held:
        y, base = frame.y(depth), x + OUTWARDS[pit] * 3.2
        if displacement:
            canvas.area([(x, y), (base, y - 1.6), (base, y + 1.6)], "#ffffff", Pen(width=0.35))
        if rotation:
            canvas.box(Box(x - 1.3, y - 1.3, x + 1.3, y + 1.3), "#ffffff", Pen(width=0.35))


def draw_support(canvas: Canvas, frame: Frame, support: Support, pit: Side, clip: str) -> None:
    action, side = support.action, side_of(support, pit)
    is_anchor = action._kind == "anchor"
    across, down = cos(radians(action.angle)), sin(radians(action.angle))
    to_edge = frame.reach(side) / max(across, 0.1)
    length = (action.section.length if action.section else 0.6 * to_edge) if is_anchor else to_edge

    def along(distance: float) -> tuple[float, float]:
        return frame.at(side, distance * across, action.depth + distance * down)

    canvas.line([along(0), along(length)], _PENS[action._kind], clip)
    if not action.angle:
        canvas.reserve(frame.half(side)._replace(top=along(0)[1] - 0.5, bottom=along(0)[1] + 0.5))
    if is_anchor:
        # The bond is a sign, and not to scale.
        canvas.line([along(length), along(length + 6 / frame.scale)], Pen(GREY, 1.3), clip)
    if support.jacked:
        x, y = along(4 / frame.scale)
        canvas.box(Box(x - 1.2, y - 0.9, x + 1.2, y + 0.9), "#ffffff", Pen(width=0.35))


def label_support(canvas: Canvas, frame: Frame, support: Support, pit: Side) -> None:
    """In the pit, since an anchor's own side is full of soil."""
    action, side = support.action, side_of(support, pit)
    is_anchor = action._kind == "anchor"
    side = other_side(side) if is_anchor else side
    at = frame.wall + OUTWARDS[side] * 2.2, frame.y(action.depth) - (0 if is_anchor else 2.3)
    number = f"S{support.number}"
    name = "" if action.name == number else clipped(action.name, 12)
    text = " ".join(filter(None, (number, name, f"@{fixed(action.depth)}")))
    anchor = "end" if side == "left" else "start"
    canvas.label(at, text, anchor, frame.half(side), nudges=(0, 4.6, -1, 5.6, -2, 6.6, 7.6, 8.6, 10, 12))


def label_toe(canvas: Canvas, frame: Frame, site: Site, pit: Side) -> None:
    at = frame.wall + OUTWARDS[pit] * 1.2, frame.y(site.toe)
    canvas.label(at, fixed(site.toe), "end" if pit == "left" else "start", frame.half(pit))
