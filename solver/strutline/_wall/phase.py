"""One phase's equilibrium, from the wall as the last phase left it."""

from math import isnan, nan

import numpy as np

from .._compiled import Indices, Table, Vector, compiled, helper
from .._soil import curves as curved
from .._soil import springs
from .._soil.curves import Curves
from .._soil.points import Soil, net_pressure
from .axial import add_sway_loads
from .beam import Elements, pressure_loads
from .collapse import worst_motion
from .equilibrium import solve_increment
from .supports import SupportLaws, support_force, support_moment

STANDS, COLLAPSES, BUCKLES, NOT_CONVERGED = range(4)

POSITION, INCREMENT, POINT_LOADS, REACTIONS, PRESSURE, SWAY_LOADS = range(6)
"""The rows of the wall's state. Each has a value for each unknown, but the net pressure for each point.
The point loads include the supports' forces and the reactions. The sway loads are the axial force's."""

_KH_PASSES = 500
_EDGE = 0.01


def new_state(nodes: int) -> Table:
    return np.zeros((6, 2 * nodes))


@helper
def _keep_reactions(reactions: Vector, held: Indices) -> None:
    """A restraint that stays keeps its reaction; leaving out one that is freed releases it."""
    for unknown, reaction in enumerate(reactions):
        if reaction:
            stays = False
            for other in held:
                stays |= other == unknown
            if not stays:
                reactions[unknown] = 0.0


@helper
def _commit(state: Table, soil: Soil, supports: SupportLaws, applied: Vector, loads: Vector) -> None:
    """Make the increment, and the forces that go with it, the wall's state."""
    for unknown, load in enumerate(loads):
        state[POSITION, unknown] += state[INCREMENT, unknown]
        state[POINT_LOADS, unknown] = load + state[REACTIONS, unknown]
        state[SWAY_LOADS, unknown] = 0.0
    for law in supports:
        state[POINT_LOADS, 2 * law.node] += support_force(law, state[INCREMENT, 2 * law.node])
        state[POINT_LOADS, 2 * law.node + 1] += support_moment(law, state[INCREMENT, 2 * law.node + 1])
    springs.end(soil, state[POSITION])
    for index, pressure in enumerate(net_pressure(soil, applied)):
        state[PRESSURE, index] = pressure


@helper
def _leans_right(position: Vector, loads: Vector) -> bool:
    """By the phase's new loads; or, with none, by where the wall stands."""
    pushed = moved = 0.0
    for unknown in range(0, len(loads), 2):
        pushed, moved = pushed + loads[unknown], moved + position[unknown]
    return pushed > 0 if abs(pushed) > 1e-6 else moved >= 0


@compiled
def solve_phase(
    state: Table,
    nodes: Vector,
    lengths: Vector,
    elements: Elements,
    stiffness: Vector,
    released: Vector,
    soil: Soil,
    curves: Curves,
    supports: SupportLaws,
    applied: Vector,
    loads: Vector,
    held: Indices,
    targets: Vector,
    axial: Vector,
) -> tuple[int, float, bool]:
    """How the phase ends; and of a collapse, the pivot and the direction that `worst_motion` gives.

    `released` holds the nodal loads that a fall in EI lets go.
    """
    if curves.size:
        curved.forget(soil, curves)
    springs.begin(soil, state[POSITION])
    if curves.size:
        curved.begin(soil, curves)
    collapses, pivot, rightwards = worst_motion(nodes, soil, applied, loads, held, supports, 0.0)
    if collapses:
        return COLLAPSES, pivot, rightwards

    _keep_reactions(state[REACTIONS], held)
    increment, position = np.zeros(len(loads)), np.zeros(len(loads))
    for index, target in enumerate(targets):
        if not isnan(target):
            increment[held[index]] = target - state[POSITION, held[index]]
    for attempt in range(_KH_PASSES):
        change = net_pressure(soil, applied)
        for index in range(len(change)):
            change[index] -= state[PRESSURE, index]
        unbalanced = pressure_loads(elements, change)
        for unknown, load in enumerate(loads):
            point_load = load + state[REACTIONS, unknown] - state[POINT_LOADS, unknown]
            unbalanced[unknown] += point_load + released[unknown] - state[SWAY_LOADS, unknown]
        add_sway_loads(unbalanced, lengths, axial, state[POSITION])
        converged, buckles, increment, reactions = solve_increment(
            lengths, elements, stiffness, soil, curves, axial, supports, unbalanced, held, increment
        )
        if buckles:
            return BUCKLES, nan, _leans_right(state[POSITION], unbalanced)
        if not converged:
            break
        for unknown, move in enumerate(increment):
            state[INCREMENT, unknown], position[unknown] = move, state[POSITION, unknown] + move
        if springs.move_to(soil, position):
            for index, unknown in enumerate(held):
                state[REACTIONS, unknown] += reactions[index]
            curved.end(soil, curves, position)
            _commit(state, soil, supports, applied, loads)
            add_sway_loads(state[SWAY_LOADS], lengths, axial, position)
            return STANDS, nan, False
        springs.restiffen(soil, 1.0 if attempt < 10 else 0.4)

    # On the very edge, the test for collapse and the elements can differ by the mesh's error.
    collapses, pivot, rightwards = worst_motion(nodes, soil, applied, loads, held, supports, _EDGE)
    return COLLAPSES if collapses else NOT_CONVERGED, pivot, rightwards
