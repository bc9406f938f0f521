"""Kranz's block: the soil between the wall and its anchors, sliding on a plane up from the toe."""

from collections.abc import Sequence
from math import atan, atan2, cos, degrees, radians, sin, tan

import numpy as np

from .._checks.heave import surcharge_beside
from .._compiled import Vector
from .._staging.pit import Pit
from .._wall.wall import Equilibrium
from .member import Terms
from .works import Works


def block_terms(works: Works, phase: Equilibrium, pit: Pit, foot: tuple[float, float], dip: float) -> Terms:
    """With the greatest anchor force that it holds, F/m along the anchors, as `kranz_force`.

    The plane ends at a `foot`, a distance and a depth; the anchors dip in degrees.
    """
    (reach, depth), ground = foot, pit.retained
    upper, lower = sorted((depth, pit.toe))
    pieces = list(works.slices(ground, upper - 1e-6, lower + 1e-6))

    def mean(values: Sequence[float]) -> float:
        return float(np.average(values, weights=[piece.thickness for piece in pieces]))

    weight = reach * mean([piece.effective for piece in pieces])
    cohesion = mean([piece.soil.cohesion for piece in pieces])
    phi = atan(mean([tan(radians(piece.soil.phi)) for piece in pieces]))
    active = np.maximum(works.retained(phase, pit).active, 0.0)
    on_wall, on_back = _thrust(phase.depth, active, pit.toe), _thrust(phase.depth, active, depth)
    load, rise, beta = reach * surcharge_beside(ground, reach), atan2(pit.toe - depth, reach), radians(dip)

    slide = tan(rise - phi)
    divisor = cos(beta) - sin(beta) * slide
    force = (on_wall - on_back - (weight + load) * slide + cohesion * reach) / divisor if divisor > 0 else 0.0
    return {
        "block_length": reach,
        "block_depth": depth,
        "plane_angle": degrees(rise),
        "anchor_angle": dip,
        "plane_phi": degrees(phi),
        "plane_cohesion": cohesion,
        "block_weight": weight,
        "block_load": load,
        "wall_thrust": on_wall,
        "back_thrust": on_back,
        "kranz_force": max(force, 0.0),
    }


def _thrust(depths: Vector, pressure: Vector, bottom: float) -> float:
    """Down to a depth. Below the toe, the pressure goes on as it grew above."""
    above = depths < bottom
    last = np.interp(bottom, depths, pressure) * max(bottom / depths[-1], 1.0)
    depths, pressure = np.append(depths[above], bottom), np.append(pressure[above], last)
    return float(np.diff(depths) @ (pressure[1:] + pressure[:-1]) / 2)
