"""A worksheet that is written from the top down, prints on A4, and keeps text as text."""

import re
from collections.abc import Iterable, Sequence
from io import BytesIO
from math import ceil
from typing import Any

from openpyxl import Workbook
from openpyxl.styles import Alignment, Border, Font, NamedStyle, PatternFill, Side
from openpyxl.styles.cell_style import StyleArray
from openpyxl.utils import get_column_letter
from openpyxl.utils.indexed_list import IndexedList
from openpyxl.worksheet.merge import MergedCellRange
from openpyxl.worksheet.pagebreak import Break

from .._version import __version__
from .._wording import Translator, language, printed_width, translator

ROW_HEIGHT = 12.75
"""Points."""
VERDICT_STYLES = {"pass": "passed", "fail": "alarm", "undecided": "doubt"}
_NUMBER_FORMATS = ("0", "0.00", "0.000", "0.00000", "0.0%", "General")
_NOT_XML = re.compile("[\x00-\x08\x0b-\x1f\x7f\ud800-\udfff\ufffe\uffff]")
_OF_WALL_FORCES = re.compile(r"(M|V|P|ps|pv)\n|(Moment|Shear|Loads:) ")
_A4 = (523, 730)
"""The printable width and height, points."""


def clean(text: str) -> str:
    """Without what XML cannot hold, and with Excel's own _xHHHH_ escape disarmed."""
    return re.sub("_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", _NOT_XML.sub("\ufffd", text))


def _styles(face: str) -> Iterable[NamedStyle]:
    def style(
        name: str, size: int = 9, color: str = "000000", bold: bool = False, **options: Any
    ) -> NamedStyle:
        options.setdefault("alignment", Alignment(vertical="center", wrap_text=True))
        return NamedStyle(name, font=Font(name=face, size=size, color=color, bold=bold), **options)

    rule = Border(bottom=Side("hair", color="B8C2CC"))
    white = Side("thin", color="FFFFFF")
    centred = Alignment(horizontal="center", vertical="center", wrap_text=True)
    yield style("sheet title", 14, "1F3A5F", True)
    yield style("section", 11, "1F3A5F", True, border=Border(bottom=Side("thin", color="1F3A5F")))
    yield style("plain")
    yield style("alarm", 10, "B42318", True, fill=PatternFill("solid", fgColor="FDECEA"))
    yield style("passed", 10, "1D7042", True, fill=PatternFill("solid", fgColor="E7F4EC"))
    yield style("doubt", 10, "7A4B00", True, fill=PatternFill("solid", fgColor="FFF6DD"))
    yield style("cell", border=rule, alignment=Alignment("left", "center", wrap_text=True, indent=1))
    head = PatternFill("solid", fgColor="DFE7F0")
    yield style("head", bold=True, fill=head, alignment=centred, border=Border(white, white, white, white))
    code = Alignment("left", "top", wrap_text=True)
    yield NamedStyle("code", font=Font(name="Courier New", size=9), alignment=code)
    for number_format in _NUMBER_FORMATS:
        # Shrinking, rather than ####, if a number is ever too wide.
        fit = Alignment(horizontal="right", vertical="center", shrink_to_fit=True)
        yield style(f"number {number_format}", number_format=number_format, border=rule, alignment=fit)


def _for_acting_width(translate: Translator) -> Translator:
    """The headings of the wall's forces lose their "/m"."""

    def shortened(label: str, /, *positional: object, **named: object) -> str:
        text = translate(label, *positional, **named)
        return re.sub("/m(?![²³])", "", text) if _OF_WALL_FORCES.match(label) else text

    return shortened


