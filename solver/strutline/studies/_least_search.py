"""The cheapest combination that passes, where trying one is slow.

Passing need not be monotone: a stiffer strut draws more load. So a descent only finds a first answer, and
then every combination that could cost less is tried, cheapest first.
"""

import heapq
from collections.abc import Callable, Iterator, Sequence
from math import inf
from typing import NamedTuple

Choice = tuple[int, ...]
"""An option for each variable."""


class Trial(NamedTuple):
    cost: float
    """Infinite if it does not pass."""
    next_guess: Choice
    """What its forces call for."""
    hopeless: bool = False
    """Nothing with its first option can pass."""


class _OutOfRuns(Exception):
    pass


class LeastSearch:
    """`costs` has, for each variable, the cost of each option in rising order.

    No trial costs less than `overhead` and its options together.
    """

    def __init__(
        self, costs: Sequence[Sequence[float]], overhead: float, attempt: Callable[[Choice], Trial], most: int
    ) -> None:
        self._costs, self._overhead, self._attempt, self._most = costs, overhead, attempt, most
        self.tried: dict[Choice, Trial] = {}
        self.best: Choice | None = None
        self._least = inf
        self._hopeless: set[int] = set()

    def run(self, starts: Sequence[Choice]) -> bool:
        """Whether nothing cheaper than `best` is left to try."""
        try:
            for start in starts:
                self._follow(start)
            self._descend()
            for choice in self._cheapest_first():
                if self._bound(choice) >= self._least:
                    break
                self._try(choice)
        except _OutOfRuns:
            return False
        return True

    def _bound(self, choice: Choice) -> float:
        return self._overhead + sum(costs[option] for costs, option in zip(self._costs, choice, strict=True))

    def _try(self, choice: Choice) -> Trial:
        if choice not in self.tried:
            if len(self.tried) == self._most:
                raise _OutOfRuns
            trial = self.tried[choice] = self._attempt(choice)
            if trial.hopeless:
                self._hopeless.add(choice[0])
            if trial.cost < self._least:
                self.best, self._least = choice, trial.cost
        return self.tried[choice]

    def _follow(self, choice: Choice) -> None:
        """Resize for the forces, until a choice comes round again."""
        while choice not in self.tried and choice[0] not in self._hopeless:
            choice = self._try(choice).next_guess

    def _descend(self) -> None:
        """Change one variable at a time, for as long as that helps."""
        before = None
        while self.best != before:
            before = self.best
            for variable, costs in enumerate(self._costs):
                for option in range(len(costs)):
                    assert self.best is not None
                    if self._bound(choice := _with(self.best, variable, option)) < self._least:
                        self._follow(choice)

    def _cheapest_first(self) -> Iterator[Choice]:
        firsts = [(option, *[0] * (len(self._costs) - 1)) for option in range(len(self._costs[0]))]
        # Raising only variables from the last that was raised reaches each combination once.
        heap = sorted((self._bound(first), first, 1) for first in firsts)
        while heap:
            _, choice, raised = heapq.heappop(heap)
            if choice[0] in self._hopeless:
                continue
            yield choice
            for variable in range(raised, len(choice)):
                if choice[variable] + 1 < len(self._costs[variable]):
                    dearer = _with(choice, variable, choice[variable] + 1)
                    heapq.heappush(heap, (self._bound(dearer), dearer, variable))


def _with(choice: Choice, variable: int, option: int) -> Choice:
    return (*choice[:variable], option, *choice[variable + 1 :])
