"""An SVG picture, measured in mm of paper. Its text is escaped, and its labels keep clear of each other."""

from collections.abc import Iterable, Sequence
from math import hypot
from typing import NamedTuple
from xml.etree.ElementTree import Element, SubElement, tostring

from .._report.words import printable
from .._wording import printed_width

Point = tuple[float, float]

INK, GREY, FAINT, BLUE, RED = "#111111", "#666666", "#d5d5d5", "#14508c", "#9c2a14"
TEXT_SIZE = 2.4
_FONTS = "'Noto Sans TC', 'Microsoft JhengHei', 'PingFang TC', sans-serif"
_NUDGES = (0.0, -1.5, 1.5, -3.0, 3.0, -4.5, 4.5, -6.0, 6.0, 9.0, 12.0)
_ANCHOR_SHARE = {"start": 0.0, "middle": 0.5, "end": 1.0}


class Pen(NamedTuple):
    """Lines that must be told apart differ in more than their colour."""

    colour: str = INK
    width: float = 0.25
    dashes: str = ""


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    def meets(self, other: "Box") -> bool:
        across = self.left < other.right and other.left < self.right
        return across and self.top < other.bottom and other.top < self.bottom


def text_width(text: str, size: float = TEXT_SIZE) -> float:
    """An estimate, since the viewer may have another font."""
    return 0.53 * size * printed_width(text)


def _mm(value: float) -> str:
    return f"{round(value, 2) + 0.0:g}"


def _listed(points: Iterable[Point]) -> str:
    return " ".join(f"{_mm(x)},{_mm(y)}" for x, y in points)


class Canvas:
    def __init__(self, width: float, height: float, title: str) -> None:
        self.width, self.height = width, height
        self.root = Element(
            "svg",
            {"font-family": _FONTS, "stroke-linejoin": "round"},
            xmlns="http://www.w3.org/2000/svg",
            width=f"{_mm(width)}mm",
            height=f"{_mm(height)}mm",
            viewBox=f"0 0 {_mm(width)} {_mm(height)}",
            role="img",
        )
        SubElement(self.root, "title").text = printable(title)
        self._definitions = SubElement(self.root, "defs")
        self._lines = SubElement(self.root, "g")
        self._texts = SubElement(self.root, "g")
        self._taken: list[Box] = []

    def clip(self, outline: Iterable[Point]) -> str:
        """A name for an outline, outside which nothing that is given that name is drawn."""
        name = f"clip{len(self._definitions)}"
        SubElement(SubElement(self._definitions, "clipPath", id=name), "polygon", points=_listed(outline))
        return name

    def texture(self, name: str, size: float, path: str, pen: Pen) -> str:
        """A fill that repeats a path in squares."""
        if self._definitions.find(f"pattern[@id='{name}']") is None:
            side = _mm(size)
            tile = SubElement(self._definitions, "pattern", id=name, width=side, height=side)
            tile.set("patternUnits", "userSpaceOnUse")
            SubElement(tile, "path", self._stroke(pen), d=path, fill="none")
        return f"url(#{name})"

    @staticmethod
    def _stroke(pen: Pen | None) -> dict[str, str]:
        if pen is None:
            return {}
        dashes = {"stroke-dasharray": pen.dashes} if pen.dashes else {}
        return {"stroke": pen.colour, "stroke-width": _mm(pen.width)} | dashes

    def _shape(self, tag: str, points: Iterable[Point], pen: Pen | None, fill: str, clip: str) -> None:
        clipping = {"clip-path": f"url(#{clip})"} if clip else {}
        SubElement(self._lines, tag, self._stroke(pen) | clipping, points=_listed(points), fill=fill)

    def line(self, points: Iterable[Point], pen: Pen, clip: str = "") -> None:
        self._shape("polyline", points, pen, "none", clip)

    def lines(self, lines: Iterable[Iterable[Point]], pen: Pen, clip: str) -> None:
        path = "".join(f"M{_listed(line)}" for line in lines)
        SubElement(
            self._lines, "path", self._stroke(pen) | {"clip-path": f"url(#{clip})"}, d=path, fill="none"
        )

    def area(self, points: Iterable[Point], fill: str, pen: Pen | None = None, clip: str = "") -> None:
        self._shape("polygon", points, pen, fill, clip)

    def box(self, box: Box, fill: str, pen: Pen | None = None, clip: str = "") -> None:
        self.area(corners(box), fill, pen, clip)

    def arrow(self, tail: Point, tip: Point, pen: Pen, head: float = 1.2) -> None:
        if length := hypot(tip[0] - tail[0], tip[1] - tail[1]):
            along, across = ((tip[axis] - tail[axis]) * min(head / length, 1.0) for axis in (0, 1))
            x, y = tip[0] - along, tip[1] - across
            self.line([tail, (x, y)], pen)
            self.area([tip, (x - across / 3, y + along / 3), (x + across / 3, y - along / 3)], pen.colour)

    def text(
        self, at: Point, text: str, anchor: str = "start", colour: str = INK, size: float = TEXT_SIZE
    ) -> None:
        """`at` is half way up its letters."""
        style = {"font-size": _mm(size), "text-anchor": anchor, "fill": colour}
        element = SubElement(self._texts, "text", style, x=_mm(at[0]), y=_mm(at[1] + 0.36 * size))
        element.text, *rest = printable(text).split("·")
        for piece in rest:  # a Chinese font would make that dot a square wide
            dot = SubElement(element, "tspan", {"font-family": "'Libertinus Serif', Arial"})
            dot.text, dot.tail = "·", piece

    def reserve(self, box: Box) -> None:
        self._taken.append(box)

    def label(
        self,
        at: Point,
        text: str,
        anchor: str,
        within: Box,
        colour: str = INK,
        nudges: Sequence[float] = _NUDGES,
    ) -> bool:
        """Text on white, moved up or down to where there is room. Gives whether there was any."""
        width, half = text_width(text) + 0.6, 0.6 * TEXT_SIZE
        left = at[0] - _ANCHOR_SHARE[anchor] * width
        left = max(min(left, within.right - width), within.left)
        for y in (at[1] + nudge for nudge in nudges):
            box = Box(left, y - half, left + width, y + half)
            if within.top <= box.top and box.bottom <= within.bottom and not any(map(box.meets, self._taken)):
                self._taken.append(box)
                backing = {"fill": "#ffffff", "fill-opacity": "0.85"}
                SubElement(self._texts, "polygon", backing, points=_listed(corners(box)))
                self.text((left + width / 2, y), text, "middle", colour)
                return True
        return False

    def svg(self) -> str:
        return tostring(self.root, encoding="unicode")


def corners(box: Box) -> list[Point]:
    return [(box.left, box.top), (box.right, box.top), (box.right, box.bottom), (box.left, box.bottom)]
