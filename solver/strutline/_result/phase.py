"""What one phase gives. F is the case's force unit; displacements are in mm, positive to the right."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._staging.drawing import Drawn, draw_site
from .._staging.site import Site
from ..case._soil import SIDES
from .checks import Check, Trough, Utilisation
from .record import FrozenDict

Array = NDArray[np.float64]

QUANTITIES = ("displacement", "moment", "shear")


class SideResult(NamedTuple):
    """The soil and water of one side at each row of a phase. Pressures are in F/m²."""

    state: NDArray[np.int64]
    """0 no soil, 1 active, 2 elastic, 3 passive, -1 separated."""
    pressure: Array
    soil_pressure: Array
    surcharge_pressure: Array
    water: Array
    active: Array
    """Negative where cohesion could hold a gap open; the pressure itself stops at zero."""
    passive: Array
    active_displacement: Array
    """The wall's position at which the active limit is reached."""
    passive_displacement: Array
    kh: Array


class SupportResult(NamedTuple):
    number: int
    name: str
    depth: float
    pushes: str
    spacing: float
    angle: float
    preload: float
    stiffness: float
    force: float
    """Axial, F per support, positive when it pushes right."""
    force_per_metre: float
    """Horizontal, F/m."""
    slack_position: float | None
    """Where its force would be zero. None if it has no stiffness."""
    locked_position: float
    start_position: float
    end_position: float
    vertical_force: float = 0.0
    """What it puts on the wall, F/m, positive downwards. The analysis does not add it to the axial load."""
    moment: float = 0.0
    """Of its rotational stiffness, F·m/m clockwise."""
    yielded: bool = False
    """It has reached its yield force, in this phase or before."""


class Reaction(NamedTuple):
    """What a restraint puts on the wall: F/m to the right, F·m/m clockwise."""

    end: str
    force: float
    moment: float


class RigidReaction(NamedTuple):
    """What a rigid support puts on the wall: F/m to the right, F·m/m clockwise."""

    depth: float
    force: float
    moment: float


@dataclass(frozen=True, eq=False)
class PhaseResult:
    """One phase. A depth stands twice where something jumps: just above, then just below."""

    number: int
    name: str
    depth: Array
    displacement: Array
    rotation: Array
    """The slope dx/dz, mrad."""
    moment: Array
    shear: Array
    applied_pressure: Array
    attached_moment: Array | None
    """The attached wall's share of `moment`; None where the phase has no attached wall."""
    attached_shear: Array | None
    left: SideResult
    right: SideResult
    supports: tuple[SupportResult, ...]
    reactions: tuple[Reaction, ...]
    leftover_shear: float
    """Left at the toe by the discretisation, and since removed from `shear`."""
    leftover_moment: float
    checks: FrozenDict[Check]
    passive_share: float | None
    utilisation: FrozenDict[Utilisation]
    settlement: Trough | None
    _site: Site = field(repr=False)
    _table: Array = field(repr=False)
    """The columns above, as one array in the order of `COLUMNS`. It may end before the attached wall's."""
    rigid_supports: tuple[RigidReaction, ...] = ()

    def __getattr__(self, name: str) -> SideResult:
        """An analysis leaves the sides to be cut from the table on demand: the service never asks."""
        if name not in SIDES:
            raise AttributeError(f"'PhaseResult' object has no attribute {name!r}")
        first = COLUMNS.index(f"{name}.state")
        state, *rest = self._table[first : first + len(SideResult._fields)]
        return vars(self).setdefault(name, SideResult(state.astype(np.int64), *rest))

    def _document(self, drawn: Drawn) -> dict[str, Any]:
        return with_columns(self._without_columns(drawn), COLUMNS, self._table)

    def _without_columns(self, drawn: Drawn) -> dict[str, Any]:
        return {
            "number": self.number,
            "name": self.name,
            "supports": [support._asdict() for support in self.supports],
            "reactions": [reaction._asdict() for reaction in self.reactions],
            "rigid_supports": [reaction._asdict() for reaction in self.rigid_supports],
            "leftover": {"shear": self.leftover_shear, "moment": self.leftover_moment},
            "section": draw_site(self._site, drawn),
            "checks": self.checks,
            "passive_share": self.passive_share,
            "utilisation": self.utilisation,
            "settlement": self.settlement,
        }


COLUMNS = (
    *("depth", "displacement", "rotation", "moment", "shear", "applied_pressure"),
    *(f"{side}.{name}" for side in SIDES for name in SideResult._fields),
    *("attached_moment", "attached_shear"),
)
_FIRST = ("number", "name", "depth", *QUANTITIES, "rotation", "applied_pressure", *COLUMNS[-2:])


def with_columns(rest: dict[str, Any], names: Sequence[str], table: Array) -> dict[str, Any]:
    """A phase's part of the result document."""
    document: dict[str, Any] = dict.fromkeys(_FIRST) | {"left": {}, "right": {}} | rest
    for name, column in zip(names, table, strict=False):
        side, _, key = name.rpartition(".")
        (document[side] if side else document)[key] = column.astype(np.int64) if key == "state" else column
    return document
