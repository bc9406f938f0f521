"""A case as tables, for both reports. What a rule derived is marked so."""

from collections.abc import Iterator, Sequence
from dataclasses import fields, is_dataclass
from itertools import groupby
from typing import Any

from .._places import place_of
from .._staging.site import Site, stages
from ..case import Backfill, Case, InstallSupport, Layer, ReplaceSoil, WallSegment
from ..case._criteria import CHECKS
from .describing import describe, heading, named_values, steps_of, value_of
from .mechanics import settings_of
from .table import Cell, Shown, Table, figures, filled_columns
from .words import Words, capital

_LOG = ("N", "unit_weight", "effective_cohesion", "effective_phi", "Su")
_ANALYSED = (
    *("submerged_unit_weight", "cohesion", "phi", "active_friction_ratio", "passive_friction_ratio"),
    *("adhesion_ratio", "Ka", "K0", "Kp", "kh"),
)
_RARE_IN_A_LAYER = ("khp", "Cv", "kh_bottom", "shell_factor", "reversed_friction", "branches", "unloading")
_OF_A_SUPPORT = ("depth", "pushes", "spacing", "angle", "preload", "stiffness")

Column = tuple[str, Sequence[Cell]]
Records = Sequence[tuple[str, Any]]
"""Each with its pointer."""


def input_tables(case: Case, words: Words) -> list[Table]:
    return [table for table in _Input(case, words).tables() if table.rows]


def derivations(case: Case, words: Words) -> Table:
    """How each derived number came about, with a row for each layer, support and so on."""
    rows = []
    numbers = (derivation for derivation in case.derived if derivation.value is not None)
    for pointer, group in groupby(numbers, lambda derivation: derivation.pointer.rpartition("/")[0]):
        place = place_of(pointer, case)
        methods = (
            f"{capital(words(one.pointer.rpartition('/')[2]))}: {words.either(one.method, one.method_zh)}"
            for one in group
        )
        where = capital(place.say(words.lang)) if place else words("Analysis settings")
        rows.append((where, words.say("phrase.semicolon").join(methods)))
    return Table(words("Derived by the design aids"), ("", words("Method")), rows, (1,))


def _make_up(words: Words, support: InstallSupport) -> str:
    section = describe(words, support.section) if support.section else ""
    rest = describe(words, support, skip=("name", "section", *_OF_A_SUPPORT))
    return words.say("phrase.semicolon").join(filter(None, (section, rest)))


