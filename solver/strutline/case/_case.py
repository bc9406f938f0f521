"""A whole case. Depths are in m below the wall top; F is the case's force unit."""

from dataclasses import dataclass, field
from typing import Literal, TypeVar

from .._problems import Problem
from ._actions import Action, InstallSupport
from ._criteria import Criteria
from ._design import Design
from ._origin import Derivable
from ._recipes import Derivation, DesignAids, WallSection, WaterPlan
from ._rules import Rules, Wedges
from ._soil import Layer, Water

_Kind = TypeVar("_Kind")


@dataclass(frozen=True, kw_only=True)
class WallSegment(Derivable):
    bottom: float
    stiffness: float
    """EI, F·m²/m."""
    section: WallSection | None = None
    acting_width: float | None = None
    """m. It multiplies EI and all that acts on the segment, so the results are for that width."""


@dataclass(frozen=True, kw_only=True)
class Wall:
    segments: tuple[WallSegment, ...]

    @property
    def toe(self) -> float:
        return self.segments[-1].bottom

    def _widths(self) -> tuple[float, ...] | None:
        """Of each segment, m; None if the wall is one metre run throughout."""
        widths = tuple([segment.acting_width or 1.0 for segment in self.segments])
        return None if widths.count(1.0) == len(widths) else widths


@dataclass(frozen=True, kw_only=True)
class Phase:
    """Actions that take effect together."""

    actions: tuple[Action, ...]
    name: str = ""
    water: WaterPlan | None = None
    """The plan behind this phase's `SetWater` actions, if they were planned."""


@dataclass(frozen=True, kw_only=True)
class Datum:
    """How a .RIO or .shi file numbers its levels. It has no effect on the analysis."""

    wall_top: float = 0.0
    elevations: bool = False
    """Levels fall, rather than grow, downwards."""


@dataclass(frozen=True, kw_only=True)
class Project:
    """Notes for the report. They have no effect on the analysis."""

    name: str = ""
    number: str = ""
    designer: str = ""
    remark: str = ""
    heading: Literal["default", "custom", "none"] = "default"
    heading_project: str = ""
    """With a custom heading, printed in place of `name`."""
    heading_subject: str = ""
    file_name: str = ""
    """The report's file name, without its ending. Empty means the input's name."""
    firm: str = ""
    """Like the next, for the cover of the calculation book."""
    revision: str = ""


@dataclass(frozen=True, kw_only=True)
class Case(Derivable):
    title: str = ""
    units: Literal["tf", "kN"]
    earth_pressure: Literal["padfield-mair", "rido"]
    strip_loads: Literal["horizontal", "vertical"] | None = None
    """Whether a strip's stress Sh adds to the side pressure, or 2·Sh to the vertical stress."""
    undrained: Literal["effective", "total"] | None = None
    """The stress in which undrained layers are analysed."""
    element_length: float
    """The longest element, m."""
    nodes: tuple[float, ...] = ()
    """Depths, m, at which the mesh has a node, besides those that the case names elsewhere."""
    wall: Wall
    ground: float = 0.0
    """Depth of the first layer's top; negative where it lies above the wall top."""
    layers: tuple[Layer, ...]
    water: Water
    phases: tuple[Phase, ...]
    checks: Criteria = field(default_factory=Criteria)
    rules: Rules | None = None
    wedges: Wedges | None = None
    design: Design | None = None
    aids: DesignAids | None = None
    project: Project = field(default_factory=Project)
    datum: Datum = field(default_factory=Datum)
    xdo: tuple[str, ...] = ()
    """*XDO comments that no field above holds, kept for the next write."""

    derived: tuple[Derivation, ...] = field(default=(), compare=False)
    """The numbers that design aids supplied when the case was read."""
    notes: tuple[Problem, ...] = field(default=(), compare=False)
    """Warnings from reading, or editing, the case."""
    _follows: tuple[str, ...] = field(default=(), compare=False, repr=False)
    """Pointers at or under which numbers were written out, not typed: an edit derives again those that
    agree with their rules."""

    def in_total_stress(self, layer: Layer) -> bool:
        return self.undrained == "total" and layer.drainage == "undrained"

    def _actions(self, kind: type[_Kind]) -> list[tuple[str, _Kind]]:
        """Those of one kind, in their order, each with its pointer."""
        return [
            (f"/phases/{index}/actions/{position}", action)
            for index, phase in enumerate(self.phases)
            for position, action in enumerate(phase.actions)
            if isinstance(action, kind)
        ]

    def _supports(self) -> list[InstallSupport]:
        """In the order of their numbers."""
        return [support for _, support in self._actions(InstallSupport)]
