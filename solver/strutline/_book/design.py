"""The chapters of a design: members, cross-checks and design situations."""

from collections.abc import Iterator

from .._drawing.check_figures import steel_figure
from .._report.table import Cell, Shown, Table
from .._report.verdict import title_of
from .._report.words import capital, clipped
from .._workings.members import member_title
from .blocks import Block, caption, chapter, figure, heading, paragraph, table, verdict_cell, working
from .book import Book


def design_chapters(book: Book) -> Iterator[Block]:
    words, result = book.words, book.result
    if result.members:
        yield from _members(book)
    if result.cross_checks:
        yield chapter(words("cross_checks"))
        yield paragraph(words("They count in the verdict only where a value is required."), leads=True)
        yield from (working(one, words, titled=True) for one in book.workings.cross_checks)
    if result.design_situations:
        yield from _situations(book)


def _members(book: Book) -> Iterator[Block]:
    words, members, design = book.words, book.result.members, book.case.design
    yield chapter(words("Members"))
    yield paragraph(words.say("book.members"), leads=True)
    rows: list[list[Cell]] = [
        [
            title_of(member.id, words.lang),
            clipped(member.section, 40),
            member.governing and capital(words(member.governing)),
            member.phase,
            Shown(member.utilisation, 3),
            verdict_cell(words, member.passed),
        ]
        for member in members
    ]
    heads = tuple(map(words, ("Member", "Section", "Governing", "Phase", "Utilisation", "Verdict")))
    yield table(Table("", heads, rows, (0,)))
    for member in members:
        yield heading(clipped(member_title(member, words), 90))
        yield from (working(one, words) for one in book.workings.members if one.id == member.id)
        if member.profile:
            cage = design.diaphragm.cage if design and design.diaphragm else ()
            yield caption(words("Steel needed down the wall"))
            yield figure(steel_figure(book.sections, member, cage))
            if None in (
                *member.profile["left_steel"],
                *member.profile["right_steel"],
                *member.profile["needed_stirrups"],
            ):
                yield paragraph(words.say("book.too_thin"), small=True)


def _situations(book: Book) -> Iterator[Block]:
    words, design = book.words, book.result.summary.design
    assert design
    yield chapter(words("situations"))
    rows: list[list[Cell]] = [
        [
            clipped(situation["name"], 40),
            *(Shown(situation[name], 2) for name in ("moment", "shear", "support_force")),
            words("Yes" if situation["governs"] else "No"),
            verdict_cell(words, situation["verdict"]["passed"]),
        ]
        for situation in design.situations
    ]
    heads = ("Moment ({F}·m/m)", "Shear ({F}/m)", "Support forces ({F} a support)", "Governs", "Verdict")
    yield table(Table("", ("", *map(words, heads)), rows))
    for situation in book.result.design_situations:
        yield heading(clipped(title_of(situation.id, words.lang), 90))
        yield from (working(one, words) for one in book.workings.situations if one.id == situation.id)
