"""The least and the greatest of all phases at each depth."""

from collections.abc import Sequence
from typing import Protocol

import numpy as np

from .phase import QUANTITIES, Array
from .record import FrozenList, Record


class Profile(Protocol):
    """A phase, with a column for each of `QUANTITIES` besides."""

    @property
    def depth(self) -> Array: ...


class Bounds(Record):
    min: FrozenList[float]
    max: FrozenList[float]


class Envelope(Record):
    """A depth stands twice where a bound jumps."""

    depth: FrozenList[float]
    displacement: Bounds
    moment: Bounds
    shear: Bounds


def envelope_of(phases: Sequence[Profile]) -> Envelope:
    depth, least, greatest = _bounds(phases) if phases else ([], [[]] * 3, [[]] * 3)
    displacement, moment, shear = (
        Bounds(min=FrozenList(low), max=FrozenList(high)) for low, high in zip(least, greatest, strict=True)
    )
    return Envelope(depth=FrozenList(depth), displacement=displacement, moment=moment, shear=shear)


def _bounds(phases: Sequence[Profile]) -> tuple[list[float], list[list[float]], list[list[float]]]:
    depth = phases[0].depth
    nodes = depth[np.concatenate(([True], depth[1:] > depth[:-1]))]
    values = np.array([_on_both_faces(phase, nodes) for phase in phases])
    bounds = np.concatenate([values.min(axis=0), values.max(axis=0)])
    wanted = np.ones(2 * len(nodes), bool)
    wanted[1::2] = (np.abs(bounds[:, 1::2] - bounds[:, ::2]) > 1e-9).any(axis=0)
    rows = bounds[:, wanted].tolist()
    return nodes.repeat(2)[wanted].tolist(), rows[: len(QUANTITIES)], rows[len(QUANTITIES) :]


def _on_both_faces(phase: Profile, nodes: Array) -> Array:
    """Each quantity just above each node, and just below it."""
    rows = np.empty(2 * len(nodes), np.intp)
    rows[::2] = phase.depth.searchsorted(nodes)
    rows[1::2] = phase.depth.searchsorted(nodes, "right") - 1
    return np.array([getattr(phase, name)[rows] for name in QUANTITIES])
