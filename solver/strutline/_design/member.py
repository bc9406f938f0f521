"""How the checks of one member become its entry in the result."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from .._places import FieldName
from .._result.design import Member
from .._result.record import FrozenDict
from .._wall.rows import TIE
from .._wording import Listed, Phrase

Terms = dict[str, float]

MOST_UTILISATION = 999.0
"""It stands for a member that has no resistance at all."""


class Part(NamedTuple):
    """One check of a member, in the phase that governs it."""

    name: str
    utilisation: float | None
    phase: int | None
    terms: Terms
    lack: Phrase | None = None
    """Why it has no utilisation; or what to know about the one that it has."""


def ratio(demand: float, resistance: float) -> float:
    return min(demand / resistance, MOST_UTILISATION) if resistance > 0 else MOST_UTILISATION


def lacking(name: str, *fields: str, terms: Terms | None = None) -> Part:
    """A check that wants some fields of the case."""
    names = Listed(*(Phrase("phrase.named_field", name=FieldName(field), field=field) for field in fields))
    return Part(name, None, None, terms or {}, Phrase("member.missing_value", names=names))


def unchecked(name: str, code: str, /, **values: object) -> Part:
    return Part(name, None, None, {}, Phrase(f"member.{code}", **values))


def reason_fields(note: Phrase | None) -> dict[str, str]:
    if note is None:
        return {}
    return {"code": note.key.split(".")[1], "reason": note.say("en"), "reason_zh": note.say("zh-TW")}


def worst(parts: Iterable[Part]) -> list[Part]:
    """Of each check, its greatest; but a phase that lacks a value hides any that passes."""
    found: dict[str, Part] = {}
    for part in parts:
        if part.name not in found or _gravity(part) > _gravity(found[part.name]) + TIE:
            found[part.name] = part
    return list(found.values())


def _gravity(part: Part) -> float:
    return 1 + 2 * TIE if part.utilisation is None else part.utilisation + 4 * TIE * (part.utilisation > 1)


def member(
    kind: str,
    section: str,
    parts: list[Part],
    *,
    complete: bool,
    support: int | None = None,
    segment: int | None = None,
    **more: Any,
) -> Member:
    """It fails if any part does. It passes only if all do, and every phase stood."""
    known = [part for part in parts if part.utilisation is not None]
    greatest = max(known, key=lambda part: part.utilisation or 0.0, default=None)
    failed = greatest is not None and (greatest.utilisation or 0.0) > 1
    note = next((part.lack for part in parts if part.utilisation is None), greatest and greatest.lack)
    if not complete and not failed:
        note = note or Phrase("member.incomplete")
    more |= reason_fields(note)
    undecided = not complete or not known or len(known) < len(parts)
    terms = {
        name: float(value)
        for part in (*parts, *filter(None, [greatest]))
        for name, value in part.terms.items()
    }
    number = support or segment
    return Member(
        id=f"{kind}_{number}" if number else kind,
        kind=kind,
        support=support,
        segment=segment,
        section=section,
        phase=greatest.phase if greatest else None,
        utilisation=float(greatest.utilisation or 0.0) if greatest and (failed or not undecided) else None,
        passed=False if failed else None if undecided else True,
        governing=greatest.name if greatest else None,
        parts=FrozenDict(
            {part.name: None if part.utilisation is None else float(part.utilisation) for part in parts}
        ),
        part_phases=FrozenDict({part.name: part.phase for part in parts}),
        terms=FrozenDict(terms),
        **more,
    )
