"""Where a sheet's printed pages end, so that none is a few lines that ran over. Lengths are in points."""

from bisect import bisect_right
from dataclasses import dataclass, field
from functools import partial
from itertools import accumulate, pairwise
from math import fsum

_SHRINKS = (1.0, 0.95, 0.9, 0.85, 0.8, 0.75)
_SMALLEST_SCALE = 0.55
"""A sheet that is wider still is printed smaller, but never to save a page."""
_NEARLY_EMPTY = 0.4


@dataclass
class Flow:
    """The rows of a sheet, counted from 0."""

    heights: list[float] = field(default_factory=list)
    page_starts: list[int] = field(default_factory=list)
    together: list[range] = field(default_factory=list)
    repeated: range = range(0)
    """The headings that every later page begins with."""


def paginate(flow: Flow, room: float, scale: float) -> tuple[float, list[int]]:
    """How far to shrink a sheet that fits the paper's width at `scale`, and the rows that begin its pages."""
    shrinks = [shrink for shrink in _SHRINKS if shrink == 1 or scale * shrink >= _SMALLEST_SCALE]
    layouts = {shrink: _Pages(flow, room / (scale * shrink)) for shrink in shrinks}
    counts = {shrink: pages.count() for shrink, pages in layouts.items()}
    # Smaller print has to save a twentieth of the pages.
    chosen = next(shrink for shrink in shrinks if counts[shrink] <= 1.05 * min(counts.values()))
    return chosen, layouts[chosen].starts()


class _Pages:
    def __init__(self, flow: Flow, room: float) -> None:
        self._flow, self._room = flow, room
        self._tops = [0.0, *accumulate(flow.heights)]
        self._headings = fsum(flow.heights[row] for row in flow.repeated)
        self._runs = list(pairwise(sorted({0, *flow.page_starts, len(flow.heights)})))
        self._bound: set[int] = set()
        """Rows that stay with the one before."""
        for rows in flow.together:
            end = min(rows.stop, len(flow.heights))
            if rows.start < end and self._height(rows.start, end) <= room:
                self._bound.update(range(rows.start + 1, end))

    def _height(self, start: int, end: int) -> float:
        headings = self._headings if start >= self._flow.repeated.stop else 0.0
        return self._tops[end] - self._tops[start] + headings

    def count(self) -> int:
        return sum(len(self._filled(start, end, self._room)) for start, end in self._runs)

    def starts(self) -> list[int]:
        return [row for start, end in self._runs for row in self._evenly(start, end)][1:]

    def _evenly(self, start: int, end: int) -> list[int]:
        """Where the last page would be nearly empty, the same number of pages share the rows."""
        starts = self._filled(start, end, self._room)
        if len(starts) == 1 or self._height(starts[-1], end) >= _NEARLY_EMPTY * self._room:
            return starts
        too_little, enough = 0.0, self._room
        for _ in range(8):
            middle = (too_little + enough) / 2
            tried = self._filled(start, end, middle)
            if len(tried) <= len(starts) and self._bound.isdisjoint(tried):
                starts, enough = tried, middle
            else:
                too_little = middle
        return starts

    def _filled(self, start: int, end: int, room: float) -> list[int]:
        starts = [start]
        while self._height(starts[-1], end) > room and starts[-1] + 1 < end:
            rows = range(starts[-1] + 1, end)
            fitting = rows[: max(bisect_right(rows, room, key=partial(self._height, starts[-1])), 1)]
            starts.append(next((row for row in reversed(fitting) if row not in self._bound), fitting[-1]))
        return starts
