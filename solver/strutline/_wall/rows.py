"""A phase's values as rows down the wall: one a node, or two where any value jumps."""

from math import inf
from typing import Any

import numpy as np

from .._compiled import Table, Vector, compiled, helper, inner_helper
from .._result import SideResult
from .._soil.points import Soil
from .._soil.springs import describe
from .columns import extreme_rows
from .section_forces import MOMENT, SHEAR

DEPTH, DISPLACEMENT, ROTATION, MOMENT_COLUMN, SHEAR_COLUMN, APPLIED = range(6)
WALL_COLUMNS = 6
SIDE_COLUMNS = len(SideResult._fields)
TIE = 1e-9
"""A later phase or row must pass an extreme by this much to take it, so that rounding never does."""
_JUMP = 1e-6

Peaks = tuple[float, float, float, float]
"""The least value and its depth, then the greatest and its depth."""


@inner_helper
def _jumps(rows: Table, row: int) -> bool:
    same = True
    for column in range(rows.shape[1]):
        same &= abs(rows[row, column] - rows[row - 1, column]) <= _JUMP
    return not same


@helper
def _peaks(columns: Table, column: int) -> tuple[float, float, float, float]:
    least, greatest = extreme_rows(columns[column], TIE)
    return columns[column, least], columns[DEPTH, least], columns[column, greatest], columns[DEPTH, greatest]


@compiled
def tabulate(
    depths: Vector,
    position: Vector,
    forces: Table,
    applied: Vector,
    soil: Soil,
    attached: Table,
    with_soil: bool,
) -> tuple[Table, bool, Any]:
    """The columns, whether all their values are finite, and the `Peaks` of displacement, moment and shear.

    The wall's columns come first; then, if wanted, the fields of `SideResult` for each side; and last the
    rows of `attached`.
    """
    first_attached = WALL_COLUMNS + 2 * SIDE_COLUMNS * with_soil
    width = first_attached + len(attached)
    rows, count = np.empty((len(depths), width)), 0
    for index, depth in enumerate(depths):
        node = soil[0, index].node
        displacement, rotation = 1000 * position[2 * node], 1000 * position[2 * node + 1]
        wall = (depth, displacement, rotation, forces[MOMENT, index], forces[SHEAR, index], applied[index])
        for column in range(WALL_COLUMNS):
            rows[count, column] = wall[column]
        if with_soil:
            left, right = describe(soil[0, index]), describe(soil[1, index])
            for column in range(SIDE_COLUMNS):
                rows[count, WALL_COLUMNS + column] = left[column]
                rows[count, WALL_COLUMNS + SIDE_COLUMNS + column] = right[column]
        for column in range(len(attached)):
            rows[count, first_attached + column] = attached[column, index]
        if index == 0 or index % 2 or _jumps(rows, count):
            count += 1

    columns, finite = np.empty((width, count)), True
    for column in range(width):
        for row in range(count):
            columns[column, row] = rows[row, column] + 0.0  # adding zero turns -0.0 into 0.0
            finite &= abs(rows[row, column]) < inf
    peaks = _peaks(columns, DISPLACEMENT), _peaks(columns, MOMENT_COLUMN), _peaks(columns, SHEAR_COLUMN)
    return columns, finite, peaks
