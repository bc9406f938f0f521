"""Whether a phase has an equilibrium at all.

The wall is elastic, so a phase has none exactly when some rigid motion that the supports and
restraints allow draws work from the loads, with all the soil and each support that yields at its limit.
This cannot be left to the iteration, which can settle at 100 m on a wall that is too short.
"""

from math import inf, isnan, nan

import numpy as np

from .._compiled import Indices, Table, Vector, compiled, helper
from .._result import Mechanism
from .._soil.points import Soil
from .._soil.springs import clip
from .supports import Law, SupportLaws, support_force

_RIGHT, _LEFT, _DEPTH = range(3)


def to_mechanism(pivot: float, rightwards: bool) -> Mechanism:
    """From what `worst_motion` gives."""
    if isnan(pivot):
        return Mechanism("translation", None, "right" if rightwards else "left")
    return Mechanism("rotation", pivot, "right" if rightwards else "left")


@helper
def _limit_forces(nodes: Vector, soil: Soil, applied: Vector, weakening: float) -> tuple[Table, float]:
    """Each point's force if the wall goes right or left there, and its depth; and the largest pressure.

    A linear pressure is two triangles, each a force at a third point of its element.
    """
    forces, strongest = np.empty((len(applied), 3)), 0.0
    for index in range(len(applied)):
        left, right, element = soil[0, index], soil[1, index], index // 2
        length = nodes[element + 1] - nodes[element]
        fixed = left.water - right.water + applied[index]
        going_right = left.floor - right.ceiling + weakening * (right.ceiling - right.floor) + fixed
        going_left = left.ceiling - weakening * (left.ceiling - left.floor) - right.floor + fixed
        forces[index, _RIGHT], forces[index, _LEFT] = going_right * length / 2, going_left * length / 2
        forces[index, _DEPTH] = nodes[element] + (1 + index % 2) / 3 * length
        strongest = max(strongest, max(abs(going_right), abs(going_left)))
    return forces, strongest


@helper
def _with_yielding(forces: Table, nodes: Vector, supports: SupportLaws) -> Table:
    """With a row, in order of depth, for each support that yields."""
    count = len(forces)
    for law in supports:
        count += _yields(law)
    if count == len(forces):
        return forces
    merged, count = np.empty((count, 3)), len(forces)
    for index in range(count):
        for column in range(3):
            merged[index, column] = forces[index, column]
    for law in supports:
        if _yields(law):
            place, count = count, count + 1
            while place and merged[place - 1, _DEPTH] > nodes[law.node]:
                for column in range(3):
                    merged[place, column] = merged[place - 1, column]
                place -= 1
            merged[place, _RIGHT], merged[place, _LEFT], merged[place, _DEPTH] = (
                law.least,
                law.most,
                nodes[law.node],
            )
    return merged


@helper
def _yields(law: Law) -> bool:
    return law.stiffness > 0 and law.most - law.least < inf


@helper
def _worst_turn(forces: Table, way: int, force: float, highest: float, lowest: float) -> tuple[float, float]:
    """The pivot, between two depths, about which the soil and a force at the top do most work; and that work.

    The wall above goes `way`. The work is concave in the pivot, and greatest where the forces balance.
    """
    sense, back = 1 - 2 * way, 1 - way
    unbalanced = sense * force
    for index in range(len(forces)):
        unbalanced += sense * forces[index, back]
    pivot, index = highest, 0
    while unbalanced > 0 and index < len(forces):
        unbalanced += sense * (forces[index, way] - forces[index, back])
        pivot, index = forces[index, _DEPTH], index + 1
    pivot = lowest if unbalanced > 0 else clip(pivot, highest, lowest)
    work = force * pivot
    for index in range(len(forces)):
        arm = pivot - forces[index, _DEPTH]
        work += forces[index, way if arm > 0 else back] * arm
    return pivot, sense * work


@helper
def _stops(nodes: Vector, held: Indices, supports: SupportLaws, way: int) -> tuple[float, float]:
    """The first and last depths at which the wall cannot go one way: (∞, −∞) if there are none."""
    first, last = inf, -inf
    for unknown in held:
        if unknown % 2 == 0:
            first, last = min(first, nodes[unknown // 2]), max(last, nodes[unknown // 2])
    for law in supports:
        if law.stiffness and (law.least == -inf if way == _RIGHT else law.most == inf):
            first, last = min(first, nodes[law.node]), max(last, nodes[law.node])
    return first, last


@compiled
def worst_motion(
    nodes: Vector,
    soil: Soil,
    applied: Vector,
    loads: Vector,
    held: Indices,
    supports: SupportLaws,
    weakening: float,
) -> tuple[bool, float, bool]:
    """Whether any motion draws work; its pivot, NaN for a translation; and if its longer arm goes right.

    `weakening` is a share of the soil's range of pressure to do without.
    """
    toe, can_turn = nodes[-1], True
    for unknown in held:
        can_turn &= unknown % 2 == 0
    force = moment = 0.0  # of the point loads and jacks, anticlockwise about the top
    for node, depth in enumerate(nodes):
        force, moment = force + loads[2 * node], moment + loads[2 * node] * depth + loads[2 * node + 1]
    for law in supports:
        jack = 0.0 if law.stiffness else support_force(law, 0.0)
        force, moment = force + jack, moment + jack * nodes[law.node]
        can_turn &= not law.turn_stiffness
    forces, strongest = _limit_forces(nodes, soil, applied, weakening)
    forces = _with_yielding(forces, nodes, supports)

    worst, motion = 1e-11 * (strongest * toe + abs(force) + abs(moment) / toe), (False, nan, False)
    for way in range(2):
        sense = 1 - 2 * way
        stopped_ahead, stopped_back = (
            _stops(nodes, held, supports, way)[0],
            _stops(nodes, held, supports, 1 - way)[1],
        )
        highest, lowest = max(stopped_back, 0.0), min(stopped_ahead, toe)
        # A translation is a turn about the top plus one about the toe, so where it can turn, turns cover it.
        if can_turn and highest <= lowest:
            pivot, work = _worst_turn(forces, way, force, highest, lowest)
            work = (work - sense * moment) / max(pivot, toe - pivot)
            if work > worst:
                worst, motion = work, (True, pivot, (way == _RIGHT) == (pivot > toe / 2))
        elif not can_turn and stopped_ahead == inf:
            work = sense * force
            for index in range(len(forces)):
                work += sense * forces[index, way]
            if work > worst:
                worst, motion = work, (True, nan, way == _RIGHT)
    return motion
