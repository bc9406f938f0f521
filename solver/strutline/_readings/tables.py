"""The tables of a sheet: where each begins and ends, and its headings."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

from .._limits import MAX_SURVEYS
from . import dates, units, words
from .cells import Cell, Row, Sheet, as_text
from .headings import VERTICAL, Heading, heading_of, vertical_role
from .messages import refuse
from .numbers import number_in
from .remarks import Remarks, remarks_in, remarks_of

_MOST_ROWS_UNDER_A_HEADING = 8
_MOST_ROWS_ABOVE = 2


@dataclass
class Table:
    headings: dict[int, Heading]
    """By column. One that has numbers but no heading is here too."""
    rows: list[Row]
    """All from the headings to the next table, readings or not."""
    remarks: Remarks


def headed_tables(sheet: Sheet, remarks: Remarks) -> Iterator[Table]:
    """Those with a heading for the depth. What is said of one holds for the next, but for its date."""
    rows, start = sheet.rows, 0
    found = list(_heading_places(rows))
    tops = [_top_of_heading(rows, index, column) for index, column, _ in found]
    for (index, column, first), top, next_top in zip(found, tops, [*tops[1:], len(rows)], strict=False):
        end = max(next_top, first + 1)
        last = next(i for i in range(end, first, -1) if number_in(rows[i - 1].cells.get(column)))
        under = rows[index + 1 : first]
        heads = rows[top : index + 1] + [row for row in under if _continues_heading(row, column)]
        aside = [row for row in under if not _continues_heading(row, column)]
        corner = remarks_in(" ".join(as_text(row.cells.get(column, "")) for row in heads))
        own = replace(corner, casing=None, date=None, bare_metres=None).over(remarks_of(rows[start:top]))
        footnotes = remarks_of(rows[last:end]) if end == len(rows) else Remarks()
        remarks = own.over(remarks.undated() if start else remarks)
        body = aside + rows[first : end if end == len(rows) else last]
        yield _table(sheet, heads, body, remarks.over(replace(footnotes, casing=None, date=None)))
        start = last


def bare_table(sheet: Sheet, remarks: Remarks) -> Iterator[Table]:
    """One with no heading, or none for the depth that is known here."""
    rows = sheet.rows
    for index, row in enumerate(rows):
        following = rows[index + 1] if index + 1 < len(rows) else None
        if _begins_numbers(row, following):
            top = index
            while (
                top > max(index - 2, 0)
                and len(rows[top - 1].cells) > 1
                and not _number_columns(rows[top - 1])
            ):
                top -= 1
            table = _table(sheet, rows[top:index], rows[index:], remarks_of(rows[:index]).over(remarks))
            if any(heading.role in VERTICAL for heading in table.headings.values()):
                return  # its depths are missing, and no other column may stand in for them
            first, *_ = columns = _number_columns(row)
            column = _likely_depth(table, columns)
            table.headings[first] = replace(table.headings[first], role="other")
            table.headings[column] = replace(table.headings[column], role="depth", date=None)
            yield table
            return


def turned(sheet: Sheet) -> Sheet:
    """A sheet with depths across the top and a row for each date, as one with depths down the side."""
    for index, (head, first) in enumerate(pairwise(sheet.rows)):
        columns = _number_columns(head)
        if len(columns) < 3 or _dates_before(head, columns[0]) or not _dates_before(first, columns[0]):
            continue
        steps = [b - a for a, b in pairwise(_values([head.cells[column] for column in columns]))]
        if min(steps) * max(steps) <= 0 or len(_number_columns(first)) < 2:
            continue
        lines = {column: {1: head.cells[column]} for column in columns}
        names: dict[int, Cell] = {1: "Depth"}
        notes = [Row(0, {1: cell}) for column, cell in head.cells.items() if column < columns[0]]
        for row in sheet.rows[index + 1 :]:
            if not _dates_before(row, columns[0]):
                notes.append(row)
                continue
            place = len(names) + 1
            names[place] = " ".join(
                as_text(cell) for column, cell in row.cells.items() if column < columns[0]
            )
            for column in row.cells.keys() & lines.keys():
                lines[column][place] = row.cells[column]
        said = [
            Row(0, {1: " ".join(map(as_text, row.cells.values()))}) for row in (*sheet.rows[:index], *notes)
        ]
        body = [Row(column, cells) for column, cells in lines.items()]
        return replace(sheet, rows=[*said, Row(0, names), *body], is_turned=True)
    return sheet


def _dates_before(row: Row, column: int) -> bool:
    return any(dates.date_of(cell) for place, cell in row.cells.items() if place < column)


def _values(cells: list[Cell | None]) -> list[float]:
    return [number.value for cell in cells if (number := number_in(cell))]


def _number_columns(row: Row) -> list[int]:
    """A number such as 1150402 is a date."""
    numbers = ((column, cell, number_in(cell)) for column, cell in row.cells.items())
    return [column for column, cell, n in numbers if n and not (n.value > 1e5 and dates.date_of(cell))]


def _depth_column(row: Row) -> int | None:
    roles = [
        (VERTICAL.index(role), column) for column, cell in row.cells.items() if (role := vertical_role(cell))
    ]
    return min(roles)[1] if roles else None


def _heading_places(rows: list[Row]) -> Iterator[tuple[int, int, int]]:
    """The index of each heading's row, its depth's column, and the index of its first reading."""
    index, column = 0, None
    for position, row in enumerate(rows):
        if column and number_in(row.cells.get(column)) and position - index <= _MOST_ROWS_UNDER_A_HEADING:
            if len(row.cells) > 1 or position + 1 < len(rows):
                yield index, column, position
            column = None
        elif (found := _depth_column(row)) and not _is_reading(row, found):
            index, column = position, found


def _is_reading(row: Row, column: int) -> bool:
    """Its remark may speak of a depth."""
    return sum(place < column for place in _number_columns(row)) >= 2


def _top_of_heading(rows: list[Row], index: int, column: int) -> int:
    top = index
    while top > max(index - _MOST_ROWS_ABOVE, 0) and _is_upper_heading(rows[top - 1], column):
        top -= 1
    return top


def _is_upper_heading(row: Row, column: int) -> bool:
    """It names columns, where a preamble's line has a label and its value."""
    if _number_columns(row):
        return False
    cells = list(row.cells.values())
    if min(row.cells) > column:
        return not any(":" in as_text(cell).rstrip("0123456789:") for cell in cells)
    names = [cell for cell in cells if dates.date_of(cell) or words.CASING_NAME.search(as_text(cell))]
    is_labelled = (
        len(names) == len(cells) - 1
        and cells[0] not in names
        and not words.OTHER_DATE.search(as_text(cells[0]))
    )
    return bool(vertical_role(row.cells.get(column, ""))) or (
        len(names) > 1 and (names == cells or is_labelled)
    )


