"""The cover, the lines round each page, and the page that a reviewer reads first."""

from collections.abc import Iterator
from math import ceil
from typing import Any

from .._drawing.section import section_figure
from .._report.table import Cell, Shown, Table, figures
from .._report.verdict import findings, headline, title_of, verdict_word
from .._report.words import TITLES, clipped, page_heading
from .._result import Result
from .._result.checks import applies
from .._result.design import is_judged
from .._version import __version__
from .._wording import printed_width
from .blocks import Block, banner, beside, bullets, caption, chapter, figure, paragraph, table, verdict_cell
from .book import Book

_LINE = 128
"""Columns of small text across the page."""
_LINES = 17
"""Of findings and warnings, that the summary's page has room for."""
_MOST_NAMED = 12
"""Of failed or unchecked things, in the verdict's own sentence."""
_MOST_ROWS = 20


def _alarm(book: Book) -> str:
    """That the analysis stopped, if it did."""
    words, failure = book.words, book.result.failure
    if not failure:
        return ""
    stood = "This report holds only the {stood} of {all} phases that stood."
    counts = {"stood": len(book.result.phases), "all": len(book.case.phases)}
    return f"{words.either(failure.detail, failure.detail_zh)}\n{words(stood, **counts)}"


def front_matter(book: Book) -> dict[str, Any]:
    words, project, options = book.words, book.case.project, book.options
    name, subject = page_heading(book.case, words)
    title = (project.heading == "custom" and name) or project.name or book.case.title
    revision = project.revision if options.revision is None else options.revision
    firm = project.firm if options.firm is None else options.firm
    verdict = verdict_word(book.result.summary.verdict)
    facts = [
        (words("Title"), book.case.title if book.case.title != title else None),
        (words("Project number"), project.number),
        (words("firm"), firm),
        (words("revision"), revision),
        (words("Verdict"), words(verdict)),
    ]
    failure = book.result.failure
    return {
        "lang": words.lang,
        "name": words("Calculation book"),
        "title": clipped(title, 300),
        "subject": clipped(subject or words("Excavation retaining wall analysis"), 120),
        "alarm": _alarm(book),
        "facts": [(label, clipped(value, 240)) for label, value in facts if value is not None],
        "signers": [
            (words("Prepared by"), clipped(project.designer, 60)),
            (words("Checked by"), ""),
            (words("Approved by"), ""),
        ],
        "signing": [words(label) for label in ("Signed by", "Signature and seal", "Date")],
        "responsibility": words.say("book.responsibility"),
        "contents": words("Contents"),
        "header": [clipped(name, 66), clipped(subject, 56)],
        "stamp": words.say(f"book.stamp.{failure.code}", phase=failure.phase) if failure else "",
        "footer": " · ".join(
            [
                f"Strutline {__version__}",
                f"{words('Input fingerprint')} {book.fingerprint[:16]}",
                *[f"{words('revision')} {clipped(revision, 40)}"] * bool(revision),
            ]
        ),
    }


def _headline(book: Book) -> str:
    verdict = book.result.summary.verdict
    if len(verdict.failed) + len(verdict.unchecked) <= _MOST_NAMED:
        return headline(verdict).say(book.words.lang)
    counts = {"failed": len(verdict.failed), "unchecked": len(verdict.unchecked)}
    return book.words.say(f"book.many.{verdict_word(verdict)}", **counts)


def _remarks(book: Book) -> tuple[list[str], list[str]]:
    """The findings, and the warnings."""
    words, summary = book.words, book.result.summary
    found = [finding.say(words.lang).strip() for finding in findings(summary, summary.verdict)]
    warned = [
        (f"{words('Line')} {warning.line}: " if warning.line else "")
        + words.either(warning.detail, warning.detail_zh)
        for warning in book.result.warnings
    ]
    return found, warned


def _height(lines: list[str]) -> int:
    return sum(ceil(printed_width(line) / _LINE) for line in lines)


def _fitting(lines: list[str], room: int) -> int:
    return next((count for count in range(len(lines)) if _height(lines[: count + 1]) > room), len(lines))


