"""The daily job, with no fitting: each survey and strut load against its prediction and its levels."""

from collections.abc import Iterator
from datetime import datetime
from itertools import groupby
from typing import TYPE_CHECKING, Any

import numpy as np

from .._limits import MAX_READING_CELLS, MAX_SURVEYS
from .._problems import Problem, at
from .._readings import read_date
from .._readings.cells import as_text
from .._readings.messages import listed
from .._result import Array
from .._wording import Listed, Phrase
from ._display import Display
from ._levels import check_level, gravest, judged
from ._messages import message, refuse
from ._monitoring_display import show
from ._sources import Laid, lay, readings_to_read, surveys_of
from ._study import Study

if TYPE_CHECKING:
    from .._wall.wall import Equilibrium

Item = dict[str, Any]

_WARNINGS = {"action": "action_level", "alert": "alert_level", "unchecked": "unchecked_level"}
_LEAST_PREDICTED = 1e-6
_CLEARLY_OPPOSITE = -0.5
"""The cosine between a survey and its prediction."""


class Monitoring(Study):
    step_count = 1

    def prepare(self) -> None:
        spec = self.spec
        if spec["limits"] or spec.get("whole_verdict"):
            refuse("bad_spec.levels", "/limits")
        if not spec["readings"] and not spec["strut_loads"]:
            refuse("bad_spec.needs", "/readings", what="monitoring", names="readings | strut_loads")
        for name in ("relative_to_toe", "positive") if spec["readings"] else ():
            if name not in spec:
                refuse("bad_spec.needs", f"/{name}", what="readings", names=name)
        for pointer, level in self._levels():
            check_level(level, pointer)
        self._schedule = self._read_schedule()
        self._loads = [self._load(entry, f"/strut_loads/{i}") for i, entry in enumerate(spec["strut_loads"])]
        self._readings: list[tuple[Laid, dict[str, Any]]] = []
        for pointer, entry in readings_to_read(spec, self.most_read):
            self._add_surveys(entry, pointer)
        self._readings.sort(
            key=lambda pair: (pair[0].survey.casing or "", *_moment(pair[0].survey.date, pair[0].phase))
        )
        self._refuse_twins()

    def _levels(self) -> Iterator[tuple[str, dict[str, float]]]:
        holders = [
            ("", self.spec),
            *((f"/readings/{i}", entry) for i, entry in enumerate(self.spec["readings"])),
        ]
        for pointer, holder in holders:
            yield from (
                (f"{pointer}/levels/{name}", level) for name, level in holder.get("levels", {}).items()
            )
        yield from ((f"/strut_loads/{index}", load) for index, load in enumerate(self.spec["strut_loads"]))

    def _read_schedule(self) -> list[tuple[datetime, int]]:
        starts: list[tuple[datetime, int]] = []
        for index, entry in enumerate(self.spec["schedule"]):
            self.check_place(pointer := f"/schedule/{index}", entry["phase"])
            with at(pointer):
                starts.append((read_date(entry["date"], "date"), entry["phase"]))
        starts.sort()
        if [phase for _, phase in starts] != sorted(phase for _, phase in starts):
            refuse("bad_spec.schedule", "/schedule")
        return starts

    def _phase_of(self, entry: dict[str, Any], date: datetime | None) -> int:
        if "phase" in entry:
            return entry["phase"]
        begun = [phase for start, phase in self._schedule if date and start <= date]
        if not begun:
            refuse("bad_spec.no_phase", "/phase", date=as_text(date) if date else Phrase("phrase.no_date"))
        return begun[-1]

    def _load(self, entry: dict[str, Any], pointer: str) -> Item:
        with at(pointer):
            date = read_date(entry["date"], "date") if "date" in entry else None
            phase = self._phase_of(entry, date)
        self.check_place(pointer, phase, entry["support"])
        return entry | {"pointer": pointer, "date": date, "phase": phase}

    def _add_surveys(self, entry: dict[str, Any], pointer: str) -> None:
        with at(pointer):
            surveys = surveys_of(entry, self.folder, self.case, many=True)
            if "phase" in entry and len(dates := {as_text(s.date) for s in surveys if s.date}) > 1:
                refuse("bad_readings.one_phase", "/date", choices=listed(sorted(dates)))
            for survey in surveys:
                self.check_place("", phase := self._phase_of(entry, survey.date))
                laid = lay(survey, pointer, phase, self.spec, self.case.wall.toe)
                self._readings.append((laid, self.spec["levels"] | entry.get("levels", {})))
        rows = sum(len(laid.whole[0]) for laid, _ in self._readings)
        if len(self._readings) > MAX_SURVEYS or rows > MAX_READING_CELLS:
            refuse("too_large.surveys", pointer, limit=MAX_SURVEYS, rows=MAX_READING_CELLS)

    def _refuse_twins(self) -> None:
        seen: dict[object, str] = {}
        for laid, _ in self._readings:
            key = laid.survey.casing, laid.survey.date
            if laid.survey.date and seen.setdefault(key, laid.pointer) != laid.pointer:
                refuse(
                    "bad_readings.twins", f"{laid.pointer}/casing", name=laid.survey.label, first=seen[key]
                )

    def run_step(self, index: int) -> None:
        """Its one run is made in `conclude`."""

    def conclude(self, steps: list[None]) -> tuple[Problem, dict[str, Any]]:
        run, analysed = self.run_at({})
        phases = analysed.phases if analysed else []
        self.judge_answer(run)
        self.warnings += [warning for laid, _ in self._readings for warning in laid.warnings("unit_assumed")]
        surveys, loads = list(self._surveys(phases)), list(self._strut_loads(phases))
        if unpredicted := sorted(
            {item["phase"] for item in (*surveys, *loads) if item["phase"] > len(phases)}
        ):
            self.warnings.append(message("no_prediction", numbers=listed(unpredicted)))
        self._warn_of_levels([*surveys, *loads])
        found = {
            "status": gravest(item["status"] for item in (*surveys, *loads) if item["is_latest"]),
            "gravest_status": gravest(item["status"] for item in (*surveys, *loads)),
            "surveys": surveys,
            "strut_loads": loads,
            "readings": [laid.statement() for laid, _ in self._readings],
        }
        display = Display(self.case.units)
        show(found, display)
        return _answer(found), found | {"display": display.content}

    def _surveys(self, phases: list["Equilibrium"]) -> Iterator[Item]:
        for casing, group in groupby(self._readings, lambda pair: pair[0].survey.casing):
            series = list(group)
            if casing is None and len({laid.pointer for laid, _ in series}) > 1:
                self.warnings.append(message("one_casing"))
            last = series[-1][0]
            for before, (laid, levels) in zip([None, *(laid for laid, _ in series)], series, strict=False):
                item = self._survey(laid, before, phases)
                values = {"displacement": item["displacement"]["value"], "share": item["share"]}
                # A first survey has no rate. That matters only while it is also the latest.
                item["is_latest"] = _is_latest(laid.survey.date, laid.phase, last.survey.date, last.phase)
                if item["rate"] or item["is_latest"]:
                    values["rate"] = item["rate"] and item["rate"]["value"]
                yield item | judged(values, levels)

    def _survey(self, laid: Laid, before: Laid | None, phases: list["Equilibrium"]) -> Item:
        item: Item = {"pointer": laid.pointer, "casing": laid.survey.casing, "phase": laid.phase}
        item["date"] = laid.survey.date and as_text(laid.survey.date)
        item |= {
            "displacement": _peak(*laid.whole),
            "prediction": None,
            "share": None,
            "rate": _rate(laid, before),
        }
        item |= {"depth": laid.depths.tolist(), "read": laid.values.tolist(), "predicted": None}
        if laid.phase <= len(phases):
            predicted = laid.predicted(phases[laid.phase - 1]) + laid.at_tie
            item |= {"prediction": _peak(laid.depths, predicted), "predicted": predicted.tolist()}
            item["share"] = _share(np.abs(laid.values).max(), item["prediction"]["value"])
            if laid.values @ predicted < _CLEARLY_OPPOSITE * np.linalg.norm(laid.values) * np.linalg.norm(
                predicted
            ):
                self.warnings.append(message("opposite_sign", pointer=laid.pointer))
        return item

    def _strut_loads(self, phases: list["Equilibrium"]) -> Iterator[Item]:
        ordered = sorted(
            self._loads, key=lambda load: (load["support"], *_moment(load["date"], load["phase"]))
        )
        for _, group in groupby(ordered, lambda load: load["support"]):
            series = list(group)
            for load in series:
                standing = phases[load["phase"] - 1].supports if load["phase"] <= len(phases) else ()
                predicted = next((abs(s.force) for s in standing if s.number == load["support"]), None)
                item = {name: load[name] for name in ("pointer", "support", "phase", "force")}
                item |= {"date": load["date"] and as_text(load["date"]), "prediction": predicted}
                item |= {"share": _share(load["force"], predicted), "rate": _load_rate(load, series)}
                item["is_latest"] = _is_latest(
                    load["date"], load["phase"], series[-1]["date"], series[-1]["phase"]
                )
                own = {name: load[name] for name in ("alert", "action") if name in load}
                levels = self.spec["levels"] | {
                    "support_force": self.spec["levels"].get("support_force", {}) | own
                }
                yield item | judged({"support_force": load["force"], "support_share": item["share"]}, levels)

    def _warn_of_levels(self, items: list[Item]) -> None:
        """These come first, the gravest before the rest."""
        latest = [item for item in items if item["is_latest"]]
        warnings = [
            message(
                code,
                pointer=item["pointer"],
                name=_name_of(item),
                what=Phrase(f"level.{quantity}", force=self.case.units),
                value=level["value"],
                limit=level.get(status),
            )
            for status, code in _WARNINGS.items()
            for item in latest
            for quantity, level in item["levels"].items()
            if level["status"] == status
        ]
        if unjudged := [_name_of(item) for item in latest if item["status"] is None]:
            warnings.append(message("no_levels", names=Listed(*unjudged[:20])))
        self.warnings[:0] = warnings


