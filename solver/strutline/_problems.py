"""How errors and warnings are worded, located and raised."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any

from ._wording import Phrase


@dataclass(frozen=True)
class Problem:
    """An error or a warning. Programs should match on `code`; the wording may change."""

    code: str
    detail: str
    detail_zh: str | None = None
    """The same in Traditional Chinese."""
    line: int | None = None
    """Line of the file, from 1."""
    pointer: str | None = None
    """JSON pointer into the case."""
    phase: int | None = None

    def to_dict(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if value is not None}

    def __str__(self) -> str:
        if self.line is not None:
            return f"line {self.line}: {self.detail}"
        return f"{self.pointer}: {self.detail}" if self.pointer else self.detail


class CaseError(ValueError):
    """Input that cannot be used. `problems` holds every problem found."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


def placed_under(pointer: str, problem: Problem) -> Problem:
    return replace(problem, pointer=pointer + (problem.pointer or ""))


@contextmanager
def at(pointer: str) -> Iterator[None]:
    """The errors within are of this part of a larger document."""
    try:
        yield
    except CaseError as error:
        raise CaseError(placed_under(pointer, problem) for problem in error.problems) from None


class Messages:
    """Makes problems from one section of the catalogue. A key `code.variant` words a code in another way."""

    def __init__(self, section: str) -> None:
        self._section = section

    def __call__(
        self,
        key: str,
        /,
        *,
        line: int | None = None,
        pointer: str | None = None,
        phase: int | None = None,
        **values: object,
    ) -> Problem:
        phrase = Phrase(f"{self._section}.{key}", phase=phase, **values)
        return Problem(key.partition(".")[0], phrase.say("en"), phrase.say("zh-TW"), line, pointer, phase)
