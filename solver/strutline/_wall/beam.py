"""Cubic beam elements on a foundation.

Each node has two unknowns: the displacement x, m, and the slope dx/dz. Within element e they are
ordered (x upper, x lower, slope upper, slope lower), and stand at 2e + `PLACES` in the wall's vector.
"""

from typing import Annotated

import numpy as np
from numpy.typing import NDArray

from .._compiled import Table, Vector, array_of, compiled, helper, inner_helper

PLACES = (0, 2, 1, 3)

BENDING, CONSISTENT, LINEAR, LUMPED = range(4)
"""Kb for EI = 1, and three forms of Kr for a modulus of 1: the consistent matrix, a soil reaction that
is linear between points, and one lumped at the nodes."""

_TABLES = np.array(
    (
        np.array([[12, -12, 6, 6], [-12, 12, -6, -6], [6, -6, 4, 2], [6, -6, 2, 4]]),
        np.array([[156, 54, 22, -13], [54, 156, 13, -22], [22, 13, 4, -3], [-13, -22, -3, 4]]) / 420,
        np.array([[21, 9, 0, 0], [9, 21, 0, 0], [3, 2, 0, 0], [-2, -3, 0, 0]]) / 60,
        np.diag([0.5, 0.5, 0.0, 0.0]),
    )
)

Elements = Annotated[NDArray[np.float64], array_of(np.float64, 4)]
"""Those four matrices for each element: of the shape (4, elements, 4, 4)."""


@compiled
def element_matrices(lengths: Vector) -> Elements:
    """Each is its table over l³ (Kb) or times l (Kr), and times l again for each slope."""
    elements = np.empty((4, len(lengths), 4, 4))
    for kind in range(4):
        for element, length in enumerate(lengths):
            scale = 1 / (length * length * length) if kind == BENDING else length
            arms = (1.0, 1.0, length, length)
            for row in range(4):
                for column in range(4):
                    entry = _TABLES[kind, row, column] * scale
                    elements[kind, element, row, column] = entry * arms[row] * arms[column]
    return elements


def assemble(forces: Table) -> Vector:
    """Nodal loads from each element's four end forces."""
    places = 2 * np.arange(len(forces))[:, None] + PLACES
    return np.bincount(places.ravel(), forces.ravel())  # type: ignore[return-value]


@inner_helper
def bends(motion: Vector, element: int, length: float) -> tuple[float, float]:
    """The slopes of an element's ends against its chord.

    Forces are worked from these rather than from the whole motion, so that rounding in a
    short, stiff element cannot leave a net force on the wall.
    """
    chord = (motion[2 * element + 2] - motion[2 * element]) / length
    return motion[2 * element + 1] - chord, motion[2 * element + 3] - chord


@helper
def pressure_loads(elements: Elements, pressure: Vector) -> Vector:
    """The consistent nodal loads of a pressure that is linear between points."""
    loads = np.zeros(len(pressure) + 2)
    for element in range(len(pressure) // 2):
        for row in range(4):
            for end in range(2):
                loads[2 * element + PLACES[row]] += (
                    elements[LINEAR, element, row, end] * pressure[2 * element + end]
                )
    return loads


@compiled
def bending_forces(lengths: Vector, elements: Elements, motion: Vector) -> Table:
    """Each element's four end forces for EI = 1, from the wall's vector of unknowns."""
    forces, bending = np.empty((len(lengths), 4)), elements[BENDING]
    for element, length in enumerate(lengths):
        upper, lower = bends(motion, element, length)
        for row in range(4):
            forces[element, row] = bending[element, row, 2] * upper + bending[element, row, 3] * lower
    return forces
