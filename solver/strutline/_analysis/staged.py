"""Analyse a case, phase by phase."""

from .._derivation import prepare
from .._result import PhaseResult, Result
from .._result.checks import Assessment
from .._result.phase import COLUMNS
from .._wall.rows import APPLIED, DEPTH, DISPLACEMENT, MOMENT_COLUMN, ROTATION, SHEAR_COLUMN
from .._wall.wall import Equilibrium
from ..case import Case
from .cautions import cautions
from .outline import outline


def analyse(case: Case) -> Result:
    """Solve every phase that stands.

    A collapse does not raise: it is the result's `failure`, and the phases before it are kept.
    An invalid case raises `CaseError`.
    """
    case, staging, slips = prepare(case)
    found = outline(case, staging, with_soil=True)
    phases = tuple(
        _phase_result(given.name, phase, assessment)
        for given, phase, assessment in zip(case.phases, found.phases, found.assessments, strict=False)
    )
    warnings = (*case.notes, *slips.warnings, *cautions(case, staging.mesh, found, slips.supports))
    if not (design := found.design):
        return Result(case, phases, found.failure, warnings, found.summary)
    designed = design.members, design.situations, design.cross_checks
    return Result(case, phases, found.failure, (*warnings, *design.warnings), found.summary, *designed)


def _phase_result(name: str, phase: Equilibrium, assessment: Assessment) -> PhaseResult:
    table = phase.columns
    attached_moment, attached_shear = table[-2:] if len(table) == len(COLUMNS) else (None, None)
    result = object.__new__(PhaseResult)
    # A frozen class's own `__init__` takes as long as all the rest of this.
    vars(result).update(
        number=phase.site.number,
        name=name,
        depth=table[DEPTH],
        displacement=table[DISPLACEMENT],
        rotation=table[ROTATION],
        moment=table[MOMENT_COLUMN],
        shear=table[SHEAR_COLUMN],
        applied_pressure=table[APPLIED],
        attached_moment=attached_moment,
        attached_shear=attached_shear,
        supports=phase.supports,
        reactions=phase.reactions,
        leftover_shear=phase.leftover_shear,
        leftover_moment=phase.leftover_moment,
        checks=assessment.checks,
        passive_share=assessment.passive_share,
        utilisation=assessment.utilisation,
        settlement=assessment.settlement,
        _site=phase.site,
        _table=table,
        rigid_supports=phase.rigid_supports,
    )
    return result
