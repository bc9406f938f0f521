"""Write a case as .RIO text, in XDO's layout."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import assert_never

from .. import case as model
from .._problems import Problem
from .._staging.site import supports_called
from .._wording import Phrase
from ..case import Action, Case, Layer
from ..case._actions import Marked
from . import xdo
from .messages import message
from .rio_reader import read_rio
from .rio_scope import NotInRio, refuse_beyond_rio
from .rio_syntax import (
    DRAINAGE_LETTERS,
    LAYER_COLUMNS,
    PUSHES,
    WATER_WEIGHT,
    guess_units,
    in_feet,
    show,
    to_level,
)
from .rio_title import without_options

_BREAKS = re.compile("[\x00-\x08\x0a-\x1f\x85\u2028\u2029\ufeff]+")


def write_rio(case: Case) -> tuple[str, tuple[Problem, ...]]:
    """The text, and a warning for each thing that it cannot hold."""
    refuse_beyond_rio(case)
    text = "".join(_BREAKS.sub(" ", line).rstrip() + "\r\n" for line in _Writer(case).lines())
    losses = [
        message("not_in_rio", what=what) for what in _losses(case, read_rio(text.replace("\r", ""), None))
    ]
    if _needs_own_comment(case):
        losses.append(message("not_in_rio.comment", what=Phrase("phrase.units")))
    return text, tuple(losses)


def _needs_own_comment(case: Case) -> bool:
    guessed = guess_units(case.layers)
    return in_feet(case.layers) or (case.units, case.water.unit_weight) != (guessed, WATER_WEIGHT[guessed])


def _sections(case: Case) -> list[object]:
    return [*(s.section for s in case.wall.segments), *(s.section for s in case._supports())]


def _is_marked(phase: model.Phase) -> bool:
    return any(isinstance(a, Marked) and (a.variable, a.favourable) != (None, None) for a in phase.actions)


def _losses(case: Case, again: Case) -> Iterator[Phrase]:
    supports = case._supports()
    for lost, what in (
        (any(phase.name for phase in case.phases), Phrase("phrase.phase_names")),
        (any(support.name for support in supports), Phrase("phrase.support_names")),
        (any(support.capacity for support in supports), Phrase("phrase.capacities")),
        (case.design or any(support.design for support in supports), Phrase("phrase.design_settings")),
        (any(map(_is_marked, case.phases)), Phrase("phrase.load_marks")),
        (case.checks != again.checks, Phrase("phrase.check_settings")),
        (
            any(phase.water for phase in case.phases),
            Phrase("phrase.water_plans"),
        ),
        (
            case.aids != again.aids and case.aids != model.DesignAids(),
            Phrase("phrase.aid_rules"),
        ),
        (
            _sections(case) != _sections(again),
            Phrase("phrase.section_details"),
        ),
        (
            any(
                soil.name or any((soil.effective_cohesion, soil.effective_phi, soil.Su, soil.N))
                for soil in xdo.new_layers(case)
            ),
            Phrase("phrase.new_soil_log"),
        ),
        (bool(case.project.firm or case.project.revision), Phrase("phrase.cover")),
        (
            (case.title, replace(case.project, firm="", revision=""), [layer.name for layer in case.layers])
            != (again.title, again.project, [layer.name for layer in again.layers]),
            Phrase("phrase.marks"),
        ),
    ):
        if lost:
            yield what


class _Writer:
    def __init__(self, case: Case) -> None:
        self._case = case
        self._in_place: dict[int, model.InstallSupport] = {}
        self._installed = 0
        self._uniform = {1: 0.0, 2: 0.0}

    def _level(self, depth: float) -> float:
        return to_level(depth, self._case.datum)

    def lines(self) -> Iterator[str]:
        case = self._case
        comments, others = xdo.comments_to_write(case)
        title = without_options(_BREAKS.sub(" ", case.title))
        yield f"{title} *A*".strip() if case.strip_loads == "horizontal" else title
        yield from (f"*XDO {key}:{comments.pop(key)}" for key in xdo.HEADER_KEYS if key in comments)
        if _needs_own_comment(case):
            yield f"*STRUTLINE Units:{case.units},Water:{show(case.water.unit_weight)}"
        yield "*Wall: top, then each segment's bottom and EI"
        yield show(case.datum.wall_top)
        yield from (
            _row("", self._level(segment.bottom), segment.stiffness) for segment in case.wall.segments
        )
        yield "*Ground, then Z UW UW' Ka Ko Kp c phi Da Dp kh khp Cv"
        yield show(self._level(case.ground))
        yield from map(self._layer, case.layers)
        logs = [_log(layer) for layer in case.layers]
        if any(log.strip(",") for log in logs):
            yield from (f"*XDO {log}" for log in logs)
        yield "*Water level and longest element"
        yield _row("", self._level(case.water.level), case.element_length)
        for number, phase in enumerate(case.phases, 1):
            yield f"*PHASE {number} {phase.name}"
            for action in phase.actions:
                yield from self._action(action)
            yield "CAL(0)"
        yield from ("END", "EVP", "STA", "STOP", "*XDO GUI")
        yield from (f"*XDO {xdo.join_comment(key, value)}" for key, value in comments.items())
        yield from (
            f"*XDO {comment}" for comment in others if "," not in comment or re.match(r"[\w-]+:", comment)
        )

    def _layer(self, layer: Layer) -> str:
        layer = replace(layer, bottom=self._level(layer.bottom))
        return _row("", *(getattr(layer, name) for name in LAYER_COLUMNS))

    def _action(self, a: Action) -> Iterator[str]:
        assert not isinstance(a, NotInRio)
        level = self._level
        n = 1 if getattr(a, "side", None) == "left" else 2
        match a:
            case model.Excavate():
                slope = (level(a.slope.depth), a.slope.near, a.slope.far) if a.slope else ()
                yield _row(f"EXC({n})", level(a.depth), *slope)
            case model.SetWater():
                for point in a.points:
                    if point.pressure_below is None:
                        yield _row(f"WAT({n})", level(point.depth), point.pressure)
                    else:
                        yield _row(f"WAT({n},1)", level(point.depth), point.pressure, point.pressure_below)
            case model.InstallSupport():
                self._installed += 1
                self._in_place[self._installed] = a
                yield _row(
                    f"STR({PUSHES.index(a.pushes)})",
                    level(a.depth),
                    a.spacing,
                    a.angle,
                    a.preload,
                    a.stiffness,
                )
            case model.RemoveSupport():
                (number,) = supports_called(a.support, self._in_place)
                del self._in_place[number]
                yield f"STR(0,{number})"
            case model.JackSupport():
                (number,) = supports_called(a.support, self._in_place)
                yield _row(f"STR(0,{number})", a.preload)
            case model.UniformSurcharge():
                self._uniform[n] = a.pressure + (self._uniform[n] if a.add else 0.0)
                yield _row(f"SUC({n})", self._uniform[n])
            case model.StripSurcharge():
                strip = level(a.depth), a.near, a.far, a.pressure
                if a.residual_ratio and not a.add:
                    yield f"SUB({n})"  # only the adding form takes Cs
                added = a.add or a.residual_ratio
                yield _row(f"SUB({n},1)", *strip, a.residual_ratio) if added else _row(f"SUB({n})", *strip)
            case model.ClearStripSurcharges():
                yield f"SUB({n})"
            case model.SpreadSurcharge():
                yield _row(f"SUG({n}{',1' * a.add})", level(a.depth), a.near, a.alpha, a.beta, a.pressure)
            case model.ClearSpreadSurcharges():
                yield f"SUG({n})"
            case model.ReplaceSoil() | model.Backfill():
                name = "SOI" if isinstance(a, model.ReplaceSoil) else "BAC"
                start = (a.Ki or 0, a.OCR) if a.OCR else (a.Ki,) if a.Ki else ()
                yield _row(
                    f"{name}({n},{a.hold:d})" if start or a.hold else f"{name}({n})", level(a.top), *start
                )
                yield self._layer(a.layer)
                if a.layer.drainage or a.layer.adhesion_ratio is not None or a.buttress:
                    drainage, adhesion = DRAINAGE_LETTERS[a.layer.drainage], show(a.layer.adhesion_ratio)
                    yield f"*XDO TyDU:{drainage},cwc:{adhesion},B:{'Y' if a.buttress else 'N'}"
            case model.ApplyPressure():
                yield _row("LOA", level(a.top), level(a.bottom), a.top_pressure, a.bottom_pressure)
            case model.ApplyLoad():
                yield _row("CFM", level(a.depth), a.force, a.moment)
            case model.Restrain():
                yield f"LIM({1 if a.end == 'top' else 2},{a.displacement + 2 * a.rotation})"
            case model.ScalePressures():
                yield _row("COE", level(a.top), level(a.bottom), a.factor, a.passive_factor)
            case model.AttachWall() | model.SetWallStiffness():
                name = "AIN" if isinstance(a, model.AttachWall) else "INE"
                yield _row(f"{name}({a.segment})" if a.segment else name, a.stiffness)
            case _:
                assert_never(a)


def _row(command: str, *numbers: float) -> str:
    return " ".join([command, *map(show, numbers)]).strip()


def _log(layer: Layer) -> str:
    numbers = layer.effective_cohesion, layer.effective_phi, layer.Su, layer.adhesion_ratio, layer.N
    return ",".join([re.sub("[:：]", " ", layer.name), DRAINAGE_LETTERS[layer.drainage], *map(show, numbers)])
