"""The least and the greatest of all phases at each depth."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from .._compiled import Table, Vector, compiled
from .._result import QUANTITIES, PhaseResult


def envelope(phases: Sequence[PhaseResult]) -> dict[str, Any]:
    """As in the result document."""
    # Depths, then the least and the greatest of each quantity: for each node, just above it and just below.
    table = np.full((1 + 2 * len(QUANTITIES), 2 * len(phases[0].depth) if phases else 0), np.nan)
    for phase in phases:
        for index, name in enumerate(QUANTITIES):
            _widen(table, 1 + 2 * index, phase.depth, getattr(phase, name))
    depth, *bounds = table[:, _wanted(table)].tolist()
    return {"depth": depth} | {
        name: {"min": bounds[2 * index], "max": bounds[2 * index + 1]}
        for index, name in enumerate(QUANTITIES)
    }


@compiled
def _widen(table: Table, least: int, depth: Vector, values: Vector) -> None:
    """Take a phase's values into two rows of the table. Any value replaces a NaN."""
    above = column = 0
    while above < len(depth):
        below = above + 1 if above + 1 < len(depth) and depth[above + 1] == depth[above] else above
        for row in (above, below):
            table[0, column] = depth[row]
            if not table[least, column] <= values[row]:
                table[least, column] = values[row]
            if not table[least + 1, column] >= values[row]:
                table[least + 1, column] = values[row]
            column += 1
        above = below + 1


@compiled
def _wanted(table: Table) -> Any:
    """Which columns to give: a node stands twice only where a bound jumps."""
    wanted = np.zeros(table.shape[1], np.bool_)
    for above in range(0, table.shape[1], 2):
        wanted[above] = not np.isnan(table[0, above])
        for row in range(len(table)):
            wanted[above + 1] |= abs(table[row, above + 1] - table[row, above]) > 1e-9
    return wanted
