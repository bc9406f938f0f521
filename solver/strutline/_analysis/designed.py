"""A case's design, from its solved phases; and the verdict over it all."""

from typing import Any, NamedTuple

from .._checks.verdict import extended
from .._design.bearing import bearing_checks
from .._design.bracing import Bracing
from .._design.buildings import damage
from .._design.members import check_members
from .._design.peck import peck_loads, system_stiffness
from .._design.works import Works
from .._problems import Problem
from .._result.design import CrossCheck, DesignSummary, Member, Situation, is_judged
from .._result.record import FrozenDict, FrozenList
from .._result.summary import Summary, greatest
from .._staging import Staging
from ..case import Case, CrossChecks
from .phases import Solved
from .situations import solve_situations

_WORKINGS = ("part_phases", "terms", "profile")


class Designed(NamedTuple):
    members: FrozenList[Member]
    situations: FrozenList[Situation]
    cross_checks: FrozenList[CrossCheck]
    warnings: list[Problem]
    summary: Summary
    bracing: Bracing
    """To try other sections under the same forces."""


def design(case: Case, staging: Staging, solved: Solved) -> Designed:
    works = Works(case, staging, solved.phases, solved.tables)
    settings = works.design.cross_checks or CrossChecks()
    situations, warnings = solve_situations(case, staging)
    cross_checks = _cross_checks(works, settings, solved)
    peck = {c.support: (c.value, c.phase) for c in cross_checks if c.support and c.value and c.phase}
    bracing = Bracing(works, peck if settings.peck else {})
    members, absent = check_members(works, bracing, _design_forces(situations, staging))

    outcomes = {member.id: member.passed for member in members}
    outcomes |= {situation.id: situation.summary.verdict.passed for situation in situations}
    outcomes |= {c.id: c.passed for c in cross_checks if is_judged(c)}
    briefly = DesignSummary(
        members=FrozenList(map(_without_workings, members)),
        situations=FrozenList(map(_briefly, situations)),
        cross_checks=FrozenList(map(_without_workings, cross_checks)),
    )
    summary = Summary(
        **solved.summary | {"verdict": extended(solved.summary.verdict, outcomes), "design": briefly}
    )
    return Designed(
        FrozenList(members),
        FrozenList(situations),
        FrozenList(cross_checks),
        [*warnings, *absent],
        summary,
        bracing,
    )


def _cross_checks(works: Works, settings: CrossChecks, solved: Solved) -> list[CrossCheck]:
    heave = solved.summary.checks.get("heave")
    buildings = [
        damage(number, building, solved.assessments, complete=works.complete)
        for number, building in enumerate(settings.buildings, 1)
    ]
    bearing = bearing_checks(works, settings, heave.factor if heave else None)
    return [*peck_loads(works, settings), *system_stiffness(works), *bearing, *buildings]


def _design_forces(situations: list[Situation], staging: Staging) -> dict[int, float]:
    """The greatest of each support, F."""
    forces: dict[int, float] = {}
    for support in (support for situation in situations for support in situation.summary.supports):
        force = abs(support.extreme_force) / staging.mesh.width_for(support.depth)
        forces[support.number] = max(forces.get(support.number, 0.0), force)
    return forces


def _without_workings(entry: FrozenDict[Any]) -> FrozenDict[Any]:
    return FrozenDict({name: value for name, value in entry.items() if name not in _WORKINGS})


def _briefly(situation: Situation) -> FrozenDict[Any]:
    """One that did not stand shows no forces, lest part of an analysis pass for all of it."""
    summary, failure = situation.summary, situation.failure
    forces = {name: greatest(summary, name) for name in ("moment", "shear")}
    forces["support_force"] = max((abs(support.extreme_force) for support in summary.supports), default=None)
    entry = {name: situation[name] for name in ("id", "name", "governs", "failure")} | {
        "verdict": summary.verdict
    }
    return FrozenDict(entry | (dict.fromkeys(forces) if failure else forces))
