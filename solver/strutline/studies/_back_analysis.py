"""Fit soil values to readings by least squares, and forecast. Each step is a fit from its own start."""

from functools import lru_cache, partial
from itertools import combinations
from typing import TYPE_CHECKING, Any

import numpy as np

from .._problems import Problem, at
from .._result import Array
from .._wording import Phrase
from ._display import Display, series
from ._edits import setting
from ._messages import message, refuse
from ._monte_carlo import band, band_series
from ._poor_fit import Fit, Mend, cause_of, is_poor, likely_mend, mended
from ._sources import Laid, lay, readings_to_read, surveys_of
from ._study import Study

if TYPE_CHECKING:
    from .._wall.wall import Equilibrium

_MOST_STEPS = 40
_STARTS = (0.5, 0.2, 0.8)
_FALLEN = 1e4
"""Added to each reading's misfit, in standard deviations, where the wall does not stand."""
_FORECASTS = 100
_INSEPARABLE = 0.98
_AS_READ = Mend()


class BackAnalysis(Study):
    """Works in shares of each variable's range, from 0 to 1."""

    def prepare(self) -> None:
        spec = self.spec
        self._low, high = np.array([(v["min"], v["max"]) for v in spec["variables"]]).T
        self._range = high - self._low
        for index in np.flatnonzero(self._range <= 0).tolist():
            refuse("bad_spec.needs", f"/variables/{index}", what="back_analysis", names="min < max")
        for key in ("readings", "strut_loads"):
            for index, entry in enumerate(spec[key]):
                self.check_place(f"/{key}/{index}", entry["phase"], entry.get("support"))
        self._readings: list[Laid] = []
        for pointer, entry in readings_to_read(spec, self.most_read):
            with at(pointer):
                (survey,) = surveys_of(entry, self.folder, self.case)
                self._readings.append(lay(survey, pointer, entry["phase"], spec, self.case.wall.toe))
        self._last = max(entry["phase"] for entry in (*spec["readings"], *spec["strut_loads"]))
        self._count = sum(len(reading.depths) for reading in self._readings)
        self._forces = np.array([load["force"] for load in spec["strut_loads"]])
        self._sds = np.array([spec["sd"]] * self._count + [load["sd"] for load in spec["strut_loads"]])
        self._predicted = lru_cache(64)(
            lambda shares: self.recall(shares, partial(self._predict, np.array(shares)))
        )
        self.step_count = len(_STARTS)

    def _values_at(self, shares: Array) -> list[float]:
        return (self._low + shares * self._range).tolist()

    def _phases(self, shares: Array) -> list["Equilibrium"]:
        """All that stand, even past the last reading: leaving phases out would change the mesh."""
        _, found = self.run_with(self._values_at(shares))
        return found.phases if found else []

    def _predict(self, shares: Array) -> Array | None:
        """Each reading and then each load. None where the wall does not stand."""
        phases = self._phases(shares)
        if len(phases) < self._last:
            return None
        forces = [
            abs(support.force)
            for load in self.spec["strut_loads"]
            for support in phases[load["phase"] - 1].supports
            if support.number == load["support"]
        ]
        return np.concatenate(
            [*(reading.predicted(phases[reading.phase - 1]) for reading in self._readings), forces]
        )

    def _misfit(self, shares: Array, mend: Mend = _AS_READ) -> Array:
        measured = np.concatenate([mended(self._readings, mend), self._forces])
        if (predicted := self._predicted(tuple(shares.tolist()))) is None:
            return _FALLEN + 2 * np.abs(measured) / self._sds
        misfit = (predicted - measured) / self._sds
        if mend.without is not None:
            misfit[mend.without] = 0
        return misfit

    def _jacobian(self, shares: Array, mend: Mend = _AS_READ) -> Array:
        columns = []
        for step in 1e-3 * np.eye(len(shares)):
            above, below = np.minimum(shares + step, 1), np.maximum(shares - step, 0)
            columns.append((self._misfit(above, mend) - self._misfit(below, mend)) / (above - below).sum())
        return np.array(columns).T

    def _fit(self, start: Array, mend: Mend = _AS_READ) -> Any:
        from scipy.optimize import least_squares  # slow to import

        limits = {"max_nfev": _MOST_STEPS, "xtol": 1e-6, "ftol": 1e-6}
        return least_squares(self._misfit, start, self._jacobian, bounds=(0, 1), args=(mend,), **limits)

    def run_step(self, index: int) -> dict[str, Any]:
        fit = self._fit(np.full(len(self.pointers), _STARTS[index]))
        return {"shares": fit.x.tolist(), "cost": float(fit.cost), "settled": bool(fit.success)}

    def conclude(self, steps: list[dict[str, Any]]) -> tuple[Problem, dict[str, Any]]:
        display = Display(self.case.units)
        best = min(steps, key=lambda step: step["cost"])
        shares = np.array(best["shares"])
        self.warnings += [warning for reading in self._readings for warning in reading.warnings()]
        self.warn_of_variables([(variable["min"], variable["max"]) for variable in self.spec["variables"]])
        run, fitted = self.run_with(self._values_at(shares))
        found: dict[str, Any] = {"poor_fit": None, "rms": None, "values": [], "inseparable": [], "fit": []}
        found |= {"forecast": [], "readings": [reading.statement() for reading in self._readings]}
        answer = message("answer.no_fit")
        if fitted and len(fitted.phases) >= self._last:
            if not best["settled"]:
                self.warnings.append(message("not_settled", count=_MOST_STEPS))
            self.judge_answer(run)
            answer = self._assess(shares, found)
            found["fit"] = [
                _compared(reading, fitted.phases[reading.phase - 1]) for reading in self._readings
            ]
            _show(found, display)
        display.statements(found["readings"])
        return answer, found | {"display": display.content}

    def _assess(self, shares: Array, found: dict[str, Any]) -> Problem:
        """Fills in how good the fit is, and what follows from it. Gives the answer."""
        misfit, jacobian = self._misfit(shares), self._jacobian(shares)
        # A misfit widens the uncertainty. The bounds alone, as a uniform law, give a variance of 1/12.
        variance = max(float(misfit @ misfit) / max(len(misfit) - len(shares), 1), 1.0)
        covariance: Any = np.linalg.pinv(
            jacobian.T @ jacobian / variance + 12 * np.eye(len(shares)), hermitian=True
        )
        found["rms"] = float(np.sqrt(np.mean(misfit[: self._count] ** 2))) * self.spec["sd"]
        found["values"], found["inseparable"] = self._values(shares, covariance)
        if not (is_poor(misfit) or is_poor(misfit[: self._count])):
            found["forecast"] = self._forecast(shares, covariance)
            found["edits"] = setting({fitted["pointer"]: fitted["value"] for fitted in found["values"]})
            return message("answer.fit", value=found["rms"])

        fit = Fit(
            self._misfit,
            lambda start, mend: self._fit(start, mend).x,
            shares,
            self._readings,
            self.spec["sd"],
        )
        at_bounds = [
            pointer for pointer, share in zip(self.pointers, shares, strict=True) if _is_at_bound(share)
        ]
        found["poor_fit"] = poor = cause_of(likely_mend(fit), self._readings, at_bounds)
        for value in found["values"]:
            value["determined"] = False
        details = poor | {"names": ", ".join(at_bounds), "where": poor.get("pointer")}
        cause = Phrase(f"cause.{poor['cause'] or 'unknown'}", **details)
        figures = {"value": found["rms"], "sd": self.spec["sd"], "worst": float(np.abs(misfit).max())}
        self.warnings.insert(0, message("poor_fit", pointer=poor.get("pointer"), cause=cause, **figures))
        return message("answer.poor_fit", cause=cause, value=found["rms"])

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
            if _is_at_bound(share):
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


