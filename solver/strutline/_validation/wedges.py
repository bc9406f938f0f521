"""Whether an otherwise valid case uses Culmann's wedges where it must, and within the limit of work."""

from .._limits import MAX_WEDGE_WORK
from .._problems import Problem
from .._staging import stages
from .._wording import SIDE, Phrase
from ..case import Case, SetLimitMethod, SetSurface, SurfaceSurcharge
from ..case._soil import SIDES
from .messages import message

_OF_WEDGES = frozenset((SetLimitMethod, SetSurface, SurfaceSurcharge))


def wedge_problems(case: Case, nodes: int) -> list[Problem]:
    if _OF_WEDGES.isdisjoint([type(action) for phase in case.phases for action in phase.actions]):
        return []
    depths = len(case.wedges.steps) + 1 if case.wedges and case.wedges.steps else 2 * nodes
    work, problems = 0, {}
    for site in stages(case):
        for side in SIDES:
            ground = site.side(side)
            if ground.wedges:
                corners = len(ground.outline[0]) + sum(len(load.points) for load in ground.surface_loads)
                size = corners + len(ground.column) + len(ground.water.depths) + len(ground.excess)
                size += len(ground.column) * (len(ground.strips) + len(ground.spreads))
                work += max(depths, size) * size * (1 + corners // 100)
            elif (ground.surface or ground.surface_loads) and side not in problems:
                pointer = f"/phases/{site.number - 1}"
                problems[side] = message("needs_wedges", pointer=pointer, phase=site.number, side=SIDE[side])
    if work > MAX_WEDGE_WORK:
        what = Phrase("phrase.wedge_work")
        return [
            message("too_large.mesh", pointer="/element_length", count=work, what=what, limit=MAX_WEDGE_WORK)
        ]
    return list(problems.values())
