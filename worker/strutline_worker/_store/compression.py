"""How files and JSON are compressed in the database."""

import threading
from collections.abc import Iterator
from importlib.resources import files
from typing import Any

import orjson
import zstandard
from sqlalchemy import Dialect, LargeBinary, TypeDecorator

_PIECE_BYTES = 1 << 18
# The words that every result repeats. Stored data needs these very bytes, so the file may never change.
_WORDS = zstandard.ZstdCompressionDict(
    files(__package__).joinpath("words.dictionary").read_bytes(), zstandard.DICT_TYPE_RAWCONTENT
)


class _PerThread(threading.local):
    """These are slow to make, and not safe to share."""

    def __init__(self) -> None:
        self.to_plain = zstandard.ZstdCompressor(level=1)
        self.from_plain = zstandard.ZstdDecompressor()
        self.to_json = zstandard.ZstdCompressor(level=1, dict_data=_WORDS)
        self.from_json = zstandard.ZstdDecompressor(dict_data=_WORDS)


_CODERS = _PerThread()


def compress(data: bytes | memoryview) -> bytes:
    return _CODERS.to_plain.compress(data)


def decompress(stored: bytes) -> bytes:
    return _CODERS.from_plain.decompress(stored)


def decompress_in_pieces(stored: bytes) -> Iterator[bytes]:
    return zstandard.ZstdDecompressor().read_to_iter(stored, write_size=_PIECE_BYTES)


def size_of(stored: bytes) -> int:
    """When decompressed."""
    return zstandard.frame_content_size(stored)


def compress_json(value: Any) -> bytes:
    return _CODERS.to_json.compress(orjson.dumps(value, option=orjson.OPT_SERIALIZE_NUMPY))


def decompress_json(stored: bytes) -> Any:
    return orjson.loads(_CODERS.from_json.decompress(stored))


class CompressedJSON(TypeDecorator[Any]):
    impl = LargeBinary
    cache_ok = True

    def process_bind_param(self, value: Any, dialect: Dialect) -> bytes | None:
        return None if value is None else compress_json(value)

    def process_result_value(self, value: bytes | None, dialect: Dialect) -> Any:
        return None if value is None else decompress_json(value)
