"""Named choices in the mechanics. Each default is XDO's."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True, kw_only=True)
class Rules:
    """What the soil and the supports remember from one phase to the next."""

    pressure_history: Literal["slip", "pressure"] = "slip"
    """Whether a spring keeps its slip, or its pressure less the pressure at rest."""
    cohesive_gap: bool = True
    """Cohesive soil that the wall leaves stays where it is, until the wall comes back to it."""
    soil_change: Literal["restart", "keep"] = "restart"
    """Whether replaced soil starts again at rest, or takes over the history of the old."""
    support_gap: bool = True
    """A slack support bears again only where it went slack, rather than as soon as the wall turns back."""
    existing_loads: bool = False
    """The slopes and surface surcharges of phase 1 are older than the wall, so both sides feel them alike."""


@dataclass(frozen=True, kw_only=True)
class Wedges:
    """How Culmann's thrusts become pressures."""

    tension_crack: bool = True
    """Soil carries no tension. Without the crack, there is no active pressure until the whole thrust is
    positive."""
    surface_pressure: bool = True
    """Cohesion and surcharges press on the wall from the ground down. If not, the pressure starts at zero."""
    limited_friction: bool = False
    """A passive wedge has a δ of at most 16.6° where φ is over 30°, and 17.2° where it is over 35°."""
    steps: tuple[float, ...] = ()
    """Depths, m. Between two of them the limits keep one ratio to the vertical stress. With none, they
    follow each element."""