class Book:
    def __init__(self, lang: str, project: str = "", subject: str = "", *, per_metre: bool = True) -> None:
        self.t = translator(lang) if per_metre else _for_acting_width(translator(lang))
        self.lang = language(lang)
        self.chinese = self.lang != "en"
        self.heading = project, subject
        self.workbook = Workbook()
        # Column widths count in the default font. This one has a twin of the same width on every system.
        self.workbook._fonts = IndexedList([Font(name="Arial", size=10)])
        self.workbook._named_styles["Normal"].font = Font(name="Arial", size=10)
        self.workbook.remove(self.workbook.worksheets[0])
        self.workbook.properties.creator = f"Strutline {__version__}"
        self.styles = {}
        """Each as a cell holds it. Setting `cell.style` searches all the names again for every cell."""
        for style in _styles("Microsoft JhengHei" if self.chinese else "Arial"):
            self.workbook.add_named_style(style)
            self.styles[style.name] = style.as_tuple()

    def either(self, english: str, chinese: str | None) -> str:
        return chinese if self.chinese and chinese else english

    def to_bytes(self) -> bytes:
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
        self.width = sum(5.25 * width for width in widths)
        """Points."""
        across, down = (770, 483) if landscape else _A4
        self._page_height = 0.95 * down * max(self.width / across, 1.0)
        self._used = 0.0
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
        margins.left = margins.right = 0.5
        margins.top, margins.bottom, margins.header, margins.footer = 0.8, 0.7, 0.4, 0.35
        for part, text in zip((sheet.oddHeader.left, sheet.oddHeader.right), book.heading, strict=True):
            # In a page header & starts a code, and the whole holds 255 characters.
            part.text = (
                " ".join(_NOT_XML.sub("", text).replace("_x", "_ x").split())[:55].replace("&", "&&") or None
            )
        sheet.oddFooter.left.text = f"Strutline {__version__}"
        sheet.oddFooter.center.text = "&A"
        sheet.oddFooter.right.text = "&P / &N"
        self.text(self.t(name), "sheet title", height=24)

    def put(self, column: int, value: Any, style: str) -> None:
        cell = self.cells.cell(self.row, column)
        if isinstance(value, str):
            cell.value = clean(value)
            cell.data_type = "s"  # never a formula or an error
        else:
            cell.value = value
        cell._style = StyleArray(self._styles[style])

    def advance(self, rows: int = 1, height: float = ROW_HEIGHT) -> None:
        if height != ROW_HEIGHT:
            self.cells.row_dimensions[self.row].height = min(height, 409)
        self.row += rows
        self._used += rows * height

    def spans(self, entries: Sequence[tuple[Any, int, str]], height: float = ROW_HEIGHT) -> None:
        """A row of (value, columns spanned, style), as tall as its longest text needs."""
        column = 1
        for value, span, style in entries:
            self.put(column, value, style)
            if span > 1:
                self._merge(column, column + span - 1)
            if isinstance(value, str):
                room = sum(self.widths[column - 1 : column - 1 + span]) * (
                    0.9 if style in ("code", *VERDICT_STYLES.values()) else 1.05
                )
                lines = sum(ceil(max(printed_width(line), 1) / room) for line in value.split("\n"))
                height = max(height, ROW_HEIGHT * lines + 3 * (lines > 1))
            column += span
        self.advance(height=height)

    def _merge(self, first: int, last: int) -> None:
        """`merge_cells` searches all the earlier ranges for each, and these never overlap."""
        cells = MergedCellRange(
            self.cells, f"{get_column_letter(first)}{self.row}:{get_column_letter(last)}{self.row}"
        )
        self.cells.merged_cells.ranges.add(cells)
        self.cells._clean_merge_range(cells)

    def text(self, text: str, style: str = "plain", height: float = ROW_HEIGHT) -> None:
        for start in range(0, max(len(text), 1), 1200):  # a row can be only so tall
            self.spans([(text[start : start + 1200], len(self.widths), style)], height)

    def section(self, title: str, rows_to_follow: int = 3) -> None:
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

    def new_page(self) -> None:
        self.cells.row_breaks.append(Break(id=self.row - 1))
        self._used = 4 * ROW_HEIGHT if self.cells.print_title_rows else 0.0

    def keep_together(self, rows: int) -> None:
        if self._used + rows * ROW_HEIGHT > self._page_height:
            self.new_page()
