"""What a phase puts on the wall, other than soil, water and supports."""

from itertools import compress
from math import nan
from typing import NamedTuple

import numpy as np

from .._compiled import Indices, Vector
from .._staging.mesh import Mesh
from .._staging.site import Site

_NONE = np.empty(0)


class Loading(NamedTuple):
    applied: Vector
    """Pressure, F/m² to the right, at the points."""
    loads: Vector
    """At each node, the force to the right and the moment in the sense of the slope (anticlockwise)."""
    held: Indices
    """The unknowns that restraints and rigid supports hold."""
    targets: Vector
    """The position, m, to which each is moved; NaN where it stays. Empty if all stay."""
    axial: Vector
    """The mean force along each element, F/m in compression. Empty if there is none."""


def loading_of(site: Site, mesh: Mesh) -> Loading:
    applied = np.zeros(len(mesh.points))
    for pressure in site.pressures:
        points = mesh.between(pressure.top, pressure.bottom)
        ends = (pressure.top, pressure.bottom), (pressure.top_pressure, pressure.bottom_pressure)
        applied[points] = np.interp(mesh.points[points], *ends)
    if mesh.widths is not None:
        applied *= mesh.widths.repeat(2)
    size = 2 * len(mesh.depths)
    loads = np.zeros(size)
    for load in site.loads:
        node = mesh.node_at(load.depth)
        loads[2 * node] += load.force * mesh.width_at(node)
        loads[2 * node + 1] -= load.moment * mesh.width_at(node)

    held = dict.fromkeys(compress((0, 1, size - 2, size - 1), site.top_restraint + site.toe_restraint), nan)
    for support in site.rigid_supports:
        unknown = 2 * mesh.node_at(support.depth)
        if support.displacement:
            held[unknown] = nan if support.position is None else support.position / 1000
        if support.rotation:
            held[unknown + 1] = nan
    targets = np.fromiter(held.values(), float) if site.rigid_supports else _NONE
    return Loading(applied, loads, np.fromiter(held, np.int64), targets, _axial_forces(site, mesh))


def _axial_forces(site: Site, mesh: Mesh) -> Vector:
    if not (site.axial and any(point.force for point in site.axial)):
        return _NONE
    depths, forces = zip(*((point.depth, point.force) for point in site.axial), strict=True)
    axial = np.interp(mesh.middles[::2], depths, forces, left=0.0)
    return axial if mesh.widths is None else axial * mesh.widths
