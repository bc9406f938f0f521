"""The one validation that every case passes, however it arrives."""

from collections.abc import Container

from .. import _limits as limits
from .._places import with_place
from .._problems import CaseError, Problem
from .._staging.mesh import count_nodes
from .._wording import Phrase
from ..case import (
    Case,
    Design,
    InstallSupport,
    SetAxialLoad,
    SetExcessPressure,
    SetSurface,
    SetWater,
    SurfaceSurcharge,
)
from .consistency import Consistency
from .design import design_problems
from .messages import message
from .values import check_values
from .wedges import wedge_problems

REVIEW_CODES = frozenset(("mixed_parameters", "odd_unit_weight", "residual_ignored"))
"""Of the warnings that `review` gives."""
_WITH_POINTS = (SetSurface, SurfaceSurcharge, SetExcessPressure, SetAxialLoad)


def review(case: Case, sound: Container[int] = ()) -> list[Problem]:
    """The warnings about a case. Raises `CaseError` with all its errors, if it has any.

    `sound` holds the ids of records whose own values are known to be in range.
    """
    refuse(case, size_problems(case))
    errors: list[Problem] = []
    check_values(case, "", errors, sound)
    if any(error.code == "bad_choice" for error in errors):
        refuse(case, errors)
    consistency = Consistency(case)
    reported = {error.pointer for error in errors}
    errors += [error for error in consistency.errors if error.pointer not in reported]
    if case.design and not errors:
        errors += design_problems(case, case.design)
    refuse(case, errors or _mesh_problems(case))
    return [with_place(warning, case) for warning in consistency.warnings]


def refuse(case: Case, errors: list[Problem]) -> None:
    """Raise the errors, if there are any, each with its place."""
    if errors:
        raise CaseError(with_place(error, case) for error in errors[: limits.MAX_PROBLEMS])


def size_problems(case: Case) -> list[Problem]:
    actions = [action for phase in case.phases for action in phase.actions]
    points = max((len(action.points) for action in actions if isinstance(action, SetWater)), default=0)
    others = max((len(action.points) for action in actions if isinstance(action, _WITH_POINTS)), default=0)
    supports = sum(isinstance(action, InstallSupport) for action in actions)
    lists = {"/wall/segments": case.wall.segments, "/layers": case.layers, "/phases": case.phases}
    return [
        message("missing_value", pointer=pointer, name=pointer.rpartition("/")[2])
        for pointer, entries in lists.items()
        if not entries
    ] + [
        message("too_large", pointer=pointer, count=count, what=what, limit=limit)
        for pointer, count, limit, what in (
            ("/wall/segments", len(case.wall.segments), limits.MAX_LAYERS, Phrase("phrase.wall_segments")),
            ("/layers", len(case.layers), limits.MAX_LAYERS, Phrase("phrase.layers")),
            ("/phases", len(case.phases), limits.MAX_PHASES, Phrase("phrase.phases")),
            ("/phases", len(actions), limits.MAX_ACTIONS, Phrase("phrase.actions")),
            ("/phases", supports, limits.MAX_SUPPORTS, Phrase("phrase.supports")),
            ("/phases", points, limits.MAX_WATER_POINTS, Phrase("phrase.water_points")),
            ("/phases", others, limits.MAX_WATER_POINTS, Phrase("phrase.points")),
            *(_design_sizes(case.design, supports * len(case.phases)) if case.design else ()),
        )
        if count > limit
    ]


def _design_sizes(design: Design, work: int) -> list[tuple[str, int, int, Phrase]]:
    buildings = len(design.cross_checks.buildings) if design.cross_checks else 0
    return [
        ("/design", work, limits.MAX_DESIGN_WORK, Phrase("phrase.design_work")),
        ("/design/situations", len(design.situations), limits.MAX_SITUATIONS, Phrase("phrase.situations")),
        ("/design/cross_checks/buildings", buildings, limits.MAX_BUILDINGS, Phrase("phrase.buildings")),
    ]


def _mesh_problems(case: Case) -> list[Problem]:
    nodes = count_nodes(case)
    for count, limit, what in (
        (nodes, limits.MAX_NODES, Phrase("phrase.nodes")),
        (nodes * len(case.phases), limits.MAX_NODE_PHASES, Phrase("phrase.node_phases")),
    ):
        if count > limit:
            return [message("too_large.mesh", pointer="/element_length", count=count, what=what, limit=limit)]
    return wedge_problems(case, nodes)
