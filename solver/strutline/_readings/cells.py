"""A file as the cells that hold something."""

from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple

from .._formats.rio_syntax import plain
from .._limits import MAX_READING_CELLS
from .messages import refuse

Cell = str | float | datetime

UNSAVED_FORMULA = "=?"
"""Stands for a formula that no spreadsheet has worked out, which must not pass for a blank."""
_LONGEST_TEXT = 400
"""What follows this much of a cell is prose, and is not searched."""


class Row(NamedTuple):
    number: int
    cells: dict[int, Cell]
    """By the column's number, from 1, in order."""


@dataclass
class Sheet:
    name: str | None
    """None for a text file."""
    rows: list[Row]
    delimiter: str | None = None
    is_turned: bool = False
    """Its rows are the file's columns."""


def tidy(text: str) -> str:
    return " ".join(plain(text.strip()[:_LONGEST_TEXT]).split())


def as_text(cell: Cell) -> str:
    if isinstance(cell, datetime):
        return cell.isoformat(" ", "minutes").removesuffix(" 00:00")
    return cell if isinstance(cell, str) else f"{cell:.12g}"


def check_count(cells: int) -> None:
    if cells > MAX_READING_CELLS:
        refuse("too_large.cells", limit=MAX_READING_CELLS)
