"""An xlsx file as sheets.

openpyxl makes an object of every style and every empty cell, and a small file can have millions of
them. So this reads the XML itself, and leaves to openpyxl only what a number format or a date means.
"""

import posixpath
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import suppress
from datetime import datetime
from io import BytesIO
from math import isfinite
from typing import NamedTuple
from xml.parsers import expat

from .._limits import MAX_READING_SHEETS, MAX_READING_TAGS, MAX_READING_UNPACKED
from .._problems import CaseError
from .cells import UNSAVED_FORMULA, Cell, Row, Sheet, check_count, tidy
from .messages import refuse, shown

Attributes = dict[str, str]

_BLOCK_BYTES = 1 << 16
_MOST_PARTS = 20 * MAX_READING_SHEETS
_MOST_DEPTH = 60
# Those that can go without moving the rest: what follows each says where it stands.
_EMPTY_CELLS = re.compile(rb'<c r="[^<>]*(?:/>|></c>)(?=<c r=|</row>)')
_EMPTY_ROWS = re.compile(rb'<row r="[^<>]*(?:/>|></row>)(?=<row r=|</sheetData>)')
_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    expat.ExpatError,
    ValueError,
    LookupError,
    EOFError,
    RuntimeError,
    OSError,
)


class _Enough(Exception):
    """The rest of a part is not needed."""


class _Raw(NamedTuple):
    kind: str
    style: int
    text: str


def sheets_of(data: bytes) -> list[Sheet]:
    try:
        return _Workbook(data).sheets()
    except CaseError:
        raise
    except (*_DAMAGE, OverflowError) as error:
        refuse("bad_readings.workbook", reason=shown(error))


def unpacked_size(data: bytes) -> int:
    """Found without reading it. A file that is no workbook counts as it is."""
    if data.count(b"PK\x01\x02") > _MOST_PARTS:
        return MAX_READING_UNPACKED + 1
    with suppress(*_DAMAGE, OverflowError):
        return sum(part.file_size for part in zipfile.ZipFile(BytesIO(data)).infolist())
    return len(data)


