"""The chapter of stability checks and limits."""

from collections.abc import Iterator

from .._drawing.check_figures import heave_figure
from .._report.table import Cell, Shown, Table
from .._result.checks import UNDECIDED, Check
from .blocks import Block, bullets, chapter, figure, heading, paragraph, table, working
from .book import Book


def checks_chapter(book: Book) -> Iterator[Block]:
    words, checks = book.words, book.result.summary.checks
    yield chapter(words("Stability checks"))
    yield paragraph(words.say("book.checks"), leads=True)
    if (by_phase := _by_phase(book)).rows:
        yield table(by_phase)
    idle = [one for one in book.workings.checks if not one.outcome]
    for one in book.workings.checks:
        if one.outcome:
            yield heading(one.title)
            if one.id == "heave" and one.phase and (terms := checks["heave"].terms):
                yield figure(heave_figure(book.sections, book.sites[one.phase - 1], terms))
            yield working(one, words)
    if idle:
        yield heading(words("Checks with no factor"))
        yield bullets(words.say("place.problem", place=one.title, text=" ".join(one.notes)) for one in idle)


def _factor(check: Check) -> Cell:
    if check.factor is None:
        return Shown("?" if check.code in UNDECIDED else "–", style="number")
    return Shown(check.factor, 2, "fail" if check.passed is False else "")


def _by_phase(book: Book) -> Table:
    words, phases = book.words, book.result.phases
    names = [
        name
        for name in book.result.summary.checks
        if any(phase.checks[name].factor is not None for phase in phases)
    ]
    rows: list[list[Cell]] = [
        [
            words("Phase {number}", number=phase.number),
            *(_factor(phase.checks[name]) for name in names),
            Shown(phase.passive_share and 100 * phase.passive_share, 1),
        ]
        for phase in phases
    ]
    required = (Shown(book.result.summary.checks[name].required, 2, "total") for name in names)
    rows.append([Shown(words("Required"), style="total"), *required, None])
    heads = ("", *map(words, names), f"{words('Passive in use')} (%)")
    return Table(words("Factors by phase"), heads, rows if names else [], note=words.say("book.by_phase"))
