"""What a column holds, by its heading."""

import re
from dataclasses import dataclass
from functools import lru_cache

from . import dates, units, words
from .cells import Cell
from .dates import When
from .numbers import number_in
from .units import Unit

VERTICAL = ("depth", "level", "height", "elevation")
"""The roles of a column that places a row, the most trusted first."""
KEYS = ("casing", "date", "axis", "survey")
"""The roles of a column that tells one survey's rows from another's."""

_LONGEST_DEPTH_HEADING = 50
_HUMP = re.compile("(?<=[a-z]{2})(?=[A-Z])")
"""Between the words of such as CumDispA."""
_FACE = re.compile(r"(?<![a-z0-9])([ab])[ _]?(\+|-|180|0)(?![a-z0-9]|\.[0-9])", re.IGNORECASE)
_AXIS_LETTER = re.compile(r"(?<![A-Za-z])[AB](?![A-Za-z])|(?<![^_])[ab](?![^_])")


@dataclass(frozen=True)
class Heading:
    column: int
    parts: tuple[str, ...] = ()
    """Its text in each row of the heading."""
    role: str = "value"
    """Or one of `VERTICAL` or `KEYS`, or face, unit or other."""
    quantity: str | None = None
    """Of a value: cumulative, change, incremental or previous."""
    axis: str | None = None
    is_reversed: bool = False
    """Of a face: A− or B−."""
    unit: Unit | None = None
    date: When | None = None
    casing: str | None = None

    @property
    def text(self) -> str:
        return " ".join(self.parts)


def vertical_role(cell: Cell) -> str | None:
    return _vertical_role(cell) if isinstance(cell, str) and len(cell) <= _LONGEST_DEPTH_HEADING else None


@lru_cache(maxsize=256)
def _vertical_role(text: str) -> str | None:
    if number_in(text):  # such as GL-1.5
        return None
    is_corner = re.search(r"[/\\]", text)  # such as "depth \ displacement"
    if words.NOT_DEPTH.search(text) or (words.DISPLACEMENT.search(text) and not is_corner):
        return None
    patterns = {
        "height": words.HEIGHT,
        "elevation": words.ELEVATION,
        "depth": words.DEPTH,
        "level": words.LEVEL,
    }
    if (words.DEPTH.match(text) or words.GROUND.search(text)) and not words.HEIGHT.search(text):
        return "depth"
    return next((role for role, pattern in patterns.items() if pattern.search(text)), None)


def heading_of(column: int, parts: tuple[str, ...]) -> Heading:
    spaced = [_HUMP.sub(" ", part) for part in parts]
    text = " ".join(spaced)
    found = [unit for part in spaced for _, unit in units.units_in(part, is_heading=True)]
    if role := next(filter(None, map(vertical_role, parts)), None):
        return Heading(column, parts, role, unit=found[0] if found else None)
    date = next(filter(None, (dates.date_of(part, or_serial=True) for part in reversed(parts))), None)
    casing = words.CASING_NAME.search(text)
    rest = units.without_units(words.CASING_NAME.sub("", dates.without_dates(text)))
    face = None if words.OTHER.search(rest) or words.CUMULATIVE.search(rest) else _FACE.search(rest)
    return Heading(
        column,
        parts,
        "face" if face else _role(text, rest, is_of_a_survey=bool(date or casing)),
        _quantity(rest),
        face[1].upper() if face else _axis(rest),
        bool(face and face[2] in ("-", "180")),
        found[-1] if found else None,
        date,
        casing and casing[0],
    )


def _role(text: str, rest: str, *, is_of_a_survey: bool) -> str:
    if not is_of_a_survey:
        if words.DATE.search(rest) and not words.CUMULATIVE.search(rest) and not [*units.units_in(text)]:
            return "date"
        for role, pattern in {
            "casing": words.CASING,
            "axis": words.AXIS,
            "unit": words.UNIT,
            "survey": words.SURVEY,
        }.items():
            if pattern.fullmatch(text):
                return role
    return "other" if words.OTHER.search(dates.without_dates(text)) else "value"


def _quantity(text: str) -> str | None:
    if words.PREVIOUS.search(text) and not words.CHANGE.search(text):
        return "previous"
    kinds = {"cumulative": words.CUMULATIVE, "incremental": words.INCREMENTAL, "change": words.CHANGE}
    return next((kind for kind, pattern in kinds.items() if pattern.search(text)), None)


def _axis(text: str) -> str | None:
    """The letter must stand with a word for an axis, or with none but those for a displacement."""
    if not (letter := _AXIS_LETTER.search(text)):
        return None
    others = _AXIS_LETTER.sub("", text)
    for pattern in (words.DISPLACEMENT, words.CUMULATIVE, words.CHANGE):
        others = pattern.sub("", others)
    is_bare = not re.search(r"[^\W\d_]{2}", others)
    return letter[0].upper() if is_bare or words.AXIS.search(text) or words.INCREMENTAL.search(text) else None