class _Workbook:
    def __init__(self, data: bytes) -> None:
        if unpacked_size(data) > MAX_READING_UNPACKED:
            refuse("too_large.unpacked", limit=MAX_READING_UNPACKED)
        self._archive = zipfile.ZipFile(BytesIO(data))
        self._unread = set(self._archive.namelist())
        self._cells = self._tags = 0

    def sheets(self) -> list[Sheet]:
        main = next(
            (path for kind, path in self._links("").values() if kind == "officeDocument"), "xl/workbook.xml"
        )
        links, listed, from_1904 = self._links(main), list[tuple[str, str]](), list[bool]()

        def start(tag: str, attributes: Attributes) -> None:
            if tag == "workbookPr":
                from_1904.append(attributes.get("date1904") in ("1", "true"))
            elif tag == "sheet":
                link = next((value for name, value in attributes.items() if name.endswith(":id")), "")
                listed.append((attributes["name"][:100], link))
                if len(listed) > MAX_READING_SHEETS:
                    refuse("too_large.sheets", limit=MAX_READING_SHEETS)

        self._parse(main, start)
        raw = [(name, self._rows(links[link][1])) for name, link in listed if links[link][0] == "worksheet"]
        cells = [cell for _, rows in raw for row in rows.values() for cell in row.values()]
        paths = dict(links.values())
        texts = self._texts(
            paths.get("sharedStrings"), {int(cell.text) for cell in cells if cell.kind == "s"}
        )
        dated = self._date_styles(paths.get("styles"), {cell.style for cell in cells if cell.kind == "n"})

        def resolved(row: dict[int, _Raw]) -> dict[int, Cell]:
            values = ((column, _value(row[column], texts, dated, any(from_1904))) for column in sorted(row))
            return {column: value for column, value in values if value != ""}

        return [
            Sheet(
                name, [Row(number, found) for number in sorted(rows) if (found := resolved(rows.pop(number)))]
            )
            for name, rows in raw
        ]

    def _links(self, part: str) -> dict[str, tuple[str, str]]:
        """The kind and the path of each part that one refers to, by id."""
        folder, name = posixpath.split(part)
        links: dict[str, tuple[str, str]] = {}

        def start(tag: str, attributes: Attributes) -> None:
            if tag == "Relationship" and len(links) < _MOST_PARTS:
                path = posixpath.normpath(posixpath.join("/", folder, attributes["Target"])).lstrip("/")
                links[attributes["Id"]] = attributes["Type"].rpartition("/")[2], path

        self._parse(posixpath.join(folder, "_rels", f"{name}.rels"), start)
        return links

    def _rows(self, path: str) -> dict[int, dict[int, _Raw]]:
        rows: dict[int, dict[int, _Raw]] = {}
        row = column = 0
        cell: Attributes = {}
        formula: bool = False

        def start(tag: str, attributes: Attributes) -> None:
            nonlocal row, column, cell, formula
            if tag == "c":
                cell, formula = attributes, False
                column = _column_of(cell["r"]) if "r" in cell else column + 1
            elif tag == "row":
                row, column = int(attributes.get("r", row + 1)), 0
            elif tag == "f":
                formula = True

        def end(tag: str, text: str) -> None:
            if tag == "sheetData":
                raise _Enough
            kind = cell.get("t", "n")
            if tag == "c" and (text or (formula and kind == "n")):
                self._cells += 1
                check_count(self._cells)
                rows.setdefault(row, {})[column] = (
                    _Raw(kind, int(cell.get("s", 0)), text) if text else _Raw("str", 0, UNSAVED_FORMULA)
                )

        self._parse(path, start, end, ("c", "sheetData"))
        return rows

    def _texts(self, path: str | None, wanted: set[int]) -> dict[int, str]:
        texts: dict[int, str] = {}
        index = 0

        def end(_: str, text: str) -> None:
            nonlocal index
            if index in wanted:
                texts[index] = tidy(text)
            index += 1
            if len(texts) == len(wanted):
                raise _Enough

        if path and wanted:
            self._parse(path, None, end, ("si",))
        return texts

    def _date_styles(self, path: str | None, wanted: set[int]) -> set[int]:
        from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format  # slow to import

        formats, dated = dict(BUILTIN_FORMATS), set()
        formats |= dict.fromkeys((*range(27, 37), *range(50, 59)), "y")  # the Chinese dates, Minguo too
        index, last = -1, max(wanted, default=0)

        def start(tag: str, attributes: Attributes) -> None:
            nonlocal index
            if tag == "numFmt" and len(formats) < _MOST_PARTS:
                formats[int(attributes["numFmtId"])] = attributes["formatCode"][:255]
            elif tag == "cellXfs":
                index = 0
            elif tag == "xf" and index >= 0:
                if index in wanted and is_date_format(formats.get(int(attributes.get("numFmtId", 0)))):
                    dated.add(index)
                if (index := index + 1) > last:
                    raise _Enough

        if path and wanted:
            self._parse(path, start)
        return dated

    def _parse(
        self,
        path: str,
        start: Callable[[str, Attributes], None] | None,
        end: Callable[[str, str], None] | None = None,
        ends: tuple[str, ...] = (),
    ) -> None:
        """`end` is called for the tags in `ends`, with the text of the v and t tags since it last was."""
        parser, pieces, open_tags = expat.ParserCreate(), list[str](), list[str]()

        def on_start(name: str, attributes: Attributes) -> None:
            open_tags.append(tag := name.rpartition(":")[2])
            self._tags += 1
            if self._tags > MAX_READING_TAGS:
                refuse("too_large.tags", limit=MAX_READING_TAGS)
            if len(open_tags) > _MOST_DEPTH:
                raise ValueError("its XML nests too deeply")
            if start:
                start(tag, attributes)

        def on_text(text: str) -> None:
            if end and open_tags[-1] in ("v", "t") and "rPh" not in open_tags and len(pieces) < 100:
                pieces.append(text[:1000])

        def on_end(_: str) -> None:
            if (tag := open_tags.pop()) in ends and end:
                text = "".join(pieces)[:1000]
                pieces.clear()
                end(tag, text)

        def on_doctype(*_: object) -> None:
            raise ValueError("its XML declares entities")

        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = on_start, on_end
        parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = on_text, on_doctype
        with suppress(_Enough):
            for block in self._blocks(path):
                parser.Parse(block)
            parser.Parse(b"", True)

    def _blocks(self, path: str) -> Iterator[bytes]:
        """Each ends after a tag, so that its empty cells can be dropped before they are parsed."""
        if path not in self._unread:  # a part that is named twice would be a way round the limits
            raise LookupError(f"it lacks {path}")
        self._unread.remove(path)
        if self._archive.getinfo(path).compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise ValueError("only deflate is read")
        with self._archive.open(path) as part:
            held = b""
            while block := part.read(_BLOCK_BYTES):
                whole, mark, held = (held + block).rpartition(b">")
                if len(held) > _BLOCK_BYTES * 4:
                    raise ValueError("its XML has an endless tag")
                yield _EMPTY_ROWS.sub(b"", _EMPTY_CELLS.sub(b"", whole + mark))
            yield held


def _column_of(reference: str) -> int:
    column = 0
    for letter in reference[:3].rstrip("0123456789").upper():
        column = 26 * column + ord(letter) - ord("A") + 1
    return column


def _value(cell: _Raw, texts: dict[int, str], dated: set[int], from_1904: bool) -> Cell:
    if cell.kind == "s":
        return texts[int(cell.text)]
    if cell.kind == "b":
        return str(cell.text == "1").upper()
    if cell.kind != "n" or not isfinite(number := float(cell.text)):
        return tidy(cell.text)
    if cell.style in dated and 366 < number < 80_000:
        from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel

        moment: datetime = from_excel(number, MAC_EPOCH if from_1904 else WINDOWS_EPOCH)
        return moment
    return number
