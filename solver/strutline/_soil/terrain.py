"""Uneven ground and the loads on it, as straight pieces from the wall outwards."""

from itertools import pairwise
from math import inf, pi
from typing import NamedTuple

import numpy as np

from .._compiled import Table, Vector
from .._staging.ground import Ground
from .bands import Bands

_REACH = 5.0
"""In lengths of the wall: loads further off add nothing to the pressure at rest."""


class Terrain(NamedTuple):
    """A row of each table is a piece: its near and far distances, m, and its values there."""

    surface: Table
    """The depth of the ground. The last piece has no end."""
    cover: Table
    """The effective stress at any depth is this, plus that which `bands` give, F/m²."""
    loads: Table
    """The surface surcharges alone, with a fifth column for the depth at which each piece acts."""
    bands: Bands
    """Of the soil under the highest point."""


def terrain_of(ground: Ground, bands: Bands) -> Terrain:
    """`bands` are those under the ground's highest point."""
    corners = list(zip(*ground.outline, strict=True))
    surface = [(near, far, upper, lower) for (near, upper), (far, lower) in pairwise(corners) if far > near]
    surface.append((corners[-1][0], inf, corners[-1][1], corners[-1][1]))
    lines = [[(point.distance, point.pressure) for point in load.points] for load in ground.surface_loads]

    cuts = {distance for line in (corners, *lines) for distance, _ in line}
    for near, far, upper, lower in surface:
        crossed = bands["top"][(bands["top"] - upper) * (bands["top"] - lower) < 0]
        cuts.update((near + (far - near) * (crossed - upper) / (lower - upper or 1.0)).tolist())
    starts = np.array(sorted(cuts))
    ends = np.append(starts[1:], starts[-1] + 1)
    # Each piece is straight, so two points inside it give its ends, even where the next piece jumps.
    inside = np.array((0.75 * starts + 0.25 * ends, 0.25 * starts + 0.75 * ends))
    loads = np.zeros_like(inside)
    for line in lines:
        distances, pressures = np.transpose(line)
        loads += np.interp(inside, distances, pressures, left=0.0, right=0.0)
    depth = np.interp(inside, *ground.outline)
    cover = loads + ground.surcharge - _missing_weight(ground, bands, depth)
    ends[-1] = inf

    def pieces(values: Table) -> Table:
        half_step = (values[1] - values[0]) / 2
        return np.column_stack((starts, ends, values[0] - half_step, values[1] + half_step))

    return Terrain(
        np.array(surface), pieces(cover), np.column_stack((pieces(loads), depth.mean(axis=0))), bands
    )


def _missing_weight(ground: Ground, bands: Bands, depth: Table) -> Table:
    """Of the soil that would lie above ground at some depths, less the free water in its place."""
    band = bands[bands["top"].searchsorted(depth, "right") - 1]
    free_water = np.reshape([ground.water.pressure(level, above=True) for level in depth.flat], depth.shape)
    return band["stress"] + band["unit_weight"] * (depth - band["top"]) - free_water


def uneven_load(terrain: Terrain, ground: Ground) -> Table:
    """What is added to level ground, in the form of `Terrain.loads`.

    The surcharges act where they stand. The soil that a slope adds or takes away acts at the wall's level.
    """
    level = ground.surcharge - _missing_weight(ground, terrain.bands, np.array([[ground.depth]])).item()
    slope = terrain.loads.copy()
    slope[:, 2:4], slope[:, 4] = terrain.cover[:, 2:] - level - terrain.loads[:, 2:4], ground.depth
    return np.concatenate((terrain.loads, slope))


def elastic_stresses(load: Table, depths: Vector, wall_length: float) -> tuple[Vector, Vector, Vector]:
    """Boussinesq's stresses under a load: vertical, horizontal, and horizontal beside the wall.

    A wall doubles the horizontal stress from a load at its edge. That factor falls straight to 1 at one
    length of the wall away.
    """
    load = load[load[:, 2:4].any(axis=1)]
    vertical, horizontal, doubled = np.zeros((3, len(depths)))
    for start, end in ((0.0, wall_length), (wall_length, _REACH * wall_length)):
        near, far, first, last, level = load[(load[:, 0] < end) & (load[:, 1] > start)].T
        gradient = (last - first) / (far - near)
        at_wall = first - gradient * near
        below = depths[:, None] - level
        y = np.maximum(below, 1e-9)
        moments = (_moments(np.minimum(far, end), y) - _moments(np.maximum(near, start), y)) * (below > -1e-9)
        vertical += moments[0] @ at_wall + moments[1] @ gradient
        plain = moments[2] @ at_wall + moments[3] @ gradient
        horizontal += plain
        doubled += (
            plain if start else 2 * plain - (moments[3] @ at_wall + moments[4] @ gradient) / wall_length
        )
    return vertical, horizontal, doubled


def _moments(x: Vector, y: Table) -> np.ndarray:
    """(2/π)·∫k/(x² + y²)² dx, for k = y³ and x·y³ (vertical stress), then x²·y, x³·y and x⁴·y."""
    angle, square = np.arctan2(x, y), x * x + y * y
    mixed = x * y / square
    integrals = (
        angle + mixed,
        x * mixed,
        angle - mixed,
        y * np.log(square) - x * mixed,
        y * (2 * x + y * (mixed - 3 * angle)),
    )
    return np.array(integrals) / pi
