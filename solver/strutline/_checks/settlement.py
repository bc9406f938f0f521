"""The settlement behind the wall: an empirical estimate, after Hsieh and Ou (1998)."""

from math import sqrt

from .._compiled import Table, compiled, helper
from .._result.checks import SettlementPoint, Trough
from .._result.record import FrozenList
from .._staging.pit import Pit
from .._wall.rows import DEPTH, DISPLACEMENT
from ..case import Criteria


def _spandrel(ratio: float) -> float:
    return max(1 - 0.636 * sqrt(ratio) if ratio <= 2 else 0.342 - 0.171 * sqrt(ratio), 0.0)


def _concave(ratio: float) -> float:
    return 0.5 + ratio if ratio <= 0.5 else 1.3 - 0.6 * ratio if ratio <= 2 else max(0.2 - 0.05 * ratio, 0.0)


_SHAPES = {"spandrel": _spandrel, "concave": _concave}
_RATIOS = (0, 0.02, 0.1, 0.25, 0.5, 0.75, 1, 1.5, 2, 3, 4)
_TROUGHS = {name: [shape(ratio) for ratio in _RATIOS] for name, shape in _SHAPES.items()}


def settlement(pit: Pit, columns: Table, first_columns: Table, criteria: Criteria) -> Trough | None:
    """From the columns of a phase and of the first. None where the ground is level."""
    dig = pit.dug.depth - pit.retained.depth
    if dig <= 0:
        return None
    bulge, cantilever, largest = _areas(columns, first_columns, pit.inwards)
    name = "concave" if bulge > 0 and bulge >= 1.6 * cantilever else "spandrel"
    maximum = criteria.settlement_ratio * largest

    points = [_point(distance, name, maximum, dig) for distance in criteria.settlement_distances]
    return Trough(
        method="Empirical estimate (Hsieh and Ou, 1998)",
        shape=name,
        maximum=maximum,
        dig_depth=dig,
        cantilever_area=cantilever,
        bulge_area=bulge,
        distance=FrozenList([dig * ratio for ratio in _RATIOS]),
        settlement=FrozenList([maximum * share for share in _TROUGHS[name]]),
        points=FrozenList(points),
    )


def settlement_at(trough: Trough, distance: float) -> float:
    """mm, at a distance from the wall, m."""
    return trough.maximum * _SHAPES[trough.shape](distance / trough.dig_depth)


def _point(distance: float, shape: str, maximum: float, dig: float) -> SettlementPoint:
    here, further = (maximum * _SHAPES[shape](metres / dig) for metres in (distance, distance + 1))
    return SettlementPoint(distance=distance, settlement=here, angular_distortion=abs(further - here) / 1000)


@helper
def _deflection(columns: Table, inwards: float) -> tuple[float, float, float]:
    """The area deflected towards the pit, its part under the line from the top to the toe, and the peak."""
    depth, displacement = columns[DEPTH], columns[DISPLACEMENT]
    whole = cantilever = largest = 0.0
    at_top = max(0.0, inwards * displacement[0])
    for row in range(len(depth)):
        width = (depth[min(row + 1, len(depth) - 1)] - depth[max(row - 1, 0)]) / 2
        moved = max(0.0, inwards * displacement[row])
        whole += moved * width
        cantilever += min(moved, at_top * (1 - depth[row] / depth[-1])) * width
        largest = max(largest, moved)
    return whole, cantilever, largest


@compiled
def _areas(columns: Table, first_columns: Table, inwards: float) -> tuple[float, float, float]:
    """As, the larger Ac of the two phases, and the peak."""
    whole, cantilever, largest = _deflection(columns, inwards)
    return whole - cantilever, max(cantilever, _deflection(first_columns, inwards)[1]), largest
