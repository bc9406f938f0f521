"""What the design aids derive numbers from. The solver reads the numbers, never these.

F is the case's force unit. `concrete_strength` is fc' in kgf/cm², whatever that unit is.
"""

from dataclasses import dataclass
from typing import Literal

from ._soil import Side


@dataclass(frozen=True, kw_only=True)
class WallSection:
    """What a wall is made of. A value that is given overrides the catalogue's or the formula's."""

    type: Literal["diaphragm", "bored_pile", "sheet_pile", "rail", "h_pile"]
    reduction: float
    """ψ, for cracking or wear."""
    name: str = ""
    """A section of the catalogue."""
    thickness: float | None = None
    diameter: float | None = None
    spacing: float | None = None
    concrete_strength: float | None = None
    modulus: float | None = None
    """E, F/m²."""
    inertia: float | None = None
    """I, m⁴ for a pile or m⁴/m for a continuous wall."""


@dataclass(frozen=True, kw_only=True)
class SupportSection:
    """What a support is made of."""

    type: Literal["steel", "slab", "anchor"]
    reduction: float
    length: float
    """m: half the span of a strut or slab, the free length of an anchor."""
    name: str = ""
    count: int = 1
    thickness: float | None = None
    concrete_strength: float | None = None
    modulus: float | None = None
    area: float | None = None
    """m², of one member."""


@dataclass(frozen=True, kw_only=True)
class WaterPlan:
    """How a phase's water pressures are planned."""

    drawdown: float = 0.0
    """m below the floor to which an exposed aquifer is pumped."""
    uplift_factor: float = 1.2
    seepage: bool = True
    """Both sides share one pressure at a toe that stands in an aquifer."""
    left_levels: tuple[float | None, ...] = ()
    """The level of each aquifer from the top, m, where it is chosen rather than planned."""
    right_levels: tuple[float | None, ...] = ()


@dataclass(frozen=True, kw_only=True)
class ModulusRule:
    """How kh follows from the boring log."""

    rule: Literal["N", "Su", "fukuoka-uto", "akai-takahashi"]
    factor: float | None = None
    """a, in a·N (F/m³ a blow) or a·Su (1/m)."""


@dataclass(frozen=True, kw_only=True)
class Buttresses:
    """`count` buttress walls, each `length` m long, along `width` m of wall."""

    side: Side
    top: float
    bottom: float
    length: float
    count: int
    width: float


@dataclass(frozen=True, kw_only=True)
class DesignAids:
    """Case-wide rules."""

    coefficients: Literal["coulomb", "caquot-kerisel", "muller-breslau", "kotter"] | None = None
    drained_kh: ModulusRule | None = None
    undrained_kh: ModulusRule | None = None
    buttresses: Buttresses | None = None

    def _kh_rule(self, drainage: str | None) -> ModulusRule | None:
        return self.drained_kh if drainage == "drained" else self.undrained_kh if drainage else None


@dataclass(frozen=True, kw_only=True)
class Derivation:
    """One thing that a design aid supplied, and how."""

    pointer: str
    value: float | None
    """None for whole actions."""
    unit: str
    method: str
    method_zh: str
