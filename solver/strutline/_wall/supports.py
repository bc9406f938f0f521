"""Struts, slabs and anchors: jacked, locked, bearing, slack or yielded."""

from math import cos, inf, radians, tan
from typing import Annotated, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._compiled import Vector, array_of, compiled, helper, packer, record_dtype
from .._result import SupportResult
from .._soil.springs import clip
from .._staging.mesh import Mesh
from .._staging.site import Support
from ..case import InstallSupport

_FORCE_RANGE = {"left": (-inf, 0.0), "right": (0.0, inf), "both": (-inf, inf)}


class Law(NamedTuple):
    """For a move Δx of its node, it pushes right by clip(start − stiffness·Δx, least, most), F/m."""

    node: int
    start: float
    stiffness: float
    least: float
    most: float
    start_moment: float
    """In the sense of the slope."""
    turn_stiffness: float


@helper
def support_force(law: Law, move: float) -> float:
    return clip(law.start - law.stiffness * move, law.least, law.most)


@helper
def support_moment(law: Law, turn: float) -> float:
    return law.start_moment - law.turn_stiffness * turn


_LAW = record_dtype(Law)
_pack = packer(_LAW)
_NO_LAWS = np.empty(0, _LAW)

SupportLaws = Annotated[NDArray[Any], array_of(_LAW)]


class _Placed:
    """What a support remembers."""

    __slots__ = ("cosine", "dip", "locked", "locked_slope", "node", "width", "yielded")

    def __init__(self, action: InstallSupport, mesh: Mesh, x: Vector) -> None:
        self.node = node = mesh.node_at(action.depth)
        self.width = mesh.width_at(node)
        angle = radians(action.angle)
        self.cosine, self.dip = cos(angle), tan(angle)
        self.locked, self.locked_slope = x.item(2 * node), x.item(2 * node + 1)
        """The position, m, at which it carries its preload. A set moves it."""
        self.yielded = False


class Supports:
    """`x` is the wall's vector of unknowns."""

    def __init__(self, mesh: Mesh, *, keep_gaps: bool) -> None:
        self._mesh = mesh
        self._keep_gaps = keep_gaps
        self._placed: dict[int, _Placed] = {}
        """By number."""
        self._begun: list[tuple[Support, _Placed, float, tuple[Any, ...]]] = []
        """Each support of the phase, with its position at the start and the fields of its law."""

    def begin(self, supports: tuple[Support, ...], x: Vector) -> SupportLaws:
        self._begun = []
        if not supports:
            return _NO_LAWS
        for support in supports:
            number, action, preload, jacked = support
            placed = self._placed.get(number) or self._placed.setdefault(
                number, _Placed(action, self._mesh, x)
            )
            node, share = placed.node, placed.width * placed.cosine / action.spacing
            position = x.item(2 * node)
            stiffness = 0.0 if jacked else action.stiffness * placed.cosine * share
            start = preload * share - stiffness * (position - placed.locked)
            least, most = _FORCE_RANGE[action.pushes]
            if action.yield_force:
                least, most = max(least, -action.yield_force * share), min(most, action.yield_force * share)
            moment = turning = 0.0
            if action.rotational_stiffness:
                turning = action.rotational_stiffness * placed.width / action.spacing
                moment = turning * (placed.locked_slope - x.item(2 * node + 1))
            self._begun.append(
                (support, placed, position, (node, start, stiffness, least, most, moment, turning))
            )
        return _pack([law for _, _, _, law in self._begun])

    def end(self, laws: SupportLaws, x: Vector, increment: Vector) -> tuple[SupportResult, ...]:
        """Lock the jacks, keep each set, and report."""
        if not self._begun:
            return ()
        results = []
        for (support, placed, start, law), per_metre in zip(
            self._begun, _forces(laws, increment).tolist(), strict=True
        ):
            number, action, preload, jacked = support
            end, stiffness, cosine, width = (
                x.item(2 * placed.node),
                action.stiffness,
                placed.cosine,
                placed.width,
            )
            force = per_metre * action.spacing / cosine
            if jacked:
                placed.locked = end
            if action.yield_force or not self._keep_gaps:
                self._take_set(support, placed, force / width, end)
            if jacked and not placed.yielded:
                force = preload * width
            locked = placed.locked
            results.append(
                SupportResult(
                    number,
                    action.name,
                    action.depth,
                    action.pushes,
                    action.spacing,
                    action.angle,
                    preload * width,
                    stiffness * width,
                    force,
                    per_metre,
                    1000 * (locked + preload / (stiffness * cosine)) if stiffness else None,
                    1000 * locked,
                    1000 * start,
                    1000 * end,
                    placed.dip and _vertical_force(action, abs(per_metre) * placed.dip),
                    law[6] and law[6] * (x.item(2 * placed.node + 1) - placed.locked_slope),
                    placed.yielded,
                )
            )
        return tuple(results)

    def _take_set(self, support: Support, placed: _Placed, force: float, position: float) -> None:
        """A support that has yielded, or that is slack and keeps no gap, takes up from its present force."""
        action = support.action
        yields = abs(force) >= (action.yield_force or inf) * (1 - 1e-12)
        placed.yielded |= yields
        if action.stiffness and (yields or not (force or self._keep_gaps)):
            placed.locked = position + (force - support.preload) / (action.stiffness * placed.cosine)


def _vertical_force(action: InstallSupport, pull: float) -> float:
    """A support that dips away from the wall drags it down as a tie, and lifts it as a raker.

    It is a tie unless its section is a strut's or a slab's.
    """
    return (-pull if action.section and action.section.type != "anchor" else pull) + 0.0


@compiled
def _forces(laws: SupportLaws, increment: Vector) -> Vector:
    forces = np.empty(len(laws))
    for index, law in enumerate(laws):
        forces[index] = support_force(law, increment[2 * law.node]) + 0.0
    return forces
