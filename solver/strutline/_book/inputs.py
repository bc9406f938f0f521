"""The input chapter."""

from collections.abc import Iterator

from .._report.input_tables import derivations, input_tables
from .._report.table import Table
from .blocks import Block, chapter, paragraph, table
from .book import Book


def input_chapter(book: Book) -> Iterator[Block]:
    words, case = book.words, book.case
    yield chapter(words("Input data"), new_page=True)
    yield paragraph(words.say("book.derived"), small=True)
    about = [
        (words("Remark"), case.project.remark),
        (
            words("SHA-256 of the input" if book.is_from_file else "SHA-256 of the JSON case"),
            book.fingerprint,
        ),
    ]
    tables = [Table("", (), [row for row in about if row[1]], (1,)), *input_tables(case, words)]
    yield from (table(one) for one in (*tables, derivations(case, words)) if one.rows)
