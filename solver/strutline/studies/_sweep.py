"""A grid or a list of values, or one value at a time."""

from math import prod
from typing import Any

import numpy as np

from .._problems import Problem
from .._wording import Phrase
from ._display import Display, series
from ._messages import refuse
from ._study import Run, Study


class Sweep(Study):
    def prepare(self) -> None:
        self._mode = self.spec["mode"]
        self._values = [self._values_of(v, f"/variables/{i}") for i, v in enumerate(self.spec["variables"])]
        self._ranges = [(min(values), max(values)) for values in self._values]
        self._sizes = sizes = [len(values) for values in self._values]
        if self._mode == "list" and len(set(sizes)) > 1:
            refuse("bad_spec.needs", "/variables", what="list", names=Phrase("phrase.equal_lists"))
        self.count_runs({"grid": prod(sizes), "list": sizes[0], "tornado": 2 * len(sizes) + 1}[self._mode])

    def _point(self, index: int) -> dict[str, float]:
        if self._mode == "tornado":
            variable, end = divmod(index - 1, 2)
            return {self.pointers[variable]: self._ranges[variable][end]} if index else {}
        places: Any = (
            [index] * len(self._sizes) if self._mode == "list" else np.unravel_index(index, self._sizes)
        )
        return {
            pointer: float(values[place])
            for pointer, values, place in zip(self.pointers, self._values, places, strict=True)
        }

    @staticmethod
    def _values_of(variable: dict[str, Any], pointer: str) -> list[float]:
        given = variable.keys() - {"pointer"}
        if given == {"values"}:
            return variable["values"]
        if given - {"count"} != {"min", "max"}:
            refuse("bad_spec.one_of", pointer, names="values | min, max, count")
        return np.linspace(variable["min"], variable["max"], variable.get("count", 2)).round(12).tolist()

    def run_step(self, index: int) -> Run:
        point = self._point(index)
        return {"values": point} | self.run_at(point)[0]

    def conclude(self, steps: list[Run]) -> tuple[Problem, dict[str, Any]]:
        runs, figure = self.gather(steps), self.spec["rank_by"]
        self.warn_of_variables(self._ranges)
        display = Display(self.case.units)
        found: dict[str, Any] = {"verdicts": display.verdicts(runs), "runs": runs}
        if self._mode == "tornado":
            found["ranking"] = self._rank(runs, figure, display)
        else:
            first, *others = self.pointers
            lines: dict[str, list[Run]] = {}
            for run in runs:
                name = (
                    ", ".join(f"{run['values'][pointer]:g}" for pointer in others)
                    if self._mode == "grid"
                    else ""
                )
                lines.setdefault(name, []).append(run)
            for name in dict.fromkeys((figure, "moment")):
                drawn = [
                    series(
                        label or display.word(name),
                        [r["values"][first] for r in line],
                        [r[name] for r in line],
                    )
                    for label, line in list(lines.items())[:8]
                ]
                display.chart("line", ", ".join(others), first, display.word(name), drawn)
        display.runs(self.pointers, [[run["values"].get(p) for p in self.pointers] for run in runs], runs)
        return self.judge_runs(runs), found | {"display": display.content}

    def _rank(self, runs: list[Run], figure: str, display: Display) -> list[dict[str, Any]]:
        """By the swing of the figure. A variable that brings the wall down comes first."""
        base, ranking = runs[0][figure], []
        for pointer, low, high in zip(self.pointers, runs[1::2], runs[2::2], strict=True):
            ends = low[figure], high[figure]
            swing = None if None in ends else abs(ends[1] - ends[0])
            ranking.append({"pointer": pointer, "low": ends[0], "high": ends[1], "swing": swing})
        ranking.sort(key=lambda entry: -np.inf if entry["swing"] is None else -entry["swing"])
        bars = [
            series(
                display.word(end.title()),
                [None if None in (entry[end], base) else entry[end] - base for entry in ranking],
                [entry["pointer"] for entry in ranking],
            )
            for end in ("low", "high")
        ]
        display.chart("bars", display.word(figure), display.word("Change from the base case"), "", bars)
        display.table(
            figure, ["Variable", "Low", "High", "Swing"], [list(entry.values()) for entry in ranking]
        )
        return ranking
