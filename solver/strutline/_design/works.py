"""What the checks of a design read from an analysis."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from .._compiled import Vector
from .._result import SideResult
from .._soil.bands import SoilTables
from .._staging import Staging
from .._staging.ground import Ground, is_clay
from .._staging.pit import Pit, dug_side, find_pit
from .._wall.rows import MOMENT_COLUMN, SHEAR_COLUMN, SIDE_COLUMNS, TIE, WALL_COLUMNS
from .._wall.wall import Equilibrium
from ..aids._common import PER_TF
from ..case import Case, InstallSupport, Layer, Side, SupportDesign
from ..case._soil import other_side

_SAME_DESIGN = SupportDesign()


class Level(NamedTuple):
    """One support."""

    number: int
    action: InstallSupport
    forces: dict[int, float]
    """Axial and unsigned, F a support, by the phases that stood with it in place."""

    @property
    def own(self) -> SupportDesign:
        return self.action.design or _SAME_DESIGN

    @property
    def members(self) -> int:
        return self.action.section.count if self.action.section else 1

    @property
    def kind(self) -> str:
        return self.action._kind

    def peak(self) -> tuple[float, int | None]:
        """Its greatest force, and the first phase of it."""
        force, phase = 0.0, None
        for number, here in self.forces.items():
            if phase is None or here > force + TIE:
                force, phase = here, number
        return force, phase


class Slice(NamedTuple):
    """Of one soil, in which stress is linear."""

    top: float
    bottom: float
    soil: Layer
    """That which is really there."""
    total: float
    """The vertical stress at its middle, F/m², without surcharges."""
    effective: float
    """Likewise; in a total-stress layer, the total stress."""

    @property
    def thickness(self) -> float:
        return self.bottom - self.top

    @property
    def is_clay(self) -> bool:
        return is_clay(self.soil)

    @property
    def Su(self) -> float | None:
        return self.soil.cohesion if self.soil.phi == 0 else self.soil.Su


class Works:
    """`phases` are those that stood, with their soil's columns."""

    def __init__(
        self, case: Case, staging: Staging, phases: Sequence[Equilibrium], tables: SoilTables
    ) -> None:
        assert case.design
        self.case, self.design, self.phases = case, case.design, phases
        self.complete = len(phases) == len(staging.sites)
        self.per_tf = PER_TF[case.units]
        self._tables, self._mesh = tables, staging.mesh
        placed = {support.number: support.action for site in staging.sites for support in site.supports}
        levels = {number: Level(number, action, {}) for number, action in placed.items()}
        for phase in phases:
            for support in phase.supports:
                width = self._mesh.width_for(support.depth)
                levels[support.number].forces[phase.site.number] = abs(support.force) / width
        self.levels = list(levels.values())
        self.pits = [
            (phase, pit) for phase in phases if dug_side(phase.site) and (pit := find_pit(phase.site))
        ]
        """Of the phases in which one side is dug."""

    def force(self, given: float | None, default_in_tf: float) -> float:
        return default_in_tf * self.per_tf if given is None else given

    def stress(self, in_kgf: float) -> float:
        """F/cm²."""
        return in_kgf * self.per_tf / 1000

    def side(self, phase: Equilibrium, side: Side) -> SideResult:
        start = WALL_COLUMNS + SIDE_COLUMNS * (side == "right")
        return SideResult._make(phase.columns[start : start + SIDE_COLUMNS])

    def retained(self, phase: Equilibrium, pit: Pit) -> SideResult:
        return self.side(phase, other_side(pit.side))

    def wall_forces(self, phase: Equilibrium, segment: int) -> tuple[Vector, Vector, Vector]:
        """Depth, moment and shear of the main wall in one segment, from 0, for one metre of its width."""
        segments = self.case.wall.segments
        ends = segments[segment - 1].bottom if segment else 0.0, segments[segment].bottom
        top, bottom = (self._mesh.depths[self._mesh.node_at(depth)] for depth in ends)
        depth = phase.depth
        first = int(depth.searchsorted(top, "right")) - 1
        rows = slice(first, max(int(depth.searchsorted(bottom)), first) + 1)
        forces = phase.columns[[MOMENT_COLUMN, SHEAR_COLUMN], rows]
        if len(attached := phase.columns[WALL_COLUMNS + 2 * SIDE_COLUMNS :]):
            forces = forces - attached[:, rows]
        moment, shear = forces / (segments[segment].acting_width or 1.0)
        return depth[rows], moment, shear

    def axial_range(self, phase: Equilibrium, segment: int) -> tuple[float, float]:
        """The least and the greatest force along one segment, F a metre of its width."""
        axial = phase.loading.axial
        if not len(axial) or not (inside := self._mesh.segments == segment).any():
            return 0.0, 0.0
        width = self.case.wall.segments[segment].acting_width or 1.0
        return float(axial[inside].min()) / width, float(axial[inside].max()) / width

    def slices(self, ground: Ground, top: float, bottom: float) -> Iterator[Slice]:
        """Of the soil between two depths. They end where the layers do."""
        for band in self._tables.bands(ground):
            upper, lower = max(float(band["top"]), top), min(float(band["bottom"]), bottom)
            if band["natural"] and upper < lower:
                below = (upper + lower) / 2 - band["top"]
                total = float(band["stress"] + band["unit_weight"] * below)
                water = float(band["water"] + band["water_gradient"] * below)
                yield Slice(
                    upper, lower, self._tables.soils[band["natural"] - 1], total, max(total - water, 0.0)
                )

    def overburden(self, ground: Ground, depth: float) -> float:
        """The total vertical stress at a depth in the soil, F/m², without surcharges."""
        return sum(piece.total for piece in list(self.slices(ground, depth - 1e-9, depth))[-1:])
