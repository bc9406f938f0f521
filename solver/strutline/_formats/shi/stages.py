"""A .shi file's stages, each a whole state, as phases that each make a change."""

from collections.abc import Iterator
from typing import NamedTuple

from ... import case as model
from ...aids._common import tidy
from ...case import Action, Side
from ...case._soil import SIDES
from .blocks import Line
from .project import Item, Project, SideState, Stage
from .soils import Columns, Piece

_SUPPORTS = ("ANCHORS", "STRUTS", "SPRING SUPPORTS")
_LOADS = ("HORIZONTAL LINE LOADS", "MOMENTS")

_FAVOURABLE = {1.0: True, 2.0: False}

Located = tuple[Action, Line]


class _Marks(NamedTuple):
    variable: bool | None = None
    favourable: bool | None = None


class Phases:
    """Gives each stage's actions in turn, each with the line that it comes from."""

    def __init__(
        self, project: Project, columns: Columns, start: list[Piece], water: float, *, marked: bool
    ) -> None:
        """Loads are `marked` only for design situations, which alone tell them apart."""
        self._project = project
        self._marked = marked
        self._columns = columns
        self._soil = {side: list(start) for side in SIDES}
        self._standing: dict[tuple[type, object], Action] = {}
        """The last action of each kind, for each side or depth."""
        for side in SIDES:
            for action in (
                model.SetSurface(side=side, points=(model.SurfacePoint(distance=0.0, depth=start[0].top),)),
                model.SetLimitMethod(side=side, method="coefficients"),
                _water(side, water),
                model.SetExcessPressure(side=side),
            ):
                self._is_new(action, side)
        self._is_new(model.SetAxialLoad(), None)
        self._surcharges: dict[Side, tuple[object, ...]] = dict.fromkeys(SIDES, ())
        self._uniforms: dict[Side, dict[_Marks, float]] = {side: {} for side in SIDES}
        self._numbers: dict[Item, int] = {}
        """Of the supports in place."""
        self._installed = 0
        self._loads: list[Item] = []
        self._held: set[float] = set()

    def actions(self, stage: Stage) -> Iterator[Located]:
        for side, state in zip(SIDES, stage.sides, strict=True):
            yield from self._of_side(side, state, stage)
        yield from self._supports(stage)
        yield from self._rigid_supports(stage)
        loads = stage.each(*_LOADS)
        for items, others, sign in ((self._loads, loads, -1), (loads, self._loads, 1)):
            yield from ((self._load(item, sign), item.line) for item in items if item not in others)
        self._loads = loads
        if self._is_new(axial := self._axial_load(stage), None):
            yield axial, stage.line

    def _is_new(self, action: Action, where: object) -> bool:
        before, self._standing[type(action), where] = self._standing.get((type(action), where)), action
        return action != before

    def _of_side(self, side: Side, state: SideState, stage: Stage) -> Iterator[Located]:
        depth = self._project.depth
        points = [model.SurfacePoint(distance=x, depth=depth(level)) for x, level in state.surface.points]
        if points[0].distance > 0:
            points.insert(0, model.SurfacePoint(distance=0.0, depth=points[0].depth))
        level = all(point.depth == points[0].depth for point in points)
        for action, line in (
            (model.SetSurface(side=side, points=tuple(points[:1] if level else points)), state.surface.line),
            (
                model.SetLimitMethod(side=side, method="culmann" if state.culmann else "coefficients"),
                state.line,
            ),
            (_water(side, depth(state.water)), stage.line),
            (
                model.SetExcessPressure(side=side, points=self._columns.excess(state.profile)),
                state.profile[0].line,
            ),
        ):
            if self._is_new(action, side):
                yield action, line
        yield from ((load, stage.line) for load in self._uniform_loads(side, stage))
        yield from self._new_soil(side, state, min(point.depth for point in points))

        if state.surcharges != self._surcharges[side]:
            self._surcharges[side] = state.surcharges
            for index, load in enumerate(state.surcharges):
                shape = tuple(model.LoadPoint(distance=x, pressure=pressure) for x, pressure in load.points)
                yield (
                    model.SurfaceSurcharge(
                        side=side, points=shape, add=index > 0, **self._marks(*load.marks)._asdict()
                    ),
                    load.line,
                )
            if not state.surcharges:
                yield model.SurfaceSurcharge(side=side), stage.line

    def _marks(self, variable: float, favourable: float) -> _Marks:
        return _Marks(bool(variable), _FAVOURABLE.get(favourable)) if self._marked else _Marks()

    def _marks_of(self, load: Item) -> _Marks:
        return self._marks(load.values["variable"], load.values["favourable"])

    def _uniform_loads(self, side: Side, stage: Stage) -> Iterator[model.UniformSurcharge]:
        sums: dict[_Marks, float] = {}
        for load in stage.each("UNIFORM LOADS"):
            sums[self._marks_of(load)] = sums.get(self._marks_of(load), 0.0) + load.values[side]
        sums = {marks: tidy(pressure) for marks, pressure in sums.items() if tidy(pressure)}
        if sums != self._uniforms[side]:
            self._uniforms[side] = sums
            for index, (marks, pressure) in enumerate((sums or {_Marks(): 0.0}).items()):
                yield model.UniformSurcharge(
                    side=side, pressure=pressure, add=index > 0 or None, **marks._asdict()
                )

    def _new_soil(self, side: Side, state: SideState, highest: float) -> Iterator[Located]:
        pieces = [p for p in self._columns.pieces(state.profile, state.culmann) if p.layer.bottom > highest]
        new = [piece for piece in pieces if piece not in self._soil[side]]
        toe = self._project.depth(self._project.toe)
        if new and new[-1].top > toe:  # soil below the wall is changed only along with that at the toe
            new = [piece for piece in pieces if piece in new or piece.layer.bottom > toe]
        for top, layer in new:
            kept = [old for old in self._soil[side] if old.layer.bottom <= top or old.top >= layer.bottom]
            self._soil[side] = [*kept, Piece(top, layer)]
            yield model.ReplaceSoil(side=side, top=top, layer=layer), self._columns.lines[id(layer)]

    def _supports(self, stage: Stage) -> Iterator[Located]:
        for item in [item for item in self._numbers if item not in stage.items]:
            yield model.RemoveSupport(support=self._numbers.pop(item)), stage.line
        for item in stage.each(*_SUPPORTS):
            prestress = stage.items[item]
            if item not in self._numbers:
                self._numbers[item] = self._installed = self._installed + 1
                yield self._support(item, prestress), item.line
            elif prestress:
                yield model.JackSupport(support=self._numbers[item], preload=prestress), stage.line

    def _support(self, item: Item, prestress: float) -> model.InstallSupport:
        values, depth = item.values, self._project.depth(item.values["level"])
        if item.kind == "SPRING SUPPORTS":
            return model.InstallSupport(
                name=item.name,
                depth=depth,
                pushes="both",
                spacing=1.0,
                stiffness=values["translation"],
                rotational_stiffness=values["rotation"] or None,
            )
        side, anchor = item.line.whole(values["side"], "side", 2, 1), item.kind == "ANCHORS"
        if values["length"] <= 0:
            item.line.fail("out_of_range.real", name="length", value=values["length"], low=1e-3, high=1e4)
        section = model.SupportSection(
            type="anchor" if anchor else "steel",
            reduction=1.0,
            length=values["length"],
            modulus=values["modulus"],
            area=values["area"],
        )
        return model.InstallSupport(
            name=item.name,
            depth=depth,
            pushes="left" if (side == 1) == anchor else "right",
            spacing=1.0,
            angle=0.0 - values["angle"],
            preload=prestress,
            stiffness=tidy(values["modulus"] * values["area"] / values["length"]),
            section=section if values["modulus"] and values["area"] else None,
            yield_force=values["yield"],
        )

    def _rigid_supports(self, stage: Stage) -> Iterator[Located]:
        held: dict[float, list[Item]] = {depth: [] for depth in sorted(self._held)}
        for item in stage.each("RIGID SUPPORTS"):
            held.setdefault(self._project.depth(item.values["level"]), []).append(item)
        if stage.top_position is not None:
            held.setdefault(0.0, [])
        self._held = set(held)
        for depth, items in held.items():
            position = None if depth or stage.top_position is None else tidy(1000 * stage.top_position)
            support = model.RigidSupport(
                depth=depth,
                displacement=position is not None or any(item.values["translation"] for item in items),
                rotation=any(item.values["rotation"] for item in items),
                position=position,
            )
            if self._is_new(support, depth):
                yield support, items[0].line if items else stage.line

    def _load(self, item: Item, sign: int) -> model.ApplyLoad:
        depth, value = self._project.depth(item.values["level"]), sign * item.values["value"] + 0.0
        marks = self._marks_of(item)._asdict()
        if item.kind == "MOMENTS":
            return model.ApplyLoad(depth=depth, moment=0.0 - value, **marks)
        return model.ApplyLoad(depth=depth, force=value, **marks)

    def _axial_load(self, stage: Stage) -> model.SetAxialLoad:
        """Straight between the top, the ground on each side and the toe."""
        forces, project = stage.each("NORMAL FORCES"), self._project
        toe = project.depth(project.toe)
        grounds = [min(max(project.depth(state.surface.points[0][1]), 0.0), toe) for state in stage.sides]
        places = sorted(
            zip((0.0, *grounds, toe), ("top", *SIDES, "toe"), strict=True), key=lambda pair: pair[0]
        )
        points = [
            model.AxialPoint(depth=depth, force=tidy(sum(force.values[name] for force in forces)))
            for depth, name in places
        ]
        return model.SetAxialLoad(points=tuple(dict.fromkeys(points)) if forces else ())


def _water(side: Side, depth: float) -> model.SetWater:
    return model.SetWater(side=side, points=(model.WaterPoint(depth=depth, pressure=0.0),))
