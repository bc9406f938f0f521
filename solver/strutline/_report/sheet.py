"""A worksheet that is written from the top down, prints on A4, and keeps text as text."""

import re
from collections.abc import Iterable, Sequence
from io import BytesIO
from math import ceil
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import Cell
from openpyxl.styles import Alignment, Border, Font, NamedStyle, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.utils.indexed_list import IndexedList
from openpyxl.worksheet.cell_range import CellRange
from openpyxl.worksheet.pagebreak import Break, RowBreak

from .._version import __version__
from .._wording import printed_width
from ..case import Case
from .pages import Flow, paginate
from .words import NOT_TEXT, Words

ROW_HEIGHT = 12.75
"""Points."""
VERDICT_STYLES = {"pass": "passed", "fail": "alarm", "undecided": "doubt"}
_NUMBER_FORMATS = ("0", "0.00", "0.000", "0.00000", "0.0%", "General")
_LONGEST_TEXT = 32_767
_A4 = (595, 842)
"""Points."""
_SIDE_MARGIN, _MARGINS_DOWN = 36, 112
_SAFE_SHARE = 0.96
"""Of a page's height, since printers differ."""
_MOST_BREAKS = 1000
"""Excel refuses many more."""


def clean(text: str) -> str:
    """Without what XML cannot hold, and with Excel's own _xHHHH_ escape disarmed."""
    return re.sub("_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", NOT_TEXT.sub("\ufffd", text))


def _styles(face: str) -> Iterable[NamedStyle]:
    def style(
        name: str,
        size: int = 9,
        color: str = "000000",
        bold: bool = False,
        italic: bool = False,
        **options: Any,
    ) -> NamedStyle:
        options.setdefault("alignment", Alignment(vertical="center", wrap_text=True))
        return NamedStyle(
            name, font=Font(name=face, size=size, color=color, bold=bold, italic=italic), **options
        )

    rule = Border(bottom=Side("hair", color="B8C2CC"))
    white = Side("thin", color="FFFFFF")
    centred = Alignment(horizontal="center", vertical="center", wrap_text=True)
    yield style("sheet title", 14, "1F3A5F", True)
    yield style("section", 11, "1F3A5F", True, border=Border(bottom=Side("thin", color="1F3A5F")))
    yield style("plain")
    yield style("alarm", 10, "B42318", True, fill=PatternFill("solid", fgColor="FDECEA"))
    yield style("passed", 10, "1D7042", True, fill=PatternFill("solid", fgColor="E7F4EC"))
    yield style("doubt", 10, "7A4B00", True, fill=PatternFill("solid", fgColor="FFF6DD"))
    indented = Alignment("left", "center", wrap_text=True, indent=1)
    yield style("cell", border=rule, alignment=indented)
    # Shrinking, rather than ####, if a number is ever too wide.
    fit = Alignment(horizontal="right", vertical="center", shrink_to_fit=True)
    shade = PatternFill("solid", fgColor="EDEDED")
    yield style("derived text", italic=True, fill=shade, border=rule, alignment=indented)
    yield style("derived number", italic=True, fill=shade, border=rule, alignment=fit, number_format="0.0###")
    head = PatternFill("solid", fgColor="DFE7F0")
    yield style("head", bold=True, fill=head, alignment=centred, border=Border(white, white, white, white))
    code = Alignment("left", "top", wrap_text=True)
    yield NamedStyle("code", font=Font(name="Courier New", size=9), alignment=code)
    for number_format in _NUMBER_FORMATS:
        yield style(f"number {number_format}", number_format=number_format, border=rule, alignment=fit)


class _Cell(Cell):
    """One that is written once. openpyxl's own takes some text for a formula or an error, and looks its
    style up again to save it."""

    has_style, style_id = True, 0
    _value: Any

    def __init__(self, sheet: Any, row: int, column: int, value: Any, style: tuple[int, Any]) -> None:
        self.parent, self.row, self.column = sheet, row, column
        self.style_id, self._style = style
        self._hyperlink = self._comment = None
        is_text = isinstance(value, str)
        self._value, self.data_type = (clean(value)[:_LONGEST_TEXT], "s") if is_text else (value, "n")


class Book(Words):
    def __init__(self, lang: str, project: str = "", subject: str = "", case: Case | None = None) -> None:
        super().__init__(lang, case)
        self.heading = project, subject
        self.sheets: list[Sheet] = []
        self.workbook = Workbook()
        # Column widths count in the default font. This one has a twin of the same width on every system.
        self.workbook._fonts = IndexedList([Font(name="Arial", size=10)])
        self.workbook._named_styles["Normal"].font = Font(name="Arial", size=10)
        self.workbook.remove(self.workbook.worksheets[0])
        self.workbook.properties.creator = f"Strutline {__version__}"
        self.styles = {}
        """The number of each, and its form in a cell."""
        for style in _styles("Microsoft JhengHei" if self.chinese else "Arial"):
            self.workbook.add_named_style(style)
            self.styles[style.name] = self.workbook._cell_styles.add(style.as_tuple()), style.as_tuple()

    def to_bytes(self) -> bytes:
        for sheet in self.sheets:
            sheet.lay_out_pages()
        stream = BytesIO()
        self.workbook.save(stream)
        return stream.getvalue()


