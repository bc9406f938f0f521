"""A case's result document as it is stored. It comes back the same to the last bit.

Writing the columns as JSON text takes half as long as the analysis, and twice the room that this does.
After `_MARK` come parts, each with its length before it: the document's head, less what the job's outcome
holds; and then for each block of phases their JSON without the columns, and the columns. The envelope
follows from the phases.

A column is stored as the difference of its bits from those of a guess, which is small where the guess
is near. A poor guess costs room, never accuracy; but stored results need the same guesses for ever.
"""

import struct
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import groupby
from types import SimpleNamespace
from typing import Any

import numpy as np
import orjson
from numpy.typing import NDArray

from strutline._result import QUANTITIES, Array, Result
from strutline._result.envelope import envelope_of
from strutline._result.phase import COLUMNS, with_columns
from strutline._staging.drawing import Drawn

from .compression import compress, compress_json, decompress, decompress_in_pieces, decompress_json

_MARK = b"SLR1"
_IN_OUTCOME = {name: name for name in ("title", "units", "warnings", "summary")} | {"failure": "error"}
_LENGTH = struct.Struct("<I")
_BLOCK_PHASES = 8
"""A reader holds one block at a time."""
_TOWARD = np.array([[-0.001], [0.001]])
"""The move into each side's soil for a millimetre to the right, m."""
_OFFSET = np.int64(-0x7F7F7F7F7F7F7F80)
"""0x80 in each byte, so that a small miss of either sign changes only the low ones."""

Bits = NDArray[np.int64]


def pack_result(result: Result) -> bytes:
    head = result._head()
    drawn: Drawn = {}
    parts = [compress_json({key: None if key in _IN_OUTCOME else value for key, value in head.items()})]
    for width, alike in groupby(result.phases, lambda phase: len(phase._table)):
        names, run = COLUMNS[:width], list(alike)
        for block in (run[start : start + _BLOCK_PHASES] for start in range(0, len(run), _BLOCK_PHASES)):
            rows, rest = (
                [len(phase.depth) for phase in block],
                [phase._without_columns(drawn) for phase in block],
            )
            parts.append(compress_json({"names": names, "rows": rows, "phases": rest}))
            parts.append(_pack_table(np.concatenate([phase._table for phase in block], axis=1), names))
    return _MARK + b"".join(_LENGTH.pack(len(part)) + part for part in parts)


def result_json(stored: bytes, outcome: dict[str, Any]) -> Iterator[bytes]:
    """In pieces. A study's result, and any that release 1.0 stored, is plain compressed JSON."""
    if not stored.startswith(_MARK):
        yield from decompress_in_pieces(stored)
        return
    parts, profiles = _parts(stored), list[Any]()
    head = decompress_json(next(parts)) | {key: outcome[name] for key, name in _IN_OUTCOME.items()}
    yield orjson.dumps(head)[:-1] + b',"phases":['
    for block in parts:
        for phase in _unpack_block(decompress_json(block), next(parts)):
            yield b"," * bool(profiles) + orjson.dumps(phase, option=orjson.OPT_SERIALIZE_NUMPY)
            profiles.append(SimpleNamespace(**{name: phase[name].copy() for name in ("depth", *QUANTITIES)}))
    yield b'],"envelope":' + orjson.dumps(envelope_of(profiles)) + b"}"


def _parts(stored: bytes) -> Iterator[bytes]:
    end = len(_MARK)
    while end < len(stored):
        start = end + _LENGTH.size
        end = start + _LENGTH.unpack_from(stored, end)[0]
        yield stored[start:end]


def _unpack_block(block: dict[str, Any], numbers: bytes) -> Iterator[dict[str, Any]]:
    table, start = _unpack_table(numbers, block["names"]), 0
    for rest, rows in zip(block["phases"], block["rows"], strict=True):
        yield with_columns(rest, block["names"], table[:, start : start + rows])
        start += rows


def _pack_table(table: Array, names: Sequence[str]) -> bytes:
    bits = table.view(np.int64)
    flat, misses = bits.ravel(), np.empty_like(bits)
    np.subtract(flat[1:], flat[:-1], misses.ravel()[1:])  # most columns are guessed to stay as they were
    misses[:, 0] = bits[:, 0]
    for rows, guess in _guesses(table, names):
        np.subtract(bits[rows], guess, misses[rows])
    misses += _OFFSET
    # Each of the eight bytes apart, since the high ones are nearly all alike.
    return compress(misses.astype("<i8", copy=False).view(np.uint8).reshape(-1, 8).T.copy().data)


def _unpack_table(stored: bytes, names: Sequence[str]) -> Array:
    planes = np.frombuffer(decompress(stored), np.uint8).reshape(8, -1)
    misses = planes.T.copy().view("<i8").reshape(len(names), -1) - _OFFSET
    bits = misses.cumsum(axis=1)
    table = bits.view(float)
    for rows, guess in _guesses(table, names):
        bits[rows] = misses[rows] + guess
    return table


def _guesses(table: Array, names: Sequence[str]) -> Iterator[tuple[slice, Bits]]:
    """By the spring's law. Each rests on columns that are not guessed, or that were given before it.

    The arithmetic is only of the kind that IEEE 754 defines exactly, so every machine guesses alike.
    """
    sides = _both_sides(tuple(names))
    active, passive, at_active = (table[sides[name]] for name in ("active", "passive", "active_displacement"))
    slope = np.maximum(table[sides["kh"]], 1e-6) * _TOWARD
    elastic = active + slope * (table[names.index("displacement")] - at_active)
    yield sides["pressure"], _bits(np.maximum(np.minimum(np.maximum(elastic, active), passive), 0.0))
    yield sides["soil_pressure"], _bits(table[sides["pressure"]] - table[sides["surcharge_pressure"]])
    yield sides["passive_displacement"], _bits(at_active + (passive - active) / slope)


@cache
def _both_sides(names: tuple[str, ...]) -> dict[str, slice]:
    """For each of a side's fields, its left column and its right."""
    fields = [name.removeprefix("left.") for name in names if name.startswith("left.")]
    pairs = {field: (names.index(f"left.{field}"), names.index(f"right.{field}")) for field in fields}
    return {field: slice(left, right + 1, right - left) for field, (left, right) in pairs.items()}


def _bits(guess: Array) -> Bits:
    return (guess + 0.0).view(np.int64)  # machines differ on the sign of a zero that `maximum` gives
