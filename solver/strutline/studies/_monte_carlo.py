"""Seeded Latin hypercube sampling of uncertain values."""

from collections import Counter
from functools import cached_property
from math import log, sqrt
from typing import Any

import numpy as np

from .._problems import Problem
from .._result import Array
from .._wording import Phrase
from ._display import Display, series
from ._messages import message, refuse
from ._study import FIGURES, Run, Study

PERCENTILES = (5, 50, 95)
_PARAMETERS = {
    "normal": ("mean", "sd"),
    "lognormal": ("mean", "sd"),
    "uniform": ("min", "max"),
    "triangular": ("min", "mode", "max"),
}
_BAND_POINTS = 41


def band(profiles: list[Any]) -> dict[str, list[float]]:
    return {
        f"p{p}": row
        for p, row in zip(PERCENTILES, np.percentile(profiles, PERCENTILES, axis=0).tolist(), strict=True)
    }


def band_series(found: dict[str, Any], depths: list[float]) -> list[dict[str, Any]]:
    return [series(f"{p} %", found[f"p{p}"], depths, "solid" if p == 50 else "dash") for p in PERCENTILES]


class MonteCarlo(Study):
    def prepare(self) -> None:
        for index, v in enumerate(self.spec["variables"]):
            kind, where = v["distribution"], f"/variables/{index}"
            names = _PARAMETERS[kind]
            if v.keys() - {"pointer", "distribution"} != set(names):
                refuse("bad_spec.needs", where, what=kind, names=", ".join(names))
            if "min" in v and not (v["min"] < v["max"] and v["min"] <= v.get("mode", v["min"]) <= v["max"]):
                refuse("bad_spec.needs", where, what=kind, names=" < ".join(names))
            if kind == "lognormal" and v["mean"] < 1e-9:
                refuse("bad_spec.needs", where, what=kind, names="mean > 0")
        matrix = np.eye(len(self.pointers))
        for index, correlation in enumerate(self.spec["correlations"]):
            first, second = correlation["between"]
            if first == second or not {first, second} <= set(self.pointers):
                needed = Phrase("phrase.two_pointers")
                refuse("bad_spec.needs", f"/correlations/{index}/between", what="between", names=needed)
            i, j = self.pointers.index(first), self.pointers.index(second)
            matrix[i, j] = matrix[j, i] = correlation["value"]
        try:
            self._mixing = np.linalg.cholesky(matrix)
        except np.linalg.LinAlgError:
            refuse("bad_spec.correlation", "/correlations")
        self._depths = np.linspace(0, self.case.wall.toe, _BAND_POINTS)
        self.count_runs(self.spec["samples"])

    @cached_property
    def _samples(self) -> Array:
        from scipy import stats  # slow to import

        shares = stats.qmc.LatinHypercube(len(self.pointers), rng=self.spec["seed"]).random(
            self.spec["samples"]
        )
        if self.spec["correlations"]:
            # Iman and Conover: reorder each column, so that it stays a Latin sample.
            ranks = (stats.norm.ppf(shares) @ self._mixing.T).argsort(axis=0).argsort(axis=0)
            shares = np.take_along_axis(np.sort(shares, axis=0), ranks, axis=0)
        columns = []
        for v, share in zip(self.spec["variables"], shares.T, strict=True):
            if v["distribution"] == "normal":
                law = stats.norm(v["mean"], v["sd"])
            elif v["distribution"] == "lognormal":
                spread = 1 + (v["sd"] / v["mean"]) ** 2
                law = stats.lognorm(max(sqrt(log(spread)), 1e-12), scale=v["mean"] / sqrt(spread))
            elif v["distribution"] == "uniform":
                law = stats.uniform(v["min"], v["max"] - v["min"])
            else:
                law = stats.triang(
                    (v["mode"] - v["min"]) / (v["max"] - v["min"]), v["min"], v["max"] - v["min"]
                )
            columns.append(law.ppf(share))
        return np.array(columns).T

    def run_step(self, index: int) -> Run:
        values = self._samples[index].tolist()
        run, found = self.run_with(values)
        if found and not found.failure:
            last = found.phases[-1]
            run["profile"] = [
                np.interp(self._depths, last.depth, column).tolist()
                for column in (last.displacement, last.moment)
            ]
        return {"values": values} | run

    def conclude(self, steps: list[Run]) -> tuple[Problem, dict[str, Any]]:
        runs, display = self.gather(steps), Display(self.case.units)
        self.warn_of_variables(
            [(low, high) for low, high in np.percentile(self._samples, (25, 75), axis=0).T.tolist()]
        )
        stood = [run for run in runs if run["status"] == "ok"]
        if len(stood) < len(runs):
            self.warnings.append(message("runs_left_out", failed=len(runs) - len(stood), count=len(runs)))
        verdicts = display.verdicts(runs)
        counts = dict.fromkeys(("ok", "wall_collapse", "not_converged", "invalid"), 0) | Counter(
            r["status"] for r in runs
        )
        display.table(
            "Runs", ["Status", "Count"], [[display.word(status), count] for status, count in counts.items()]
        )

        met = {"stands": len(stood)} | {
            name: sum(name not in run["unmet"] for run in stood) for name in self.limits
        }
        met["all"] = sum(not run["unmet"] for run in stood)
        met["verdict"] = verdicts["pass"]
        chances = {name: _chance(count, len(runs)) for name, count in met.items()}
        heads = ["Limit", "Chance", "95 % interval, low", "95 % interval, high"]
        display.table(
            "Chance of meeting each limit",
            heads,
            [[display.word(n), *c.values()] for n, c in chances.items()],
        )

        percentiles: dict[str, dict[str, Any]] = {}
        for name in FIGURES:
            if values := [run[name] for run in stood if run[name] is not None]:
                percentiles[name] = {
                    "mean": float(np.mean(values)),
                    "sd": float(np.std(values)),
                    **band(values),
                }
        heads = ["Value", "Mean", "Standard deviation", *(f"{p} %" for p in PERCENTILES)]
        display.table(
            "Percentiles", heads, [[display.word(name), *row.values()] for name, row in percentiles.items()]
        )

        bands: dict[str, Any] = {"phase": len(self.case.phases), "depth": self._depths.tolist()}
        profiles = [run.pop("profile") for run in stood]
        for index, name in enumerate(("displacement", "moment") if stood else ()):
            bands[name] = band([profile[index] for profile in profiles])
            title = display.word("Phase {number}", number=bands["phase"])
            lines = band_series(bands[name], bands["depth"])
            display.chart("depth", title, display.word(name), display.word("Depth (m)"), lines)
        found = {
            "verdicts": verdicts,
            "counts": counts,
            "chances": chances,
            "percentiles": percentiles,
            "bands": bands,
            "runs": runs,
        }
        return self.judge_runs(runs), found | {"display": display.content}


def _chance(count: int, total: int) -> dict[str, float]:
    from scipy.stats import binomtest

    low, high = binomtest(count, total).proportion_ci(method="wilson")
    return {"chance": count / total, "low": float(low), "high": float(high)}
