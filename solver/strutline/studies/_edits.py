"""A study's answer as a JSON Patch of its case as given."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from .._editing import edit_document
from .._formats.json_case import case_to_dict, to_plain
from ._files import case_of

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


def answered_case(source: Any, folder: Path | None, edits: Edits) -> dict[str, Any]:
    """A spec's case with the answer put in. What it left to the design aids is still left to them."""
    case, document = case_of(source, folder)
    return edit_document(document or case_to_dict(case), edits)[1]
