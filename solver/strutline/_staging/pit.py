"""Which side is the pit, and what holds the wall back from it."""

from dataclasses import dataclass

from ..case import Side
from .ground import Ground
from .site import Site


@dataclass(slots=True)
class Pit:
    side: Side
    dug: Ground
    """At its deepest: beyond a berm, not on it."""
    retained: Ground
    inwards: float
    """−1 if the pit is on the left, +1 if on the right."""
    toe: float
    prop: float | None
    """The depth of the lowest support, at or above the floor, that can hold the wall back."""


def dug_side(site: Site) -> Side | None:
    left, right = site.left.floor, site.right.floor
    if site.left.surface or site.right.surface:  # a ditch behind the wall is no pit
        left, right = (g.surface.mean_depth if g.surface else g.floor for g in (site.left, site.right))
    return None if left == right else "left" if left > right else "right"


def find_pit(site: Site) -> Pit | None:
    """The deeper side; on level ground, the side that water or a load on the wall drives it to."""
    side = dug_side(site) or _driven_side(site)
    if side is None:
        return None
    dug, retained = (site.left, site.right) if side == "left" else (site.right, site.left)
    if (dug.slope or dug.surface) and dug.floor > dug.depth:
        dug = dug._replace(depth=dug.floor, slope=None, surface=None)
    prop = 0.0 if site.top_restraint[0] else None
    for rigid in site.rigid_supports:
        if rigid.displacement and (prop or 0.0) <= rigid.depth <= dug.depth:
            prop = rigid.depth
    for _, support, preload, _ in site.supports:
        holds = support.pushes != side and (support.stiffness or preload)
        if holds and (prop or 0.0) <= support.depth <= dug.depth:
            prop = support.depth
    return Pit(side, dug, retained, -1.0 if side == "left" else 1.0, site.toe, prop)


def _driven_side(site: Site) -> Side | None:
    rightwards = site.right.water.surface - site.left.water.surface
    if not rightwards:
        rightwards = sum(load.force * (site.toe - load.depth) + load.moment for load in site.loads)
        for load in site.pressures:
            force = (load.top_pressure + load.bottom_pressure) / 2 * (load.bottom - load.top)
            rightwards += force * (site.toe - (load.top + load.bottom) / 2)
    return None if not rightwards else "right" if rightwards > 0 else "left"
