"""Staged deep-excavation analysis: a wall as an elastic beam on elasto-plastic soil springs.

The public names are those in `__all__` here and in `strutline.case`, `strutline.aids` and
`strutline.studies`. Each loads on first use, so a program pays only for what it calls.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from ._problems import CaseError, Problem
from ._version import __version__
from .case import Case

if TYPE_CHECKING:
    from ._analysis import analyse
    from ._book import build_pdf
    from ._drawing import draw_section
    from ._editing import convert_units, edit_case
    from ._formats import format_case, parse_case, read_case
    from ._formats.json_case import case_from_dict, case_to_dict
    from ._report.workbook import build_report
    from ._result import Result

_HOMES = {
    "Result": "._result",
    "analyse": "._analysis",
    "build_pdf": "._book",
    "build_report": "._report.workbook",
    "case_from_dict": "._formats.json_case",
    "case_to_dict": "._formats.json_case",
    "convert_units": "._editing",
    "draw_section": "._drawing",
    "edit_case": "._editing",
    "format_case": "._formats",
    "parse_case": "._formats",
    "read_case": "._formats",
}

__all__ = [
    "Case",
    "CaseError",
    "Problem",
    "Result",
    "__version__",
    "analyse",
    "build_pdf",
    "build_report",
    "case_from_dict",
    "case_to_dict",
    "convert_units",
    "draw_section",
    "edit_case",
    "format_case",
    "parse_case",
    "read_case",
]


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    value = globals()[name] = getattr(import_module(_HOMES[name], __name__), name)
    return value