class _Input:
    def __init__(self, case: Case, words: Words) -> None:
        self._case, self._words = case, words
        self._derived = {derivation.pointer for derivation in case.derived}
        self._actions = [
            (f"/phases/{index}/actions/{position}", index + 1, action)
            for index, phase in enumerate(case.phases)
            for position, action in enumerate(phase.actions)
        ]

    def tables(self) -> Iterator[Table]:
        yield self._settings()
        yield self._wall()
        yield from self._layers()
        yield from self._new_soils()
        yield from self._supports(stages(self._case))
        yield self._staging()
        yield self._criteria()
        yield self._design()

    def _style(self, pointer: str) -> str:
        return "derived" if pointer in self._derived else ""

    def _cell(self, pointer: str, record: Any, name: str) -> Cell:
        value = getattr(record, name)
        if isinstance(value, str):
            return self._words(value)
        is_derived = pointer in self._derived or pointer.removesuffix("/layer") in self._derived
        return Shown(value, style="derived" if is_derived else self._style(f"{pointer}/{name}"))

    def _columns(self, kind: type, records: Records, names: Sequence[str]) -> list[Column]:
        return [
            (heading(self._words, kind, name), [self._cell(pointer, one, name) for pointer, one in records])
            for name in names
        ]

    def _pairs(self, title: str, rows: Sequence[Sequence[Cell]]) -> Table:
        return Table(self._words(title), (), rows, (1,))

    def _settings(self) -> Table:
        case, words = self._case, self._words
        rows: list[tuple[str, Cell]] = [(words("units"), case.units)]
        rows += [
            (words(name), capital(value_of(words, case, name)))
            for name in ("earth_pressure", "undrained", "strip_loads")
            if getattr(case, name)
        ]
        longest = Shown(f"{figures(case.element_length)} m", style=self._style("/element_length"))
        rows += [(words("element_length"), longest), (words("ground"), value_of(words, case, "ground"))]
        rows += [(words("nodes"), value_of(words, case, "nodes"))] if case.nodes else []
        rows += named_values(words, case.water, skip=("unit_weight",))
        rows += [(words("Weight of water"), value_of(words, case.water, "unit_weight"))]
        rows += settings_of(case, words.t)
        rows += named_values(words, case.aids) if case.aids else ()
        return self._pairs("Analysis settings", rows)

    def _sections(self, records: Records) -> Column:
        words = self._words
        return words("section"), [one.section and describe(words, one.section) for _, one in records]

    def _wall(self) -> Table:
        words, segments = self._words, self._case.wall.segments
        records = [(f"/wall/segments/{index}", segment) for index, segment in enumerate(segments)]
        columns: list[Column] = [
            (words("segment"), range(1, len(segments) + 1)),
            (heading(words, WallSegment, "top"), [0, *(segment.bottom for segment in segments[:-1])]),
            *self._columns(WallSegment, records, ("bottom", "stiffness", "acting_width")),
            self._sections(records),
        ]
        return filled_columns(words("Wall"), columns, [words("section")])

    def _soil_tables(self, titles: tuple[str, str], lead: list[Column], records: Records) -> Iterator[Table]:
        """The log, and then the numbers that the springs read."""
        words, soils = self._words, [soil for _, soil in records]
        names = words("name"), [soil.name for soil in soils]
        drainage = words("drainage"), [soil.drainage and words(soil.drainage) for soil in soils]
        bottom, *log = self._columns(Layer, records, ("bottom", *_LOG))
        others = {field.name for field in fields(Layer)} - set(_RARE_IN_A_LAYER)
        rare = words("Note"), [describe(words, soil, skip=others) for soil in soils]
        yield filled_columns(words(titles[0]), [*lead, bottom, names, drainage, *log, rare], [rare[0]])
        yield filled_columns(words(titles[1]), [lead[0], *self._columns(Layer, records, _ANALYSED)])

    def _layers(self) -> Iterator[Table]:
        words, layers = self._words, self._case.layers
        lead: list[Column] = [
            (words("Layer"), range(1, len(layers) + 1)),
            (heading(words, Layer, "top"), [self._case.ground, *(layer.bottom for layer in layers[:-1])]),
        ]
        records = [(f"/layers/{index}", layer) for index, layer in enumerate(layers)]
        return self._soil_tables(("Soil: the boring log", "Soil: as analysed"), lead, records)

    def _new_soils(self) -> Iterator[Table]:
        words = self._words
        placed = [entry for entry in self._actions if isinstance(entry[2], ReplaceSoil | Backfill)]
        actions: Records = [(pointer, action) for pointer, _, action in placed]
        lead: list[Column] = [
            (words("No."), range(1, len(placed) + 1)),
            (words("Phase"), [phase for _, phase, _ in placed]),
            *self._columns(ReplaceSoil, actions, ("side", "top")),
        ]
        records = [(f"{pointer}/layer", action.layer) for pointer, action in actions]
        return self._soil_tables(
            ("Changed soil and fill", "Changed soil and fill: as analysed"), lead, records
        )

    def _supports(self, sites: list[Site]) -> Iterator[Table]:
        words = self._words
        placed = [entry for entry in self._actions if isinstance(entry[2], InstallSupport)]
        records: Records = [(pointer, action) for pointer, _, action in placed]
        last = {support.number: site.number for site in sites for support in site.supports}
        numbers = words("No."), [f"S{number}" for number in range(1, len(placed) + 1)]
        ends = [last.get(number, phase - 1) for number, (_, phase, _) in enumerate(placed, 1)]
        names = words("name"), [action.name for _, action in records]
        columns: list[Column] = [
            numbers,
            names,
            (words("Put in"), [phase for _, phase, _ in placed]),
            (words("Taken out"), [end + 1 if end < len(sites) else None for end in ends]),
            *self._columns(InstallSupport, records, _OF_A_SUPPORT),
        ]
        yield filled_columns(words("Supports"), columns)

        details = [_make_up(words, action) for _, action in records]
        rows = [row for row in zip(numbers[1], details, strict=True) if row[1]]
        yield self._pairs("Sections of the supports", rows)

    def _staging(self) -> Table:
        words, rows = self._words, list[Sequence[Cell]]()
        for index, steps in enumerate(steps_of(words, self._case)):
            phase = self._case.phases[index]
            lines: list[tuple[Cell, Cell]] = [(words("name"), phase.name)] if phase.name else []
            for position, (title, details) in enumerate(steps):
                style = self._style(f"/phases/{index}/actions/{position}")
                lines.append((title, Shown(details, style=style)))
            if phase.water:
                lines.append((words("WaterPlan"), describe(words, phase.water, defaults=True)))
            for place, line in enumerate(lines or [("–", "")]):
                rows.append((None if place else index + 1, *line))
        return Table(words("Staging"), (words("Phase"), words("Step"), words("Details")), rows, (2,))

    def _criteria(self) -> Table:
        words, criteria = self._words, self._case.checks
        factors = words.say("phrase.semicolon").join(
            f"{words(name)} {required:g}"
            for name in CHECKS
            if (required := getattr(criteria, name)) and name not in criteria.off
        )
        others = named_values(words, criteria, defaults=True, skip=CHECKS)
        return self._pairs("Checks and limits", [(words("Required factors"), factors), *others])

    def _design(self) -> Table:
        words, rows = self._words, []
        if design := self._case.design and self._case.design._as_checked():
            for name in (field.name for field in fields(design)):
                value = getattr(design, name)
                if is_dataclass(value):
                    rows.append((capital(words(name)), describe(words, value, defaults=True) or "–"))
                elif value not in (None, ()) and (design.approach or design.situations):
                    rows.append((words(name), value_of(words, design, name)))
        return self._pairs("Design", rows)
