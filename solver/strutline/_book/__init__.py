"""The calculation book: a PDF to sign. Its chapters are lists of blocks, which `book.typ` sets."""

from collections.abc import Collection

from .._result import Result
from .book import Book, Options
from .checks import checks_chapter
from .design import design_chapters
from .front import front_matter, summary_chapter
from .inputs import input_chapter
from .method import method_chapter
from .node_tables import node_tables
from .phases import envelope_chapter, phase_chapter
from .settlement import settlement_chapter
from .typeset import typeset


def build_pdf(
    result: Result,
    *,
    source: bytes | None = None,
    lang: str = "en",
    phases: Collection[int] | None = None,
    nodes: bool = False,
    firm: str | None = None,
    revision: str | None = None,
) -> bytes:
    """The calculation book, in "en" or "zh-TW". `source` is the input file, for its SHA-256.

    `phases` has the numbers of those that get a page, and with `nodes` a table; by default, all do.
    `firm` and `revision` go on the cover, in place of those of the case's `project`.
    """
    return write_book(result, Options(lang, phases, nodes, firm, revision), source)


def write_book(result: Result, options: Options, source: bytes | None, notice: str = "") -> bytes:
    """A `notice` stands under the verdict."""
    book = Book(result, options, source)
    blocks = [*summary_chapter(book, notice), *method_chapter(book), *input_chapter(book)]
    blocks += phase_chapter(book)
    if result.phases:
        blocks += [*envelope_chapter(book), *checks_chapter(book)]
    blocks += [*design_chapters(book), *settlement_chapter(book)]
    if options.nodes:
        blocks += node_tables(book)
    return typeset(front_matter(book) | {"blocks": blocks})
