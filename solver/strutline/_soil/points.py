"""What is known of the soil at each point, on each side of the wall."""

from typing import Annotated, Any

import numpy as np
from numpy.typing import NDArray

from .._compiled import Vector, array_of, compiled, helper, record_dtype
from .._staging.mesh import Mesh


class SoilPoint:
    """Pressures are in F/m², moduli in F/m³ and positions in m."""

    node: int
    side: float
    """s: −1 on the left, +1 on the right."""

    # The phase's limits. All but `water` are zero where there is no soil.
    layer: int
    """The row of its soil in the table of layers; 0 where there is none."""
    scale: float
    """Co times the acting width, which has multiplied the pressures here."""
    passive_factor: float
    """Cb, which has further multiplied the passive limit."""
    active: float
    at_rest: float
    passive: float
    water: float
    base_kh: float
    """Before wall friction adds to it."""
    vertical: float
    """p: effective (or, in a total-stress layer, total) vertical stress with surcharge."""
    horizontal_surcharge: float
    active_surcharge: float
    """The part of `active` that surcharges cause; likewise the next two."""
    at_rest_surcharge: float
    passive_surcharge: float
    active_stiffening: float
    """khp·tan δa, 1/m."""
    passive_stiffening: float
    stiffening_power: float
    """ω, from Cv."""

    # The spring.
    kh: float
    slip: float
    """x0."""
    pressure: float
    trial: float
    """The pressure that it would have with no limits."""
    restart: float
    """Ki, if the soil is new in this phase; else zero."""
    held: bool
    """New soil that keeps its pressure through this phase."""
    resumes: bool
    """It starts this phase from `carried`, and not from its slip."""
    carried: float
    """How far its pressure stands over that at rest."""
    active_lag: float
    """How much further than kh alone says it must move to reach its limit, by its branches."""
    passive_lag: float
    start_position: float
    start_trial: float
    floor: float
    """The least pressure that this phase allows."""
    ceiling: float

    # For a move Δx in the phase, it pushes back by clip(gap + acting_kh·Δx, least, most) more.
    gap: float
    acting_kh: float
    least: float
    most: float


_SOIL_POINT = record_dtype(SoilPoint)

Soil = Annotated[NDArray[Any], array_of(_SOIL_POINT, 2)]
"""Of the shape (2 sides, points)."""


def new_soil(mesh: Mesh) -> Soil:
    soil = np.zeros((2, len(mesh.points)), _SOIL_POINT)
    _place(soil)
    return soil


@compiled
def _place(soil: Soil) -> None:
    for index in range(soil.shape[1]):
        left, right = soil[0, index], soil[1, index]
        left.node = right.node = (index + 1) // 2
        left.side, right.side = -1.0, 1.0


@helper
def net_pressure(soil: Soil, applied: Vector) -> Vector:
    """Of the soil, the water and what is applied: F/m² to the right, at the points."""
    net = np.zeros(len(applied))
    for index in range(len(net)):
        left, right = soil[0, index], soil[1, index]
        net[index] = left.pressure - right.pressure + (left.water - right.water + applied[index])
    return net
