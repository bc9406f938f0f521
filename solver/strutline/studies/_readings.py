"""Inclinometer readings from a CSV or xlsx table, as site staff save them."""

import base64
import csv
import re
import zipfile
from contextlib import suppress
from dataclasses import replace
from io import BytesIO
from itertools import islice
from pathlib import Path
from typing import Any

from .._formats.rio_syntax import plain, to_number
from .._formats.text import decode
from .._limits import MAX_BYTES
from .._problems import CaseError
from .._wording import Phrase
from ._messages import refuse
from ._schemas import MAX_READINGS
from ._study import read_file

_DEPTH = re.compile("depth|深度", re.IGNORECASE)
_OTHER_UNIT = re.compile(r"\b(cm|ft|inch|in)\b|公分", re.IGNORECASE)
_SUMMARY = re.compile("total|sum|max|min|mean|average|note|source|#|最大|最小|平均|合計|備註", re.IGNORECASE)


def load_readings(entry: dict[str, Any], folder: Path | None, pointer: str) -> list[tuple[float, float]]:
    """(depth, m; displacement, mm) pairs."""
    sources = [key for key in ("file", "text", "base64", "rows") if key in entry]
    if len(sources) != 1:
        refuse("bad_spec.one_of", pointer, names="file, text, base64, rows")
    if "rows" in entry:
        pairs = [(depth, value) for depth, value in entry["rows"]]
    else:
        try:
            data = (
                read_file(folder, entry["file"], pointer)
                if "file" in entry
                else entry.get("text", "").encode()
            )
            data = base64.b64decode(entry["base64"], validate=True) if "base64" in entry else data
            table = _workbook_rows(data) if data.startswith(b"PK\x03\x04") else _text_rows(decode(data))
        except CaseError as error:
            raise CaseError(replace(problem, pointer=pointer) for problem in error.problems) from None
        except Exception as error:  # a damaged workbook raises whatever its parser meets
            refuse("bad_spec.unreadable", pointer, name=sources[0], reason=str(error)[:100])
        pairs = _pairs(table, entry.get("column"), pointer)
    if not pairs:
        refuse("bad_readings", pointer)
    if len(pairs) > MAX_READINGS:
        refuse(
            "bad_spec.needs", pointer, what="readings", names=Phrase("phrase.most_rows", count=MAX_READINGS)
        )
    return pairs


def unpacked_size(entry: dict[str, Any]) -> int:
    """The bytes that a reading given in the spec holds, found without reading them."""
    with suppress(Exception):  # whatever is wrong with it is told when it is read
        archive = zipfile.ZipFile(BytesIO(base64.b64decode(entry["base64"])))
        return sum(part.file_size for part in archive.infolist())
    return len(entry.get("text", "")) + len(entry.get("base64", ""))


def _workbook_rows(data: bytes) -> list[list[str]]:
    from openpyxl import load_workbook  # slow to import

    if (
        len(data) > MAX_BYTES
        or sum(entry.file_size for entry in zipfile.ZipFile(BytesIO(data)).infolist()) > 20 * MAX_BYTES
    ):
        raise ValueError("the workbook is too large")
    for sheet in load_workbook(BytesIO(data), read_only=True, data_only=True).worksheets:
        sheet.reset_dimensions()
        cells = islice(sheet.iter_rows(max_col=100, values_only=True), 2 * MAX_READINGS)
        rows = [["" if cell is None else plain(str(cell)).strip() for cell in row] for row in cells]
        if any(_is_data(row) for row in rows):
            return rows
    return []


def _text_rows(text: str) -> list[list[str]]:
    lines = plain(text).split("\n")
    tables = [[line.split() for line in lines]]
    for delimiter in ",;\t|":
        rows = [
            [cell.strip() for cell in row]
            for row in csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
        ]
        # A comma left between digits is a decimal comma, unless it may mark thousands.
        tables.insert(
            0, [[re.sub(r"^([+-]?\d+),(\d{1,2}|\d{4,})$", r"\1.\2", cell) for cell in row] for row in rows]
        )
    return max(tables, key=lambda rows: sum(map(_is_data, rows)))


def _is_data(row: list[str]) -> bool:
    return sum(to_number(cell) is not None for cell in row) >= 2


def _pairs(table: list[list[str]], column: Any, pointer: str) -> list[tuple[float, float]]:
    start = next((index for index, row in enumerate(table) if _is_data(row)), None)
    if start is None:
        return []
    above = [index for index in range(start + 1) if sum(map(bool, table[index])) >= 2]
    header = next((index for index in reversed(above) if any(map(_DEPTH.search, table[index]))), None)
    heads = [] if header is None else table[header]
    start = start if header is None else header + 1
    data = [row for row in table[start:] if _is_data(row)]
    numeric = sorted({index for row in data for index, cell in enumerate(row) if to_number(cell) is not None})
    depth = next(
        (index for index, head in enumerate(heads) if _DEPTH.search(head)), numeric[0] if numeric else 0
    )
    others = [index for index in numeric if index != depth]
    if isinstance(column, str):
        others = [
            index for index, head in enumerate(heads) if head.casefold() == plain(column).strip().casefold()
        ]
    elif column is not None:
        others = [index for index in others if index + 1 == column]
    if len(others) != 1:
        refuse("bad_readings.column", f"{pointer}/column", known=", ".join(filter(None, heads))[:200] or "–")
    columns = depth, others[0]
    for index, head in enumerate(heads):
        if index in columns and (
            _OTHER_UNIT.search(head) or re.search(r"\(m\)" if index != depth else r"\(mm\)", head)
        ):
            refuse("bad_readings.unit", pointer, text=head[:40])
    pairs = []
    for number, row in enumerate(table[start:], start + 1):
        cells = [row[index] if index < len(row) else "" for index in columns]
        z, value = map(to_number, cells)
        if z is not None and value is not None:
            pairs.append((z, value))
        elif (
            all(cells)
            and row != heads
            and not _SUMMARY.match(cells[0])
            and (z is not None or re.search(r"\d", "".join(cells)))
        ):
            refuse("bad_readings.cell", pointer, row=number, text=cells[z is not None][:40])
    return pairs
