"""The cases of a JSON list, one at a time as they arrive. None is built: a worker reads each."""

import codecs
import json
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain
from typing import NoReturn

from flask import g

from strutline import CaseError
from strutline._formats.encoding import guess_encoding
from strutline._formats.messages import message
from strutline._limits import MAX_BYTES, MAX_JSON_DEPTH, MAX_JSON_VALUES

from .bodies import first_bytes, too_large
from .context import service
from .errors import Refusal

_LONGEST = 2 * MAX_BYTES
"""Characters of one case, indentation included."""
_BYTES_A_VALUE = 10
"""Real cases have about 15 without indentation."""
_SAMPLE_BYTES = 60_000
_BLANK = re.compile("[ \t\r\n\ufeff\x1a\0]*")
_NOT_ASCII = re.compile("[^\0-\x7f]+")
_SKIPPER = json.JSONDecoder(object_pairs_hook=len, parse_float=len, parse_int=len)


def cases_in(blocks: Iterator[bytes], encoding: str | None) -> Iterator[bytes]:
    source = _Source(_counted(blocks), encoding)
    scanner = _Scanner(source.texts())
    if not scanner.takes("["):
        raise Refusal(422, "bad_upload", "Send a JSON list of cases, a zip, or multipart files.")
    while not scanner.takes("]"):
        if scanner.count and not scanner.takes(","):
            scanner.fail("Expecting ',' delimiter")
        yield source.as_file(scanner.value())
    if scanner.skip_blanks():
        scanner.fail("Extra data")


def _counted(blocks: Iterator[bytes]) -> Iterator[bytes]:
    """The time goes with the number of values, and a list can be made to hold ten times a real one's."""
    most = max(service().settings.max_upload_bytes // _BYTES_A_VALUE, MAX_JSON_VALUES)
    g.setdefault("json_values", 0)  # of all the request's lists
    for block in blocks:
        g.json_values += len(block) - len(block.translate(None, b",[{"))
        if g.json_values > most:
            raise too_large(f"{most:,} commas and opening brackets")
        yield block


class _Source:
    """Decodes the list. Its encoding is settled at the first block that is not ASCII."""

    def __init__(self, blocks: Iterator[bytes], named: str | None) -> None:
        self._blocks = blocks
        self._named = named
        self._encoding, self._is_sure = "utf-8", True

    def texts(self) -> Iterator[str]:
        for block in self._blocks:
            if block.isascii() and b"\0" not in block[:100]:
                yield block.decode()
                continue
            sample = block + first_bytes(self._blocks, _SAMPLE_BYTES)
            self._settle(sample)
            try:
                yield from codecs.iterdecode(chain([sample], self._blocks), self._encoding, "surrogateescape")
            except (ValueError, LookupError, TypeError):
                raise CaseError([message("bad_encoding", encoding=self._encoding)]) from None

    def _settle(self, sample: bytes) -> None:
        whole_words = sample[: sample.rfind(b'"')]  # a quote is part of no other character
        guess = guess_encoding(sample if whole_words.isascii() else whole_words)
        self._encoding = guess.encoding if guess.encoding.startswith("utf") else self._named or guess.encoding
        self._is_sure = guess.sure

    def as_file(self, case: str) -> bytes:
        """A case in a doubtful encoding keeps its bytes, so that its job warns of the doubt."""
        if len(case) > MAX_BYTES:  # it may fit without its indentation
            with suppress(ValueError):
                case = json.dumps(json.loads(case), ensure_ascii=False, separators=(",", ":"))
        if self._named:  # the worker will read it by that name, and ASCII is the same in all
            return _NOT_ASCII.sub(lambda match: json.dumps(match[0])[1:-1], case).encode()
        with suppress(UnicodeEncodeError):
            return case.encode("utf-8" if self._is_sure else self._encoding)
        with suppress(UnicodeEncodeError):
            return case.encode(self._encoding, "surrogateescape")
        return case.encode(errors="backslashreplace")


class _Scanner:
    def __init__(self, texts: Iterator[str]) -> None:
        self._texts = texts
        self._text, self._at, self._lines_before = "", 0, 0
        self._last_length = 0
        self.count = 0

    def _read_on(self) -> bool:
        """At least doubles what is held, so that a long case is tried only a few times."""
        kept, more = self._text[self._at :], ""
        for text in self._texts:
            more += text
            if more and len(more) >= min(len(kept), _LONGEST - len(kept)):
                break
        if more:
            self._lines_before += self._text.count("\n", 0, self._at)
            self._text, self._at = kept + more, 0
        return bool(more)

    def skip_blanks(self) -> bool:
        """Whether anything follows them."""
        while True:
            self._at = _BLANK.match(self._text, self._at).end()  # type: ignore[union-attr]
            if self._at < len(self._text):
                return True
            if not self._read_on():
                return False

    def takes(self, mark: str) -> bool:
        found = self.skip_blanks() and self._text[self._at] == mark
        self._at += found
        return found

    def value(self) -> str:
        self.count += 1
        self.skip_blanks()
        while len(self._text) - self._at < self._last_length and self._read_on():
            pass  # cases are much alike, and this saves tries that would fail
        while True:
            try:
                end = _SKIPPER.raw_decode(self._text, self._at)[1]
            except RecursionError:
                raise CaseError([message("too_large.depth", limit=MAX_JSON_DEPTH)]) from None
            except json.JSONDecodeError as error:
                may_go_on = error.pos > len(self._text) - 10 or error.msg.startswith("Unterminated")
                if not (may_go_on and self._read_more_of_it()):
                    self._at = error.pos
                    self.fail(error.msg)
                continue
            if end < len(self._text) - 2 or not self._read_more_of_it():  # a number may go on
                value, self._at = self._text[self._at : end], end
                self._last_length = min(len(value), MAX_BYTES)
                return value

    def _read_more_of_it(self) -> bool:
        if len(self._text) - self._at > _LONGEST:
            raise too_large(f"{MAX_BYTES:,} bytes a case, at case {self.count:,}")
        return self._read_on()

    def fail(self, reason: str) -> NoReturn:
        line = self._lines_before + self._text.count("\n", 0, self._at) + 1
        raise CaseError([message("bad_json", line=line, reason=reason)])
