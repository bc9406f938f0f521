"""Numbers as people type them."""

import re
from collections.abc import Iterable
from functools import lru_cache
from math import isfinite
from typing import NamedTuple

from . import units, words
from .cells import Cell, Sheet
from .units import Unit

_USUAL = re.compile(r"-?[0-9]+(?:\.[0-9]+)?")
_NUMBER = re.compile(
    r"'?(?:(?:G\.?L|E\.?L)\.? ?)?(?P<open>\()?(?P<sign>[-+±]?) ?"
    r"(?P<digits>[0-9][0-9.,]{0,30}|[.,][0-9]{1,20})(?<!,)"
    r"(?P<power>[ed][-+]?[0-9]{1,3})?(?(open)\)) ?(?P<unit>[^0-9]{0,12})",
    re.IGNORECASE,
)
_PLAIN = re.compile(r"[0-9]*[.,]?[0-9]*")
_GROUPED = re.compile(r"[1-9][0-9]{0,2}(?:([.,])[0-9]{3})(?:\1[0-9]{3})*(?!\1)[.,][0-9]*")
_COULD_BE_THOUSANDS = re.compile("[1-9][0-9]{0,2},[0-9]{3}")
_NINES = re.compile(r"9{3,}(?:\.9+)?|3276[78]")


class Number(NamedTuple):
    value: float
    """With a lone comma read as the decimal mark."""
    unit: Unit | None = None
    mark: str = ""
    """The decimal mark that it shows; "?" where its comma could be that of thousands."""


def number_in(cell: Cell | None) -> Number | None:
    if isinstance(cell, float):
        return Number(cell)
    if not isinstance(cell, str) or len(cell) > 60:
        return None
    return Number(float(cell), None, "." * ("." in cell)) if _USUAL.fullmatch(cell) else _parse(cell)


@lru_cache(maxsize=4096)
def _parse(text: str) -> Number | None:
    if not (match := _NUMBER.fullmatch(text)) or (match["unit"] and not units.whole(match["unit"])):
        return None
    digits = match["digits"]
    mark = "?" if _COULD_BE_THOUSANDS.fullmatch(digits) else "".join(re.findall("[.,]", digits)[-1:])
    if grouped := _GROUPED.fullmatch(digits):
        digits = digits.replace(grouped[1], "")
    elif not _PLAIN.fullmatch(digits):
        return None
    value = float(digits.replace(",", ".") + (f"e{match['power'][1:]}" if match["power"] else ""))
    is_negative = match["sign"] == "-" or match["open"]  # as a spreadsheet's accounting format shows it
    return (
        Number(-value if is_negative else value, units.whole(match["unit"]), mark)
        if isfinite(value)
        else None
    )


def decimal_mark(sheet: Sheet, cells: Iterable[Cell]) -> str | None:
    """As a sheet's other numbers, or its delimiter, show it: "comma" or "point"."""
    marks = {number.mark for cell in cells if (number := number_in(cell))}
    if "," in marks:
        return "comma"
    return "point" if "." in marks else "comma" if sheet.delimiter == ";" else None


def is_nines(number: Number, least: float) -> bool:
    """Such as -9999, which readouts write for no reading; or any number that is as far from a real one."""
    size = abs(number.value)
    return size == 99.99 or (size >= least and (size >= 1e6 or bool(_NINES.fullmatch(f"{size:.10g}"))))


def is_void_word(cell: Cell | None) -> bool:
    return isinstance(cell, str) and bool(words.VOID.fullmatch(cell))
