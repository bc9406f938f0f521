"""The surveys that a reading of a spec names, and where they lie on the wall."""

import base64
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from .._limits import MAX_READING_BYTES
from .._problems import CaseError, Problem, at
from .._readings import File, Survey, read_date, unpacked_size
from .._readings.messages import message as note
from .._result import Array
from ..case import Case
from ._files import read_file
from ._messages import refuse

if TYPE_CHECKING:
    from .._wall.wall import Equilibrium

Entry = dict[str, Any]

_CONTENTS = ("file", "text", "base64")
_NEAR = 1e-6
_USUAL_SD = 1.0
_WARNED_OF = ("bad_checksum", "no_base", "axis_b", "mostly_off_wall", "survey_missing")
"""Notes that are also warnings of the study."""


def readings_to_read(spec: dict[str, Any], most: float) -> Iterator[tuple[str, Entry]]:
    """Each with its pointer; or none, if together they hold over `most` bytes."""
    if sum(map(_weight, spec["readings"])) <= most:
        yield from ((f"/readings/{index}", entry) for index, entry in enumerate(spec["readings"]))


def _weight(entry: Entry) -> int:
    """The bytes that a reading given in the spec holds, found without reading them."""
    size = len(entry.get("text", "")) + (_weight(entry["base"]) if "base" in entry else 0)
    with suppress(KeyError, ValueError):  # whatever is wrong with it is told when it is read
        size += unpacked_size(base64.b64decode(entry["base64"]))
    return size


def open_file(entry: Entry, folder: Path | None, case: Case | None = None) -> File:
    if len(entry.keys() & {*_CONTENTS, "rows"}) != 1 or "rows" in entry:
        refuse("bad_spec.one_of", "", names=", ".join((*_CONTENTS, "rows")))
    with at("/base"):
        base = _content(entry.get("base", {}), folder)
    options = entry | ({"wall_top": case.datum.wall_top} if case and case.datum.elevations else {})
    if base is not None:
        options["base"] = entry["base"] | {"encoding": _encoding(entry["base"], entry)}
    options["encoding"] = _encoding(entry, entry)
    return File(_content(entry, folder) or b"", options, base)


def _encoding(holder: Entry, entry: Entry) -> str | None:
    """A `text` was encoded here, whatever the reading says of its files."""
    return "utf-8" if "text" in holder else entry.get("encoding")


def _content(entry: Entry, folder: Path | None) -> bytes | None:
    if len(entry.keys() & _CONTENTS) > 1:
        refuse("bad_spec.one_of", "", names=", ".join(_CONTENTS))
    if "file" in entry:
        return read_file(folder, entry["file"], "", MAX_READING_BYTES)
    if "base64" not in entry:
        return entry["text"].encode() if "text" in entry else None
    try:
        return base64.b64decode("".join(entry["base64"].split()), validate=True)
    except ValueError as error:
        refuse("bad_spec.unreadable", "", name="base64", reason=str(error)[:100])


def surveys_of(entry: Entry, folder: Path | None, case: Case, *, many: bool = False) -> list[Survey]:
    if entry.keys() & _CONTENTS or "rows" not in entry:
        file = open_file(entry, folder, case)
        return file.each() if many else [file.one()]
    if unused := sorted(entry.keys() - {"rows", "phase", "date", "casing", "casing_top", "levels", "column"}):
        refuse("bad_spec.for_files", f"/{unused[0]}", name=unused[0])
    if not entry["rows"]:
        raise CaseError([note("bad_readings.none")])
    table = np.array(entry["rows"])
    order = table[:, 0].argsort(kind="stable")
    date = read_date(entry["date"], "date") if "date" in entry else None
    depth, facts = table[order, 0] + entry.get("casing_top", 0.0), {"unit": "mm", "depth_unit": "m"}
    return [Survey(depth, table[order, 1], order + 1, date, entry.get("casing"), facts)]


@dataclass
class Laid:
    """A survey on the wall, positive to the right."""

    survey: Survey
    pointer: str
    phase: int
    values: Array
    tie: tuple[float, float] | None
    """For relative readings: the depth at which a prediction is tied to them, and the reading there."""
    whole: tuple[Array, Array]
    """Depths and values, with those off the wall."""

    @property
    def depths(self) -> Array:
        return self.survey.depth

    def predicted(self, phase: "Equilibrium") -> Array:
        """Less its own value at the tie."""
        at_tie = np.interp(self.tie[0], phase.depth, phase.displacement) if self.tie else 0.0
        return np.interp(self.depths, phase.depth, phase.displacement) - at_tie

    @property
    def at_tie(self) -> float:
        return self.tie[1] if self.tie else 0.0

    def statement(self) -> dict[str, Any]:
        tied = {"relative_to": self.tie and self.tie[0]}
        return {"pointer": self.pointer, "phase": self.phase} | tied | self.survey.statement()

    def warnings(self, *also: str) -> list[Problem]:
        return [replace(n, pointer=self.pointer) for n in self.survey.notes if n.code in (*_WARNED_OF, *also)]


def lay(survey: Survey, pointer: str, phase: int, spec: dict[str, Any], toe: float) -> Laid:
    """Relative readings are zero at the casing's foot, which need not be the wall's toe."""
    sign = 1 if spec["positive"] == "right" else -1
    depth, values = survey.depth, sign * survey.displacement + 0.0
    on_wall = (depth >= -_NEAR) & (depth <= toe + _NEAR)
    if not on_wall.any():
        raise CaseError([note("bad_readings.off_wall", top=depth[0], foot=depth[-1], toe=toe)])
    survey.keep(survey.depth >= -_NEAR, "above_top")
    survey.keep(survey.depth <= toe + _NEAR, "below_toe")
    if 2 * on_wall.sum() < len(depth):
        survey.notes.append(note("mostly_off_wall", top=depth[0], foot=depth[-1], toe=toe))
    tie = _tie(survey, depth, values, toe, spec.get("sd", _USUAL_SD)) if spec["relative_to_toe"] else None
    return Laid(survey, pointer, phase, values[on_wall], tie, (depth, values))


def _tie(survey: Survey, depth: Array, values: Array, toe: float, sd: float) -> tuple[float, float]:
    if abs(depth[-1] - toe) <= _NEAR:
        return toe, 0.0
    if depth[-1] > toe:
        survey.notes.append(note("tied_at_toe", depth=toe))
        return toe, float(np.interp(toe, depth, values))
    # The foot itself may be one row further down, or among the rows with no reading.
    last_step = abs(values[-1] - values[-2]) if len(values) > 1 else 0.0
    if abs(values[-1]) <= 3 * sd + last_step or survey.left_out.keys() & {"void", "blank"}:
        survey.notes.append(note("tied_at_foot", depth=depth[-1]))
        return float(depth[-1]), float(values[-1])
    survey.notes.append(note("not_zero_at_foot", depth=depth[-1]))
    return toe, 0.0
