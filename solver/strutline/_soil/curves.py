"""Soil springs with several branches, or an unloading modulus.

Within a phase, the tangent modulus depends on the pressure alone. So a move gives one pressure, whatever
path the iteration takes. A spring without a curve follows `springs` alone.
"""

from math import inf
from typing import Annotated, Any

import numpy as np
from numpy.typing import NDArray

from .._compiled import Vector, array_of, helper, large_helper
from .._limits import MAX_BRANCHES
from .points import Soil, SoilPoint
from .springs import clip

_CURVE = np.dtype(
    [
        ("count", np.int64),  # of the branches after the first
        ("starts", np.float64, MAX_BRANCHES),  # as shares of the passive limit
        ("ratios", np.float64, MAX_BRANCHES),  # of their moduli to kh
        ("unloading", np.float64),  # its ratio to kh; 0 if there is none
        (
            "lowest",
            np.float64,
        ),  # the range of pressure known so far, in a phase; between phases, less that at rest
        ("highest", np.float64),
        ("begun", np.bool_),  # whether there is such a range yet
    ],
    align=True,
)

Curves = Annotated[NDArray[Any], array_of(_CURVE, 2)]
"""Of the shape of the soil; or empty."""


def new_curves(points: int) -> Curves:
    return np.zeros((2, points), _CURVE)


NO_CURVES = new_curves(0)


@helper
def is_curved(point: SoilPoint, curve: Any) -> bool:
    return point.acting_kh > 0 and (curve.count > 0 or curve.unloading > 0)


@helper
def _stretch_ahead(point: SoilPoint, curve: Any, pressure: float, way: float) -> tuple[float, float]:
    """The modulus from a pressure on, upwards (+1) or downwards (−1), and how far that modulus holds."""
    ratio, span = 1.0, inf
    for index in range(curve.count):
        ahead = way * (curve.starts[index] * point.passive - pressure)
        if ahead > 0:
            span = min(span, ahead)
        if (ahead > 0) == (way < 0):
            ratio = curve.ratios[index]
    if curve.unloading:
        to_lowest, to_highest = way * (curve.lowest - pressure), way * (curve.highest - pressure)
        for ahead in (to_lowest, to_highest):
            if ahead > 0:
                span = min(span, ahead)
        if (to_lowest > 0) != (to_highest > 0):
            ratio = curve.unloading
    return ratio * point.kh, span


@large_helper
def follow(point: SoilPoint, curve: Any, move: float) -> tuple[float, float]:
    """The pressure, with no limits, after a move Δx from the phase's start; and the tangent modulus there."""
    pressure, left = point.start_trial, abs(move)
    way = 1.0 if point.side * move >= 0 else -1.0
    modulus = point.kh
    for _ in range(2 * MAX_BRANCHES + 6):
        modulus, span = _stretch_ahead(point, curve, pressure, way)
        if modulus * left <= span:
            break
        pressure, left = pressure + way * span, left - span / modulus
    return pressure + way * modulus * left, modulus


@large_helper
def _move_to_reach(point: SoilPoint, curve: Any, target: float) -> float:
    """The inverse of `follow`."""
    pressure, move = point.start_trial, 0.0
    way = 1.0 if target >= pressure else -1.0
    for _ in range(2 * MAX_BRANCHES + 6):
        modulus, span = _stretch_ahead(point, curve, pressure, way)
        span = min(span, abs(target - pressure))
        pressure, move = pressure + way * span, move + span / modulus
    return point.side * way * move


@large_helper
def forget(soil: Soil, curves: Curves) -> None:
    """Before `springs.begin`: soil that is new, or absent, has known no pressure."""
    for side in range(2):
        for index in range(curves.shape[1]):
            if soil[side, index].restart or not soil[side, index].layer:
                curves[side, index].begun = False


@large_helper
def begin(soil: Soil, curves: Curves) -> None:
    """After `springs.begin`. The known range moves with the pressure at rest."""
    for side in range(2):
        for index in range(curves.shape[1]):
            point, curve = soil[side, index], curves[side, index]
            start = point.start_trial
            curve.lowest = min(curve.lowest + point.at_rest, start) if curve.begun else start
            curve.highest = max(curve.highest + point.at_rest, start) if curve.begun else start


@large_helper
def end(soil: Soil, curves: Curves, position: Vector) -> None:
    """After `springs.move_to`: put each curved spring at its pressure, with the slip that kh needs for it."""
    for side in range(2):
        for index in range(curves.shape[1]):
            point, curve = soil[side, index], curves[side, index]
            point.active_lag = point.passive_lag = 0.0
            if is_curved(point, curve):
                x, compliance = position[2 * point.node], point.side / point.kh
                point.trial = follow(point, curve, x - point.start_position)[0]
                point.pressure = clip(point.trial, point.floor, point.ceiling)
                point.slip = x - (point.trial - point.at_rest) * compliance
                origin = point.start_position - point.slip + point.at_rest * compliance
                point.active_lag = (
                    origin + _move_to_reach(point, curve, point.active) - point.active * compliance
                )
                point.passive_lag = (
                    origin + _move_to_reach(point, curve, point.passive) - point.passive * compliance
                )
            curve.lowest = min(curve.lowest, point.pressure) - point.at_rest
            curve.highest = max(curve.highest, point.pressure) - point.at_rest
            curve.begun = point.layer > 0
