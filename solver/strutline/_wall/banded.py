"""The wall's banded equations, by Gaussian elimination.

Row r, column c of the matrix is `band[r, DIAGONAL + c - r]`. On a band this narrow LAPACK spends its time
on calls and takes ten times as long. Rows are not swapped: the matrix is a beam's, nearly symmetric and
positive, and Newton's method corrects any error in a step from the true residual.
"""

from .._compiled import Table, Vector, inner_helper

DIAGONAL = 3
"""Also how far the matrix reaches on each side of it."""
WIDTH = 2 * DIAGONAL + 1


@inner_helper
def hold(band: Table, unknown: int) -> None:
    """Make an unknown's equation say that it is its right-hand side, and take it out of the others."""
    for other in range(max(unknown - DIAGONAL, 0), min(unknown + DIAGONAL + 1, len(band))):
        band[unknown, DIAGONAL + other - unknown] = band[other, DIAGONAL + unknown - other] = 0.0
    band[unknown, DIAGONAL] = 1.0


@inner_helper
def solve(band: Table, vector: Vector) -> bool:
    """Turn `vector` from the right-hand side into the solution, using up `band`. False if it is singular."""
    size = len(vector)
    for row in range(size):
        if band[row, DIAGONAL] == 0:
            return False
        inverse = band[row, DIAGONAL] = 1 / band[row, DIAGONAL]
        # Held apart, so that the compiler need not read them again after each write.
        value = vector[row]
        first, second, third = band[row, DIAGONAL + 1], band[row, DIAGONAL + 2], band[row, DIAGONAL + 3]
        for down in range(1, DIAGONAL + 1):
            if row + down < size:
                start = DIAGONAL - down
                factor = band[row + down, start] * inverse
                vector[row + down] -= factor * value
                band[row + down, start + 1] -= factor * first
                band[row + down, start + 2] -= factor * second
                band[row + down, start + 3] -= factor * third
    first = second = third = 0.0
    for row in range(size - 1, -1, -1):
        value = vector[row] - band[row, DIAGONAL + 3] * third - band[row, DIAGONAL + 2] * second
        first, second, third = (value - band[row, DIAGONAL + 1] * first) * band[row, DIAGONAL], first, second
        vector[row] = first
    return True