def _moment(date: datetime | None, phase: int) -> tuple[datetime, int]:
    return date or datetime.min, phase


def _is_latest(date: datetime | None, phase: int, last_date: datetime | None, last_phase: int) -> bool:
    """One with no date may be, unless a later phase was measured."""
    return date == last_date if date else phase >= last_phase


def _peak(depths: Array, values: Array) -> dict[str, float]:
    index = int(np.abs(values).argmax())
    return {"value": abs(float(values[index])), "depth": float(depths[index])}


def _share(measured: float, predicted: float | None) -> float | None:
    return float(measured / predicted) if predicted and predicted > _LEAST_PREDICTED else None


def _days(later: datetime, earlier: datetime) -> float:
    return (later - earlier).total_seconds() / 86_400


def _rate(laid: Laid, before: Laid | None) -> dict[str, float] | None:
    """The fastest movement at any depth that both surveys cover, mm a day."""
    if not (before and before.survey.date and laid.survey.date):
        return None
    (depths, values), (old_depths, old_values) = laid.whole, before.whole
    shared = (depths >= old_depths[0]) & (depths <= old_depths[-1])
    if not shared.any():
        return None
    days = _days(laid.survey.date, before.survey.date)
    moves = values[shared] - np.interp(depths[shared], old_depths, old_values)
    return _peak(depths[shared], moves / days) | {"days": days}


def _load_rate(load: Item, series: list[Item]) -> float | None:
    """F a day. Of several gauges on one level of supports, each is set against the day before's largest."""
    if not load["date"]:
        return None
    earlier = [
        (other["date"], other["force"]) for other in series if other["date"] and other["date"] < load["date"]
    ]
    if not earlier:
        return None
    date, force = max(earlier)
    return (load["force"] - force) / _days(load["date"], date)


def _name_of(item: Item) -> Phrase:
    when = item["date"] or Phrase("place.numbered_phase", number=item["phase"])
    if "support" in item:
        return Phrase("phrase.load_of", number=item["support"], when=when)
    return Phrase("phrase.survey_of", name=item["casing"] or item["pointer"], when=when)


def _answer(found: dict[str, Any]) -> Problem:
    status, items = found["status"], [*found["surveys"], *found["strut_loads"]]
    names = [_name_of(item) for item in items if item["is_latest"] and item["status"] == status]
    earlier = sum(item["status"] in ("alert", "action") and not item["is_latest"] for item in items)
    before = Phrase("phrase.earlier_levels", count=earlier) if earlier else ""
    return message(
        f"answer.{status or 'no_levels'}", names=Listed(*names[:8], *["…"] * (len(names) > 8)), before=before
    )
