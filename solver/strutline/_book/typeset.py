"""From a book's blocks to its PDF."""

from functools import cache
from pathlib import Path
from typing import Any

import orjson
import pylopdf_fonts_zh_tw as noto
import typst

from .._report.words import printable

_TEMPLATE = Path(__file__).with_name("book.typ")


@cache
def _fonts(*, with_system: bool) -> typst.Fonts:
    return typst.Fonts(include_system_fonts=with_system, font_paths=[str(noto.sans_path().parent)])


def _needs_other_fonts(text: str) -> bool:
    """Ours hold European letters, symbols and Traditional Chinese."""
    unusual = "".join(letter for letter in set(text) if "\u0530" <= letter < "\u1e00" or letter >= "\u2e80")
    return b"?" in unusual.encode("cp950", "replace")


def _printable(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _printable(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return list(map(_printable, value))
    return printable(value) if isinstance(value, str) else value


def typeset(book: dict[str, Any]) -> bytes:
    """The same book gives the same bytes on any machine, unless its text calls for that machine's fonts."""
    data = orjson.dumps(_printable(book)).decode()
    fonts = _fonts(with_system=_needs_other_fonts(data))
    return typst.compile(_TEMPLATE, font_paths=fonts, sys_inputs={"book": data}, pdf_tags=False)
