"""A CSV or other text file as a sheet."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import compress, count, islice

from .cells import Cell, Row, Sheet, check_count, tidy
from .dates import date_of
from .messages import refuse
from .numbers import is_void_word, number_in

_SPACES = " "
_DELIMITERS = ("\t", ";", "|", ",", _SPACES)
_SAMPLE_LINES = 400
_NUMBERS_LINE = re.compile(r"^(?=[^\n0-9]*[0-9]+[^\n0-9]+[0-9]).{0,2000}", re.MULTILINE)
_WIDE_FORMS = str.maketrans("，；｜\u3000", ",;| ")
_WORD = re.compile(r"[^\s(\[]+(?: ?[(\[][^()\[\]]{0,20}[)\]])*|[(\[][^()\[\]]{0,20}[)\]]")
_UP_TO_A_BRACKET = re.compile(r"[^)\]]+[)\]]?")


def sheet_of(text: str) -> Sheet:
    text = text.translate(_WIDE_FORMS)
    sample = [match[0] for match in islice(_NUMBERS_LINE.finditer(text), _SAMPLE_LINES)]
    scores = {mark: sum(_score(_split(line, mark)) for line in sample) for mark in _DELIMITERS}
    scores[_SPACES] = scores[_SPACES] * 3 // 4  # they also stand beside any other delimiter
    delimiter = max(scores, key=scores.__getitem__)
    records = _spaced(text, sample) if delimiter == _SPACES else _delimited(text, delimiter)
    rows, total = [], 0
    for number, record in records:
        check_count(total := total + len(record) - record.count(""))
        cells: dict[int, Cell] = {
            n: cell for n in compress(count(1), record) if (cell := tidy(record[n - 1]))
        }
        if cells:
            rows.append(Row(number, cells))
    return Sheet(None, rows, delimiter)


def _split(line: str, delimiter: str) -> list[str]:
    if delimiter == _SPACES:
        return line.split()
    return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))


def _score(record: list[str]) -> int:
    """A wrong delimiter leaves pieces that have digits but are neither numbers nor dates."""
    cells = [cell for cell in map(tidy, record) if cell]
    numbers = sum(number_in(cell) is not None for cell in cells)
    broken = any(re.search(r"[0-9][,; |]+[-+]?[0-9]", c) and not (number_in(c) or date_of(c)) for c in cells)
    return (numbers >= 2) * (1 if broken else 2)


def _delimited(text: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    reader, start = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True), 1
    try:
        for record in reader:
            if reader.line_num > start and not _is_wrapped_heading(record):
                refuse("bad_readings.quote", row=start)
            if any(record):
                yield start, record
            start = reader.line_num + 1
    except csv.Error:
        refuse("bad_readings.long_cell", row=start)


def _is_wrapped_heading(record: list[str]) -> bool:
    """A quote that is never closed also makes a cell of several lines, and those would be lost."""
    later_lines = (line for cell in record for line in cell.split("\n")[1:])
    return not any(re.search(r"[0-9][,;\t|] *[-+]?[0-9]", line) for line in later_lines)


def _spaced(text: str, sample: list[str]) -> Iterator[tuple[int, list[str]]]:
    """A heading has spaces of its own, so it is cut in whichever way gives it the rows' width."""
    widths = Counter(len(line.split()) for line in sample if _score(line.split()) == 2)
    width = widths.most_common(1)[0][0] if widths else 0
    for number, line in enumerate(io.StringIO(text), 1):
        if line.isspace():
            continue
        record = line.split()
        if sum(bool(number_in(word) or is_void_word(word)) for word in map(tidy, record[:20])) * 2 <= len(
            record[:20]
        ):
            line = line.strip()[:4000]
            ways = (re.split(r"\s{2,}|\t", line), _UP_TO_A_BRACKET.findall(line), _WORD.findall(line))
            record = next((way for way in ways if len(way) == width), [line])
        yield number, record
