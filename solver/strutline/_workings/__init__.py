"""Each check with its formula, the numbers put into it, its result and its limit."""

from typing import Any, NamedTuple

from .._report.table import figures, text_of
from .._report.words import Words
from .._result import Result
from .calculation import Step, Working
from .cross_checks import cross_check_working
from .members import member_workings
from .notation import Linear, Numbers
from .situations import situation_workings
from .stability import limit_workings, settlement_working, stability_workings


class Workings(NamedTuple):
    checks: list[Working]
    members: list[Working]
    cross_checks: list[Working]
    situations: list[Working]
    settlement: list[Working]


def workings_of(result: Result, words: Words) -> Workings:
    case, deepest = result.case, result.summary.settlement
    troughs = [result.phases[deepest.phase - 1]] if deepest else []
    return Workings(
        [*stability_workings(result, words), *limit_workings(result.summary, words)],
        [one for member in result.members for one in member_workings(result, member, words)],
        [cross_check_working(case, check, words) for check in result.cross_checks],
        [one for situation in result.design_situations for one in situation_workings(case, situation, words)],
        [settlement_working(phase, case.checks.settlement_ratio, words) for phase in troughs],
    )


def workings_document(result: Result, lang: str) -> dict[str, Any]:
    """In plain text, ready for JSON."""
    groups = workings_of(result, Words(lang, result.case))._asdict()
    return {name: list(map(_entry, workings)) for name, workings in groups.items()}


def _entry(working: Working) -> dict[str, Any]:
    statement, verdict = working.outcome or (None, None)
    numbers = working.numbers
    return {
        **{name: getattr(working, name) for name in ("id", "title", "part", "phase", "source", "notes")},
        "tables": [
            {
                "heads": list(table.heads),
                "rows": [list(map(text_of, row)) for row in table.rows],
                "note": table.note,
            }
            for table in working.tables
        ],
        "steps": [_step(step, numbers) for step in working.steps],
        "result": statement,
        "verdict": verdict,
    }


def _step(step: Step, numbers: Numbers) -> dict[str, Any]:
    symbols, substituted = Linear(), Linear(numbers)
    return {
        "label": step.label,
        "symbol": symbols.symbol(step.symbol),
        "formula": step.formula and symbols(step.formula),
        "numbers": step.formula and substituted(step.formula),
        "conditions": [f"{symbols(test)}: {substituted(test)}" for test in step.conditions],
        "value": figures(step.value),
        "unit": step.unit,
    }
