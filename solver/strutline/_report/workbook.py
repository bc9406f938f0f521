"""The Excel report."""

from collections.abc import Collection

from .._result import Result
from .checks_sheet import write_checks
from .design_sheet import write_design
from .extent import chosen_phases
from .phase_sheets import PhaseSheets
from .sheet import Book, Sheet
from .summary_sheet import WIDTHS, write_summary
from .tables_sheet import write_tables
from .text_sheets import write_information, write_input, write_symbols
from .words import Words, page_heading


def build_report(
    result: Result, *, source: bytes | None = None, lang: str = "en", phases: Collection[int] | None = None
) -> bytes:
    """The Excel report, in "en" or "zh-TW". `source` is the input file, for its text and its SHA-256.

    `phases` has the numbers of those that get node tables and charts; by default, all do.
    The verdict, extremes, envelope and checks are always of all the phases.
    """
    case = result.case
    book = Book(lang, *page_heading(case, Words(lang)), case)
    summary = Sheet(book, "Summary", WIDTHS)
    write_summary(book, summary, result, PhaseSheets(book, result, chosen_phases(result, phases)))
    write_input(book, case, source)
    write_information(book, case, source)
    write_symbols(book, case)
    write_checks(book, result)
    if case.design:
        write_design(book, result)
    write_tables(book, case)
    return book.to_bytes()
