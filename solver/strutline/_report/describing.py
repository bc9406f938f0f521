"""Any record of a case, in a line of words."""

from collections.abc import Container, Iterator
from dataclasses import fields, is_dataclass
from itertools import count
from typing import Any

from .._derivation.given import is_added
from .._formats.field_units import unit_symbol
from .._places import action_name
from ..case import Action, Backfill, Case, InstallSupport, ReplaceSoil, SetWater
from .table import figures
from .words import Words, capital

_FREE_TEXT = ("name", "section", "wale", "knee_brace")
_UNLABELLED = ("type", "name", "side", "points")
"""They speak for themselves."""
_MOST_POINTS = 12
"""Of a list, in a brief line."""
_MOST_PLANNED_POINTS = 40
"""More are left to the phase's figure: all the phases' would run to hundreds of pages."""


def _with_unit(number: str, unit: str) -> str:
    return f"{number}{'' if unit in ('', '°') else ' '}{unit}"


def heading(words: Words, record: type, name: str, label: str = "") -> str:
    """Of a field's column, with its unit on a line of its own."""
    unit = words.unit(unit_symbol(record, name))
    return capital(words(label or name)) + (f"\n({unit})" if unit else "")


def value_of(words: Words, record: Any, name: str) -> str:
    value, unit = getattr(record, name), words.unit(unit_symbol(type(record), name))
    if isinstance(value, bool):
        return words("Yes" if value else "No")
    if name == "side":
        return words.say("phrase.on_side", side=words(value))
    if isinstance(value, str):
        return value if name in _FREE_TEXT or name == "support" else words(value)
    if is_dataclass(value):
        return f"({describe(words, value)})"
    if not isinstance(value, tuple):
        return _with_unit(figures(value, 7), unit)
    if value and is_dataclass(value[0]):
        return (
            _points(words, value) if name == "points" else " ".join(f"({describe(words, v)})" for v in value)
        )
    items = ("–" if v is None else words(v) if isinstance(v, str) else figures(v, 7) for v in value)
    return _with_unit(", ".join(items), unit)


def _points(words: Words, points: tuple[Any, ...]) -> str:
    kind = type(points[0])
    names = [field.name for field in fields(kind)]
    heads = ", ".join(heading(words, kind, name).replace("\n", " ") for name in names[:2])

    def pair(point: Any) -> str:
        # A third value is what the second jumps to.
        first, *rest = (figures(value, 5) for name in names if (value := getattr(point, name)) is not None)
        return f"({first}, {'→'.join(rest)})"

    return f"{heads}: {' '.join(map(pair, points))}"


def _set_fields(record: Any, defaults: bool, skip: Container[str]) -> Iterator[str]:
    """Those at their defaults come only on request."""
    for field in fields(record):
        value = getattr(record, field.name)
        is_set = value not in (None, "", ()) and (defaults or value != field.default)
        if field.compare and is_set and field.name not in skip:
            yield field.name


def named_values(
    words: Words, record: Any, *, defaults: bool = False, skip: Container[str] = ()
) -> Iterator[tuple[str, str]]:
    for name in _set_fields(record, defaults, skip):
        value = getattr(record, name)
        yield (
            capital(words(name)),
            describe(words, value) if is_dataclass(value) else value_of(words, record, name),
        )


def describe(words: Words, record: Any, *, defaults: bool = False, skip: Container[str] = ()) -> str:
    names = sorted(_set_fields(record, defaults, skip), key=lambda name: name not in _UNLABELLED[:-1])
    return words.say("phrase.semicolon").join(
        f"{capital(words(name))} " * (name not in _UNLABELLED) + value_of(words, record, name)
        for name in names
    )


def steps_of(words: Words, case: Case, *, briefly: bool = False) -> Iterator[list[tuple[str, str]]]:
    """For each phase, the title and the details of each action."""
    numbers = count(1)
    for phase in case.phases:
        yield [
            (
                words(action_name(type(action))),
                (
                    f"S{next(numbers)}{words.say('phrase.semicolon')}"
                    if isinstance(action, InstallSupport)
                    else ""
                )
                + _details(words, action, briefly=briefly),
            )
            for action in phase.actions
        ]


def _details(words: Words, action: Action, *, briefly: bool) -> str:
    """Without what the tables of supports and of soils hold."""
    if isinstance(action, InstallSupport):
        shown = ("name", "depth", "preload")
        return describe(words, action, skip={field.name for field in fields(action)} - set(shown))
    if isinstance(action, ReplaceSoil | Backfill):
        bottom = f"{words('bottom')} {value_of(words, action.layer, 'bottom')}"
        return words.say("phrase.semicolon").join((describe(words, action, skip=("layer",)), bottom))
    points = len(getattr(action, "points", ()))
    if briefly:
        is_long = isinstance(action, SetWater) or points > _MOST_POINTS
    else:
        is_long = points > _MOST_PLANNED_POINTS and is_added(action)
    return describe(words, action, skip=("points",) if is_long else ())
