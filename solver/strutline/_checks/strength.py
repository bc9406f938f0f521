"""The factor by which the soil's strength can be divided before a phase has no equilibrium."""

from .._result.checks import Check
from .._wall.collapse import worst_motion
from .._wall.wall import Equilibrium, StagedWall
from .outcome import largest_reduction, no_factor, not_covered, outcome

_NO_STRENGTH = 1e6


def strength_reduction(wall: StagedWall, phase: Equilibrium, required: float, *, dug: bool) -> Check:
    check = _by_mechanism(wall, phase, required, dug=dug)
    # Weaker soil would let the wall move further, and so give an axial load a longer arm.
    return not_covered(check, "axial_load") if (phase.loading.axial > 0).any() else check


def _by_mechanism(wall: StagedWall, phase: Equilibrium, required: float, *, dug: bool) -> Check:
    applied, loads, held, _, _ = phase.loading

    def stands(factor: float) -> bool:
        soil = wall.limits.weakened(factor)
        return not worst_motion(wall.mesh.nodes, soil, applied, loads, held, phase.support_laws, 0.0)[0]

    low, high = 1.0, largest_reduction(required)
    if stands(_NO_STRENGTH):
        propped = dug and (phase.supports or len(held))
        return no_factor("no_mechanism" if propped else "not_driven", required)
    if stands(high):
        return no_factor("at_cap", required, most=high)
    while high - low > 5e-4:
        factor = (low + high) / 2
        if stands(factor):
            low = factor
        else:
            high = factor
    return outcome(low, required)
