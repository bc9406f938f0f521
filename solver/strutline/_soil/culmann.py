"""The limit and at-rest pressures of a side that uses Culmann's wedges. A limit is dQ/dz."""

from itertools import pairwise
from math import inf

import numpy as np

from .._compiled import Table, Vector
from .._staging import Mesh
from .._staging.ground import Ground
from ..case import Wedges
from .bands import SoilTables
from .points import Soil
from .terrain import elastic_stresses, terrain_of, uneven_load
from .weakening import weakened_angle
from .wedges import thrusts

_NO_STRESS = 1e-12
_LONGEST_STEP = 0.1
"""As a share of the wall. A longer one, as when a study lengthens the wall, is cut at every node."""
_PROBE = 0.001
"""The share of an element over which dQ/dz is taken at its end."""


class WedgeSide:
    """Of one ground. Its arrays cover `points`: those of the mesh that are in the soil."""

    def __init__(self, ground: Ground, mesh: Mesh, tables: SoilTables, settings: Wedges, level: Soil) -> None:
        """`level` is the side's soil as the coefficients leave it under level ground, unscaled."""
        first = mesh.node_at(ground.depth)
        self.points = slice(2 * first, None)
        self._settings = settings
        self._nodes, self._depths = mesh.nodes[first:], mesh.points[self.points]
        self._terrain = terrain = terrain_of(ground, tables.highest_bands(ground))
        self._band_soils = tables.layers[terrain.bands["layer"]]
        self._soils = tables.layers[level["layer"][self.points]]
        strips = [(strip.near, strip.far, strip.pressure, strip.depth) for strip in ground.strips]
        strips += [(load.near, inf, load.pressure, load.depth) for load in ground.spreads]
        self._strips = np.array(strips, float).reshape(-1, 4)

        self._level = level[self.points].copy()
        self._load, self._toe = uneven_load(terrain, ground), mesh.depths[-1]
        vertical, self.free_stress, self.wall_stress = self._stresses(self._load, self._depths)
        """What uneven ground adds at rest, F/m²: with no wall, and beside the wall."""
        self._bare = not settings.surface_pressure and ground.depth >= 0
        if self._bare:
            vertical[0] = 0.0
        self._vertical = np.maximum(self._level["vertical"] + vertical, 0.0)

        # The nodes at which the thrust is found, and the step of each point between them.
        ends = {mesh.node_at(depth) - first for depth in settings.steps if depth > ground.depth}
        ends |= {0, len(self._nodes) - 1, *(np.flatnonzero(np.diff(self._level["layer"][::2])) + 1).tolist()}
        for upper, lower in pairwise(sorted(ends)):
            if self._nodes[lower] - self._nodes[upper] > _LONGEST_STEP * self._toe:
                ends.update(range(upper, lower))
        self._ends = np.array(sorted(ends))
        self._steps = (self._ends.searchsorted(np.arange(len(self._nodes) - 1), "right") - 1).repeat(2)

    def _stresses(self, load: Table, depths: Vector) -> tuple[Vector, Vector, Vector]:
        return elastic_stresses(load, depths, self._toe)

    def set(self, soil: Soil) -> None:
        """Put the pressures in the side's soil, in place of those of level ground."""
        points = soil[self.points]
        active, passive = self.limits(1.0)
        loads = self._stresses(self._terrain.loads, self._depths)
        at_rest = np.where(self._fluid, self._vertical, self._at_rest())
        points["at_rest"] = np.clip(at_rest, active, passive)
        points["active"], points["passive"] = active, passive
        self.added_at_rest = points["at_rest"] - self._level["at_rest"]
        points["horizontal_surcharge"] += self.wall_stress

        # The surcharges take that share of a limit which they have of the vertical stress.
        surcharge = (points["at_rest_surcharge"] - self._level["horizontal_surcharge"]) / self._soils["K0"]
        share = np.clip((surcharge + loads[0]) / np.maximum(self._vertical, _NO_STRESS), 0.0, 1.0)
        points["active_surcharge"], points["passive_surcharge"] = share * active, share * passive
        points["at_rest_surcharge"] += loads[2]

    @property
    def _fluid(self) -> np.ndarray:
        """Soil with no strength presses alike in all directions."""
        return (self._soils["cohesion"] == 0) & (self._soils["phi"] == 0)

    def _at_rest(self) -> Vector:
        if not self._settings.steps:
            return self._level["at_rest"] + self.wall_stress
        middles = self._middles()
        return self._in_steps(self._level_at(middles, "at_rest") + self._stresses(self._load, middles)[2])

    def limits(self, factor: float) -> tuple[Vector, Vector]:
        """The active and the passive pressure, with tan φ and c divided by a factor."""
        depths = self._nodes[self._ends] if self._settings.steps else self._nodes
        driving, resisting = self._thrusts(depths, factor, -1), self._thrusts(depths, factor, +1)
        # A weak layer can give a deeper wedge a smaller thrust. The soil above it can then give no more.
        least = np.append(0.0, np.maximum(np.diff(driving), 0.0).cumsum())
        usable = least + np.maximum(np.minimum.accumulate((resisting - least)[::-1])[::-1], 0.0)
        shell = self._soils["shell_factor"]
        active = np.where(
            self._fluid, self._vertical, self._pressure(depths, driving, driving, factor, -1) / shell
        )
        passive = np.where(
            self._fluid, self._vertical, self._pressure(depths, resisting, usable, factor, +1) * shell
        )
        if self._bare and not self._settings.steps:
            active[0] = passive[0] = 0.0
        return active, np.maximum(passive, active)

    def _pressure(self, depths: Vector, thrust: Vector, usable: Vector, factor: float, sign: int) -> Vector:
        """At the points, from the thrust down to each depth, and the part of it that can be used."""
        lengths = np.diff(depths)
        mean = np.diff(usable) / lengths
        if self._settings.steps:
            return self._in_steps(np.maximum(mean, 0.0))
        # A straight pressure with the element's true mean, whose lesser end is dQ/dz there.
        probe = _PROBE * lengths
        upper = (self._thrusts(depths[:-1] + probe, factor, sign) - thrust[:-1]) / probe
        lower = (thrust[1:] - self._thrusts(depths[1:] - probe, factor, sign)) / probe
        lesser = np.minimum(upper, lower)
        if sign > 0 or not self._settings.tension_crack:
            lesser = np.maximum(lesser, 0.0)
        # Beside a crack it is the greater end, as only that one presses.
        tilt = np.where(lesser < 0, np.maximum(upper, lower) - mean, mean - lesser)
        tilt = np.maximum(tilt, 0.0) * np.sign(lower - upper)
        return np.maximum(np.column_stack((mean - tilt, mean + tilt)).ravel(), 0.0)

    def _thrusts(self, depths: Vector, factor: float, sign: int) -> Vector:
        soils, terrain = self._band_soils, self._terrain
        angles = zip(soils["phi"], soils["passive_friction_ratio"], strict=True)
        phi = np.array([weakened_angle(angle, ratio, factor) for angle, ratio in angles])
        delta = phi * soils["passive_friction_ratio" if sign > 0 else "active_friction_ratio"]
        delta *= np.where(soils["reversed_friction"], -1, 1)
        if sign > 0 and self._settings.limited_friction:
            degrees = np.degrees(phi).round(9)
            delta = np.minimum(delta, np.radians(np.select([degrees > 35, degrees > 30], [17.2, 16.6], 90.0)))
        strengths = np.column_stack((soils["cohesion"] / factor, np.tan(phi), np.tan(delta)))
        found = thrusts(terrain.bands, strengths, terrain.surface, terrain.cover, self._strips, depths, sign)
        return found if sign < 0 and self._settings.tension_crack else np.maximum(found, 0.0)

    def _middles(self) -> Vector:
        ends = self._nodes[self._ends]
        return (ends[:-1] + ends[1:]) / 2

    def _level_at(self, depths: Vector, name: str) -> Vector:
        return np.interp(depths, self._depths, self._level[name])

    def _in_steps(self, at_middles: Vector) -> Vector:
        """At the points, a pressure that keeps through each step its ratio to the vertical stress."""
        middles = self._middles()
        vertical = (self._level_at(middles, "vertical") + self._stresses(self._load, middles)[0])[self._steps]
        weightless = vertical <= _NO_STRESS
        return at_middles[self._steps] * np.where(
            weightless, 1.0, self._vertical / np.where(weightless, 1.0, vertical)
        )
