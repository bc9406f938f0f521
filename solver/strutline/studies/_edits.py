"""A study's answer as a JSON Patch of its case as given."""

from collections.abc import Mapping
from typing import Any

from .._formats.json_case import to_plain

Edits = list[dict[str, Any]]


def setting(values: Mapping[str, Any]) -> Edits:
    """By their pointers."""
    return [{"op": "replace", "path": pointer, "value": to_plain(value)} for pointer, value in values.items()]


def removing(pointers: list[str]) -> Edits:
    """The last first, so that each still means what it did."""
    return [{"op": "remove", "path": pointer} for pointer in reversed(pointers)]


def new_section(pointer: str, record: Any) -> Edits:
    """The stiffness then follows it."""
    return setting({f"{pointer}/section": record.section}) + removing([f"{pointer}/stiffness"])
