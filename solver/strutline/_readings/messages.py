"""The reader's errors and notes. An error's pointer is the field of the reading that can settle it."""

from collections.abc import Iterable
from typing import Any, NoReturn

from .._problems import CaseError, Messages

message = Messages("readings")

_MOST_LISTED = 30


def refuse(key: str, field: str = "", **values: Any) -> NoReturn:
    raise CaseError([message(key, pointer=f"/{field}" if field else "", **values)])


def shown(cell: object) -> str:
    """A user's text within a message."""
    text = f"{cell:.10g}" if isinstance(cell, float) else str(cell)[:60]
    return "".join(letter if letter.isprintable() else " " for letter in text)


def listed(choices: Iterable[object]) -> str:
    """Each once. Of many, the first and the last."""
    texts = [
        *dict.fromkeys(f'"{shown(choice)}"' if isinstance(choice, str) else str(choice) for choice in choices)
    ]
    if len(texts) > _MOST_LISTED:
        texts = [*texts[: _MOST_LISTED // 2], "…", *texts[-_MOST_LISTED // 2 :]]
    return ", ".join(texts) or "–"
