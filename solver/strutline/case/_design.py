"""From forces to a design: the members, design situations and cross-checks that a case asks for."""

from dataclasses import dataclass, field, replace
from typing import Literal, get_args

from ._members import Anchors, Diaphragm, KingPosts, KneeBraces, Lagging, Piles, Steel, Struts, Wales

Damage = Literal["negligible", "very_slight", "slight", "moderate", "severe"]
DAMAGE: tuple[Damage, ...] = get_args(Damage)


@dataclass(frozen=True, kw_only=True)
class PartialFactors:
    """One design situation. Strengths are divided by their factors, and loads and effects multiplied."""

    name: str
    on_friction: float = 1.0
    """On tan φ."""
    on_cohesion: float = 1.0
    on_Su: float = 1.0
    on_passive: float = 1.0
    on_kh: float = 1.0
    on_permanent: float = 1.0
    """Like the next, on an unfavourable load."""
    on_variable: float = 1.0
    on_favourable_permanent: float = 1.0
    on_favourable_variable: float = 0.0
    on_structural_permanent: float | None = None
    """On an unfavourable load on the wall itself, if that differs from a surcharge's."""
    on_structural_variable: float | None = None
    on_effects: float = 1.0
    """On moments, shears and support forces."""
    passive_share: float | None = None
    """The most of the passive limit that may be in use."""
    uplift: float = 1 / 0.9
    """The factor that is required in this situation."""
    boiling: float = 1.35 / 0.9


@dataclass(frozen=True, kw_only=True)
class Building:
    """One behind the wall, taken as a masonry wall at right angles to it."""

    name: str = ""
    distance: float
    """m from the wall to its nearer end."""
    length: float
    height: float
    horizontal_strain: float | None = None
    """The analysis gives none. Without it, the category is the least that it can be."""
    modulus_ratio: float = 2.6
    """E/G."""
    allowed: Damage | None = None
    """The worst category that passes. With it, the building counts in the verdict."""


@dataclass(frozen=True, kw_only=True)
class CrossChecks:
    """They count in the verdict only where something is required here."""

    terzaghi: float | None = None
    """A required factor against heave."""
    bjerrum_eide: float | None = None
    pit_length: float | None = None
    """m; with none, the pit is endless."""
    peck: bool = False
    """Check each strut, with its wale and braces, for Peck's load where that is the greater."""
    stiff_clay_share: float = 0.3
    """Of γH, in Peck's envelope."""
    buildings: tuple[Building, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Design:
    """A kind of member is checked if it is named here. A design that names nothing checks those it finds."""

    struts: Struts | None = None
    wales: Wales | None = None
    knee_braces: KneeBraces | None = None
    king_posts: KingPosts | None = None
    piles: Piles | None = None
    lagging: Lagging | None = None
    diaphragm: Diaphragm | None = None
    anchors: Anchors | None = None
    steel: Steel = field(default_factory=Steel)
    approach: Literal["DA1", "DA2", "DA2*", "DA3", "custom"] | None = None
    """One of Eurocode 7's; or "custom", for `situations` alone."""
    situations: tuple[PartialFactors, ...] = ()
    overdig_ratio: float = 0.1
    """Of the height below the lowest support; or, with none, of the dig."""
    overdig_limit: float = 0.5
    """m."""
    overdig_rule: Literal["lasting", "by_phase"] = "lasting"
    """What was dug stays dug, and is kept dry; or each phase has its own, and its water as it is given."""
    cross_checks: CrossChecks | None = None

    @property
    def _names_nothing(self) -> bool:
        return self == Design(steel=self.steel)

    def _as_checked(self) -> "Design":
        if not self._names_nothing:
            return self
        return replace(self, struts=Struts(), piles=Piles(), diaphragm=Diaphragm(), anchors=Anchors())
