"""The sheet that holds the input as tables."""

from ..case import Case
from .input_tables import input_tables
from .sheet import Book, Sheet
from .table import Cell, Table, shown

_COLUMNS = 12
_LABEL_COLUMNS = 3


def write_tables(book: Book, case: Case) -> None:
    sheet = Sheet(book, "Input tables", [11.5] * _COLUMNS)
    sheet.text(book.say("book.derived"))
    for table in input_tables(case, book):
        spans = _spans(table)
        sheet.section(table.title, min(len(table.rows), 20) + 2)
        if table.heads:
            sheet.spans([(head, span, "head") for head, span in zip(table.heads, spans, strict=True)])
        for row in table.rows:
            sheet.spans([_entry(cell, span) for cell, span in zip(row, spans, strict=True)])


def _spans(table: Table) -> list[int]:
    """Prose takes the columns that are left, and a label that stands before it takes a few."""
    count = len(table.rows[0])
    spans = [1] * count
    if table.wide and count <= _LABEL_COLUMNS and isinstance(table.rows[0][-2], str):
        spans[-2] = _LABEL_COLUMNS
    for column in table.wide:
        spans[column] += (_COLUMNS - sum(spans)) // (len(table.wide) - table.wide.index(column))
    return spans


def _entry(cell: Cell, span: int) -> tuple[object, int, str]:
    value, _, style = shown(cell)
    if style == "derived":
        return value, span, "derived text" if isinstance(value, str) else "derived number"
    return value, span, "cell" if isinstance(value, str) else "number General"
