"""From a file's bytes and a reading's options to surveys of cumulative displacement."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime
from functools import cache
from typing import Any

import numpy as np

from .._formats.text import read_text
from .._limits import MAX_READING_BYTES
from .._problems import CaseError, Problem, at
from . import faces, text_file, workbook
from .choosing import Chooser, given_date
from .finding import Found, check_visits, surveys_in
from .messages import listed, message, refuse, shown
from .survey import Survey, rows_text
from .values import Array, Options, Values

_OF_THE_FILE = ("encoding", "date_order", "decimal", "unit", "depth_unit", "constant")
_OF_THE_CASING = ("casing_top", "top_elevation", "wall_top", "axis")
_LARGEST = 1e7
"""Of a displacement, mm, in whatever unit it was mistaken for."""


class File:
    """`options` holds the fields of a reading. `base` is the file that its base survey is in, if another."""

    def __init__(self, data: bytes, options: Options, base: bytes | None = None) -> None:
        self._options = options
        self._notes: list[Problem] = []
        self.found = self._find(data)
        if not self.found:
            refuse("bad_readings.none")
        self._chooser = Chooser(self.found, options.get("date_order"))
        self._base_options = {
            name: options[name] for name in (*_OF_THE_FILE, *_OF_THE_CASING) if name in options
        }
        self._base_options |= options.get("base", {})
        with at("/base"):
            self._base_file = self if base is None else File(base, self._base_options)
        self._all_series: dict[object, list[Found]] = {}
        for found in self.found:
            self._all_series.setdefault(_kind(found), []).append(found)
        self._sums: dict[int, tuple[Array, Array]] = {}
        self._earliest = cache(lambda first: self._by_date(self._series(first))[0])

    def _find(self, data: bytes) -> list[Found]:
        if len(data) > MAX_READING_BYTES:
            refuse("too_large.bytes", limit=MAX_READING_BYTES)
        if data.startswith(b"\xd0\xcf\x11\xe0"):
            refuse("bad_readings.old_excel")
        if not data.startswith(b"PK"):
            try:
                text, doubts = read_text(data, self._options.get("encoding"), MAX_READING_BYTES)
            except CaseError as error:
                if error.problems[0].code == "not_text":
                    refuse("not_text")
                raise
            self._notes += [replace(doubt, line=None) for doubt in doubts]
            return surveys_in([text_file.sheet_of(text)])
        sheets = workbook.sheets_of(data)
        found = surveys_in(sheets)
        with_surveys = {survey.source.sheet.name for survey in found}
        if bare := [sheet.name for sheet in sheets if sheet.rows and sheet.name not in with_surveys]:
            self._notes.append(message("sheets_passed_over", names=listed(bare)))
        return found

    def one(self) -> Survey:
        return self._survey(self._chooser.one(self._wanted()))

    def each(self) -> list[Survey]:
        """Every survey that the options leave. No two may share a casing and a date."""
        wanted = self._wanted()
        self._chooser.need_dates(wanted)
        occasions: dict[object, list[Found]] = {}
        for found in wanted:
            occasions.setdefault((found.casing, self._chooser.date_of(found)), []).append(found)
        for alike in occasions.values():
            self._chooser.one(alike)
        surveys = [self._survey(found) for found in wanted]
        if lacking := self._chooser.lacking_after(wanted, self._options):
            surveys[-1].notes.append(message("survey_missing", names=listed(lacking)))
        return surveys

    def describe(self) -> dict[str, Any]:
        wanted, choice = self._wanted(), None
        try:
            self._chooser.one(wanted)
        except CaseError as error:
            choice = error.problems[0].to_dict()
        numbers = {found.number for found in wanted}
        return {
            "surveys": [
                survey.statement()
                | {"depth": survey.depth.tolist(), "displacement": survey.displacement.tolist()}
                for survey in map(self._survey, wanted)
            ],
            "others": [self._chooser.names_of(found) for found in self.found if found.number not in numbers],
            "choice": choice,
        }

    def _wanted(self) -> list[Found]:
        """A survey that serves as the others' base is not one of them."""
        found = self._chooser.matching(self._options)
        check_visits(sum(survey.span for survey in found))
        bases = {id(self._base_of(survey)) for survey in found}
        return [survey for survey in found if id(survey) not in bases] or found

    def _series(self, found: Found) -> list[Found]:
        """The surveys of the same casing, axis and kind, itself among them."""
        return self._all_series[_kind(found)]

    def _by_date(self, surveys: Sequence[Found]) -> list[Found]:
        self._chooser.need_dates(surveys)
        return sorted(surveys, key=lambda survey: self._chooser.date_of(survey) or datetime.max)

    def _base_of(self, found: Found) -> Found | None:
        """As the reading names it; else, of raw faces, the earliest of their series."""
        if "base" not in self._options:
            series = self._series(found) if found.is_raw else []
            if len(series) > 1 and not all(survey.date for survey in series):
                refuse("bad_readings.base", "base")
            return self._earliest(series[0]) if len(series) > 1 else None
        file, options = self._base_file, self._base_options | ({"axis": found.axis} if found.axis else {})
        alike = [survey for survey in file.found if survey.is_raw == found.is_raw]
        alike = [
            s
            for s in alike
            if "casing" in options or None in (s.casing, found.casing) or s.casing == found.casing
        ]
        if not alike:
            refuse("bad_readings.base_unlike", "base")
        with at("/base"):
            return file._chooser.one(file._chooser.matching(options, alike))

    def _survey(self, found: Found) -> Survey:
        survey = self._as_written(found, self._options)
        if base := self._base_of(found):
            with at("/base"):
                zero = self._base_file._as_written(base, self._base_options | self._quantity())
            _subtract(survey, zero)
        elif found.is_raw:
            survey.notes.append(message("no_base"))
        if found.is_raw:
            survey = faces.summed(survey)
        if not np.abs(survey.displacement).max() <= _LARGEST:
            refuse("bad_readings.huge", "unit")
        if found.axis == "B" and not self._options.keys() & {"axis", "column", "survey"}:
            survey.notes.append(message("axis_b"))
        if found.date and not survey.date:
            survey.notes.append(message("date_unsettled"))
        survey.date = survey.date or (None if found.date else given_date(self._options))
        survey.casing = survey.casing or self._options.get("casing")
        survey.notes += self._notes
        return survey

    def _quantity(self) -> dict[str, str]:
        return {"quantity": self._options["quantity"]} if "quantity" in self._options else {}

    def _as_written(self, found: Found, options: Options) -> Survey:
        """Cumulative; of raw faces, their tilts."""
        if found.is_raw:
            survey, quantity = faces.deviations(found, options), "raw"
        else:
            survey, quantity = Values(found, options).survey, options.get("quantity", "cumulative")
            if "quantity" not in options and found.heading.quantity in ("change", "incremental"):
                others = listed(other.heading.text for other in self.found if other.source is found.source)
                refuse("bad_readings.quantity", "quantity", text=shown(found.heading.text), choices=others)
        survey.date, survey.facts["quantity"] = self._chooser.date_of(found), quantity
        if quantity == "incremental":
            survey.displacement = survey.displacement / faces.interval_of(survey)
            faces.summed(faces.with_extent(survey))
        elif quantity == "change":
            self._add_earlier_changes(survey, found, options)
        return survey

    def _add_earlier_changes(self, survey: Survey, found: Found, options: Options) -> None:
        series = self._by_date(self._series(found))
        series = series[: series.index(found) + 1]
        check_visits(sum(other.span for other in series))
        total = None
        for other in series:
            if other.number not in self._sums:
                self._sums[other.number] = _added(Values(other, options).survey, total)
            total = self._sums[other.number]
        depths, sums = self._sums[found.number]
        survey.keep(np.isin(survey.depth, depths), "not_in_earlier")
        survey.displacement = sums
        survey.notes.append(message("changes_added", count=len(series)))


