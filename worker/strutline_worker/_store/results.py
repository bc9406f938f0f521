"""A case's result document as it is stored. It comes back the same to the last bit.

Writing the columns as JSON text takes half as long as the analysis, and twice the room that this does.
After `_MARK` come parts, each with its length before it: the document's head, and then for each block
of phases their JSON without the columns, and the columns. The envelope follows from the phases.

A column is stored as the difference of its bits from those of a guess, which is small where the guess
is near. A poor guess costs room, never accuracy; but stored results need the same guesses for ever.
"""

import struct
from collections.abc import Iterator, Sequence
from itertools import groupby
from types import SimpleNamespace
from typing import Any

import numpy as np
import orjson
from numpy.typing import NDArray

from strutline._result import QUANTITIES, Array, Result
from strutline._result.envelope import envelope_of

from .compression import compress, compress_json, decompress, decompress_in_pieces, decompress_json

_MARK = b"SLR1"
_LENGTH = struct.Struct("<I")
_BLOCK_PHASES = 8
"""A reader holds one block at a time."""
_SIDES = ("left", "right")
_WHOLE_NUMBERS = ("left.state", "right.state")

Columns = dict[str, Any]
Bits = NDArray[np.int64]


def pack_result(result: Result) -> bytes:
    phases = [phase._document() for phase in result.phases]
    split = [(phase, _take_columns(phase)) for phase in phases]
    parts = [compress_json(result._head())]
    for names, alike in groupby(split, lambda pair: list(pair[1])):
        run = list(alike)
        for start in range(0, len(run), _BLOCK_PHASES):
            rest, columns = zip(*run[start : start + _BLOCK_PHASES], strict=True)
            rows = [len(phase["depth"]) for phase in columns]
            table = np.concatenate([phase[name] for name in names for phase in columns], dtype=float)
            parts.append(compress_json({"names": names, "rows": rows, "phases": rest}))
            parts.append(_pack_table(table.reshape(len(names), -1), names))
    return _MARK + b"".join(_LENGTH.pack(len(part)) + part for part in parts)


def result_json(stored: bytes) -> Iterator[bytes]:
    """In pieces. A study's result, and any that release 1.0 stored, is plain compressed JSON."""
    if not stored.startswith(_MARK):
        yield from decompress_in_pieces(stored)
        return
    parts, profiles = _parts(stored), list[Any]()
    yield orjson.dumps(decompress_json(next(parts)))[:-1] + b',"phases":['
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


def _take_columns(phase: dict[str, Any]) -> Columns:
    """Each leaves None in its place, which keeps the order of the keys."""
    columns = {}
    for prefix, holder in (("", phase), *((f"{side}.", phase[side]) for side in _SIDES)):
        for name, value in holder.items():
            if type(value) is np.ndarray:
                columns[prefix + name], holder[name] = value, None
    return columns


def _unpack_block(block: dict[str, Any], numbers: bytes) -> Iterator[dict[str, Any]]:
    table, start = _unpack_table(numbers, block["names"]), 0
    for phase, rows in zip(block["phases"], block["rows"], strict=True):
        for name, column in zip(block["names"], table[:, start : start + rows], strict=True):
            side, _, field = name.rpartition(".")
            (phase[side] if side else phase)[field] = column.astype(int) if name in _WHOLE_NUMBERS else column
        start += rows
        yield phase


def _pack_table(table: Array, names: Sequence[str]) -> bytes:
    bits = table.view(np.int64)
    misses = bits.copy()
    misses[:, 1:] -= bits[:, :-1]  # most columns are guessed to stay as in the row above
    for index, guess in _guesses(table, names):
        misses[index] = bits[index] - guess
    folded = (misses << 1) ^ (misses >> 63)  # so that a small miss of either sign has zeros in front
    return compress(folded.astype("<i8", copy=False).view(np.uint8).reshape(-1, 8).T.tobytes())


def _unpack_table(stored: bytes, names: Sequence[str]) -> Array:
    planes = np.frombuffer(decompress(stored), np.uint8).reshape(8, -1)
    folded = planes.T.copy().view("<u8").reshape(len(names), -1)
    misses = ((folded >> 1) ^ -(folded & 1)).view(np.int64)
    bits = misses.cumsum(axis=1)
    table = bits.view(float)
    for index, guess in _guesses(table, names):
        bits[index] = misses[index] + guess
    return table


def _guesses(table: Array, names: Sequence[str]) -> Iterator[tuple[int, Bits]]:
    """By the spring's law. Each rests on columns that are not guessed, or that were given before it.

    The arithmetic is only of the kind that IEEE 754 defines exactly, so every machine guesses alike.
    """
    index = {name: position for position, name in enumerate(names)}
    for side, sign in zip(_SIDES, (-0.001, 0.001), strict=True):
        active, passive, at_active, kh, surcharge, pressure = (
            table[index[f"{side}.{name}"]]
            for name in ("active", "passive", "active_displacement", "kh", "surcharge_pressure", "pressure")
        )
        slope = sign * np.maximum(kh, 1e-6)
        elastic = active + slope * (table[index["displacement"]] - at_active)
        yield (
            index[f"{side}.pressure"],
            _bits(np.maximum(np.minimum(np.maximum(elastic, active), passive), 0)),
        )
        yield index[f"{side}.soil_pressure"], _bits(pressure - surcharge)
        yield index[f"{side}.passive_displacement"], _bits(at_active + (passive - active) / slope)


def _bits(guess: Array) -> Bits:
    return (guess + 0.0).view(np.int64)  # machines differ on the sign of a zero that `maximum` gives
