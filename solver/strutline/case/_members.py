"""What the checks of members need. docs/members.md has their formulas.

F is the case's force unit. Strengths of materials are in kgf/cm², whatever that unit is. A load or a
resistance that is None has the default, in tf, that stands beside it.
"""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True, kw_only=True)
class Steel:
    """For every steel member, by allowable stress."""

    yield_strength: float = 2500.0
    elastic_modulus: float = 2_040_000.0
    overstress: float = 1.25
    """α, which multiplies the allowable stresses of temporary works."""
    material_factor: float = 0.9
    """ψ, for reused steel. It divides the ratio of a strut, a wale, a knee brace or a king post."""
    K: float = 1.0
    Cm: float = 1.0
    Cb: float = 1.0


@dataclass(frozen=True, kw_only=True)
class Struts:
    unbraced_length: float | None = None
    """m between restraints, about both axes."""
    first_temperature_load: float | None = None
    """F on each member of the top level: 30 tf."""
    temperature_load: float | None = None
    """F on each member below: 15 tf."""
    live_load: float | None = None
    """F/m along each member: 0.2 tf/m."""


@dataclass(frozen=True, kw_only=True)
class Wales:
    section: str = ""
    count: int = 1
    """Of the members that share one level's load."""
    span: float | None = None
    """m; with none, the supports' spacing."""
    moment_divisor: float = 10.0
    """In M = w·L²/10."""


@dataclass(frozen=True, kw_only=True)
class KneeBraces:
    section: str = ""
    reach: float | None = None
    """L1, m along the wale from the strut."""
    span: float | None = None
    """L2, m of wale beyond the brace; with none, the spacing less twice the reach."""
    angle: float = 45.0
    """Degrees from the wale."""


@dataclass(frozen=True, kw_only=True)
class KingPosts:
    section: str = ""
    tip: float | None = None
    """Its depth, m."""
    diameter: float | None = None
    """Of the bored pile that it stands in, m. With none it is driven, and bears on its own outline."""
    carried_length: float | None = None
    """m of each strut that one post carries; with none, that strut's unbraced length."""
    platform_load: float = 0.0
    """F on one post."""
    lateral_share: float = 0.04
    """Of each level's strut force, which may bear down or pull up."""
    offset: float = 0.2
    """m from its face to where that force acts."""
    ground_modulus: float = 4.0
    """kgf/cm³."""
    shaft_per_blow: float | None = None
    """F/m² for each blow in sand: 1/3 tf/m²."""
    tip_per_blow: float | None = None
    """Likewise: 7.5 tf/m² if it is bored, and 30 if it is driven."""
    shaft_per_Su: float = 0.45
    tip_per_Su: float = 6.0
    compression_factor: float = 2.0
    tension_factor: float = 3.0


@dataclass(frozen=True, kw_only=True)
class Piles:
    """Sheet piles and soldier piles."""

    yield_strength: float | None = None
    """With none, that of `steel`."""
    section_modulus: float | None = None
    """cm³ a pile, or a metre of sheet piles, where the catalogue has none."""
    interlock: float = 1.0
    """The share of a sheet pile's modulus that slip in its interlocks leaves."""


@dataclass(frozen=True, kw_only=True)
class Lagging:
    thickness: float | None = None
    span: float | None = None
    """m; with none, the piles' spacing."""
    timber_strength: float = 105.0
    """Allowable in bending."""
    arching: float = 0.6
    """The share of the earth pressure that it takes."""
    pressure_cap: float | None = None
    """F/m², the most that it takes of that with no surcharge: 19 kPa."""
    beside_buildings: bool = False
    """Or a railway. It then takes all of the earth pressure."""


@dataclass(frozen=True, kw_only=True)
class CageZone:
    """The steel from the zone above down to `bottom`, in cm² a metre of wall."""

    bottom: float
    left_steel: float
    right_steel: float
    stirrup_steel: float = 0.0
    """Of the legs in one row."""
    stirrup_spacing: float | None = None
    """m between rows."""


@dataclass(frozen=True, kw_only=True)
class Diaphragm:
    bar_strength: float = 4200.0
    stirrup_strength: float = 4200.0
    cover: float = 0.1
    """m from a face to the centre of its bars."""
    load_factor: float = 1.6
    bending_reduction: float = 0.9
    shear_reduction: float = 0.75
    least_steel: float = 0.0018
    """On each face, as a share of the wall's whole section."""
    cage: tuple[CageZone, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Anchors:
    tendon_strength: float | None = None
    """Ultimate."""
    bond_length: float | None = None
    """m."""
    transfer: float | None = None
    """Ultimate, F a metre of bond; with none, by the sand's N."""
    permanent: bool = False
    tendon_factor: float | None = None
    """With none, 1.6; or 2 if they are permanent."""
    bond_factor: float | None = None
    """With none, 2; or 3 if they are permanent."""
    pull_out_factor: float = 1.1
    """On the design force, where there are design situations."""
    shortest_bond: float = 3.0
    longest_bond: float = 10.0
    """m. A longer bond adds nothing."""
    shortest_free_length: float = 4.0
    wedge_from: Literal["floor", "toe"] = "floor"
    clearance: float | None = None
    """m of free length past the wedge; with none, a fifth of the dig and at least 1.5 m."""
    kranz_factor: float = 1.5


@dataclass(frozen=True, kw_only=True)
class SupportDesign:
    """Where one level differs from the case's `design`."""

    unbraced_length: float | None = None
    temperature_load: float | None = None
    wale: str = ""
    wale_count: int | None = None
    wale_span: float | None = None
    knee_brace: str = ""
    bond_length: float | None = None
    transfer: float | None = None
