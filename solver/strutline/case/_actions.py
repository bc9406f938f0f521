"""What a phase can do. Depths are in m below the wall top; F is the case's force unit."""

from dataclasses import dataclass
from typing import Literal

from ._members import SupportDesign
from ._origin import Derivable
from ._recipes import SupportSection
from ._soil import ExcessPoint, Layer, LoadPoint, Side, SurfacePoint, WaterPoint


@dataclass(frozen=True, kw_only=True)
class Marked:
    """A load, as design situations see it. The analysis itself takes no notice of these."""

    variable: bool | None = None
    """False if it is permanent. One that is not marked counts as variable."""
    favourable: bool | None = None
    """If it is not marked: whether it stands in the pit, or pushes the wall away from it."""


@dataclass(frozen=True, kw_only=True)
class Slope:
    """Ground that is level out to `near` m from the wall, then slopes to `depth` at `far` m."""

    depth: float
    near: float
    far: float


@dataclass(frozen=True, kw_only=True)
class Excavate:
    """Dig to `depth` at the wall. A slope leaves a berm (deeper) or a bank (higher) beyond."""

    side: Side
    depth: float
    slope: Slope | None = None


@dataclass(frozen=True, kw_only=True)
class SetSurface:
    """Dig or fill one side to any shape: straight between points, from the wall out, and level beyond.

    A fill is made of the soil that is or was at its level.
    """

    side: Side
    points: tuple[SurfacePoint, ...]


@dataclass(frozen=True, kw_only=True)
class SetLimitMethod:
    """Take one side's active and passive limits from Ka and Kp, or from Culmann's wedges."""

    side: Side
    method: Literal["coefficients", "culmann"]


@dataclass(frozen=True, kw_only=True)
class SetWater(Derivable):
    """Replace a side's water pressures: linear between points, hydrostatic below the last."""

    side: Side
    points: tuple[WaterPoint, ...]


@dataclass(frozen=True, kw_only=True)
class SetExcessPressure:
    """Replace a side's excess pore pressure: linear between points, and none above or below them."""

    side: Side
    points: tuple[ExcessPoint, ...] = ()


@dataclass(frozen=True, kw_only=True)
class InstallSupport(Derivable):
    """A strut, slab or anchor. Supports are numbered from 1 in the order installed."""

    depth: float
    pushes: Literal["left", "right", "both"]
    spacing: float
    """m along the wall."""
    angle: float = 0.0
    """Degrees below the horizontal."""
    preload: float = 0.0
    """F per support. The sign counts only for a two-way support: positive pushes right."""
    stiffness: float
    """Axial, F/m per support."""
    name: str = ""
    section: SupportSection | None = None
    capacity: float | None = None
    """Allowable axial force, F per support."""
    yield_force: float | None = None
    """The axial force, F per support, at which it yields. It keeps the set."""
    rotational_stiffness: float | None = None
    """F·m a radian, per support."""
    design: SupportDesign | None = None

    @property
    def _kind(self) -> str:
        """That of its section. With none it is taken for a strut; or, if it dips, for an anchor."""
        return self.section.type if self.section else "anchor" if self.angle else "steel"


@dataclass(frozen=True, kw_only=True)
class RemoveSupport:
    support: int | str
    """Its number, or its name."""


@dataclass(frozen=True, kw_only=True)
class JackSupport:
    """Jack a support to `preload`, F, and lock it again at the end of the phase."""

    support: int | str
    """Its number, or its name."""
    preload: float


@dataclass(frozen=True, kw_only=True)
class UniformSurcharge(Marked):
    """A pressure, F/m², on all the ground of one side. It replaces the last one, unless it adds."""

    side: Side
    pressure: float
    add: bool | None = None


@dataclass(frozen=True, kw_only=True)
class StripSurcharge(Marked):
    """A Boussinesq strip of `pressure`, F/m², at `depth`, from `near` to `far` m from the wall."""

    side: Side
    depth: float
    near: float
    far: float
    pressure: float
    add: bool = False
    """Keep the side's earlier strips rather than replace them."""
    residual_ratio: float = 0.0
    """Cs: the share of the strip's stress left in the other side's soil. Phase 1 only."""


@dataclass(frozen=True, kw_only=True)
class ClearStripSurcharges:
    side: Side


