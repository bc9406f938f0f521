"""Staging: what stands around the wall once each phase's actions are done."""

from dataclasses import replace
from typing import Any, NamedTuple, assert_never

from .. import case as model
from ..case import Action, Case, Side
from ..case._actions import Marked
from .ground import Ground, Stratum, WaterProfile

_UNMARKED = model.SetAxialLoad()


class Support(NamedTuple):
    """A support in place."""

    number: int
    action: model.InstallSupport
    preload: float
    """The force that it was last jacked to, F per support, positive when it pushes right."""
    jacked: bool
    """The jack holds `preload` through this phase."""


class Site(NamedTuple):
    """The state of the works in one phase."""

    number: int
    toe: float
    left: Ground
    right: Ground
    stiffness: tuple[float, ...]
    """EI of the main wall, for each segment."""
    attached_stiffness: tuple[float, ...]
    supports: tuple[Support, ...] = ()
    pressures: tuple[model.ApplyPressure, ...] = ()
    """They do not overlap."""
    loads: tuple[model.ApplyLoad, ...] = ()
    top_restraint: tuple[bool, bool] = (False, False)
    """Whether displacement, and rotation, are held."""
    toe_restraint: tuple[bool, bool] = (False, False)
    scalings: tuple[model.ScalePressures, ...] = ()
    """Where they overlap, the last governs."""
    new_soil: tuple[model.ReplaceSoil | model.Backfill, ...] = ()
    """Placed in this phase."""
    rigid_supports: tuple[model.RigidSupport, ...] = ()
    axial: tuple[model.AxialPoint, ...] = ()
    axial_marks: Marked = _UNMARKED

    @property
    def floor(self) -> float:
        """That of the deeper side, m."""
        return max(self.left.floor, self.right.floor)

    @property
    def loading(self) -> tuple[object, ...]:
        """What acts on the wall, other than soil, water and supports; to compare with another phase's."""
        return (
            self.pressures,
            self.loads,
            self.top_restraint,
            self.toe_restraint,
            self.rigid_supports,
            self.axial,
        )

    def side(self, side: Side) -> Ground:
        return self.left if side == "left" else self.right


def stages(case: Case) -> list[Site]:
    """The site in each phase of a valid case."""
    builder = _Builder(case)
    return [builder.advance(phase) for phase in case.phases]


def undisturbed(case: Case) -> Site:
    """The site before the first phase."""
    return _Builder(case).advance(model.Phase(actions=()))


def supports_called(support: int | str, in_place: dict[int, model.InstallSupport]) -> list[int]:
    """The numbers of the supports in place that a number or a name stands for. In a valid case, one."""
    if isinstance(support, str):
        return [number for number, action in in_place.items() if support and action.name == support]
    return [support] if support in in_place else []


def deepest_dig(case: Case, sites: list[Site]) -> float:
    return max(site.floor for site in sites) - case.ground


