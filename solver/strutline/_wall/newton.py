"""Newton's method for a phase's increment Δq, with a line search on the work of the residual."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._compiled import Indices, Table, Vector, inner_helper, large_helper, record_dtype
from .._soil.curves import Curves, follow, is_curved
from .._soil.points import Soil
from .._soil.springs import clip
from . import banded
from .axial import add_sway_loads, soften
from .beam import PLACES, bends
from .columns import largest
from .supports import SupportLaws, support_force, support_moment

_STEP_TOLERANCE = 1e-8
"""Converged when a whole Newton step is this share of the increment."""
_SOFTNESS = 1e-9
"""The share of kh that yielded soil keeps in the Newton matrix alone, so that it can be solved."""


class Contact:
    """The soil of both sides at one point, for the present Δq."""

    resistance: float
    """How much more it pushes back than at the phase's start, F/m²."""
    elastic: float
    """Its modulus if none of it had yielded, F/m³."""
    tangent: float
    secant: float
    slope_secant: float
    """The modulus on the slope columns of Kr: `secant`, unless that is being kept fixed."""


CONTACT = record_dtype(Contact)


class System(NamedTuple):
    """A phase's equations, then the state of their solution, which changes in place."""

    lengths: Vector
    stiffness: Vector
    """EI of each element."""
    bending: NDArray[np.float64]
    foundation: NDArray[np.float64]
    soil: Soil
    curves: Curves
    axial: Vector
    supports: SupportLaws
    loads: Vector
    held: Indices

    increment: Vector
    residual: Vector
    """Zero at the held unknowns, whose share is in `reactions`."""
    reactions: Vector
    contacts: NDArray[Any]


@inner_helper
def _dot(first: Vector, second: Vector) -> float:
    total = 0.0
    for index in range(len(first)):
        total += first[index] * second[index]
    return total