def _is_at_bound(share: float) -> bool:
    return not 1e-3 < share < 1 - 1e-3


def _compared(reading: Laid, phase: "Equilibrium") -> dict[str, Any]:
    fitted = reading.predicted(phase) + reading.at_tie
    return {
        "phase": reading.phase,
        "depth": reading.depths.tolist(),
        "read": reading.values.tolist(),
        "fitted": fitted.tolist(),
    }


def _show(found: dict[str, Any], display: Display) -> None:
    def draw(number: int, lines: list[dict[str, Any]]) -> None:
        title = display.word("Phase {number}", number=number)
        display.chart("depth", title, display.word("displacement"), display.word("Depth (m)"), lines)

    if found["poor_fit"]:
        display.content["tone"] = "bad"
    rows = [
        [v["pointer"], v["value"], v["sd"], display.word("yes" if v["determined"] else "no")]
        for v in found["values"]
    ]
    display.table("Fitted values", ["Variable", "Value", "Standard deviation", "Determined"], rows)
    for fit in found["fit"]:
        read = series(display.word("Readings"), fit["read"], fit["depth"], "points")
        draw(fit["phase"], [series(display.word("Fit"), fit["fitted"], fit["depth"]), read])
    for forecast in found["forecast"]:
        if forecast["displacement"]:
            draw(forecast["phase"], band_series(forecast["displacement"], forecast["depth"]))