def summary_chapter(book: Book, notice: str) -> Iterator[Block]:
    """One page. What does not fit on it follows."""
    words, result = book.words, book.result
    found, warned = _remarks(book)
    room = _LINES - 3 * bool(result.failure) - 2 * bool(notice)
    first_found = _fitting(found, max(room // 2, room - _height(warned)))
    first_warned = _fitting(warned, room - _height(found[:first_found]))
    left_over = len(found) - first_found + len(warned) - first_warned

    yield chapter(words("Verdict and governing values"), new_page=True)
    if result.failure:
        yield banner(_alarm(book), "fail")
    yield banner(_headline(book), verdict_word(result.summary.verdict))
    if notice:
        yield paragraph(notice, small=True)
    yield bullets(found[:first_found])
    site = book.sites[result.failure.phase - 1] if result.failure else book.sections.deepest()
    section = [
        caption(words("Section in phase {number}", number=site.number)),
        figure(section_figure(book.sections, site, 80.0, 135.0)),
    ]
    yield beside(section, [table(one) for one in _governing(book) if one.rows], 0.45)
    yield caption(words("Warnings"))
    yield bullets(warned[:first_warned]) if warned else paragraph(words("None."), small=True)
    if left_over:
        yield paragraph(words.say("book.continued", count=left_over), small=True)
        yield chapter(words("Further findings and warnings"), new_page=True)
        yield bullets(found[first_found:] + warned[first_warned:])


def _governing(book: Book) -> Iterator[Table]:
    words, summary = book.words, book.result.summary
    rows: list[list[Cell]] = []
    for name, title in TITLES.items():
        if summary[name]:
            end = max(summary[name].values(), key=lambda end: abs(end["value"]))
            rows.append([words(title), Shown(end["value"], 2), Shown(end["depth"], 2), end["phase"]])
    if hardest := max(summary.supports, key=lambda support: abs(support.extreme_force), default=None):
        force = Shown(hardest.extreme_force, 2)
        rows.append(
            [words("Support {n} ({F})", n=hardest.number), force, Shown(hardest.depth, 2), hardest.phase]
        )
    if trough := summary.settlement:
        rows.append([words("Settlement (mm)"), Shown(trough.maximum, 2), None, trough.phase])
    yield Table(words("Greatest values"), ("", *map(words, ("Value", "Depth (m)", "Phase"))), rows, (0,))

    judged = list(_judged(book))
    if len(judged) > _MOST_ROWS - len(rows):
        judged.sort(key=lambda row: row[-1] == verdict_cell(words, True))
    heads = ("", *map(words, ("Value", "Limit", "Phase", "Verdict")))
    note = words.say("book.more_checks") if len(judged) > _MOST_ROWS - len(rows) else ""
    note += words.say("book.stood") if book.result.failure else ""
    yield Table(words("Checks and limits"), heads, judged[: _MOST_ROWS - len(rows)], (0,), note)


def _judged(book: Book) -> Iterator[list[Cell]]:
    words, result = book.words, book.result
    for name, check in result.summary.checks.items():
        if applies(check):
            limit = Shown(f"≥ {check.required:.2f}", style="number")
            yield [words(name), Shown(check.factor, 2), limit, check.phase, verdict_cell(words, check.passed)]
    for name, use in result.summary.utilisation.items():
        limit = Shown(f"≤ {figures(use.limit)}", style="number")
        yield [
            title_of(name, words.lang),
            Shown(use.value, 2),
            limit,
            use.phase,
            verdict_cell(words, use.passed),
        ]
    yield from _of_design(book, result)


def _of_design(book: Book, result: Result) -> Iterator[list[Cell]]:
    """Of the members, the one that is worst off."""
    words = book.words
    if result.members:
        worst = max(result.members, key=lambda m: ((True, None, False).index(m.passed), m.utilisation or 0))
        label = words("Worst member: {name}", name=title_of(worst.id, words.lang))
        limit = Shown("≤ 1", style="number")
        yield [label, Shown(worst.utilisation, 3), limit, worst.phase, verdict_cell(words, worst.passed)]
    for situation in result.design_situations:
        passed = situation.summary.verdict.passed
        yield [clipped(title_of(situation.id, words.lang), 40), None, None, None, verdict_cell(words, passed)]
    for check in filter(is_judged, result.cross_checks):
        yield [title_of(check.id, words.lang), None, None, check.phase, verdict_cell(words, check.passed)]
