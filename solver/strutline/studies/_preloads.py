"""The preloads that make the deflection least. Each step is a local search from its own start."""

from functools import lru_cache, partial
from itertools import compress
from typing import Any

import numpy as np

from .._problems import Problem
from .._result import Array
from .._result.summary import Summary
from .._wording import Phrase
from ..case import InstallSupport
from ..case._criteria import CHECKS
from ._display import Display, series
from ._edits import setting
from ._messages import message, refuse
from ._study import Run, Study

_STARTS = (None, 0.3, 0.6)
"""The case's own preloads, then shares of each support's peak force."""
_LEAST = 0.01
"""A share of the peak force. With no preload at all a support behaves differently."""
_MOST = 5.0


class Preloads(Study):
    def prepare(self) -> None:
        self._supports = [(f"{pointer}/preload", one) for pointer, one in self.case._actions(InstallSupport)]
        preloaded = [number for number, (_, action) in enumerate(self._supports, 1) if action.preload]
        self._numbers = sorted(set(self.spec.get("supports", preloaded)))
        if not self._numbers:
            refuse("bad_spec.no_preload", "/supports")
        if self._numbers[-1] > len(self._supports):
            refuse("bad_spec.no_such_support", "/supports", number=self._numbers[-1])
        if len(self._numbers) > 12:
            refuse(
                "bad_spec.needs", "/supports", what="preloads", names=Phrase("phrase.most_supports", count=12)
            )
        self.pointers = [self._supports[number - 1][0] for number in self._numbers]
        self._own = [self._supports[number - 1][1].preload for number in self._numbers]
        self.step_count = len(_STARTS)

    def _margins(self, run: Run, summary: Summary) -> list[float]:
        """Each is positive where a limit is met."""
        supports, ratio = summary.supports, self.spec["max_preload_ratio"]
        margins = [1 - abs(supports[number - 1]["preload_ratio"] or 0) / ratio for number in self._numbers]
        for support in supports:
            if capacity := self._supports[support["number"] - 1][1].capacity:
                margins.append(1 - abs(support["extreme_force"]) / capacity)
        for name, limit in self.limits.items():
            if name not in run:
                continue  # a support's capacity, as above
            share = 1.0 if run[name] is None else (run[name] / limit - 1) * (1 if name in CHECKS else -1)
            # A check is met as it is printed, so a factor a shade under its limit may still pass.
            met = max(share, 2e-4) if name in CHECKS else share
            margins.append(-1.0 if name in run["lacking"] else share if name in run["unmet"] else met)
        if self.holds_to_design and (design := summary.design):
            uses = [member["utilisation"] for member in design.members]
            margins += [-1.0 if use is None else 1 - use for use in uses]
            others = (*design.situations, *design.cross_checks)
            margins.append(-1.0 if any(entry["id"] in run["unmet"] for entry in others) else 1.0)
        return margins

    def _outcome(self, preloads: list[float]) -> tuple[float, list[float], list[float]] | None:
        """The largest displacement, that of each phase, and the margins. None if the wall does not stand."""
        run, result = self.run_with(preloads)
        if run["status"] != "ok" or result is None:
            return None
        by_phase = [phase.largest()[0] for phase in result.phases]
        return run["displacement"], by_phase, self._margins(run, result.summary)

    def run_step(self, index: int) -> dict[str, Any] | None:
        from scipy.optimize import minimize  # slow to import

        _, base = self.run_with(self._own)
        peaks = {s["number"]: s["extreme_force"] for s in base.summary["supports"]} if base else {}
        floor = 10 * self.case.water.unit_weight
        scale = np.array(
            [peaks.get(n) or own or floor for n, own in zip(self._numbers, self._own, strict=True)]
        )
        best: dict[str, Any] | None = None

        @lru_cache(maxsize=64)
        def trial(shares: tuple[float, ...]) -> tuple[Array, Array] | None:
            nonlocal best
            preloads = (scale * shares).tolist()
            if (outcome := self.recall(preloads, partial(self._outcome, preloads))) is None:
                return None
            displacement, by_phase, margins = outcome
            if min(margins) >= 0 and (best is None or displacement < best["displacement"]):
                bounded = [not 1.01 * _LEAST < share < 0.99 * _MOST for share in shares]
                best = {"preloads": preloads, "displacement": displacement, "bounded": bounded}
            return np.array(by_phase), np.array(margins)

        share = _STARTS[index]
        start = np.maximum(np.abs(self._own / scale) if share is None else np.full(len(scale), share), _LEAST)
        if (first := trial(tuple(start))) is None:
            return None
        size, count = max(first[0].max(), 1e-6), len(first[0]) + len(first[1])

        def constraints(point: Array) -> Array:
            """The last unknown bounds every phase's deflection, which keeps the problem smooth."""
            found = trial(tuple(point[:-1]))
            return -np.ones(count) if found is None else np.r_[point[-1] - found[0] / size, found[1] - 1e-4]

        minimize(
            lambda point: point[-1],
            np.r_[start, 1.0],
            method="SLSQP",
            bounds=[(_LEAST, _MOST)] * len(scale) + [(0.0, None)],
            constraints={"type": "ineq", "fun": constraints},
            options={"eps": 1e-4, "maxiter": 40, "ftol": 1e-6},
        )
        return best

    def conclude(self, steps: list[dict[str, Any] | None]) -> tuple[Problem, dict[str, Any]]:
        display = Display(self.case.units)
        best = min(filter(None, steps), key=lambda found: found["displacement"], default=None)
        old, before = self.run_with(self._own)
        found = {
            "displacement": None,
            "displacement_before": old["displacement"],
            "supports": [],
            "display": display.content,
        }
        if best is None:
            self.warn_of_lacking(old["lacking"])
            return message("answer.no_preloads"), found
        run, after = self.run_with(best["preloads"])
        self.judge_answer(run)
        for number in compress(self._numbers, best["bounded"]):
            self.warnings.append(message("at_bound.preload", number=number))
        assert after is not None
        supports = [
            after.summary["supports"][number - 1]
            | {"preload_before": own, "capacity": self._supports[number - 1][1].capacity}
            for number, own in zip(self._numbers, self._own, strict=True)
        ]
        keys = ("number", "preload_before", "preload", "extreme_force", "preload_ratio", "capacity")
        heads = ["Support", "Before", "After", "Extreme", "Preload ratio", "Capacity"]
        display.table("Preload", heads, [[support[key] for key in keys] for support in supports])
        for name in ("displacement", "moment"):
            lines = [
                series(display.word(label), getattr(last, name).tolist(), last.depth.tolist())
                for label, result in (("Before", before), ("After", after))
                if result and not result.failure and (last := result.phases[-1])
            ]
            title = display.word("Phase {number}", number=len(after.phases))
            display.chart("depth", title, display.word(name), display.word("Depth (m)"), lines)
        found |= {"displacement": best["displacement"], "supports": supports}
        found["edits"] = setting(dict(zip(self.pointers, best["preloads"], strict=True)))
        return message("answer.preloads", value=best["displacement"]), found
