"""Soil and ground water. F stands for the case's force unit, tf or kN."""

from dataclasses import dataclass
from typing import Literal

from ._origin import Derivable

Side = Literal["left", "right"]
SIDES: tuple[Side, Side] = ("left", "right")


def other_side(side: Side) -> Side:
    return "left" if side == "right" else "right"


@dataclass(frozen=True, kw_only=True)
class SpringBranch:
    """A softer, or stiffer, part of a soil spring."""

    start: float
    """The pressure at which it begins, as a share of the passive limit."""
    kh_ratio: float
    """Its tangent modulus as a share of the layer's kh."""
    bottom_ratio: float | None = None
    """That share at the layer's bottom, if it differs there."""


@dataclass(frozen=True, kw_only=True)
class Unloading:
    """The modulus between the least and the greatest pressure that the soil has known."""

    kh_ratio: float
    """As a multiple of the layer's kh."""
    bottom_ratio: float | None = None


@dataclass(frozen=True, kw_only=True)
class Layer(Derivable):
    """Soil from the layer above down to `bottom`."""

    bottom: float
    """m below the wall top."""
    unit_weight: float
    """γt, F/m³, used above the water level."""
    submerged_unit_weight: float
    """γ', F/m³. Below the water level the soil weighs γ' + γw."""
    Ka: float
    K0: float
    Kp: float
    cohesion: float
    """F/m², as analysed: c' in effective stress, Su in total stress."""
    phi: float
    """Degrees, as analysed: φ' in effective stress, 0 in total stress."""
    active_friction_ratio: float
    """δa/φ."""
    passive_friction_ratio: float
    """δp/φ."""
    kh: float
    """Subgrade modulus, F/m³."""
    khp: float = 0.0
    """Growth of kh with vertical stress, 1/m."""
    Cv: float = 0.0
    """Shapes the part of wall friction that khp feels; 0 means 0.125."""
    adhesion_ratio: float | None = None
    """cw/c, for Padfield & Mair. None counts as 0."""
    kh_bottom: float | None = None
    """F/m³. With it, the modulus runs straight from `kh` at the layer's top to this at its bottom."""
    branches: tuple[SpringBranch, ...] = ()
    """After the first, whose modulus is `kh`; in order of pressure."""
    unloading: Unloading | None = None
    """With none, the soil unloads along its branches."""
    shell_factor: float | None = None
    """For soil that arches between piles: it divides Ka, and multiplies Kp and kh."""
    reversed_friction: bool | None = None
    """Wall friction acts on Culmann's wedges in its unfavourable sense."""

    # The boring log. The design aids and the stability checks read these; the springs do not.
    name: str = ""
    drainage: Literal["drained", "undrained"] | None = None
    effective_cohesion: float | None = None
    """c', F/m²."""
    effective_phi: float | None = None
    """φ', degrees."""
    Su: float | None = None
    """Undrained shear strength, F/m²."""
    N: float | None = None
    """SPT blow count."""


@dataclass(frozen=True, kw_only=True)
class Water(Derivable):
    """Ground water before any work."""

    level: float
    """m below the wall top, on both sides."""
    unit_weight: float
    """γw, F/m³."""
    aquifer_levels: tuple[float, ...] = ()
    """The level of each aquifer from the top, m, for the water planner."""


@dataclass(frozen=True, kw_only=True)
class WaterPoint:
    """Water pressure, F/m², at a depth, m. `pressure_below` makes it jump there."""

    depth: float
    pressure: float
    pressure_below: float | None = None


@dataclass(frozen=True, kw_only=True)
class ExcessPoint:
    """Pore pressure, F/m², over or under that of the side's water, at a depth, m."""

    depth: float
    pressure: float


@dataclass(frozen=True, kw_only=True)
class SurfacePoint:
    """The depth of the ground, m, at a distance from the wall, m."""

    distance: float
    depth: float


@dataclass(frozen=True, kw_only=True)
class LoadPoint:
    """The pressure on the ground, F/m², at a distance from the wall, m."""

    distance: float
    pressure: float