def _continues_heading(row: Row, column: int) -> bool:
    """Unlike such as a row of the depths dug."""
    label = as_text(row.cells.get(column, ""))
    if dates.date_of(label) or words.CASING_NAME.search(label):
        return False  # it is of the rows that follow, up to the next such line
    names = (words.DATE, words.CASING, words.UNIT, words.AXIS)
    if any(pattern.search(label) for pattern in names):
        return not words.OTHER_DATE.search(label)
    return not _number_columns(row) and (not units.without_units(label) or not words.NOT_DEPTH.search(label))


def _table(sheet: Sheet, heads: list[Row], rows: list[Row], remarks: Remarks) -> Table:
    named = {column for row in heads for column in row.cells}
    columns = sorted(named | {column for row in rows for column in row.cells})
    if len(columns) > 3 * MAX_SURVEYS:  # each with its own depths and a key
        refuse("too_large.surveys", limit=MAX_SURVEYS)
    if sheet.delimiter == "," and heads:
        _refuse_split_decimals(rows, max(named))
    parts: dict[int, list[str]] = {column: [] for column in columns}
    for level, row in enumerate(heads):
        lower = {column for below in heads[level + 1 :] for column in below.cells}
        merged = ""
        for column in columns:
            # A merged cell has its text only in its first column.
            if column in row.cells:
                text = as_text(row.cells[column])
                parts[column].append(text)
                merged = "" if vertical_role(text) or words.DATE.fullmatch(text) else text
            elif merged and column in lower:
                parts[column].append(merged)
    return Table({column: heading_of(column, tuple(parts[column])) for column in columns}, rows, remarks)


def _refuse_split_decimals(rows: list[Row], width: int) -> None:
    """Where commas part both the cells and the decimals, every row is wider than its headings."""
    numeric = [(row, columns) for row in rows[:50] if len(columns := _number_columns(row)) > 1]
    wider = [row for row, columns in numeric if max(columns) > width]
    marks = (number.mark for row, _ in numeric for cell in row.cells.values() if (number := number_in(cell)))
    if 2 * len(wider) > len(numeric) and not any(marks):
        refuse("bad_readings.commas", row=wider[0].number)


def _begins_numbers(row: Row, following: Row | None) -> bool:
    if len(columns := _number_columns(row)) < 2:
        return False
    labels = {c: cell for c, cell in row.cells.items() if c < columns[0] and not dates.date_of(cell)}
    if following is None:
        return not labels
    return columns[0] in _number_columns(following) and all(
        following.cells.get(c) == labels[c] for c in labels
    )


def _likely_depth(table: Table, columns: list[int]) -> int:
    """The first, unless that only counts the rows and the next is evenly spaced."""
    first, second = (_values([row.cells.get(column) for row in table.rows]) for column in columns[:2])
    steps = {round(b - a, 6) for a, b in pairwise(second)}
    is_count = table.headings[columns[0]].role == "other" or (
        first == list(range(1, len(first) + 1)) and len(steps) == 1 and len(second) > 2 and steps != {0}
    )
    return columns[1] if is_count and len(columns) > 2 else columns[0]
