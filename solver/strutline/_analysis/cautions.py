"""Warnings that need the mesh or the results. Each is given once, at its first phase."""

from collections.abc import Iterator
from math import floor

from .._checks.choices import decisive_choices
from .._problems import Problem
from .._soil.limits import Change
from .._staging.ground import Ground
from .._staging.mesh import Mesh
from .._wall.wall import Equilibrium
from .._wording import SIDE
from ..case import Case
from .messages import message
from .outline import Outline

_LARGE_DISPLACEMENT = 0.02
_LARGE_LEFTOVER = 0.05
_HIGH_PRELOAD = 0.7


def cautions(case: Case, mesh: Mesh, found: Outline, doubted_supports: frozenset[int]) -> list[Problem]:
    """`doubted_supports` already have a warning that explains their forces."""
    first: dict[tuple[str, str], Problem] = {}
    dig = 0.0
    for phase in found.phases:
        for change in phase.changes:
            for problem in _of_side(case, phase, change):
                first.setdefault((problem.code, change.side), problem)
        # Backfill does not undo what the deepest dig did to the wall.
        dig = max(dig, phase.site.left.depth - case.ground, phase.site.right.depth - case.ground)
        for problem in _of_wall(case, mesh, phase, dig):
            first.setdefault((problem.code, ""), problem)
    return [
        *first.values(),
        *_high_preloads(found, doubted_supports),
        *_of_mechanics(case, mesh, found),
        *decisive_choices(case.checks, found.assessments, found.summary.checks),
    ]


def _high_preloads(found: Outline, doubted: frozenset[int]) -> Iterator[Problem]:
    """A support that was never locked, as when the next phase collapsed, has only ever had its preload."""
    for support in found.summary.supports:
        number, ratio = support["number"], support["preload_ratio"]
        if ratio is None or abs(ratio) <= _HIGH_PRELOAD or number in doubted:
            continue
        states = [state for phase in found.phases for state in phase.site.supports if state.number == number]
        if not states[-1].jacked:
            yield message("high_preload", number=number, ratio=ratio)


def _of_mechanics(case: Case, mesh: Mesh, found: Outline) -> Iterator[Problem]:
    if mesh.widths is not None:
        yield message("acting_width", force=case.units)
    if found.summary.utilisation:
        yielded: dict[int, int] = {}
        for phase in found.phases:
            yielded = {s.number: phase.site.number for s in phase.supports if s.yielded} | yielded
        yield from (
            message("support_yields", number=number, phase=yielded[number]) for number in sorted(yielded)
        )
    if found.failure and found.failure.mechanism and found.failure.mechanism.kind == "buckling":
        yield message("unstable_equilibrium", phase=found.failure.phase)


def _of_side(case: Case, phase: Equilibrium, change: Change) -> Iterator[Problem]:
    site, (side, boiling, wet) = phase.site, change
    ground = site.side(side)
    if boiling is not None:
        yield message("boiling", phase=site.number, side=SIDE[side], depth=boiling)
    if wet is not None:
        yield message("water_in_total_stress", phase=site.number, side=SIDE[side], depth=wet)
    if case.undrained == "effective" and (dry := _dry_effective_stress(ground, site.toe)) is not None:
        yield message("dry_effective_stress", phase=site.number, side=SIDE[side], depth=dry)
    if ground.floor > ground.depth and not ground.wedges:
        yield message("berm", phase=site.number, side=SIDE[side])


def _of_wall(case: Case, mesh: Mesh, phase: Equilibrium, dig: float) -> Iterator[Problem]:
    number, toe = phase.site.number, phase.site.toe
    displacement, largest_moment, largest_shear = phase.largest()
    if displacement > 1000 * _LARGE_DISPLACEMENT * (dig or toe):
        key = "large_displacement" if dig else "large_displacement.undug"
        yield message(key, phase=number, displacement=displacement, dig=dig)

    shear, moment = phase.leftover_shear, phase.leftover_moment
    least = 0.01 * case.water.unit_weight  # too small to print, in either unit
    if abs(shear) > max(least, _LARGE_LEFTOVER * largest_shear) or (
        abs(moment) > max(least, _LARGE_LEFTOVER * largest_moment)
    ):
        yield message("large_leftover", phase=number, shear=shear, moment=moment, force=case.units)

    # An element should be no longer than the elastic length (4·EI/k)^¼, nor an eighth of the wall.
    # With no soil the wall is a plain beam, which is exact on any mesh.
    flexibility, coarseness = phase.flexibility
    if flexibility and (mesh.longest > toe / 8 or coarseness > 1):
        advised = max(floor(100 * min(flexibility**-0.25 / 2, toe / 16)) / 100, 0.01)
        yield message("coarse_mesh", pointer="/element_length", length=mesh.longest, advised=advised)


def _dry_effective_stress(ground: Ground, toe: float) -> float | None:
    """The first depth at which water stops at the top of an undrained layer, as it does for total stress."""
    water = ground.water
    for top, bottom, layer, _, _ in ground.column:
        if layer.drainage == "undrained" and bottom > ground.depth and (top := max(top, ground.depth)) < toe:
            middle = (top + bottom) / 2
            if not water.pressure(middle) and water.pressure(top, above=True) > 0:
                return top
    return None
