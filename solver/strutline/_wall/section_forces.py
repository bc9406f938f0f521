"""Shear and moment: by statics from the final pressures, and shared between two walls."""

import numpy as np

from .._compiled import Table, Vector, compiled
from .._soil.points import Soil
from .._staging.mesh import Mesh
from .._staging.site import Site
from .beam import Elements, assemble, bending_forces

MOMENT, SHEAR = range(2)


@compiled
def integrate(
    depths: Vector, pressure: Vector, soil: Soil, loads: Vector, axial: Vector, position: Vector
) -> tuple[Table, float, float]:
    """The moment and shear at the points, down from the top; and the moment and shear left at the toe.

    The discretisation leaves a little shear at the toe, which a load in proportion to the
    soil pressure of both sides removes. The moment then left is removed in proportion to depth.
    The shear is horizontal, so an axial force adds its own N·Δx to the moment.
    """
    count = len(depths)
    soil_pressure = np.zeros(count)
    soil_force, leftover_shear = 0.0, loads[count]
    for index in range(count):
        soil_pressure[index] = soil[0, index].pressure + soil[1, index].pressure
    for upper in range(0, count, 2):
        half = (depths[upper + 1] - depths[upper]) / 2
        leftover_shear += (pressure[upper] + pressure[upper + 1]) * half + loads[upper]
        soil_force += (soil_pressure[upper] + soil_pressure[upper + 1]) * half
    share = leftover_shear / soil_force if soil_force > 0 else 0.0

    forces = np.empty((2, count))
    moment = shear = 0.0
    for upper in range(0, count, 2):
        lower = upper + 1
        length = depths[lower] - depths[upper]
        at_upper = pressure[upper] - share * soil_pressure[upper]
        at_lower = pressure[lower] - share * soil_pressure[lower]
        moment, shear = moment - loads[upper + 1], shear + loads[upper]
        forces[MOMENT, upper], forces[SHEAR, upper] = moment, shear
        moment += (shear + (2 * at_upper + at_lower) * length / 6) * length
        if len(axial):
            moment -= axial[upper // 2] * (position[upper + 2] - position[upper])
        shear += (at_upper + at_lower) * length / 2
        forces[MOMENT, lower], forces[SHEAR, lower] = moment, shear
    leftover_moment = moment - loads[count + 1]
    for index in range(count):
        forces[MOMENT, index] -= leftover_moment / depths[count - 1] * depths[index]
    return forces, leftover_moment, leftover_shear


class Walls:
    """The main wall and the attached wall, which share each change in proportion to their EI.

    A rise in EI acts on later changes only. A fall also releases the lost share of what
    that wall carried, as creep does. The first axis of each array here is the wall.
    """

    def __init__(self, mesh: Mesh, elements: Elements, sites: list[Site]) -> None:
        self._mesh = mesh
        self._elements = elements
        first = sites[0].stiffness
        self._constant = not any(site.stiffness != first or any(site.attached_stiffness) for site in sites)
        self._stiffness = self._of(sites[0])
        self._none_released = np.zeros(2 * len(mesh.nodes))
        if not self._constant:
            self._end_forces = np.zeros((2, len(mesh.lengths), 4))
            self._carried = np.zeros((2, 2, len(mesh.points)))
            """Moment and shear, at the points."""

    @property
    def main_stiffness(self) -> Vector:
        """EI of each element."""
        return self._stiffness[0]

    def _of(self, site: Site) -> Table:
        stiffness = np.array((site.stiffness, site.attached_stiffness), float).take(
            self._mesh.segments, axis=1
        )
        return stiffness if self._mesh.widths is None else stiffness * self._mesh.widths

    def begin(self, site: Site) -> tuple[Vector, Vector]:
        """The EI of both walls together, and the nodal loads that a fall in it releases."""
        if self._constant:
            return self.main_stiffness, self._none_released
        before, self._stiffness = self._stiffness, self._of(site)
        kept = np.divide(self._stiffness, before, out=np.ones_like(before), where=self._stiffness < before)
        released = (self._end_forces * (1 - kept[..., None])).sum(axis=0)
        self._end_forces *= kept[..., None]
        self._carried *= kept.repeat(2, axis=1)[:, None]
        return self._stiffness.sum(axis=0), assemble(released)

    def end(self, increment: Vector, forces: Table) -> Table | None:
        """The attached wall's moment and shear, if there is one."""
        if self._constant:
            return None
        self._end_forces += self._stiffness[..., None] * bending_forces(
            self._mesh.lengths, self._elements, increment
        )
        shares = self._stiffness / self._stiffness.sum(axis=0)
        self._carried += shares.repeat(2, axis=1)[:, None] * (forces - self._carried.sum(axis=0))
        return self._carried[1] if self._stiffness[1].any() else None
