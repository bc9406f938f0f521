"""A page for each phase, and then all of them together."""

from collections.abc import Iterator

from .._drawing.section import section_figure
from .._report.describing import steps_of
from .._report.extent import format_phases
from .._report.table import Cell, Shown, Table
from .._report.words import TITLES, Words, clipped
from .._result import PhaseResult
from .._result.checks import applies
from .blocks import Block, banner, beside, chapter, figure, heading, paragraph, table, verdict_cell
from .book import Book

_MOST_STEPS = 420
"""Columns. The input has the rest."""
_MOST_SUPPORTS = 11
"""On a phase's page. The table by phase has them all."""
_ACROSS = 10
_MOST_FORCES = 3000
"""In the tables by phase. With more, they keep the phases that govern."""


def phase_title(words: Words, number: int, name: str) -> str:
    title = words("Phase {number}", number=number)
    return words.say("place.problem", place=title, text=clipped(name, 70)) if name.strip() else title


def _steps(words: Words, steps: list[tuple[str, str]]) -> Block:
    text = " ▪ ".join(words.say("place.problem", place=title, text=details) for title, details in steps)
    return paragraph(clipped(text, _MOST_STEPS) or words.say("book.no_steps"), small=True)


def phase_chapter(book: Book) -> Iterator[Block]:
    words, result = book.words, book.result
    steps = list(steps_of(words, book.case, briefly=True))
    yield chapter(words("The phases"), new_page=True)
    if len(book.phases) < len(result.phases):
        shown = format_phases([phase.number for phase in book.phases]) or "–"
        yield paragraph(words.say("book.some_phases", phases=shown), small=True)
    for index, phase in enumerate(book.phases):
        yield heading(phase_title(words, phase.number, phase.name), new_page=index > 0)
        yield _steps(words, steps[phase.number - 1])
        yield figure(book.figures.phase(phase))
        left, right = (_extremes(words, phase), _checks(words, phase)), _supports(words, phase)
        yield beside(
            [table(one) for one in left if one.rows], [table(one) for one in right if one.rows], 0.54
        )
    if failure := result.failure:
        given = book.case.phases[failure.phase - 1]
        yield heading(phase_title(words, failure.phase, given.name), new_page=bool(book.phases))
        yield _steps(words, steps[failure.phase - 1])
        yield banner(words.either(failure.detail, failure.detail_zh), "fail")
        yield figure(section_figure(book.sections, book.sites[failure.phase - 1], 120.0, 140.0))


def _extremes(words: Words, phase: PhaseResult) -> Table:
    rows: list[list[Cell]] = []
    for name, title in TITLES.items():
        values = getattr(phase, name)
        ends = (int(values.argmin()), int(values.argmax()))
        rows.append([words(title), *(Shown(float(c[row]), 2) for row in ends for c in (values, phase.depth))])
    return Table("", ("", words("Min"), words("at (m)"), words("Max"), words("at (m)")), rows, (0,))


def _checks(words: Words, phase: PhaseResult) -> Table:
    rows: list[list[Cell]] = [
        [words(name), Shown(check.factor, 2), Shown(check.required, 2), verdict_cell(words, check.passed)]
        for name, check in phase.checks.items()
        if applies(check)
    ]
    return Table("", ("", *map(words, ("Factor", "Required", "Verdict"))), rows, (0,))


def _supports(words: Words, phase: PhaseResult) -> list[Table]:
    rows: list[list[Cell]] = [
        [
            f"S{support.number}" + f" ({words('Yielded')})" * support.yielded,
            *(Shown(value, 2) for value in (support.depth, support.force, support.force_per_metre)),
        ]
        for support in phase.supports
    ]
    held = [(0.0 if one.end == "top" else phase._site.toe, one.force, one.moment) for one in phase.reactions]
    reactions = [[Shown(value, 2) for value in reaction] for reaction in (*held, *phase.rigid_supports)]
    heads = (words("Support"), words("Depth\n(m)"), words("Ps\n({F})"), words("ps\n({F}/m)"))
    more = len(rows) - _MOST_SUPPORTS
    note = words("and {count} more", count=more) if more > 0 else ""
    reaction_heads = tuple(map(words, ("Depth\n(m)", "P\n({F}/m)", "M\n({F}·m/m)")))
    return [
        Table("", heads, rows[:_MOST_SUPPORTS], note=note),
        Table(words("Reactions"), reaction_heads, reactions),
    ]


def envelope_chapter(book: Book) -> Iterator[Block]:
    words, summary = book.words, book.result.summary
    yield chapter(words("Envelopes and support forces"), new_page=True)
    yield figure(book.figures.envelope())
    rows: list[list[Cell]] = [
        [
            words(title),
            *(c for e in summary[name].values() for c in (Shown(e.value, 2), Shown(e.depth, 2), e.phase)),
        ]
        for name, title in TITLES.items()
    ]
    heads = ("", *map(words, ("Min", "Depth (m)", "Phase", "Max", "Depth (m)", "Phase")))
    yield table(Table(words("Extremes"), heads, rows))
    yield from map(table, _support_forces(book))


def _support_forces(book: Book) -> Iterator[Table]:
    """Each support's greatest is marked."""
    words, supports = book.words, book.result.summary.supports
    forces = [{s.number: s.force for s in phase.supports} for phase in book.result.phases]
    is_whole = sum(map(len, forces)) <= _MOST_FORCES
    note = "" if is_whole else words.say("book.governing_forces")
    for start in range(0, len(supports), _ACROSS):
        block = supports[start : start + _ACROSS]
        rows: list[list[Cell]] = [[words("Depth (m)"), *(Shown(s.depth, 2) for s in block)]]
        rows += [
            [
                words("Phase {number}", number=number),
                *(Shown(here.get(s.number), 2, "total" * (s.phase == number)) for s in block),
            ]
            for number, here in enumerate(forces, 1)
            if any(s.number in here and (is_whole or s.phase == number) for s in block)
        ]
        rows.append(
            [Shown(words("Extreme"), style="total"), *(Shown(s.extreme_force, 2, "total") for s in block)]
        )
        if any(s.preload for s in block):
            rows.append([words("Preload"), *(Shown(s.preload or None, 2) for s in block)])
            ratios = (s.preload_ratio and 100 * s.preload_ratio for s in block)
            rows.append([f"{words('Preload ratio')} (%)", *(Shown(ratio, 1) for ratio in ratios)])
        yield Table(
            words("Support forces ({F} a support)"), ("", *(f"S{s.number}" for s in block)), rows, note=note
        )
