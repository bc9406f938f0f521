"""The appendix of values at every node."""

from collections.abc import Iterator
from math import ceil

from .._report.table import fixed
from .._result import PhaseResult
from .blocks import Block, chapter, paragraph
from .book import Book
from .phases import phase_title

_ROWS = 84
"""On a page. Each column is set as one text, which is far quicker than a table's cells."""
_WALL = {"depth": "Depth\n(m)", "displacement": "X\n(mm)", "moment": "M\n({F}·m/m)", "shear": "V\n({F}/m)"}
_SIDE = {"pressure": "σ", "active": "σa", "passive": "σp", "water": "u"}


def _columns(phase: PhaseResult) -> Iterator[list[str]]:
    for name in _WALL:
        yield [fixed(value, 3 if name == "depth" else 2) for value in getattr(phase, name).tolist()]
    for side in (phase.left, phase.right):
        states = side.state.tolist()
        yield [fixed(state, 0) for state in states]
        for name in _SIDE:
            values = zip(getattr(side, name).tolist(), states, strict=True)
            yield [fixed(value) if state or name == "water" else "–" for value, state in values]


def node_tables(book: Book) -> Iterator[Block]:
    words = book.words
    side = [words("State"), *(f"{symbol}\n({words.force}/m²)" for symbol in _SIDE.values())]
    groups = [
        (words("Wall"), len(_WALL)),
        *((words(name), len(side)) for name in ("Soil 1 (left)", "Soil 2 (right)")),
    ]
    yield chapter(words("Appendix: node tables"), new_page=True, appendix=True)
    yield paragraph(f"{words.say('convention.states')} {words.say('convention.jumps')}", small=True)
    for phase in book.phases:
        columns = list(_columns(phase))
        rows = ceil(len(phase.depth) / ceil(len(phase.depth) / _ROWS))
        for start in range(0, len(phase.depth), rows):
            yield {
                "kind": "columns",
                "title": phase_title(words, phase.number, phase.name),
                "groups": groups,
                "heads": [*map(words, _WALL.values()), *side, *side],
                "columns": ["\n".join(column[start : start + rows]) for column in columns],
            }