class _Builder:
    def __init__(self, case: Case) -> None:
        self.case = case
        tops = [case.ground, *(layer.bottom for layer in case.layers)]
        column = tuple(
            Stratum(top, layer.bottom, layer, case.in_total_stress(layer), layer)
            for top, layer in zip(tops, case.layers, strict=False)
        )
        ground = Ground(
            case.ground, column, WaterProfile((case.water.level,), (0.0,), case.water.unit_weight)
        )
        self.number = 0
        self.installed = 0
        self.sides: dict[Side, Ground] = {"left": ground, "right": ground}
        self.stiffness = [segment.stiffness for segment in case.wall.segments]
        self.attached = [0.0] * len(self.stiffness)
        self.supports: dict[int, Support] = {}
        self.pressures: list[model.ApplyPressure] = []
        self.loads: list[model.ApplyLoad] = []
        self.restraints = {"top": (False, False), "toe": (False, False)}
        self.scalings: list[model.ScalePressures] = []
        self.new_soil: list[model.ReplaceSoil | model.Backfill] = []
        self.rigid_supports: tuple[model.RigidSupport, ...] = ()
        self.axial = _UNMARKED

    def advance(self, phase: model.Phase) -> Site:
        self.number += 1
        self.new_soil = []
        for number, support in self.supports.items():
            if support.jacked:
                self.supports[number] = Support(number, support.action, support.preload, False)
        for action in phase.actions:
            self._apply(action)
        if self.number == 1:
            self._leave_residual_stress("left", "right")
            self._leave_residual_stress("right", "left")
        return Site(
            self.number,
            self.case.wall.toe,
            self.sides["left"],
            self.sides["right"],
            tuple(self.stiffness),
            tuple(self.attached),
            tuple(self.supports.values()),
            tuple(self.pressures),
            tuple(self.loads),
            self.restraints["top"],
            self.restraints["toe"],
            tuple(self.scalings),
            tuple(self.new_soil),
            self.rigid_supports,
            self.axial.points,
            self.axial,
        )

    def _apply(self, action: Action) -> None:
        match action:
            case model.Excavate():
                self._change(action.side, depth=action.depth, slope=action.slope, surface=None)
            case model.SetWater():
                water = self.sides[action.side].water.replaced(action.points)
                if water != self.sides[action.side].water:
                    self._change(action.side, water=water)
            case model.InstallSupport():
                self.installed += 1
                self._jack(self.installed, action, action.preload, jacked=action.preload != 0)
            case model.RemoveSupport():
                del self.supports[self._number(action.support)]
            case model.JackSupport():
                number = self._number(action.support)
                self._jack(number, self.supports[number].action, action.preload, jacked=True)
            case model.UniformSurcharge():
                uniforms = (*self.sides[action.side].uniforms, action) if action.add else (action,)
                self._change(
                    action.side, uniforms=uniforms, surcharge=sum(load.pressure for load in uniforms)
                )
            case model.StripSurcharge():
                strips = self.sides[action.side].strips if action.add else ()
                self._change(action.side, strips=(*strips, action))
            case model.ClearStripSurcharges():
                self._change(action.side, strips=())
            case model.SpreadSurcharge():
                spreads = self.sides[action.side].spreads if action.add else ()
                self._change(action.side, spreads=(*spreads, action))
            case model.ClearSpreadSurcharges():
                self._change(action.side, spreads=())
            case model.ReplaceSoil() | model.Backfill():
                total_stress = self.case.in_total_stress(action.layer)
                self.sides[action.side] = self.sides[action.side].with_soil(action, total_stress)
                self.new_soil.append(action)
            case model.ApplyPressure():
                self.pressures = [part for old in self.pressures for part in _uncovered(old, action)]
                if action.top_pressure or action.bottom_pressure:
                    self.pressures.append(action)
            case model.ApplyLoad():
                self.loads.append(action)
            case model.Restrain():
                self.restraints[action.end] = (action.displacement, action.rotation)
            case model.ScalePressures():
                self.scalings.append(action)
            case model.AttachWall() | model.SetWallStiffness():
                wall = self.attached if isinstance(action, model.AttachWall) else self.stiffness
                for index in range(len(wall)) if action.segment is None else [action.segment - 1]:
                    wall[index] = action.stiffness
            case model.SetSurface():
                self.sides[action.side] = self.sides[action.side].reshaped(action.points, self.case.wall.toe)
            case model.SetLimitMethod():
                self._change(action.side, wedges=action.method == "culmann")
            case model.SurfaceSurcharge():
                loads = self.sides[action.side].surface_loads if action.add else ()
                self._change(action.side, surface_loads=(*loads, action) if action.points else loads)
            case model.SetExcessPressure():
                self._change(action.side, excess=action.points)
            case model.RigidSupport():
                others = tuple(other for other in self.rigid_supports if other.depth != action.depth)
                self.rigid_supports = (*others, action) if action.displacement or action.rotation else others
            case model.SetAxialLoad():
                self.axial = action
            case _:
                assert_never(action)

    def _number(self, support: int | str) -> int:
        return supports_called(support, {n: placed.action for n, placed in self.supports.items()})[0]

    def _change(self, side: Side, **changes: Any) -> None:
        self.sides[side] = self.sides[side]._replace(**changes)

    def _jack(self, number: int, action: model.InstallSupport, force: float, *, jacked: bool) -> None:
        signed = {"left": -abs(force), "right": abs(force), "both": force}[action.pushes]
        self.supports[number] = Support(number, action, signed + 0.0, jacked)

    def _leave_residual_stress(self, loaded: Side, other: Side) -> None:
        if strips := tuple(strip for strip in self.sides[loaded].strips if strip.residual_ratio):
            self._change(other, residual_strips=strips)


def _uncovered(old: model.ApplyPressure, new: model.ApplyPressure) -> list[model.ApplyPressure]:
    """The parts of `old` above and below `new`."""
    if old.bottom <= new.top or old.top >= new.bottom:
        return [old]
    gradient = (old.bottom_pressure - old.top_pressure) / (old.bottom - old.top)
    return [
        replace(
            old,
            top=top,
            bottom=bottom,
            top_pressure=old.top_pressure + gradient * (top - old.top),
            bottom_pressure=old.top_pressure + gradient * (bottom - old.top),
        )
        for top, bottom in ((old.top, min(old.bottom, new.top)), (max(old.top, new.bottom), old.bottom))
        if top < bottom
    ]
