"""Changing a case, by the same rules for every front-end and every study."""

from .edit import Unfinished, edit_case, edit_document
from .numbers import Varier, number_at
from .units import convert_document, convert_units

__all__ = [
    "Unfinished",
    "Varier",
    "convert_document",
    "convert_units",
    "edit_case",
    "edit_document",
    "number_at",
]
