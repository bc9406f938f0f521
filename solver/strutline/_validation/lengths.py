"""The length of each text in a case. Only the service asks this, as it must keep and list them."""

from collections.abc import Iterator
from typing import Any

from .._limits import MAX_NAME, MAX_TEXT
from ..case import Case
from . import refuse
from .messages import message
from .values import texts_and_children

_LONG = ("remark", "xdo")


def may_hold_long_text(file: bytes) -> bool:
    """A quick look. Only a remark can run over several lines, and UTF-16 hides where its lines end."""
    return len(file) > MAX_TEXT or b"\0" in file or max(map(len, file.split(b"\n"))) > MAX_NAME


def check_lengths(case: Case) -> None:
    """Raises `CaseError` for each text past its limit."""
    refuse(
        case,
        [
            message("too_long", pointer=pointer, count=length, limit=limit)
            for pointer, length, limit in _too_long(case, "")
        ],
    )


def _too_long(record: Any, pointer: str) -> Iterator[tuple[str, int, int]]:
    kind: type = type(record)
    texts, children = texts_and_children(kind)
    for name in texts:
        limit = MAX_TEXT if name in _LONG else MAX_NAME
        for where, text in _entries(record, name, pointer):
            if isinstance(text, str) and len(text) > limit:
                yield where, len(text), limit
    for name in children:
        for where, child in _entries(record, name, pointer):
            yield from _too_long(child, where)


def _entries(record: Any, name: str, pointer: str) -> list[tuple[str, Any]]:
    value = getattr(record, name)
    if isinstance(value, tuple):
        return [(f"{pointer}/{name}/{index}", item) for index, item in enumerate(value)]
    return [] if value is None else [(f"{pointer}/{name}", value)]
