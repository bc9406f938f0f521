"""The shallowest toe that meets the limits. Every step is run, since passing need not be monotone."""

from functools import partial
from math import ceil, floor
from typing import Any

from .._problems import Problem
from .._report.verdict import names_of
from .._staging.site import deepest_dig, stages
from ..case import Case
from ._display import Display, series
from ._messages import message, refuse
from ._study import FIGURES, Run, Study
from ._toe import has_fixed_water, toe_edits, with_toe


class ShortestWall(Study):
    def prepare(self) -> None:
        case, step = self.case, self.spec["step"]
        low = self.spec.get("min_depth", max(case.ground + deepest_dig(case, stages(case)), 0) + step)
        high = min(self.spec.get("max_depth", 3 * case.wall.toe), case.layers[-1].bottom)
        steps = range(ceil(low / step - 1e-9), floor(high / step + 1e-9) + 1)
        if not steps:
            refuse("bad_spec.needs", "/min_depth", what="shortest_wall", names=f"min_depth ≤ {high:g}")
        self.count_runs(len(steps))
        self._toes = [round(count * step, 9) for count in steps]
        if has_fixed_water(self.varier.case):
            self.warnings.append(message("fixed_water"))

    def _with_toe(self, toe: float) -> Case:
        return self.varier.derive(with_toe(self.varier.case, toe))

    def run_step(self, index: int) -> Run:
        toe = self._toes[index]
        return {"toe_depth": toe} | self.solve(partial(self._with_toe, toe))[0]

    def conclude(self, steps: list[Run]) -> tuple[Problem, dict[str, Any]]:
        runs = self.gather(steps)
        good = [run["status"] == "ok" and not run["unmet"] for run in runs]
        first = good.index(True) if any(good) else None
        if first is None:
            toe, governing = None, _why_not(runs[-1])
            answer = message("answer.no_toe", low=self._toes[0], high=self._toes[-1])
            if self._toes[-1] + self.spec["step"] > self.case.layers[-1].bottom:
                self.warnings.append(message("at_bound.layers", high=self.case.layers[-1].bottom))
        else:
            toe, governing = self._toes[first], _why_not(runs[first - 1]) if first else ["min_depth"]
            answer = message("answer.toe", toe=toe, governing=names_of(governing))
            self.judge_answer(runs[first])
            if not first:
                self.warnings.append(message("at_bound.toe", low=toe))
            if not all(good[first:]):
                self.warnings.append(message("longer_wall_fails", toe=self._toes[good.index(False, first)]))
        display = self._display(runs, first or 0)
        found = {"toe_depth": toe, "governing": governing, "edits": toe and toe_edits(self.varier.case, toe)}
        return answer, found | {"runs": runs, "display": display.content}

    def _display(self, runs: list[Run], first: int) -> Display:
        display = Display(self.case.units)
        # Near collapse the figures soar, and would flatten the rest of the curve.
        shown = runs[max(first - 10, 0) :]
        toes = [run["toe_depth"] for run in shown]
        for name in [name for name in self.limits if name in FIGURES] or ["displacement"]:
            lines = [series(display.word(name), toes, [run[name] for run in shown])]
            if name in self.limits:
                lines.append(
                    series(display.word("Limit"), [toes[0], toes[-1]], [self.limits[name]] * 2, "dash")
                )
            display.chart("line", "", display.word("Toe depth (m)"), display.word(name), lines)
        display.runs(["Toe depth (m)"], [[toe] for toe in self._toes], runs)
        return display


def _why_not(run: Run) -> list[str]:
    return run["unmet"] if run["status"] == "ok" else [run["status"]]
