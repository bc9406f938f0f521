"""Culmann's thrusts: the greatest active, and the least passive, over all planes through a point of the wall.

A wedge is cut into vertical slices. Each has its effective weight W, and the c, φ and δ of the soil at its
base. On a plane at an angle a above the horizontal, with upper signs for passive and T = tan(a ± φ):

    Q = Σ [W·T ± c·L·cos φ / cos(a ± φ)] / (1 ∓ T·tan δ)

Only a case that uses wedges loads this, and so waits for it to compile.
"""

from math import atan, inf, radians, tan

import numpy as np

from .._compiled import Table, Vector, compiled, helper
from .bands import Bands, band_at

COHESION, FRICTION, WALL_FRICTION = range(3)
"""The columns of a table of strengths, which has a row for each band: c, tan φ and tan δ."""

_STEEPEST = radians(89.9)
_FLATTEST = radians(0.01)
_SAMPLES = 60
_GOLDEN = 0.6180339887498949


@helper
def _exit(surface: Table, depth: float, rise: float) -> float:
    """The distance at which a plane comes out of the ground; ∞ if it never does."""
    for row in range(len(surface)):
        near, far, upper, lower = surface[row, 0], surface[row, 1], surface[row, 2], surface[row, 3]
        buried, closing = depth - rise * near - upper, rise + (lower - upper) / (far - near)
        if buried <= 0:
            return near
        if closing > 0 and near + buried / closing <= far:
            return near + buried / closing
    return inf


@helper
def _cover_between(cover: Table, row: int, start: float, end: float) -> tuple[float, int]:
    """Its integral, and the row in which that ends. `row` is the one in which it starts."""
    total = 0.0
    while True:
        near, far = cover[row, 0], cover[row, 1]
        left, right = max(near, start), min(far, end)
        gradient = (cover[row, 3] - cover[row, 2]) / (far - near)
        total += (right - left) * (cover[row, 2] + gradient * ((left + right) / 2 - near))
        if end <= far:
            return total, row
        row += 1


@helper
def _buried_between(strips: Table, depth: float, rise: float, start: float, end: float) -> float:
    """The weight of the loads that act above a plane. A row is near, far, pressure and depth."""
    total = 0.0
    for row in range(len(strips)):
        left, right, clearance = max(strips[row, 0], start), min(strips[row, 1], end), depth - strips[row, 3]
        if rise > 0:
            right = min(right, clearance / rise)
        elif clearance < 0:
            left = max(left, clearance / rise) if rise else right
        total += strips[row, 2] * max(right - left, 0.0)
    return total


@helper
def _thrust(
    bands: Bands,
    strengths: Table,
    surface: Table,
    cover: Table,
    strips: Table,
    depth: float,
    angle: float,
    sign: int,
) -> float:
    """Q on one plane, times `sign`; ∞ if the wedge cannot slide on it."""
    rise = tan(angle)
    out = _exit(surface, depth, rise)
    if out == inf:
        return inf
    index, row, start, total = band_at(bands, depth), 0, 0.0, 0.0
    while start < out:
        band, end = bands[index], out
        if rise > 0 and index > 0:
            end = min((depth - band.top) / rise, out)
        elif rise < 0 and index + 1 < len(bands):
            end = min((depth - band.bottom) / rise, out)
        if end > start:
            below = depth - rise * (start + end) / 2 - band.top
            weight, row = _cover_between(cover, row, start, end)
            weight += (band.stress - band.water + (band.unit_weight - band.water_gradient) * below) * (
                end - start
            )
            weight = max(weight + _buried_between(strips, depth, rise, start, end), 0.0)
            # The formula, with its top and bottom times 1 ∓ tan a·tan φ.
            friction = sign * strengths[index, FRICTION]
            divisor = 1 - rise * friction - sign * (rise + friction) * strengths[index, WALL_FRICTION]
            if divisor <= 0:
                return inf
            cohesion = strengths[index, COHESION] * (end - start) * (1 + rise * rise)
            total += (weight * (rise + friction) + sign * cohesion) / divisor
            start = end
        index += -1 if rise > 0 else 1
    return sign * total


@helper
def _trial_angles(surface: Table, cover: Table, depth: float, lowest: float) -> Vector:
    """Evenly spread; and through each corner of the ground and its loads, where Q has a kink."""
    angles, row = np.empty(_SAMPLES + len(cover)), 0
    for index in range(_SAMPLES + 1):
        angles[index] = lowest + (_STEEPEST - lowest) * index / _SAMPLES
    for index in range(1, len(cover)):
        distance = cover[index, 0]
        while surface[row, 1] < distance:
            row += 1
        share = (distance - surface[row, 0]) / (surface[row, 1] - surface[row, 0])
        level = surface[row, 2] + (surface[row, 3] - surface[row, 2]) * share
        angle, place = min(max(atan((depth - level) / distance) + 1e-12, lowest), _STEEPEST), _SAMPLES + index
        while place and angles[place - 1] > angle:
            angles[place], place = angles[place - 1], place - 1
        angles[place] = angle
    return angles


@compiled
def thrusts(
    bands: Bands, strengths: Table, surface: Table, cover: Table, strips: Table, depths: Vector, sign: int
) -> Vector:
    """The horizontal force, F/m, from the ground down to each depth: passive for +1, and active for −1."""
    lowest = _FLATTEST
    if sign > 0:  # a berm can be pushed off downhill
        for row in range(len(strengths)):
            lowest = min(lowest, -atan(strengths[row, FRICTION]))
    found = np.zeros(len(depths))
    for number, depth in enumerate(depths):
        angles = _trial_angles(surface, cover, depth, lowest)
        values, least = np.empty(len(angles)), inf
        for index, angle in enumerate(angles):
            values[index] = _thrust(bands, strengths, surface, cover, strips, depth, angle, sign)
            least = min(least, values[index])
        for index, value in enumerate(values):
            before, after = max(index - 1, 0), min(index + 1, len(angles) - 1)
            in_a_dip = value <= values[before] and value <= values[after]
            if not in_a_dip or not value <= least + 0.1 * abs(least):
                continue
            for low, high in ((angles[before], angles[index]), (angles[index], angles[after])):
                inner, at_inner = low, inf
                for attempt in range(24):  # golden sections: `inner` is the nearer to `low`, on either side
                    trial = low + (_GOLDEN if attempt else 1 - _GOLDEN) * (high - low)
                    at_trial = _thrust(bands, strengths, surface, cover, strips, depth, trial, sign)
                    if not attempt:
                        inner, at_inner = trial, at_trial
                    elif at_trial < at_inner:
                        low, inner, at_inner = inner, trial, at_trial
                    else:
                        low, high = trial, low
                least = min(least, at_inner)
        found[number] = sign * least
    return found
