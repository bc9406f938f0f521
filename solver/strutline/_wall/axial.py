"""The second-order effect of a force N along the wall: (EI·x″)″ + (N·x′)′ = load.

`axial` holds the mean N of each element, positive in compression; it is empty if there is none.
"""

import numpy as np

from .._compiled import Table, Vector, helper, large_helper
from . import banded
from .beam import PLACES

_GEOMETRIC = np.array(((36, -36, 3, 3), (-36, 36, -3, -3), (3, -3, 4, -1), (3, -3, -1, 4)), float)
"""The consistent matrix for N = 1: over 30·l, and times l for each slope."""


@helper
def _entry(length: float, row: int, column: int) -> float:
    arms = (1.0, 1.0, length, length)
    return _GEOMETRIC[row, column] * arms[row] * arms[column] / (30 * length)


@large_helper
def add_sway_loads(loads: Vector, lengths: Vector, axial: Vector, motion: Vector) -> None:
    """The nodal loads with which N pushes a wall further the way that it has moved."""
    for element, force in enumerate(axial):
        first = 2 * element
        for row in range(4):
            for column in range(4):
                entry = _entry(lengths[element], row, column)
                loads[first + PLACES[row]] += force * entry * motion[first + PLACES[column]]


@large_helper
def soften(band: Table, lengths: Vector, axial: Vector) -> None:
    for element, force in enumerate(axial):
        for row in range(4):
            for column in range(4):
                place = banded.DIAGONAL + PLACES[column] - PLACES[row]
                band[2 * element + PLACES[row], place] -= force * _entry(lengths[element], row, column)
