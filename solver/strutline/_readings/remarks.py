"""What the lines round a table say of it: a preamble, a footnote, a sheet's name or a cover sheet."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, fields, replace
from itertools import islice

from . import dates, units, words
from .cells import Row, as_text
from .dates import When
from .units import Unit

_MOST_UNITS_A_LINE = 6
_GEOKON = re.compile(r"GK[ -]?60[0-9].*?(?<![0-9v.])(2\.[05])(?![0-9])")
_NAME_AFTER = re.compile(r"\.? ?[:=\t][ \t]*([^\t,;]{1,40}?)(?= \S+ ?:|[\t,;]|$)")


@dataclass(frozen=True)
class Remarks:
    casing: str | None = None
    date: When | None = None
    date_order: str | None = None
    unit: Unit | None = None
    depth_unit: Unit | None = None
    bare_metres: bool | None = None
    """It says that the unit is the metre, but not of what."""
    constant: float | None = None
    """A probe's reading where the sine of its tilt is one."""

    def over(self, other: "Remarks") -> "Remarks":
        """With the other's, where this says nothing."""
        return replace(other, **{f.name: v for f in fields(self) if (v := getattr(self, f.name)) is not None})

    def undated(self) -> "Remarks":
        return replace(self, date=None)


def remarks_of(rows: Iterable[Row]) -> Remarks:
    """A later line goes before an earlier one, as it is nearer the table."""
    found = Remarks()
    for row in rows:
        found = remarks_in("\t".join(map(as_text, row.cells.values()))).over(found)
    return found


def remarks_in(line: str) -> Remarks:
    line = line[:1000]
    geokon, constant = _GEOKON.search(line), words.CONSTANT.search(line)
    found = Remarks(
        casing=_casing(line),
        date=_date(line),
        date_order="mdy" if geokon else dates.order_named_in(line),
        constant=10_000 * float(geokon[1]) if geokon else float(constant[1]) or None if constant else None,
    )
    return found if geokon else _units(line).over(found)


def _casing(line: str) -> str | None:
    for label in words.CASING.finditer(line):
        name = _NAME_AFTER.match(line, label.end())
        if name and re.search("[0-9]", name[1]) and not dates.date_of(name[1]):
            return name[1].strip()
    return named[0] if (named := words.CASING_NAME.search(line)) else None


def _date(line: str) -> When | None:
    """That of the survey: not of the first one, of the last one, or of the printing."""
    start = 0
    for match, when in dates.dates_in(line):
        label, start = line[start : match.start()].rstrip("\t :=").rpartition("\t")[2][-25:], match.end()
        is_a_serial_number = match["packed"] and label and not words.DATE.search(label) and not _casing(label)
        if not words.OTHER_DATE.search(label) and not is_a_serial_number:
            return when
    return None


def _units(line: str) -> Remarks:
    """Each unit is of whichever was named last before it."""
    found, start = Remarks(), 0
    for place, unit in islice(units.units_in(line), _MOST_UNITS_A_LINE):
        before, start = line[start:place], place
        depth, displacement = (
            max((m.end() for m in w.finditer(before)), default=0) for w in (words.DEPTH, words.DISPLACEMENT)
        )
        if words.OTHER.search(before[-12:]):
            continue
        if depth > displacement:
            found = replace(found, depth_unit=unit)
        elif displacement:
            found = replace(found, unit=unit)
        elif words.UNIT.search(line[:place]) or not units.without_units(line):
            if unit.name == "m":
                found = replace(found, bare_metres=True)
            else:
                found = replace(found, depth_unit=unit) if unit.name == "ft" else replace(found, unit=unit)
    return found