def _kind(survey: Found) -> tuple[object, ...]:
    return survey.casing, survey.axis, survey.is_raw, survey.heading.quantity, survey.heading.role


def _added(change: Survey, total: tuple[Array, Array] | None) -> tuple[Array, Array]:
    """Depths and sums, at the depths that every survey so far has."""
    if total is None:
        return change.depth, change.displacement
    depths, ours, theirs = np.intersect1d(change.depth, total[0], return_indices=True)
    if not len(depths):
        refuse("bad_readings.none")
    return depths, change.displacement[ours] + total[1][theirs]


def _subtract(survey: Survey, base: Survey) -> None:
    top, foot = base.facts.get("top", base.depth[0]), base.facts.get("foot", base.depth[-1])
    survey.keep((survey.depth >= top - 1e-6) & (survey.depth <= foot + 1e-6), "not_in_base")
    if not len(survey.depth):
        refuse("bad_readings.base_unlike", "base")
    if "foot" in survey.facts:
        survey.facts |= {"top": max(survey.facts["top"], top), "foot": min(survey.facts["foot"], foot)}
        # The casing's own crookedness does not run smoothly, so a row that the base lacks is bridged too.
        survey.keep(np.isin(survey.depth, base.depth), "not_in_base")
        if len(survey.depth) < 2:
            refuse("bad_readings.base_unlike", "base")
    survey.displacement = survey.displacement - np.interp(survey.depth, base.depth, base.displacement)
    survey.facts["base"] = base.statement()
    survey.notes.append(message("less_base", name=base.label))
    if rows := base.left_out.get("bad_checksum"):
        survey.notes.append(message("bad_checksum.base", rows=rows_text(rows)))
