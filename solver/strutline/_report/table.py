"""A table for any report: its values, with how each is shown."""

from collections.abc import Iterable, Sequence
from math import floor, log10
from typing import NamedTuple


class Shown(NamedTuple):
    value: str | float | None
    decimals: int | None = None
    """With none, a given number is shown in full, and a derived one to four figures."""
    style: str = ""
    """Or "derived", "total" or a verdict's word; or "number", for text that is set like one."""


Cell = Shown | str | float | None


class Table(NamedTuple):
    title: str
    heads: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    wide: tuple[int, ...] = ()
    """The columns of prose, which share the room that the others leave."""
    note: str = ""


def shown(cell: Cell) -> Shown:
    return cell if isinstance(cell, Shown) else Shown(cell)


def filled_columns(
    title: str, columns: Iterable[tuple[str, Sequence[Cell]]], prose: Sequence[str] = ()
) -> Table:
    """Of those columns, each with its heading, that hold anything. `prose` has the wide ones' headings."""
    kept = [(head, cells) for head, cells in columns if any(shown(c).value not in (None, "") for c in cells)]
    heads = [head for head, _ in kept]
    wide = tuple(index for index, head in enumerate(heads) if head in prose)
    return Table(title, heads, list(zip(*(cells for _, cells in kept), strict=True)), wide)


def fixed(value: float, decimals: int = 2) -> str:
    """With a true minus sign, which zero never has."""
    return f"{round(value, decimals) + 0.0:.{decimals}f}".replace("-", "−")


def decimals_apart(value: float, limit: float, least: int) -> int:
    """So many that a value which misses its limit does not print as that limit."""
    return next((count for count in range(least, 9) if fixed(value, count) != fixed(limit, count)), least)


def figures(value: float, count: int = 4) -> str:
    """To so many significant figures, or to the unit if that has more; with no exponent or trailing zero."""
    if abs(value) < 1e-9:
        return "0"
    text = fixed(value, max(count - 1 - floor(log10(abs(value))), 0))
    return text.rstrip("0").rstrip(".") if "." in text else text


def text_of(cell: Cell) -> str:
    value, decimals, style = shown(cell)
    if value is None or isinstance(value, str):
        return value or ""
    if decimals is not None:
        return fixed(value, decimals)
    return figures(value, 4 if style == "derived" else 7)
