"""Stress in the ground, F/m², from loads on it and from a sloping surface."""

from itertools import pairwise
from math import pi, radians, tan

import numpy as np

from .._result import Array
from .._staging.ground import Ground
from .._staging.mesh import Mesh
from ..case import SpreadSurcharge, StripSurcharge

_ABSCISSAE, _WEIGHTS = np.polynomial.legendre.leggauss(24)


def surcharge_stresses(ground: Ground, mesh: Mesh, *, horizontal_strips: bool) -> Array:
    """At the points: Sh, the vertical surcharge Sv, what the other side's strips left, and a slope's."""
    stresses = np.zeros((4, len(mesh.points)))
    stresses[1] = ground.surcharge
    for strip in ground.strips:
        if horizontal_strips:
            stresses[0] += _strip_stress(strip, mesh)
        else:
            stresses[1] += 2 * _strip_stress(strip, mesh)
    for load in ground.spreads:
        stresses[1] += _spread_stress(load, mesh)
    for strip in ground.residual_strips:
        stresses[2] += strip.residual_ratio * _strip_stress(strip, mesh)
    if ground.slope and not ground.wedges:
        stresses[3] = _slope_stress(ground, mesh.points)
    return stresses


def _strip_stress(strip: StripSurcharge, mesh: Mesh) -> Array:
    """Boussinesq's horizontal stress Sh at the points."""
    y = np.maximum(mesh.points - strip.depth, 0.0)
    stress = strip.pressure * (_beyond(strip.near, y) - _beyond(strip.far, y))
    return stress * (mesh.middles > strip.depth)


def _spread_stress(load: SpreadSurcharge, mesh: Mesh) -> Array:
    """Graux's vertical stress at the points."""
    start = load.depth + load.near * tan(radians(load.alpha))
    full = load.depth + load.near * tan(radians(load.beta))
    if full <= start:
        return load.pressure * np.ones_like(mesh.points) * (mesh.middles > start)
    return load.pressure * np.clip((mesh.points - start) / (full - start), 0.0, 1.0)


def _slope_stress(ground: Ground, depths: Array) -> Array:
    """The vertical stress that a berm takes away, or a bank adds, beside level ground.

    Each horizontal slice between the two levels is a strip from its edge to infinity, felt
    through 2·Sh. A berm's missing slices act at their own depth; a bank stands on the floor.
    """
    slope, floor = ground.slope, ground.depth
    stress = np.zeros_like(depths)
    if slope is None or slope.depth == floor:
        return stress
    upper, lower = sorted((floor, slope.depth))
    changes = {*ground.water.depths, *(stratum.bottom for stratum in ground.column)}
    z = depths[..., None]
    for top, bottom in pairwise([upper, *sorted(d for d in changes if upper < d < lower), lower]):
        # A slice below a point does not load it; stopping there keeps the integrand smooth.
        half = (np.clip(z, top, bottom) - top) / 2
        level = top + half * (1 + _ABSCISSAE)
        edge = slope.near + (slope.far - slope.near) * (level - floor) / (slope.depth - floor)
        felt = 2 * _beyond(np.maximum(edge, 0.0), np.maximum(z - np.maximum(level, floor), 0.0))
        stress += _slice_weight(ground, (top + bottom) / 2) * (felt * half * _WEIGHTS).sum(axis=-1)
    return stress if slope.depth < floor else -stress


def _slice_weight(ground: Ground, depth: float) -> float:
    """Under water, water takes the place of missing soil."""
    layer = next((s.natural for s in ground.column if s.bottom > depth), ground.column[-1].natural)
    if ground.water.pressure(depth) > 0:
        return layer.submerged_unit_weight
    return ground.unit_weight(layer, depth)


def _beyond(edge: Array | float, y: Array) -> Array:
    """Sh per unit load, y below a load that reaches from `edge` to infinity.

    That is (atan(y/a) + a·y/(a² + y²))/π; at a = y = 0 it takes its limit from below, 1/2.
    """
    angle = pi / 2 - np.arctan2(edge, y)
    return (angle + np.sin(2 * angle) / 2) / pi
