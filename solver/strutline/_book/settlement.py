"""The chapter on settlement."""

from collections.abc import Iterator

import numpy as np

from .._checks.settlement import settlement_at
from .._drawing.check_figures import trough_figure
from .._report.table import Shown, Table
from .blocks import Block, chapter, figure, table, working
from .book import Book


def settlement_chapter(book: Book) -> Iterator[Block]:
    words = book.words
    for one in book.workings.settlement:
        assert one.phase
        trough = book.result.phases[one.phase - 1].settlement
        assert trough
        distances = trough.distance[-1] * np.linspace(0, 1, 161)
        settlements = np.array([settlement_at(trough, distance) for distance in distances])
        yield chapter(words("Settlement behind the wall"))
        yield figure(trough_figure(words, distances, settlements), leads=True)
        yield working(one, words)
        if trough.points:
            rows = [
                [Shown(point.distance, 2), Shown(point.settlement, 2), Shown(point.angular_distortion, 5)]
                for point in trough.points
            ]
            heads = tuple(map(words, ("Distance (m)", "Settlement (mm)", "Angular distortion")))
            yield table(Table("", heads, rows))
