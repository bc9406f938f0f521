"""Files as answers, sent a piece at a time."""

import re
import unicodedata
import zipfile
from collections.abc import Iterable, Iterator
from io import BytesIO
from itertools import chain
from typing import Any
from urllib.parse import quote

import orjson
from flask import Response, stream_with_context

from strutline_worker._store.compression import decompress_in_pieces, size_of

from .names import safe_name

_PIECE_BYTES = 1 << 16


def disposition(name: str) -> str:
    """As RFC 6266 asks: a name in ASCII for clients that read no other, and then the true one."""
    name = safe_name(name)
    stem, dot, ending = name.rpartition(".") if "." in name else (name, "", "")
    plain = f"{_in_ascii(stem) or 'download'}{dot}{_in_ascii(ending)}"
    return f'attachment; filename="{plain}"' + f"; filename*=UTF-8''{quote(name, safe='')}" * (plain != name)


def _in_ascii(text: str) -> str:
    unaccented = "".join(
        letter for letter in unicodedata.normalize("NFKD", text) if not unicodedata.combining(letter)
    )
    plain = re.sub(r"[^\w ()+=.,-]+", "_", unaccented, flags=re.ASCII)
    return plain if plain == text else plain.strip("_. ")


def streamed(pieces: Iterable[bytes], kind: str, name: str | None = None) -> Response:
    headers = {} if name is None else {"Content-Disposition": disposition(name)}
    return Response(stream_with_context(iter(pieces)), headers=headers, mimetype=kind)


def ending_in_list(head: dict[str, Any], name: str, items: Iterable[Any]) -> Response:
    """A JSON object whose last field is a list that is never held whole."""
    start = orjson.dumps(head | {name: []}).removesuffix(b"]}")
    pieces = (b"," * bool(index) + orjson.dumps(item) for index, item in enumerate(items))
    return streamed(gathered(chain([start], pieces, [b"]}"])), "application/json")


def stored_file(stored: bytes, kind: str, name: str | None) -> Response:
    response = streamed(decompress_in_pieces(stored), kind, name)
    response.content_length = size_of(stored)
    return response


def gathered(pieces: Iterable[bytes]) -> Iterator[bytes]:
    """Many small pieces as a few large ones."""
    held = bytearray()
    for piece in pieces:
        held += piece
        if len(held) >= _PIECE_BYTES:
            yield bytes(held)
            held.clear()
    yield bytes(held)


class _Window(BytesIO):
    """The part of a zip that is yet to be sent.

    It can seek within that, so zipfile puts each entry's size before its data. Java's ZipInputStream
    refuses a stored entry that has its size after.
    """

    _sent = 0

    def tell(self) -> int:
        return self._sent + super().tell()

    def seek(self, position: int, whence: int = 0, /) -> int:
        return self._sent + super().seek(position - self._sent * (whence == 0), whence)

    def take(self) -> Iterator[bytes]:
        data = self.getvalue()
        self._sent += len(data)
        super().seek(0)
        self.truncate(0)
        return (data[start : start + _PIECE_BYTES] for start in range(0, len(data), _PIECE_BYTES))


def zipped(entries: Iterable[tuple[str, bytes]]) -> Iterator[bytes]:
    window = _Window()
    with zipfile.ZipFile(window, "w") as archive:
        for name, data in entries:
            archive.writestr(name, data)
            yield from window.take()
    yield from window.take()