class Sheet:
    def __init__(self, book: Book, name: str, widths: Sequence[float], *, landscape: bool = False) -> None:
        self.t = book.t
        self._styles = book.styles
        self.cells = sheet = book.workbook.create_sheet(book.t(name))
        self.row = 1
        """The next to be written."""
        self.widths = widths
        self._paper = _A4[::-1] if landscape else _A4
        self._flow = Flow()
        book.sheets.append(self)
        for column, width in enumerate(widths, 1):
            sheet.column_dimensions[get_column_letter(column)].width = width
        sheet.sheet_format.defaultRowHeight, sheet.sheet_format.customHeight = ROW_HEIGHT, True
        sheet.sheet_view.showGridLines = False
        sheet.page_setup.paperSize = sheet.PAPERSIZE_A4
        sheet.page_setup.orientation = "landscape" if landscape else "portrait"
        sheet.sheet_properties.pageSetUpPr.fitToPage = True
        sheet.page_setup.fitToWidth, sheet.page_setup.fitToHeight = 1, 0
        sheet.print_options.horizontalCentered = True
        margins = sheet.page_margins
        margins.top, margins.bottom, margins.header, margins.footer = 0.8, 0.7, 0.4, 0.35
        for part, text in zip((sheet.oddHeader.left, sheet.oddHeader.right), book.heading, strict=True):
            # In a page header & starts a code, and the whole holds 255 characters.
            part.text = (
                " ".join(NOT_TEXT.sub("", text).replace("_x", "_ x").split())[:55].replace("&", "&&") or None
            )
        sheet.oddFooter.left.text = f"Strutline {__version__}"
        sheet.oddFooter.center.text = "&A"
        sheet.oddFooter.right.text = "&P / &N"
        self.text(self.t(name), "sheet title", height=24)

    def put(self, column: int, value: Any, style: str) -> None:
        self.cells._cells[self.row, column] = _Cell(self.cells, self.row, column, value, self._styles[style])

    def advance(self, rows: int = 1, height: float = ROW_HEIGHT) -> None:
        if height != ROW_HEIGHT:
            self.cells.row_dimensions[self.row].height = height = min(height, 409)
        self.row += rows
        self._flow.heights += [height] * rows

    def spans(self, entries: Sequence[tuple[Any, int, str]], height: float = ROW_HEIGHT) -> None:
        """A row of (value, columns spanned, style), as tall as its longest text needs."""
        column = 1
        for value, span, style in entries:
            self.put(column, value, style)
            if span > 1:
                self._merge(column, column + span - 1, style)
            if isinstance(value, str):
                room = sum(self.widths[column - 1 : column - 1 + span]) * (
                    0.9 if style in ("code", *VERDICT_STYLES.values()) else 1.05
                )
                lines = sum(ceil(max(printed_width(line), 1) / room) for line in value.split("\n"))
                height = max(height, ROW_HEIGHT * lines + 3 * (lines > 1))
            column += span
        self.advance(height=height)

    def _merge(self, first: int, last: int, style: str) -> None:
        """`merge_cells` searches all earlier ranges, and works out each cell's border anew."""
        self.cells.merged_cells.ranges.add(CellRange(None, first, self.row, last, self.row))
        for column in range(first + 1, last + 1):
            self.put(column, None, style)

    def text(self, text: str, style: str = "plain", height: float = ROW_HEIGHT) -> None:
        for start in range(0, max(len(text), 1), 1200):  # a row can be only so tall
            self.spans([(text[start : start + 1200], len(self.widths), style)], height)

    def section(self, title: str, rows_to_follow: int = 3) -> None:
        here, together = self.row - 1, self._flow.together
        for index in range(len(together))[-2:]:  # the last section may be shorter than it allowed for
            together[index] = range(together[index].start, min(together[index].stop, here))
        self.keep_together(rows_to_follow + 3)
        self.advance()
        self.text(title, "section", height=18)

    def head(self, titles: Sequence[str]) -> None:
        self.spans([(title, 1, "head") for title in titles])

    def numbers(self, rows: Iterable[Sequence[Any]], formats: Sequence[str]) -> range:
        """Write rows, and give their numbers. None is a blank."""
        first = self.row
        styles = [f"number {number_format}" for number_format in formats]
        for values in rows:
            for column, (value, style) in enumerate(zip(values, styles, strict=True), 1):
                self.put(column, value, style)
            self.advance()
        return range(first, self.row)

    def pair(self, label: str, value: Any, span: int) -> None:
        texts = (
            [value[i : i + 1000] for i in range(0, len(value) or 1, 1000)]
            if isinstance(value, str)
            else [value]
        )
        for text in texts:
            self.spans([(label, span, "cell"), (text, len(self.widths) - span, "cell")])

    def repeat_rows(self, first: int) -> None:
        """Repeat the rows from `first` to the last written on each later page."""
        self.cells.print_title_rows = f"{first}:{self.row - 1}"
        self._flow.repeated = range(first - 1, self.row - 1)

    def new_page(self) -> None:
        self._flow.page_starts.append(self.row - 1)

    def keep_together(self, rows: int) -> None:
        """Those that come next."""
        self._flow.together.append(range(self.row - 1, self.row - 1 + rows))

    def lay_out_pages(self) -> None:
        """The sheet is fitted to the width between its margins, so wider margins make it smaller."""
        across, down = self._paper
        width = 5.25 * sum(self.widths)
        scale = min((across - 2 * _SIDE_MARGIN) / width, 1.0)
        shrink, starts = paginate(self._flow, _SAFE_SHARE * (down - _MARGINS_DOWN), scale)
        margin = _SIDE_MARGIN if shrink == 1 else (across - width * scale * shrink) / 2
        self.cells.page_margins.left = self.cells.page_margins.right = margin / 72
        rows = starts if len(starts) <= _MOST_BREAKS else self._flow.page_starts
        self.cells.row_breaks = RowBreak(brk=[Break(id=row) for row in rows])
