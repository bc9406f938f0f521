"""What all studies share: the case, one run of it, and work cut into steps."""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import partial
from math import inf
from pathlib import Path
from typing import TYPE_CHECKING, Any

from .._derivation import prepare, warnings_of
from .._editing import Varier, number_at
from .._places import place_of
from .._problems import CaseError, Problem, placed_under
from .._report.verdict import headline, names_of
from .._report.words import capital
from .._result import QUANTITIES
from .._result.summary import greatest
from .._staging import stage
from .._version import __version__
from .._wording import LANGUAGES, Phrase
from ..case import Case
from ..case._criteria import CHECKS
from ._files import case_of
from ._limits import own_limits, requiring, verdict_limits
from ._memo import Memo
from ._messages import message, refuse
from ._schemas import MAX_RUNS

if TYPE_CHECKING:
    from .._analysis import Outline

Run = dict[str, Any]

FIGURES = (*QUANTITIES, "support_force", "settlement", *CHECKS)


class Study(ABC):
    """A step is one run, or one search. Steps are independent, repeatable and give plain JSON, so they
    may run anywhere and in any order.
    """

    step_count: int
    memo: Memo | None = None
    """With one, a search and `finish` may raise `Paused`."""

    def __init__(self, spec: dict[str, Any], folder: Path | None, most_read: float = inf) -> None:
        """Files of readings past `most_read` bytes stay unread. Such a study is only good as a check."""
        self.spec = spec
        self.folder = folder
        self.most_read = most_read
        self.case, document = case_of(spec["case"], folder)
        is_whole = spec.get("whole_verdict", False)
        self.limits: dict[str, float] = (
            verdict_limits(self.case) | spec["limits"]
            if is_whole
            else spec["limits"] or own_limits(self.case, document)
        )
        self.holds_to_design = (is_whole or not spec["limits"]) and self.case.design is not None
        self.warnings: list[Problem] = [placed_under("/case", warning) for warning in warnings_of(self.case)]
        self.varier = Varier(requiring(self.case, spec["limits"]))
        self.pointers: list[str] = [variable["pointer"] for variable in spec.get("variables", ())]
        self._check_pointers()
        self.prepare()

    @abstractmethod
    def prepare(self) -> None:
        """Check the rest of the spec, and set `step_count`."""

    @abstractmethod
    def run_step(self, index: int) -> Any: ...

    @abstractmethod
    def conclude(self, steps: list[Any]) -> tuple[Problem, dict[str, Any]]:
        """The answer in a sentence, and the kind's part of the document."""

    def finish(self, steps: list[Any]) -> dict[str, Any]:
        answer, found = self.conclude(steps)
        found["display"]["names"] = self._names()
        return {
            "kind": self.spec["kind"],
            "title": self.case.title,
            "units": {"force": self.case.units, "length": "m", "displacement": "mm"},
            "engine": {"name": "strutline", "version": __version__},
            "answer": answer.detail,
            "answer_zh": answer.detail_zh,
            "warnings": [warning.to_dict() for warning in dict.fromkeys(self.warnings)],
            "limits": self.limits,
            "edits": None,
            **found,
        }

    def _names(self) -> dict[str, dict[str, str]]:
        """For each pointer that an answer may show, its place in words; unless another has the same."""
        places = {pointer: place_of(pointer, self.case) for pointer in self.pointers}
        for index in range(len(self.spec.get("readings", ()))):
            places[f"/readings/{index}"] = Phrase("place.numbered_reading", number=index + 1)
        names = {
            pointer: {lang: capital(place.say(lang)) for lang in LANGUAGES}
            for pointer, place in places.items()
            if place
        }
        uses = Counter(name["en"] for name in names.values())
        return {pointer: name for pointer, name in names.items() if uses[name["en"]] == 1}

    def _check_pointers(self) -> None:
        for index, pointer in enumerate(self.pointers):
            where = f"/variables/{index}/pointer"
            if pointer in self.pointers[:index]:
                refuse("bad_spec.twice", where, name=pointer)
            try:
                number_at(self.varier.case, pointer)
            except LookupError:
                refuse("bad_spec.pointer", where, name=pointer)

    def check_place(self, pointer: str, phase: int, support: int | None = None) -> None:
        """That a measurement's phase exists, and its support is in place then."""
        if phase > len(sites := prepare(self.case).staging.sites):
            refuse("bad_spec.phase", f"{pointer}/phase", count=len(sites))
        if support and support not in [standing.number for standing in sites[phase - 1].supports]:
            refuse("bad_spec.no_support", f"{pointer}/support", number=support)

    def count_runs(self, runs: int) -> None:
        if runs > MAX_RUNS:
            refuse("too_large", "", count=runs, limit=MAX_RUNS)
        self.step_count = runs

    def recall(self, key: object, compute: Callable[[], Any]) -> Any:
        """Wherever a step makes many runs, it makes each through this."""
        return self.memo.recall(repr(key), compute) if self.memo else compute()

    def solve(self, make_case: Callable[[], Case]) -> tuple[Run, "Outline | None"]:
        """One run's figures. Only a run whose every phase stood has any."""
        from .._analysis import outline  # slow to load, and the API only checks specs

        run: Run = dict.fromkeys(("status", "detail", "verdict", *FIGURES))
        run |= {"unmet": list(self.limits), "lacking": []}
        try:
            case = make_case()
        except CaseError as error:
            return run | {"status": "invalid", "detail": str(error.problems[0])}, None
        found = outline(case, stage(case))
        summary, verdict = found.summary, found.summary.verdict
        run["verdict"] = {
            name: list(item) if isinstance(item, list) else item for name, item in verdict.items()
        }
        if found.failure:
            return run | {"status": found.failure.code, "detail": found.failure.detail}, found
        run |= {name: greatest(summary, name) for name in QUANTITIES}
        run |= {name: check["factor"] for name, check in summary.checks.items()}
        run["support_force"] = max((abs(support.extreme_force) for support in summary.supports), default=0.0)
        run["settlement"] = summary.settlement.maximum if summary.settlement else 0.0
        run["lacking"] = [name for name in self.limits if name in verdict.unchecked]
        run["unmet"] = [
            name
            for name, limit in self.limits.items()
            if (
                run[name] > limit
                if name in self.spec["limits"] and name not in CHECKS
                else name in verdict.failed or name in verdict.unchecked
            )
        ]
        if self.holds_to_design and summary.design:
            designed = [entry["id"] for entries in summary.design.values() for entry in entries]
            run["lacking"] += [name for name in designed if name in verdict.unchecked]
            run["unmet"] += [name for name in designed if name in (*verdict.failed, *verdict.unchecked)]
        return run | {"status": "ok"}, found

    def run_at(self, numbers: Mapping[str, float]) -> tuple[Run, "Outline | None"]:
        return self.solve(lambda: self.varier.with_numbers(numbers))

    def run_with(self, values: list[float]) -> tuple[Run, "Outline | None"]:
        """With a value for each variable."""
        return self.run_at(dict(zip(self.pointers, values, strict=True)))

    def gather(self, steps: list[Run]) -> list[Run]:
        runs = [dict(run) for run in steps]
        self.warn_of_lacking([name for run in runs for name in run.pop("lacking")])
        return runs

    def warn_of_lacking(self, names: list[str]) -> None:
        self.warnings += [message("lacks_data", name=names_of([name])) for name in dict.fromkeys(names)]

    def judge_answer(self, run: Run) -> None:
        """Say so if the run that is the answer does not pass its case's own checks."""
        if run["verdict"] and not run["verdict"]["passed"]:
            self.warnings.append(message("check_not_met", verdict=headline(run["verdict"])))

    def judge_runs(self, runs: list[Run]) -> Problem:
        """The answer of a study that has many. It warns of runs that the limits would make seem good."""
        verdicts = [run["verdict"] for run in runs if run["status"] == "ok" and not run["unmet"]]
        failing = [verdict for verdict in verdicts if not verdict["passed"]]
        if failing and (self.limits or self.holds_to_design):
            names = dict.fromkeys(
                name for found in failing for name in (*found["failed"], *found["unchecked"])
            )
            self.warnings.append(
                message(
                    "check_not_met.runs",
                    names=names_of(list(names)),
                    failing=len(failing),
                    count=len(verdicts),
                )
            )
        stood = sum(run["status"] == "ok" for run in runs)
        return message("answer.runs", stood=stood, count=len(runs))

    def warn_of_variables(self, ranges: list[tuple[float, float]]) -> None:
        """Say what does not follow a variable, and if it changes nothing, between the ends of its range."""
        for pointer, ends in zip(self.pointers, ranges, strict=True):
            for end in ends:
                with suppress(CaseError):
                    varied = self.varier.with_numbers({pointer: end})
                    self.warnings += [
                        placed_under("/case", stale)
                        for stale in self.varier.not_followed(varied, self.pointers)
                    ]
            low, high = (self.recall((pointer, end), partial(self._figures_at, pointer, end)) for end in ends)
            if ends[0] != ends[1] and low == high and low["status"] == "ok":
                self.warnings.append(message("no_effect", name=pointer))

    def _figures_at(self, pointer: str, value: float) -> Run:
        return self.run_at({pointer: value})[0]
