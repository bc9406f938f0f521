"""Solve and check the phases, and summarise them."""

from dataclasses import replace
from typing import NamedTuple

from .._checks.assessment import Assessor
from .._result import Failure, Mechanism
from .._result.checks import Assessment
from .._result.summary import Summary
from .._soil.bands import SoilTables
from .._staging import Site, Staging
from .._wall.wall import Collapse, Equilibrium, NotConverged, StagedWall
from .._wording import SIDE, Phrase
from ..case import Case
from .messages import message
from .summary import summarise


class Solved(NamedTuple):
    phases: list[Equilibrium]
    """Those that stood."""
    assessments: list[Assessment]
    failure: Failure | None
    summary: Summary
    tables: SoilTables


def solve(case: Case, staging: Staging, *, with_soil: bool = False, on_effects: float = 1.0) -> Solved:
    """Of a valid case. The soil's columns are most of a phase's, and are tabulated only on request.

    `on_effects` multiplies the forces of the summary, for a design situation.
    """
    wall = StagedWall(case, staging, with_soil=with_soil)
    assessor = Assessor(case, wall, staging.dig)
    phases, assessments, failure = [], [], None
    for site in staging.sites:
        try:
            phase = wall.advance(site)
        except Collapse as collapse:
            failure = _collapse(collapse.mechanism, site)
            break
        except NotConverged:
            problem = message("not_converged", phase=site.number)
            failure = Failure(problem.code, site.number, problem.detail, problem.detail_zh)
            break
        if on_effects != 1:
            phase = _multiplied(phase, on_effects)
        phases.append(phase)
        assessments.append(assessor.assess(phase))
    summary = summarise(case.checks, phases, assessments, failure, staging.dig)
    return Solved(phases, assessments, failure, summary, wall.tables)


def _multiplied(phase: Equilibrium, factor: float) -> Equilibrium:
    moment, shear = (
        (factor * low, at_low, factor * high, at_high) for low, at_low, high, at_high in phase.peaks[1:]
    )
    supports = tuple(support._replace(force=factor * support.force) for support in phase.supports)
    return replace(phase, peaks=(phase.peaks[0], moment, shear), supports=supports)


def _collapse(mechanism: Mechanism, site: Site) -> Failure:
    pivot = mechanism.pivot_depth
    end = Phrase("phrase.top" if pivot and pivot > site.toe / 2 else "phrase.toe")
    key = f"wall_collapse.{mechanism.kind}"
    problem = message(key, phase=site.number, pivot=pivot, end=end, direction=SIDE[mechanism.direction])
    return Failure(problem.code, site.number, problem.detail, problem.detail_zh, mechanism)
