"""Which surveys a file holds. A survey's cells are read only if it is chosen."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import islice, pairwise
from typing import NamedTuple

from .._limits import MAX_READING_PROSE, MAX_READING_VISITS, MAX_SURVEYS
from . import dates, words
from .cells import UNSAVED_FORMULA, Cell, Row, Sheet, as_text
from .dates import When
from .headings import KEYS, VERTICAL, Heading
from .messages import refuse
from .numbers import decimal_mark, is_void_word, number_in
from .remarks import Remarks, remarks_in, remarks_of
from .tables import Table, bare_table, headed_tables, turned

_MOST_OCCASIONS = 20 * MAX_SURVEYS


@dataclass(eq=False)
class Source:
    """A sheet, with what holds for all its surveys."""

    sheet: Sheet
    number: int
    strays: list[int] = field(default_factory=list)
    """Rows that are alone under their date or casing."""
    occasions: list[tuple[str | None, When | None]] = field(default_factory=list)
    """Each casing and date that it has a place for, even if that is void."""

    @cached_property
    def decimal(self) -> str | None:
        return decimal_mark(self.sheet, (cell for row in self.sheet.rows for cell in row.cells.values()))


@dataclass(eq=False)
class Run:
    """Rows of one table that share a date, a casing and an axis."""

    depth: Heading
    unit_column: int | None
    casing: str | None
    date: When | None
    axis: str | None
    others: list[Row]
    """The table's rows that have no depth."""
    column_dates: dict[int, When | None]
    """From the last row of dates within the table. They go before the headings'."""
    rows: list[Row] = field(default_factory=list)
    depths: set[float] = field(default_factory=set)


class Piece(NamedTuple):
    run: Run
    columns: tuple[Heading, ...]
    """One; or two faces, the reversed one last."""


@dataclass(eq=False)
class Found:
    """A survey. It has more than one piece where its table goes on in another block or on another page."""

    source: Source
    remarks: Remarks
    casing: str | None
    date: When | None
    axis: str | None
    pieces: list[Piece]
    number: int = 0

    @property
    def heading(self) -> Heading:
        return self.pieces[0].columns[0]

    @property
    def span(self) -> int:
        """The rows that reading it goes through."""
        return sum(len(piece.run.rows) + len(piece.run.others) for piece in self.pieces)

    @property
    def is_raw(self) -> bool:
        return len(self.pieces[0].columns) == 2


def surveys_in(sheets: list[Sheet]) -> list[Found]:
    rows = (row for sheet in sheets for row in sheet.rows)
    if sum(len([*islice(filter(number_in, row.cells.values()), 2)]) < 2 for row in rows) > MAX_READING_PROSE:
        refuse("too_large.prose", limit=MAX_READING_PROSE)
    sources = [Source(turned(sheet), number) for number, sheet in enumerate(sheets, 1)]
    found: list[Found] = []
    for tables_of in (headed_tables, bare_table):
        if found:
            sources = [source for source in sources if _is_named(source)]
        taken = {id(survey.source) for survey in found}
        for source in sources:
            if id(source) not in taken:
                own: list[Found] = []
                for table in tables_of(source.sheet, _sheet_remarks(source.sheet)):
                    for survey in _surveys_of(source, table):
                        _add(own, survey)
                        if len(found) + len(own) > MAX_SURVEYS:
                            refuse("too_large.surveys", limit=MAX_SURVEYS)
                found += own
    found = _without_strays(sorted(found, key=lambda survey: survey.source.number))
    with_surveys = {survey.source.number for survey in found}
    covers = remarks_of(
        row for n, sheet in enumerate(sheets, 1) if n not in with_surveys for row in sheet.rows[:100]
    )
    return [
        replace(survey, number=number, remarks=survey.remarks.over(covers))
        for number, survey in enumerate(found, 1)
    ]


def check_visits(rows: int) -> None:
    if rows > MAX_READING_VISITS:
        refuse("too_large.visits", limit=MAX_READING_VISITS)


def _is_named(source: Source) -> bool:
    """Beside sheets with headings, one without is a survey only if its name gives a date or a casing."""
    remarks = _sheet_remarks(source.sheet)
    return bool(remarks.date or remarks.casing)


def _sheet_remarks(sheet: Sheet) -> Remarks:
    name = sheet.name or ""
    return replace(remarks_in(name), date=dates.date_of(name))


def _surveys_of(source: Source, table: Table) -> Iterator[Found]:
    for depth, headings in _blocks(table):
        runs = _runs(table, depth, headings)
        of_readings = [heading for heading in headings.values() if heading.role in ("value", "face")]
        for run in runs:
            filled = {
                c
                for row in run.rows
                for c, cell in row.cells.items()
                if c in headings and _is_filled(cell, headings[c])
            }
            if len(source.occasions) < _MOST_OCCASIONS:
                source.occasions += [_occasion(run, heading) for heading in of_readings]
            for columns in _paired([headings[column] for column in sorted(filled)]):
                first = columns[0]
                axis = first.axis or run.axis
                yield Found(source, table.remarks, *_occasion(run, first), axis, [Piece(run, columns)])


def _occasion(run: Run, heading: Heading) -> tuple[str | None, When | None]:
    return heading.casing or run.casing, run.column_dates.get(heading.column) or heading.date or run.date


def _is_filled(cell: Cell, heading: Heading) -> bool:
    """A survey whose every cell is faulty must be refused, and not vanish in favour of another."""
    if number_in(cell) or cell == UNSAVED_FORMULA:
        return True
    is_of_readings = heading.role in ("value", "face") and (
        heading.date or heading.unit or heading.quantity or heading.axis
    )
    return bool(is_of_readings and re.search("[0-9]", as_text(cell)) and not is_void_word(cell))


