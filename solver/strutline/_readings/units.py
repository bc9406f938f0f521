"""Units of length, wherever they are written."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from . import words

_MILLIMETRES = {"mm": 1.0, "cm": 10.0, "µm": 0.001, "ft": 304.8, "in": 25.4, "m": 1000.0}
NAMES = ("mm", "cm", "m", "in", "ft")
"""That a spec may give."""

_ANY = "|".join(f"({pattern})" for pattern in words.UNITS.values())
# Not the m of a date's m/d/y or dd/mm/yyyy, nor one of a rate.
_UNIT = re.compile(rf"(?<![a-z])(?<![dy][-/])(?:{_ANY})(?![a-z]|[-/][dy])", re.IGNORECASE)
_MULTIPLE = re.compile(r"(?<![0-9.])(?:(0\.0*1)|1/(10+)|(?:10\^?|1e)-([1-6])) ?$", re.IGNORECASE)


class Unit(NamedTuple):
    name: str
    millimetres: float


def named(name: str) -> Unit:
    return Unit(name, _MILLIMETRES[name])


def _of(match: re.Match[str]) -> Unit:
    return named(list(words.UNITS)[(match.lastindex or 1) - 1])


def whole(text: str) -> Unit | None:
    """Of a text that is nothing else."""
    match = _UNIT.fullmatch(text)
    return _of(match) if match else None


def units_in(text: str, *, is_heading: bool = False) -> Iterator[tuple[int, Unit]]:
    """Each with its place in the text. Outside a heading, that of a quantity such as 25 mm is passed over."""
    for match in _UNIT.finditer(text):
        unit, before = _of(match), text[max(match.start() - 20, 0) : match.start()]
        if (multiple := _MULTIPLE.search(before)) and (is_heading or re.search(r"[(\[:\t]", before)):
            decimal, divisor, power = multiple.groups()
            factor = float(decimal) if decimal else 1 / float(divisor) if divisor else 10 ** -int(power)
            yield match.start(), Unit(f"{factor:g} {unit.name}", factor * unit.millimetres)
        elif is_heading or not re.search(r"(?<![-/0-9A-Za-z])[-+]?[0-9.]+ ?$", before):
            yield match.start(), unit


def without_units(text: str) -> str:
    return " ".join(re.sub(r"[(\[][ x×*0-9./^-]*[)\]]", "", _UNIT.sub("", text)).split())
