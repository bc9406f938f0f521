"""Texts as a listing shows them. Release 1.0 stored them at any length."""

from typing import Any

from strutline._limits import MAX_NAME

_LONGEST = 2 * MAX_NAME


def shorten(value: Any) -> Any:
    """Of a text, or of a document's texts."""
    if isinstance(value, str):
        return value if len(value) <= _LONGEST else f"{value[: MAX_NAME - 1]}…"
    if isinstance(value, dict):
        return {key: shorten(item) for key, item in value.items()}
    return [shorten(item) for item in value] if isinstance(value, list) else value
