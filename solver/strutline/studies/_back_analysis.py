"""Fit soil values to readings by least squares, and forecast. Each step is a fit from its own start."""

from functools import partial
from itertools import combinations
from typing import TYPE_CHECKING, Any

import numpy as np

from .._problems import Problem
from .._result import Array
from .._staging.site import stages
from ._display import Display, series
from ._messages import message, refuse
from ._monte_carlo import band, band_series
from ._readings import load_readings, unpacked_size
from ._study import Study

if TYPE_CHECKING:
    from .._wall.wall import Equilibrium

_MOST_STEPS = 40
_STARTS = (0.5, 0.2, 0.8)
_FALLEN = 1e4
"""The misfit of each reading, in standard deviations, where the wall does not stand."""
_FORECASTS = 100
_INSEPARABLE = 0.98


class BackAnalysis(Study):
    """Works in shares of each variable's range, from 0 to 1."""

    def prepare(self) -> None:
        spec, sites = self.spec, stages(self.case)
        self._low, high = np.array([(v["min"], v["max"]) for v in spec["variables"]]).T
        self._range = high - self._low
        for index in np.flatnonzero(self._range <= 0).tolist():
            refuse("bad_spec.needs", f"/variables/{index}", what="back_analysis", names="min < max")
        for key in ("readings", "strut_loads"):
            for index, entry in enumerate(spec[key]):
                if entry["phase"] > len(sites):
                    refuse("bad_spec.phase", f"/{key}/{index}/phase", count=len(sites))
                if "support" in entry and entry["support"] not in [
                    s.number for s in sites[entry["phase"] - 1].supports
                ]:
                    refuse("bad_spec.no_support", f"/{key}/{index}/support", number=entry["support"])
        self._readings = []
        is_light = sum(map(unpacked_size, spec["readings"])) <= self.most_read
        for index, entry in enumerate(spec["readings"] if is_light else ()):
            depths, values = np.array(sorted(load_readings(entry, self.folder, f"/readings/{index}"))).T
            for depth in depths[(depths < 0) | (depths > self.case.wall.toe)]:
                refuse("bad_readings.depth", f"/readings/{index}", depth=depth, toe=self.case.wall.toe)
            self._readings.append(
                (entry["phase"], depths, values if spec["positive"] == "right" else -values)
            )
        self._last = max(entry["phase"] for entry in (*spec["readings"], *spec["strut_loads"]))
        self._count = sum(len(depths) for _, depths, _ in self._readings)
        self.step_count = len(_STARTS)

    def _values_at(self, shares: Array) -> list[float]:
        return (self._low + shares * self._range).tolist()

    def _phases(self, shares: Array) -> list["Equilibrium"]:
        """All that stand, even past the last reading: leaving phases out would change the mesh."""
        _, found = self.run_with(self._values_at(shares))
        return found.phases if found else []

    def _as_read(self, phase: "Equilibrium", depths: Array) -> Array:
        return (
            np.interp(depths, phase.depth, phase.displacement)
            - phase.displacement[-1] * self.spec["relative_to_toe"]
        )

    def _misfit(self, shares: Array) -> Array:
        return np.array(self.recall(shares.tolist(), partial(self._run_misfit, shares)))

    def _run_misfit(self, shares: Array) -> Array:
        phases, loads = self._phases(shares), self.spec["strut_loads"]
        if len(phases) < self._last:
            return np.full(self._count + len(loads), _FALLEN)
        moves = [
            (self._as_read(phases[n - 1], depths) - values) / self.spec["sd"]
            for n, depths, values in self._readings
        ]
        forces = [
            (abs(support.force) - load["force"]) / load["sd"]
            for load in loads
            for support in phases[load["phase"] - 1].supports
            if support.number == load["support"]
        ]
        return np.concatenate([*moves, forces])

    def _jacobian(self, shares: Array) -> Array:
        columns = []
        for step in 1e-3 * np.eye(len(shares)):
            above, below = np.minimum(shares + step, 1), np.maximum(shares - step, 0)
            columns.append((self._misfit(above) - self._misfit(below)) / (above - below).sum())
        return np.array(columns).T

    def run_step(self, index: int) -> dict[str, Any]:
        from scipy.optimize import least_squares  # slow to import

        start = np.full(len(self.pointers), _STARTS[index])
        fit = least_squares(
            self._misfit, start, self._jacobian, bounds=(0, 1), max_nfev=_MOST_STEPS, xtol=1e-6, ftol=1e-6
        )
        return {"shares": fit.x.tolist(), "cost": float(fit.cost), "settled": bool(fit.success)}

    def conclude(self, steps: list[dict[str, Any]]) -> tuple[Problem, dict[str, Any]]:
        display = Display(self.case.units)
        best = min(steps, key=lambda step: step["cost"])
        shares = np.array(best["shares"])
        self.warn_of_variables([(variable["min"], variable["max"]) for variable in self.spec["variables"]])
        run, fitted = self.run_with(self._values_at(shares))
        phases = fitted.phases if fitted else []
        found: dict[str, Any] = {"rms": None, "values": [], "inseparable": [], "fit": [], "forecast": []}
        if len(phases) < self._last:
            return message("answer.no_fit"), found | {"display": display.content}
        if not best["settled"]:
            self.warnings.append(message("not_settled", count=_MOST_STEPS))
        self.judge_answer(run)
        misfit, jacobian = self._misfit(shares), self._jacobian(shares)
        # A poor fit widens the uncertainty. The bounds alone, as a uniform law, give a variance of 1/12.
        variance = max(float(misfit @ misfit) / max(len(misfit) - len(shares), 1), 1.0)
        covariance: Any = np.linalg.pinv(
            jacobian.T @ jacobian / variance + 12 * np.eye(len(shares)), hermitian=True
        )
        found["rms"] = float(np.sqrt(np.mean(misfit[: self._count] ** 2))) * self.spec["sd"]
        found["values"], found["inseparable"] = self._values(shares, covariance)
        rows = [
            [v["pointer"], v["value"], v["sd"], display.word("yes" if v["determined"] else "no")]
            for v in found["values"]
        ]
        display.table("Fitted values", ["Variable", "Value", "Standard deviation", "Determined"], rows)

        def draw(number: int, lines: list[dict[str, Any]]) -> None:
            title = display.word("Phase {number}", number=number)
            display.chart("depth", title, display.word("displacement"), display.word("Depth (m)"), lines)

        for number, depths, values in self._readings:
            z, read, fitted = (
                depths.tolist(),
                values.tolist(),
                self._as_read(phases[number - 1], depths).tolist(),
            )
            found["fit"].append({"phase": number, "depth": z, "read": read, "fitted": fitted})
            draw(
                number,
                [series(display.word("Fit"), fitted, z), series(display.word("Readings"), read, z, "points")],
            )
        found["forecast"] = self._forecast(shares, covariance)
        for forecast in found["forecast"]:
            if forecast["displacement"]:
                draw(forecast["phase"], band_series(forecast["displacement"], forecast["depth"]))
        return message("answer.fit", value=found["rms"]), found | {"display": display.content}

    def _values(self, shares: Array, covariance: Array) -> tuple[list[dict[str, Any]], list[list[str]]]:
        spread = np.sqrt(np.maximum(np.diag(covariance), 1e-30))
        pairs = []
        for i, j in combinations(range(len(shares)), 2):
            if abs(correlation := covariance[i, j] / (spread[i] * spread[j])) > _INSEPARABLE:
                pairs.append([self.pointers[i], self.pointers[j]])
                self.warnings.append(
                    message("inseparable", first=pairs[-1][0], second=pairs[-1][1], value=correlation)
                )
        values = []
        for pointer, share, sd, low, size in zip(
            self.pointers, shares, spread, self._low, self._range, strict=True
        ):
            # Determined: the readings at least halve the spread that the bounds alone allow.
            determined = bool(sd < 0.5 / np.sqrt(12)) and not any(pointer in pair for pair in pairs)
            if not determined:
                self.warnings.append(message("undetermined", name=pointer))
            if not 1e-3 < share < 1 - 1e-3:
                self.warnings.append(message("at_bound", name=pointer))
            value = float(low + share * size)
            values.append(
                {"pointer": pointer, "value": value, "sd": float(sd * size), "determined": determined}
            )
        return values, pairs

    def _forecast(self, shares: Array, covariance: Array) -> list[dict[str, Any]]:
        """Absolute displacements of the phases to come, from values drawn round the fit."""
        count = len(self.case.phases)
        if self._last == count:
            return []
        draws = np.random.default_rng(0).multivariate_normal(
            shares, covariance, 20 * _FORECASTS, check_valid="ignore"
        )
        # Those within the bounds come first: clipping would break the ties between values.
        draws = draws[((draws < 0) | (draws > 1)).any(axis=1).argsort(kind="stable")[:_FORECASTS]]
        depths, forecast = np.linspace(0, self.case.wall.toe, 41), []

        def profiles(draw: Array) -> list[Array]:
            return [np.interp(depths, phase.depth, phase.displacement) for phase in self._phases(draw)]

        samples = [
            self.recall(("forecast", draw.tolist()), partial(profiles, draw)) for draw in np.clip(draws, 0, 1)
        ]
        if failed := sum(len(phases) < count for phases in samples):
            self.warnings.append(message("forecast_failures", failed=failed, count=len(samples)))
        for index in range(self._last, count):
            stood = [sample[index] for sample in samples if len(sample) > index]
            entry = {"phase": index + 1, "depth": depths.tolist(), "failed": len(samples) - len(stood)}
            forecast.append(entry | {"displacement": band(stood) if stood else None})
        return forecast
