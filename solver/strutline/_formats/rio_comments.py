"""The data comments of a .RIO file being read, and what they add to its case."""

import re
from dataclasses import replace
from typing import Any, TypeVar

from .._limits import MAX_KEPT_COMMENTS
from .._problems import CaseError, Problem
from .._validation.values import check_values
from ..case import Backfill, Case, InstallSupport, ReplaceSoil
from . import xdo
from .messages import message
from .rio_syntax import DRAINAGE_LETTERS, plain, to_number

_Soil = TypeVar("_Soil", ReplaceSoil, Backfill, ReplaceSoil | Backfill)

_MARK = re.compile(r"\*\s*(XDO|STRUTLINE)(?:\s+|$)", re.IGNORECASE)
_DRAINAGE = {letter: drainage for drainage, letter in DRAINAGE_LETTERS.items()}
_LOG_FIELDS = ("effective_cohesion", "effective_phi", "Su", "adhesion_ratio", "N")
_LOG_FORM = "*XDO name,D|U,c',φ',Su,cw/c,N"


class Comments:
    def __init__(self, problems: list[Problem]) -> None:
        self._problems = problems
        self._values: dict[str, str] = {}
        self._lines: dict[str, int] = {}
        self._logs: list[tuple[int, dict[str, Any]]] = []
        self._soils: dict[int, str] = {}
        self._others: list[str] = []
        self._water_weight: float | None = None
        self.units: Any = None

    @staticmethod
    def is_data(text: str) -> bool:
        return bool(_MARK.match(text))

    def _unreadable(self, line: int, form: str) -> None:
        self._problems.append(message("bad_comment", line=line, form=form))

    def add(self, line: int, text: str) -> None:
        if not (mark := _MARK.match(plain(text))):
            return
        if len(self._values) + len(self._others) >= MAX_KEPT_COMMENTS:
            raise CaseError([message("too_large.comments", line=line, limit=MAX_KEPT_COMMENTS)])
        comment = text[mark.end() :].strip()
        if mark[1].upper() == "STRUTLINE":
            self._add_own(line, comment)
        elif pair := xdo.split_comment(comment):
            key, value = pair
            if key == "TyDU":
                self._soils[line] = comment
                return
            if key in ("SaSpCode", "Ana") and self._values.get(key, value) != value:
                self._problems.append(message("bad_comment.twice", line=line, key=key))
            self._values[key], self._lines[key] = value, line
        elif not re.match(r"[\w-]+:", comment) and plain(comment).count(",") >= 2:
            self._add_log(line, comment)
        elif comment.upper() not in ("", "GUI"):
            self._others.append(comment)

    def _add_own(self, line: int, comment: str) -> None:
        text = plain(comment).lower().replace(" ", "")
        match = re.fullmatch(r"units:(tf|kn)(?:,water:(.+))?", text)
        if match and (match[2] is None or to_number(match[2])):
            self.units, self._water_weight = "tf" if match[1] == "tf" else "kN", to_number(match[2] or "")
        elif re.match("units:(kip|lb|pound|ft|feet|us|imperial)", text):
            self._problems.append(message("imperial_units.named", line=line))
        else:
            self._unreadable(line, "*STRUTLINE Units:kN | *STRUTLINE Units:kN,Water:9.81")

    def _add_log(self, line: int, comment: str) -> None:
        name, *words = comment.replace("，", ",").rsplit(",", 6)
        drainage, *cells = [plain(word).strip().upper() for word in words]
        numbers = [to_number(cell) for cell in cells]
        if drainage not in _DRAINAGE or any(
            cell and n is None for cell, n in zip(cells, numbers, strict=True)
        ):
            self._unreadable(line, _LOG_FORM)
        log = {"name": name.strip(), "drainage": _DRAINAGE.get(drainage)} | dict(
            zip(_LOG_FIELDS, numbers, strict=False)
        )
        self._logs.append((line, log))

    def describe_soil(self, action: _Soil, after: int, before: int) -> _Soil:
        """New soil, with what the TyDU comment between two lines says of it."""
        line = next((line for line in range(after, before) if line in self._soils), None)
        if line is None:
            return action
        text = re.sub(r"\s", "", plain(self._soils.pop(line))).upper()
        match = re.fullmatch(r"TYDU:([DU]?)(?:,CWC:([^,]*))?(?:,B:([YN]?))?", text)
        if not match or (match[2] and to_number(match[2]) is None):
            self._unreadable(line, "*XDO TyDU:D|U,cwc:0.5,B:Y|N")
            return action
        drainage: Any = _DRAINAGE[match[1]]
        layer = replace(action.layer, drainage=drainage, adhesion_ratio=to_number(match[2] or ""))
        return replace(action, layer=layer, buttress=match[3] == "Y")

    def _choice(self, key: str, options: dict[str, str], default: str | None) -> Any:
        if key not in self._values:
            return default
        if (chosen := xdo.choice(options, self._values[key])) is None:
            self._unreadable(
                self._lines[key], " | ".join(f"*XDO {key}:{option}" for option in options.values())
            )
        return chosen or default

    def apply(self, case: Case) -> Case:
        layers = case.layers
        if len(self._logs) == len(layers):
            layers = tuple(replace(layer, **log) for layer, (_, log) in zip(layers, self._logs, strict=True))
        elif self._logs:
            counts = {"comments": len(self._logs), "layers": len(layers)}
            self._problems.append(
                message("bad_comment.layers", line=self._logs[0][0], phase=None, pointer=None, **counts)
            )
        for line in self._soils:
            self._unreadable(line, "SOI | BAC, then *XDO TyDU")
        undrained = any(layer.drainage == "undrained" for layer in (*layers, *xdo.new_layers(case)))
        weight = self._water_weight if self.units == case.units else None
        case = replace(
            case,
            layers=layers,
            water=replace(case.water, unit_weight=weight or case.water.unit_weight),
            earth_pressure=self._choice("SaSpCode", xdo.METHODS, "rido"),
            undrained=self._choice("Ana", xdo.STRESSES, "effective" if undrained else None),
        )
        if self._values.keys() - {"SaSpCode", "Ana"}:
            case = self._with_settings(case)
            described = xdo.describe(case)
            kept = [
                (k, v)
                for k, v in self._values.items()
                if k not in ("SaSpCode", "Ana") and described.get(k) != v
            ]
            return replace(case, xdo=(*sorted(xdo.join_comment(*pair) for pair in kept), *self._others))
        return replace(case, xdo=tuple(self._others))

    def _with_settings(self, case: Case) -> Case:
        """These only record how the numbers were derived, so one that is unusable stays a mere comment."""
        settings = xdo.read_settings(self._values, case.units)
        aids = _if_sound(settings.aids)
        if aids and not any(isinstance(a, ReplaceSoil) and a.buttress for a in case.phases[0].actions):
            aids = replace(aids, buttresses=None)  # or a JSON copy would gain soil that the file lacks
        numbers = iter(range(1, len(case._supports()) + 1))
        phases = tuple(
            replace(
                phase,
                actions=tuple(
                    replace(a, section=_if_sound(settings.supports.get(next(numbers))))
                    if isinstance(a, InstallSupport)
                    else a
                    for a in phase.actions
                ),
            )
            for phase in case.phases
        )
        segments = tuple(
            replace(segment, section=_if_sound(settings.walls.get(number)))
            for number, segment in enumerate(case.wall.segments, 1)
        )
        return replace(
            case,
            project=settings.project,
            aids=aids,
            water=replace(case.water, aquifer_levels=settings.aquifer_levels),
            wall=replace(case.wall, segments=segments),
            phases=phases,
        )


def _if_sound(recipe: Any) -> Any:
    problems: list[Problem] = []
    if recipe is not None:
        check_values(recipe, "", problems)
    return None if problems else recipe
