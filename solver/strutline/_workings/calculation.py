"""One check, set out so that a reader can follow it with a calculator.

The solver's own value stands in every step that it has one for. A formula is shown beside that value only
if it gives it, so what is printed here can never differ from what the verdict rests on.
"""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from math import isclose
from typing import NamedTuple

from .._report.table import Table, figures
from .._report.term_units import unit_of
from .._report.words import Words, capital
from .formula import Node, branch_taken, evaluate, parse
from .notation import Linear, Numbers

_CANNOT_BE_WORKED = (KeyError, ArithmeticError, ValueError)


class Step(NamedTuple):
    label: str
    symbol: str
    value: float
    unit: str
    formula: Node | None = None
    """None for a number that is put in."""
    conditions: tuple[Node, ...] = ()
    """Those under which that formula applies."""


class Outcome(NamedTuple):
    statement: str
    """The result against its limit."""
    verdict: str | None
    """Its word; None where nothing is required."""


@dataclass
class Working:
    id: str
    """Of the check, the member or the situation, as a verdict names it."""
    title: str
    phase: int | None
    source: str = ""
    part: str = ""
    """Which of the checks of a member, or of a situation, it is."""
    notes: list[str] = field(default_factory=list)
    tables: list[Table] = field(default_factory=list)
    steps: list[Step] = field(default_factory=list)
    outcome: Outcome | None = None
    unexplained: list[str] = field(default_factory=list)
    """The symbols whose formulas did not give the solver's value, as where that is capped."""

    @property
    def numbers(self) -> Numbers:
        return {step.symbol: figures(step.value) + "°" * (step.unit == "°") for step in self.steps}


class Calculation:
    """Fills a `Working`. A step's name is that of a field, which gives its label, its value among `terms`
    and its unit. A step that lacks a value is left out."""

    def __init__(self, working: Working, words: Words, terms: Mapping[str, float], kind: str = "") -> None:
        self.working, self.words, self.terms, self._kind = working, words, terms, kind
        self._values: dict[str, float] = {}

    def __contains__(self, symbol: str) -> bool:
        return symbol in self._values

    def holds(self, condition: str) -> bool:
        with suppress(KeyError):
            return bool(evaluate(parse(condition), self._values))
        return False

    def take(self, **names: str) -> None:
        """Some of the terms, each under a symbol."""
        for symbol, name in names.items():
            self.given(symbol, name)

    def given(
        self, symbol: str, name: str, value: float | None = None, unit: str | None = None, of: str = ""
    ) -> None:
        """`of` says whose it is."""
        value = self.terms.get(name) if value is None else value
        if value is not None:
            self._add(self._step(symbol, name, value, unit, of))

    def step(
        self,
        symbol: str,
        name: str,
        *formulas: str,
        value: float | None = None,
        unit: str | None = None,
        of: str = "",
        when: str = "",
    ) -> None:
        """Of several formulas, the first that gives the solver's value. `when` is why the step is taken."""
        value = self.terms.get(name) if value is None else value
        for source in formulas:
            with suppress(*_CANNOT_BE_WORKED):
                formula, conditions = branch_taken(parse(source), self._values)
                conditions = [parse(when), *conditions] if when else conditions
                found = evaluate(formula, self._values)
                if value is None or isclose(found, value, rel_tol=1e-4, abs_tol=1e-9):
                    step = self._step(symbol, name, found if value is None else value, unit, of)
                    self._add(step._replace(formula=formula, conditions=tuple(conditions)))
                    return
        if value is not None:
            self.working.unexplained.append(symbol)
            self._add(self._step(symbol, name, value, unit, of))

    def _step(self, symbol: str, name: str, value: float, unit: str | None, of: str) -> Step:
        words = self.words
        label = capital(words(name))
        label = (
            label
            if label.isascii() and label.count(" ") < 2
            else label.removesuffix(f" {Linear().symbol(symbol)}")
        )
        label = words.say("place.named", place=label, name=of) if of else label
        unit = unit_of(name, words.force, self._kind) if unit is None else words.unit(unit)
        return Step(label, symbol, float(value), unit)

    def _add(self, step: Step) -> None:
        assert step.symbol not in self._values, step.symbol
        self._values[step.symbol] = step.value
        self.working.steps.append(step)