@large_helper
def _follow_curves(
    soil: Soil, curves: Curves, contacts: NDArray[Any], q: Vector, fixed_secants: bool
) -> None:
    """Work the contacts out again, for soil that has curved springs."""
    for index in range(curves.shape[1]):
        contact, move = contacts[index], q[2 * ((index + 1) // 2)]
        contact.resistance = contact.tangent = 0.0
        for side in range(2):
            point, curve = soil[side, index], curves[side, index]
            demand, tangent = point.gap + point.acting_kh * move, point.acting_kh
            if is_curved(point, curve):
                pressure, tangent = follow(point, curve, move)
                demand = point.gap + point.side * (pressure - point.start_trial)
            contact.resistance += clip(demand, point.least, point.most)
            if point.least <= demand <= point.most:
                contact.tangent += tangent
        contact.secant = contact.resistance / move if move else contact.elastic
        if not fixed_secants:
            contact.slope_secant = contact.secant


@inner_helper
def evaluate(system: System, fixed_secants: bool) -> None:
    """Work out the contacts, the residual and the reactions for the present increment."""
    q, residual, contacts = system.increment, system.residual, system.contacts
    for index, contact in enumerate(contacts):
        node = (index + 1) // 2
        move = q[2 * node]
        resistance = elastic = tangent = 0.0
        for side in range(2):
            point = system.soil[side, index]
            demand = point.gap + point.acting_kh * move
            resistance += clip(demand, point.least, point.most)
            elastic += point.acting_kh
            if point.least <= demand <= point.most:
                tangent += point.acting_kh
        contact.resistance, contact.elastic, contact.tangent = resistance, elastic, tangent
        contact.secant = resistance / move if move else elastic
        if not fixed_secants:
            contact.slope_secant = contact.secant
    if system.curves.size:
        _follow_curves(system.soil, system.curves, contacts, q, fixed_secants)

    for unknown, load in enumerate(system.loads):
        residual[unknown] = load
    if len(system.axial):
        add_sway_loads(residual, system.lengths, system.axial, q)
    bending, foundation = system.bending, system.foundation
    for element, length in enumerate(system.lengths):
        first = 2 * element
        upper, lower = contacts[first], contacts[first + 1]
        upper_turn, lower_turn = upper.slope_secant * q[first + 1], lower.slope_secant * q[first + 3]
        upper_bend, lower_bend = bends(q, element, length)
        for row in range(4):
            residual[first + PLACES[row]] -= (
                foundation[element, row, 0] * upper.resistance
                + foundation[element, row, 1] * lower.resistance
                + foundation[element, row, 2] * upper_turn
                + foundation[element, row, 3] * lower_turn
                + system.stiffness[element]
                * (bending[element, row, 2] * upper_bend + bending[element, row, 3] * lower_bend)
            )
    for law in system.supports:
        residual[2 * law.node] += support_force(law, q[2 * law.node])
        residual[2 * law.node + 1] += support_moment(law, q[2 * law.node + 1])
    for index, unknown in enumerate(system.held):
        system.reactions[index], residual[unknown] = -residual[unknown], 0.0


@inner_helper
def _assemble(band: Table, system: System, softness: float, floor: float, follow_secants: bool) -> None:
    """Newton's matrix."""
    q, bending, foundation = system.increment, system.bending, system.foundation
    band.fill(0.0)
    for element, length in enumerate(system.lengths):
        first, stiffness = 2 * element, system.stiffness[element]
        for end in range(2):
            contact, move, turn = system.contacts[first + end], q[first + 2 * end], q[first + 2 * end + 1]
            tangent, slope_secant = (
                contact.tangent + softness * (contact.elastic + floor),
                contact.slope_secant,
            )
            # The secant itself changes with Δx. Near Δx = 0 it does so too fast to follow.
            smooth = follow_secants and abs(turn) * length < 4 * abs(move)
            drift = (tangent - contact.secant) * turn / move if smooth else 0.0
            for row in range(4):
                on_move, on_turn = foundation[element, row, end], foundation[element, row, 2 + end]
                unknown, place = first + PLACES[row], banded.DIAGONAL + 2 * end - PLACES[row]
                band[unknown, place] += (
                    stiffness * bending[element, row, end] + on_move * tangent + on_turn * drift
                )
                band[unknown, place + 1] += (
                    stiffness * bending[element, row, 2 + end] + on_turn * slope_secant
                )
    for law in system.supports:
        if law.least <= law.start - law.stiffness * q[2 * law.node] <= law.most:
            band[2 * law.node, banded.DIAGONAL] += law.stiffness
        band[2 * law.node + 1, banded.DIAGONAL] += law.turn_stiffness
    if len(system.axial):
        soften(band, system.lengths, system.axial)
    for unknown in system.held:
        banded.hold(band, unknown)


@large_helper
def is_stable(system: System) -> bool:
    """Whether the tangent matrix of an evaluated system is positive, so that no nudge sets the wall going."""
    band = np.empty((len(system.loads), banded.WIDTH))
    _assemble(band, system, _SOFTNESS, 0.0, False)
    stable = banded.solve(band, np.zeros(len(band)))
    for row in range(len(band)):
        stable &= band[row, banded.DIAGONAL] > 0
    return stable


@inner_helper
def _go(system: System, start: Vector, step: Vector, length: float, fixed_secants: bool) -> float:
    """Move along a step, and give the work of the residual on it."""
    for unknown in range(len(step)):
        system.increment[unknown] = start[unknown] + length * step[unknown]
    evaluate(system, fixed_secants)
    return _dot(step, system.residual)


@inner_helper
def _search(
    system: System, start: Vector, step: Vector, work: float, high: float, slack: float, fixed_secants: bool
) -> None:
    """Go along a step until the residual does little work on it, or as far as `high`."""
    high_work = _go(system, start, step, high, fixed_secants)
    if high_work >= -slack * work:
        return
    low, low_work = 0.0, work
    for _ in range(30):
        length = low + (high - low) * clip(low_work / (low_work - high_work), 0.1, 0.9)
        here = _go(system, start, step, length, fixed_secants)
        if abs(here) <= slack * work:
            return
        if here > 0:
            low, low_work = length, here
        else:
            high, high_work = length, here


@large_helper
def iterate(system: System, fixed_secants: bool, iterations: int, tolerance: float) -> bool:
    """From an evaluated system. Gives whether the residual fell to `tolerance`, or the step to nothing."""
    size = len(system.loads)
    work_arrays = np.empty((size, banded.WIDTH)), np.zeros(size), np.zeros(size)
    return _steps(system, work_arrays, fixed_secants, iterations, tolerance)


@inner_helper
def _steps(
    system: System,
    work_arrays: tuple[Table, Vector, Vector],
    fixed_secants: bool,
    iterations: int,
    tolerance: float,
) -> bool:
    band, start, step = work_arrays
    size, height, softest = len(system.loads), 0.0, np.inf
    for element, length in enumerate(system.lengths):
        height, softest = height + length, min(softest, system.stiffness[element])
    floor = 1e-3 * softest / (height * height) / (height * height)  # a modulus even where there is no soil

    softness = _SOFTNESS
    for iteration in range(iterations):
        if largest(system.residual) <= tolerance:
            return True
        for unknown in range(size):
            start[unknown], step[unknown] = system.increment[unknown], system.residual[unknown]
        _assemble(band, system, softness, floor, softness == _SOFTNESS and not fixed_secants)
        solved = banded.solve(band, step)
        work, longest, so_far = _dot(step, system.residual), largest(step), largest(start)
        if solved and softness == _SOFTNESS and longest <= _STEP_TOLERANCE * so_far:
            if work > 0:
                _go(system, start, step, 1.0, fixed_secants)
            return True
        if solved and work > 0:
            softness = _SOFTNESS
            high = min(1.0, max(0.05 * height, 4 * so_far) / longest)
            _search(system, start, step, work, high, 0.5 if iteration < 10 else 0.05, fixed_secants)
        else:
            softness = min(1000 * softness, 1.0)
    return False