def _blocks(table: Table) -> Iterator[tuple[Heading, dict[int, Heading]]]:
    """Tables side by side, each with its own depths."""
    headings = list(table.headings.values())
    role = next((role for role in VERTICAL if any(heading.role == role for heading in headings)), None)
    places = [index for index, heading in enumerate(headings) if heading.role == role]
    check_visits(len(places) * len(table.rows))
    lead = places[0] if places else 0
    starts = [0, *(max(place - lead, before + 1) for before, place in pairwise(places))]
    for place, start, end in zip(places, starts, [*starts[1:], len(headings)], strict=False):
        yield headings[place], {heading.column: heading for heading in headings[start:end]}


def _runs(table: Table, depth: Heading, headings: dict[int, Heading]) -> list[Run]:
    keys = _key_columns(table, depth, headings)
    unit_column = next((column for column, heading in headings.items() if heading.role == "unit"), None)
    casing, date, labels = table.remarks.casing, table.remarks.date, dict[str, str]()
    current: dict[object, Run] = {}
    runs, others = list[Run](), list[Row]()
    is_first_block = min(headings) == min(table.headings)
    by_column: dict[int, When | None] = {}
    for row, following in zip(table.rows, [*table.rows[1:], None], strict=True):
        if not (number := number_in(row.cells.get(depth.column))) or _is_summary(row):
            if headings.keys().isdisjoint(row.cells.keys()) and not is_first_block:
                continue
            others.append(row)
            if not _is_summary(row) and not _has_values(row, keys):
                said = remarks_of([row])  # a line between two surveys may name the next
                casing, date = said.casing or casing, said.date or date
                if said.date:
                    by_column = {column: dates.date_of(cell) for column, cell in row.cells.items()}
            continue
        # A merged or omitted cell repeats the one above.
        labels |= {role: as_text(row.cells[column]) for role, column in keys.items() if column in row.cells}
        casing = labels.get("casing", casing)
        date = dates.date_of(labels["date"], or_serial=True) if "date" in labels else date
        key = casing, date.day if date else labels.get("date"), labels.get("axis"), labels.get("survey")
        run = current.get(key)
        if run is None or _starts_again(run, number.value, following):
            axis = re.search("[AB]", labels.get("axis", "").upper().replace("AXIS", ""))
            run = current[key] = Run(depth, unit_column, casing, date, axis and axis[0], others, by_column)
            runs.append(run)
        run.rows.append(row)
        run.depths.add(number.value)
    return runs


def _is_summary(row: Row) -> bool:
    label = next(iter(row.cells.values()))
    return isinstance(label, str) and bool(words.SUMMARY.match(label))


def _has_values(row: Row, keys: dict[str, int]) -> bool:
    return any(column in row.cells for column in keys.values()) and len(row.cells) > 2


def _key_columns(table: Table, depth: Heading, headings: dict[int, Heading]) -> dict[str, int]:
    """By their headings; or else by what the first reading has there."""
    keys = {heading.role: column for column, heading in headings.items() if heading.role in KEYS}
    first = next((row for row in table.rows if number_in(row.cells.get(depth.column))), None)
    for column, cell in first.cells.items() if first else ():
        if column in headings and column != depth.column and column not in keys.values():
            date = dates.date_of(cell)
            if date and date.text == as_text(cell) and "date" not in keys:
                keys["date"] = column
                headings[column] = replace(headings[column], role="date")
            elif words.CASING_NAME.fullmatch(as_text(cell)):
                keys.setdefault("casing", column)
    return keys


def _starts_again(run: Run, depth: float, following: Row | None) -> bool:
    """One depth that comes twice is a slip. Two in a row are the next survey."""
    after = following and number_in(following.cells.get(run.depth.column))
    return depth in run.depths and bool(after and after.value != depth and after.value in run.depths)


def _paired(
    headings: list[Heading],
) -> Iterator[tuple[Heading, ...]]:
    """Each column of values alone, and each face with its reverse."""
    waiting: dict[object, Heading] = {}
    for heading in headings:
        if heading.role == "face":
            key = heading.axis, heading.date, heading.casing
            if (other := waiting.pop(key, None)) and other.is_reversed != heading.is_reversed:
                yield (heading, other) if other.is_reversed else (other, heading)
            else:
                waiting[key] = heading
        elif heading.role in ("value", "other"):
            yield (heading,)
    yield from ((replace(heading, role="value"),) for heading in waiting.values())


def _add(found: list[Found], new: Found) -> None:
    """As a survey of its own, or as the rest of an earlier one."""
    (piece,) = new.pieces
    for old in reversed(found):
        if (old.heading.parts, old.casing, old.axis) == (new.heading.parts, new.casing, new.axis):
            runs = [earlier.run for earlier in old.pieces]
            shared = sum(len(run.depths & piece.run.depths) for run in runs)
            is_later_table = all(run.others is not piece.run.others for run in runs)
            if (
                is_later_table
                and new.date in (None, old.date)
                and shared <= (len(piece.run.depths) > 2)
                and len(runs) < 100
            ):
                old.pieces.append(piece)
                return
            break
    found.append(new)


def _without_strays(found: list[Found]) -> list[Found]:
    """A single row is a survey only where there is no better."""

    def is_stray(survey: Found) -> bool:
        return sum(len(piece.run.rows) for piece in survey.pieces) < 2

    if all(map(is_stray, found)):
        return found
    for survey in filter(is_stray, found):
        survey.source.strays.append(survey.pieces[0].run.rows[0].number)
    return [survey for survey in found if not is_stray(survey)]
