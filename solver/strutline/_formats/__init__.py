"""Files to cases and back. The JSON side loads on first use, as marshmallow is slow to import."""

import json
import os
import re
from pathlib import Path
from typing import get_args

from .._derivation import prepare
from .._limits import MAX_BYTES
from .._problems import CaseError, Problem
from ..aids._common import Units
from ..case import Case
from .messages import message
from .rio_reader import read_rio
from .rio_writer import write_rio
from .text import load_json, read_text

_JSON_START = re.compile(r'\s*(\{\s*["}]|\[\s*[\[\]{])')
_SHI_START = re.compile(
    r"^[ \t]*\[INPUT DATA\][ \t]*$|\A\s*INPUT FILE FOR (D-SHEET PILING|MSHEET)", re.MULTILINE
)
_SHI_HEAD = 4000


def read_case(path: str | os.PathLike[str], *, units: str | None = None, encoding: str | None = None) -> Case:
    """Read a .RIO, JSON or D-Sheet Piling .shi file. Raises `CaseError` with every problem found.

    `units` ("tf" or "kN") and `encoding` override what is inferred from a .RIO file.
    """
    with Path(path).open("rb") as file:
        return parse_case(file.read(MAX_BYTES + 1), name=Path(path).name, units=units, encoding=encoding)


def parse_case(data: bytes, *, name: str = "", units: str | None = None, encoding: str | None = None) -> Case:
    """As `read_case`, from a file's bytes."""
    force = units_named(units) if units else None
    text, doubts = read_text(data, encoding)
    if is_json(text, name):
        from .json_case import read_document

        case, key = read_document(load_json(text), doubts), "bad_option.json"
    elif is_shi(text, name):
        from .shi import read_shi

        case, key = read_shi(text, doubts), "bad_option.shi"
    else:
        return read_rio(text, force, doubts)
    if force and force != case.units:
        raise CaseError([message(key, pointer="/units", units=case.units)])
    return case


def units_named(name: str) -> Units:
    """From an option, in any letter case."""
    for units in get_args(Units):
        if units.lower() == str(name).lower():
            return units
    raise CaseError([message("bad_option")])


def is_json(text: str, name: str = "") -> bool:
    return name.lower().endswith(".json") or bool(_JSON_START.match(text))


def is_shi(text: str, name: str = "") -> bool:
    return name.lower().endswith(".shi") or bool(_SHI_START.search(text, 0, _SHI_HEAD))


def format_case(case: Case, file_format: str) -> tuple[str, tuple[Problem, ...]]:
    """A case as "rio" or "json" text, and a warning for each note or setting that the format cannot hold.

    Raises `CaseError` where the loss would change the analysis.
    """
    case = prepare(case).case
    if file_format == "rio":
        return write_rio(case)
    if file_format != "json":
        raise ValueError(f'file_format must be "rio" or "json", not {file_format!r}')
    from .json_case import case_to_dict

    return json.dumps(case_to_dict(case), indent=2, ensure_ascii=False) + "\n", ()
