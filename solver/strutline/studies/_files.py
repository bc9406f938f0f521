"""The case and the other files that a spec holds or names."""

from pathlib import Path
from typing import Any

from .._formats import is_json, parse_case
from .._formats.json_case import case_from_dict
from .._formats.text import decode, load_json
from .._limits import MAX_BYTES
from .._problems import at
from ..case import Case
from ._messages import refuse


def read_file(folder: Path | None, name: str, pointer: str, limit: int = MAX_BYTES) -> bytes:
    if folder is None:
        refuse("bad_spec.file", pointer)
    try:
        with (folder / name).open("rb") as file:
            return file.read(limit + 1)
    except OSError as error:
        refuse("bad_spec.unreadable", pointer, name=name[:200], reason=error.strerror)


def case_of(source: Any, folder: Path | None) -> tuple[Case, dict[str, Any] | None]:
    """From a document, a file's text or a file's name. Also gives the JSON document, if it is one."""
    data = None
    if isinstance(source, str):
        is_text = "\n" in source or "\r" in source
        data = source.encode(errors="replace") if is_text else read_file(folder, source, "/case")
    with at("/case"):
        if data is None:
            return case_from_dict(source), source
        return parse_case(data), load_json(text) if is_json(text := decode(data)) else None
