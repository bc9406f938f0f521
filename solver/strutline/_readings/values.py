"""A chosen survey's cells as numbers, in m and mm."""

import re
from collections.abc import Mapping
from statistics import median_low
from typing import Any, NoReturn

import numpy as np
from numpy.typing import NDArray

from .._limits import MAX_SURVEY_ROWS
from . import dates, units, words
from .cells import UNSAVED_FORMULA, Cell, Row, as_text
from .finding import Found, Piece
from .messages import message, refuse, shown
from .numbers import Number, is_nines, is_void_word, number_in
from .survey import Survey
from .units import Unit

Options = Mapping[str, Any]
Array = NDArray[np.float64]

_MISTYPED = re.compile(r"[^\w#]{0,3}[a-zA-Z]?[0-9.,][ -~]{0,30}|=\?")
_DEEPEST = 500.0
"""Of a casing, m."""
_LEVEL_NEAR_THE_TOP = 3.0
"""A column of levels that comes no nearer zero than this, m, holds elevations."""


class Values:
    """`survey` has every row that was read. Of two faces it has no displacements, and `faces` has both."""

    def __init__(self, found: Found, options: Options) -> None:
        self._found, self._options = found, options
        self.survey = survey = Survey(np.empty(0), np.empty(0), np.empty(0, np.int64), casing=found.casing)
        if (count := sum(len(piece.run.rows) for piece in found.pieces)) > MAX_SURVEY_ROWS:
            refuse("too_large.rows", count=count, limit=MAX_SURVEY_ROWS)
        read: dict[float, tuple[Row, Number, list[Number]]] = {}
        for piece in found.pieces:
            self._read(piece, read)
        survey.leave_out(found.source.strays, "stray")
        if not read:
            refuse("bad_readings.none")
        rows, depths, readings = zip(*read.values(), strict=True)
        self._state_columns()
        depth = self._depths(depths)
        order = depth.argsort()
        self.faces = self._readings(readings)[order]
        survey.depth, survey.rows = depth[order], np.array([row.number for row in rows])[order]
        survey.displacement = np.zeros(len(rows)) if found.is_raw else self.faces[:, 0]

    def _read(self, piece: Piece, read: dict[float, tuple[Row, Number, list[Number]]]) -> None:
        run, survey = piece.run, self.survey
        is_spaced = self._found.source.sheet.delimiter == " "
        # With only spaces between them, a missing number moves the rest into the wrong columns.
        width = median_low(map(_count_of_numbers, run.rows)) if is_spaced else 0
        least_void = 9999 if len(piece.columns) > 1 else 999  # a face's count may well be 999
        for row in run.rows:
            cells = [row.cells.get(heading.column) for heading in piece.columns]
            if None in cells or (is_spaced and _count_of_numbers(row) < width):
                survey.leave_out([row.number], "blank")
                continue
            depth = self._number(row, row.cells[run.depth.column])
            numbers = [self._number(row, cell) for cell in cells if not is_void_word(cell)]
            if (
                len(numbers) < len(cells)
                or is_nines(depth, 9999)
                or any(is_nines(n, least_void) for n in numbers)
            ):
                survey.leave_out([row.number], "void")
                continue
            if run.unit_column and (unit := units.whole(as_text(row.cells.get(run.unit_column, "")))):
                numbers = [number._replace(unit=number.unit or unit) for number in numbers]
            if (first := read.setdefault(depth.value, (row, depth, numbers)))[2] is not numbers:
                if [n.value for n in first[2]] != [n.value for n in numbers]:
                    refuse("bad_readings.twice", row=row.number, first=first[0].number, depth=depth.value)
                survey.leave_out([row.number], "repeated")
        for row in run.others:
            self._pass_over(row, piece)

    def _pass_over(self, row: Row, piece: Piece) -> None:
        """A row with no depth. If it looks like a reading whose depth was mistyped, it is an error."""
        label = as_text(row.cells.get(piece.run.depth.column, ""))
        has_value = number_in(row.cells.get(piece.columns[0].column)) and not number_in(label)
        if (
            has_value
            and _MISTYPED.fullmatch(label)
            and not (dates.date_of(label) or words.SUMMARY.search(label))
        ):
            self._refuse_cell(row, label)
        self.survey.leave_out([row.number], "no_depth")

    def _refuse_cell(self, row: Row, cell: Cell | None) -> NoReturn:
        key = "bad_readings.formula" if cell == UNSAVED_FORMULA else "bad_readings.cell"
        refuse(key, row=row.number, text=shown(cell), **self._where())

    def _where(self) -> dict[str, Any]:
        name = self._found.source.sheet.name
        return {"sheet": f" ({shown(name)})" if name else ""}

    def _number(self, row: Row, cell: Cell | None) -> Number:
        if (number := number_in(cell)) is None:
            self._refuse_cell(row, cell)
        if number.mark != "?":
            return number
        if (mark := self._options.get("decimal") or self._found.source.decimal) is None:
            refuse("bad_readings.decimal", "decimal", row=row.number, text=shown(cell))
        return number._replace(value=round(1000 * number.value)) if mark == "point" else number

    def _state_columns(self) -> None:
        found, (run, columns) = self._found, self._found.pieces[0]
        self.survey.facts = {
            "survey": found.number,
            "sheet": found.source.sheet.name,
            "date_as_written": found.date and found.date.text,
            "column": ", ".join(heading.text for heading in columns) or None,
            "column_number": columns[0].column,
            "axis": found.axis,
            "depth_column": run.depth.text or str(run.depth.column),
        }
        if found.source.sheet.is_turned:
            self.survey.notes.append(message("turned"))

    def _unit(self, field: str, *written: Unit | None) -> Unit | None:
        """The spec's goes before the file's."""
        unit = (
            units.named(self._options[field]) if field in self._options else next(filter(None, written), None)
        )
        self.survey.facts[field] = unit and unit.name
        return unit

    def _scales(self, field: str, numbers: list[Number], unit: Unit) -> Array:
        """To mm. A cell may have a unit of its own."""
        return np.array([(unit if field in self._options else n.unit or unit).millimetres for n in numbers])

    def _depths(self, numbers: tuple[Number, ...]) -> Array:
        heading, remarks, notes = self._found.pieces[0].run.depth, self._found.remarks, self.survey.notes
        metres = units.named("m")
        unit = self._unit("depth_unit", heading.unit, numbers[0].unit, remarks.depth_unit, metres) or metres
        given = np.array([number.value for number in numbers]) * (
            self._scales("depth_unit", list(numbers), unit) / 1000
        )
        top, role = self._options.get("casing_top", 0.0), heading.role
        if "top_elevation" in self._options and role != "depth":
            role = "elevation"
        elif role == "level":
            role = "elevation" if np.abs(given).min() > _LEVEL_NEAR_THE_TOP else "depth"
        if role == "elevation" and ("top_elevation" in self._options or given.max() != 0):
            if (datum := self._options.get("top_elevation", self._options.get("wall_top"))) is None:
                refuse("bad_readings.elevation", "top_elevation", text=shown(heading.text))
            notes.append(message("from_elevations", value=datum))
            depth = datum - given
        elif role == "height" and given.min() >= 0:
            notes.append(message("from_heights", value=given.max()))
            depth = top + given.max() - given
        elif -given.min() > given.max():
            notes.append(message("negative_depths"))
            depth = top - given
        else:
            depth = top + given
        if not np.abs(depth).max() <= _DEEPEST:
            refuse("bad_readings.deep", "depth_unit", depth=np.abs(depth).max())
        if len(np.unique(depth := depth.round(9) + 0.0)) < len(depth):
            refuse("bad_readings.same_depths", "depth_unit")
        return depth

    def _readings(self, rows: tuple[list[Number], ...]) -> Array:
        """A column for each face. A probe's counts stay as they are, and then `facts` has no unit."""
        found, numbers = self._found, [number for row in rows for number in row]
        values = np.array([number.value for number in numbers])
        may_be_metres = found.remarks.bare_metres and np.abs(values).max() <= 1
        written = (
            found.heading.unit,
            numbers[0].unit,
            found.remarks.unit,
            units.named("m") if may_be_metres else None,
        )
        unit = self._unit("unit", *written)
        if found.is_raw and (unit is None or "constant" in self._options):
            self.survey.facts["unit"] = None
            return values.reshape(len(rows), -1)
        if unit is None:
            unit = units.named("mm")
            self.survey.facts["unit"] = unit.name
            self.survey.notes.append(message("unit_assumed"))
        return (values * self._scales("unit", numbers, unit)).round(9).reshape(len(rows), -1)


def _count_of_numbers(row: Row) -> int:
    return sum(number_in(cell) is not None or is_void_word(cell) for cell in row.cells.values())
