"""The peak and the integrals of values down the wall."""

from .._compiled import Vector, helper, inner_helper


@inner_helper
def largest(values: Vector) -> float:
    """In size. NaN if any is, so that no test of it passes."""
    most = 0.0
    for value in values:
        if value != value:
            return value
        most = max(most, abs(value))
    return most


@helper
def element_resultant(
    top: float, bottom: float, upper: float, lower: float, pivot: float
) -> tuple[float, float]:
    """∫p dz and ∫p·(z − pivot) dz, exactly, for a p that runs straight from `upper` to `lower`."""
    half, arm = (bottom - top) / 2, top - pivot
    upper, lower = upper * half, lower * half
    return upper + lower, upper * (arm + half * (2 / 3)) + lower * (arm + half * (4 / 3))


@inner_helper
def extreme_rows(values: Vector, tie: float) -> tuple[int, int]:
    """The rows of the least and the greatest value. A lower row must pass by `tie` to take either."""
    least = greatest = 0
    for row, value in enumerate(values):
        if value < values[least] - tie:
            least = row
        if value > values[greatest] + tie:
            greatest = row
    return least, greatest
