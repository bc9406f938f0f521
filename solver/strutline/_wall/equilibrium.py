"""Solve one phase for its increment Δq:

    (Kb + Kr)·Δq = loads + support forces

Kr is the foundation matrix with the columns of each element end scaled by the soil's secant modulus there.
"""

import numpy as np

from .._compiled import Indices, Vector, helper, inner_helper
from .._soil.curves import Curves
from .._soil.points import Soil
from .._soil.springs import clip
from .beam import BENDING, CONSISTENT, LINEAR, LUMPED, Elements
from .columns import largest
from .newton import CONTACT, System, evaluate, is_stable, iterate
from .supports import SupportLaws

_FORCE_TOLERANCE = 1e-9
"""Converged when no node is out of balance by this share of the largest load."""
_JUMP_TOLERANCE = 1e-4
"""The share of the increment that a jump in a secant may leave open."""
_UNREPORTED = 0.02
"""The share of the soil's force that may be left over at the toe."""
_FORMS = ((CONSISTENT, 25), (LINEAR, 100), (LUMPED, 500))
"""The forms of Kr, each with the Newton steps worth spending on it."""


@inner_helper
def _tolerance(system: System) -> float:
    # Below 1e-12 of this a phase's loads are rounding, as when it only casts a slab.
    scale = largest(system.loads)
    for point in system.soil.flat:
        scale = max(scale, point.pressure)
    return max(_FORCE_TOLERANCE * largest(system.residual), 1e-12 * scale)


@helper
def _settle_secants(system: System, tolerance: float) -> bool:
    """Solve with the slope columns' secants fixed, again and again, until it makes no difference.

    A secant jumps where Δx passes through zero at a yielded point, and the solution may lie on
    that jump. With fixed secants the equations are continuous and are solved in full.
    """
    for attempt in range(10):
        before = system.increment.copy()
        evaluate(system, False)
        if not iterate(system, True, 30, tolerance):
            break
        change = size = 0.0
        for unknown in range(0, len(before), 2):
            change = max(change, abs(system.increment[unknown] - before[unknown]))
            size = max(size, abs(before[unknown]))
        if attempt and change <= _JUMP_TOLERANCE * size:
            return True
    return False


@inner_helper
def _is_sound(system: System) -> bool:
    """Beside a pivot the secant form can lean on a force that no reported pressure supplies."""
    unreported = soil_force = 0.0
    for index, contact in enumerate(system.contacts):
        element, column, node = index // 2, 2 + index % 2, system.soil[0, index].node
        move, turn = system.increment[2 * node], system.increment[2 * node + 1]
        on_turn = system.foundation[element, 0, column] + system.foundation[element, 1, column]
        unreported += on_turn * contact.secant * turn
        for side in range(2):
            point = system.soil[side, index]
            resistance = clip(point.gap + point.acting_kh * move, point.least, point.most)
            soil_force += (point.pressure + abs(resistance)) * system.lengths[element] / 2
    return abs(unreported) <= _UNREPORTED * soil_force


@helper
def solve_increment(
    lengths: Vector,
    elements: Elements,
    stiffness: Vector,
    soil: Soil,
    curves: Curves,
    axial: Vector,
    supports: SupportLaws,
    loads: Vector,
    held: Indices,
    guess: Vector,
) -> tuple[bool, bool, Vector, Vector]:
    """Whether it converged, and whether it buckles; the increment; and the change in each reaction.

    `guess` holds the move of each held unknown.

    The secant form of Kr is XDO's, but beside a pivot in yielded soil it may have no sound solution.
    The simpler forms that are tried next converge to the same answer as the mesh is refined.
    """
    residual, reactions, contacts = (
        np.zeros(len(loads)),
        np.zeros(len(held)),
        np.empty(soil.shape[1], CONTACT),
    )
    compressed = False
    for force in axial:
        compressed |= force > 0
    converged = buckles = False
    increment = guess
    for form, iterations in _FORMS:
        increment = np.zeros(len(loads))
        wall = (lengths, stiffness, elements[BENDING], elements[form])
        system = System(
            *wall, soil, curves, axial, supports, loads, held, increment, residual, reactions, contacts
        )
        evaluate(system, False)
        tolerance = _tolerance(system)
        if largest(guess):
            for unknown, value in enumerate(guess):
                increment[unknown] = value
            evaluate(system, False)
        converged = iterate(system, False, iterations, tolerance) or _settle_secants(system, tolerance)
        converged = converged and _is_sound(system)
        # Past buckling, the iteration either runs away or finds an equilibrium that cannot last.
        buckles = compressed and not is_stable(system)
        if converged and not buckles:
            break
    return converged, buckles, increment, reactions
