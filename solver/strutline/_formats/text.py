"""Bytes to text, however the file was saved."""

import json
import re
from typing import Any

from .._limits import MAX_BYTES, MAX_JSON_DEPTH, MAX_JSON_VALUES
from .._problems import CaseError, Problem
from .._wording import Listed, Phrase
from .encoding import Guess, guess_encoding
from .messages import message

_NOT_TEXT = {
    b"PK\x03\x04": Phrase("phrase.zip_file"),
    b"\xd0\xcf\x11\xe0": Phrase("phrase.office_file"),
    b"%PDF": Phrase("phrase.pdf_file"),
    b"{\\rtf": Phrase("phrase.rtf_file"),
    b"\x89PNG": Phrase("phrase.picture_file"),
    b"\xff\xd8\xff": Phrase("phrase.picture_file"),
    b"\x1f\x8b": Phrase("phrase.gzip_file"),
}
_LINE_END = re.compile("\r*\n|[\r\x85\u2028\u2029]")
_JSON_TOKEN = re.compile(r'"(?:[^"\\]|\\.)*+"?|[\[\]{}]', re.DOTALL)


def decode(data: bytes, encoding: str | None = None, limit: int = MAX_BYTES) -> str:
    """The text, with plain line ends and no byte-order or DOS end mark."""
    return read_text(data, encoding, limit)[0]


def read_text(
    data: bytes, encoding: str | None = None, limit: int = MAX_BYTES
) -> tuple[str, tuple[Problem, ...]]:
    """As `decode`, with a warning if the encoding is in doubt."""
    if len(data) > limit:
        raise CaseError([message("too_large", limit=limit)])
    for start, kind in _NOT_TEXT.items():
        if data.startswith(start):
            raise CaseError([message("not_text", kind=kind)])
    guess = Guess(encoding) if encoding else guess_encoding(data)
    try:
        # Only a guess of UTF-8 allows for stray bytes.
        lenient = not encoding and guess.encoding == "utf-8"
        text = data.decode(guess.encoding, "replace" if lenient else "strict")
        text.encode()
    except (ValueError, LookupError):
        raise CaseError([message("bad_encoding", encoding=guess.encoding)]) from None
    has_strays = lenient and "\ufffd" in text and text.encode() != data
    text = _LINE_END.sub("\n", text.replace("\ufeff", "").rstrip("\x1a\0 \r\n"))
    if "\0" in text:
        raise CaseError([message("not_text", kind=Phrase("phrase.binary_file"))])
    if not text.strip():
        raise CaseError([message("empty_file")])
    return text, (_doubt(text, guess, has_strays),) if has_strays or not guess.sure else ()


def _doubt(text: str, guess: Guess, has_strays: bool) -> Problem:
    odd = re.search("\ufffd" if has_strays else "[^\0-\x7f]", text)
    start = odd.start() if odd else 0
    line = text.count("\n", 0, start) + 1
    shown = text[max(text.rfind("\n", 0, start) + 1, start - 20) : start + 20].partition("\n")[0].strip()
    key = "encoding_doubt" + (".strays" if has_strays else ".others" if guess.others else "")
    return message(key, line=line, encoding=guess.encoding, others=Listed(*guess.others), text=shown)


def load_json(text: str) -> Any:
    depth = 0
    for count, match in enumerate(_JSON_TOKEN.finditer(text)):
        token = text[match.start()]
        depth += (token in "[{") - (token in "]}")
        if count > MAX_JSON_VALUES:
            raise CaseError([message("too_large.values", limit=MAX_JSON_VALUES)])
        if depth > MAX_JSON_DEPTH:
            raise CaseError([message("too_large.depth", limit=MAX_JSON_DEPTH)])
    try:
        return json.loads(text, object_pairs_hook=_without_duplicates)
    except CaseError:
        raise
    except ValueError as error:
        reason, line = getattr(error, "msg", "a number is too long"), getattr(error, "lineno", None)
        raise CaseError([message("bad_json", line=line, reason=reason)]) from None


def _without_duplicates(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for name, value in pairs:
        if name in found:
            raise CaseError([message("duplicate_field", name=name[:60])])
        found[name] = value
    return found