@dataclass(frozen=True, kw_only=True)
class SpreadSurcharge(Marked):
    """A Graux load of `pressure`, F/m², at `depth`, beyond `near` m from the wall.

    The wall feels none of it above the ray at `alpha` and all of it below the ray at `beta`,
    both in degrees below the horizontal.
    """

    side: Side
    depth: float
    near: float
    alpha: float
    beta: float
    pressure: float
    add: bool = False


@dataclass(frozen=True, kw_only=True)
class ClearSpreadSurcharges:
    side: Side


@dataclass(frozen=True, kw_only=True)
class SurfaceSurcharge(Marked):
    """A load on the ground, linear between points. It replaces the side's earlier ones, unless it adds."""

    side: Side
    points: tuple[LoadPoint, ...] = ()
    add: bool = False


@dataclass(frozen=True, kw_only=True)
class _NewSoil(Derivable):
    side: Side
    top: float
    layer: Layer
    Ki: float | None = None
    """The coefficient at which its pressure restarts. None or 0 means K0, times OCR^sin φ if given."""
    OCR: float | None = None
    hold: bool = False
    """Hold that pressure through the phase, and start the spring from the final position."""
    buttress: bool = False
    """The soil stands for buttress walls, so it is not the ground's own strength."""


@dataclass(frozen=True, kw_only=True)
class ReplaceSoil(_NewSoil):
    """Change the soil of one side from `top` to `layer.bottom`, as ground improvement does."""


@dataclass(frozen=True, kw_only=True)
class Backfill(_NewSoil):
    """Fill one side from its ground at `layer.bottom` up to `top`."""


@dataclass(frozen=True, kw_only=True)
class ApplyPressure(Marked):
    """A linear pressure on the wall, F/m², positive to the right. It replaces any that it overlaps."""

    top: float
    bottom: float
    top_pressure: float
    bottom_pressure: float


@dataclass(frozen=True, kw_only=True)
class ApplyLoad(Marked):
    """A line force, F/m to the right, and a moment, F·m/m clockwise. Loads add up."""

    depth: float
    force: float = 0.0
    moment: float = 0.0


@dataclass(frozen=True, kw_only=True)
class Restrain:
    """Hold, or free, the present displacement and rotation of one end of the wall."""

    end: Literal["top", "toe"]
    displacement: bool
    rotation: bool


@dataclass(frozen=True, kw_only=True)
class RigidSupport:
    """Hold, or free, the displacement and the rotation of the wall at any depth."""

    depth: float
    displacement: bool
    rotation: bool = False
    position: float | None = None
    """mm to the right, to which it moves the wall. With none, it holds the wall where it is."""


@dataclass(frozen=True, kw_only=True)
class AxialPoint:
    """The force along the wall, F/m and positive in compression, at a depth, m."""

    depth: float
    force: float


@dataclass(frozen=True, kw_only=True)
class SetAxialLoad(Marked):
    """Replace the force along the wall: linear between points, none above them and constant below."""

    points: tuple[AxialPoint, ...] = ()


@dataclass(frozen=True, kw_only=True)
class ScalePressures:
    """For a wall with gaps: scale soil, water, surcharge and kh on both sides. Phase 1 only."""

    top: float
    bottom: float
    factor: float
    passive_factor: float = 1.0
    """Multiplies `factor` for the passive limit."""


@dataclass(frozen=True, kw_only=True)
class AttachWall:
    """Set the EI, F·m²/m, of an attached wall on one segment (from 1), or on all."""

    stiffness: float
    segment: int | None = None


@dataclass(frozen=True, kw_only=True)
class SetWallStiffness:
    """Set the EI, F·m²/m, of the main wall on one segment (from 1), or on all."""

    stiffness: float
    segment: int | None = None


Action = (
    Excavate
    | SetWater
    | InstallSupport
    | RemoveSupport
    | JackSupport
    | UniformSurcharge
    | StripSurcharge
    | ClearStripSurcharges
    | SpreadSurcharge
    | ClearSpreadSurcharges
    | ReplaceSoil
    | Backfill
    | ApplyPressure
    | ApplyLoad
    | Restrain
    | ScalePressures
    | AttachWall
    | SetWallStiffness
    | SetSurface
    | SetLimitMethod
    | SurfaceSurcharge
    | SetExcessPressure
    | RigidSupport
    | SetAxialLoad
)
