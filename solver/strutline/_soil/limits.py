"""Active, at-rest and passive pressures, and water pressure, on each side of the wall."""

from math import isnan, nan
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from .._compiled import Table, Vector, compiled, helper
from .._staging import Mesh, Site, Staging
from .._staging.ground import Ground
from .._staging.mesh import MERGE_DISTANCE
from ..case import Case, ScalePressures, Side, Wedges
from .bands import Bands, SoilTables
from .layers import Layers, cohesion_terms
from .moduli import Moduli
from .points import Soil, new_soil
from .surcharge import surcharge_stresses
from .weakening import new_strengths, weaken, weaken_soil

if TYPE_CHECKING:
    from .culmann import WedgeSide

_SCALED = (
    "active",
    "at_rest",
    "water",
    "base_kh",
    "vertical",
    "horizontal_surcharge",
    "active_surcharge",
    "at_rest_surcharge",
)


class Change(NamedTuple):
    """Of a side whose ground a phase changed."""

    side: Side
    boiling: float | None
    """The first depth at which seepage would make p negative."""
    dropped_water: float | None
    """The first depth on the wall at which the case gives water to a total-stress layer."""


class Limits:
    """Keeps the limits in `soil` those of the present phase."""

    def __init__(self, case: Case, staging: Staging, tables: SoilTables) -> None:
        self._case = case
        self._mesh = mesh = staging.mesh
        self._tables = tables
        self._rounding = 0.01 * case.water.unit_weight  # a centimetre of head
        self._grounds: list[Ground | None] = [None, None]
        self._stresses: dict[tuple[object, ...], Table] = {}
        self._wedges: dict[int, WedgeSide] = {}
        self.moduli = Moduli(case, staging.sites, mesh, tables)
        self.soil = new_soil(mesh)

    def set(self, site: Site) -> list[Change]:
        changes = []
        for side, ground in enumerate((site.left, site.right)):
            if ground is not self._grounds[side]:
                self._grounds[side] = ground
                changes.append(self._set_side(side, ground, site.scalings))
        return changes

    def _set_side(self, side: int, ground: Ground, scalings: tuple[ScalePressures, ...]) -> Change:
        mesh, layers, bands = self._mesh, self._tables.layers, self._tables.bands(ground)
        stresses = self._surcharges(ground)
        boils, dropped = _set_limits(
            self.soil, side, mesh.points, mesh.middles, layers, bands, stresses, self._rounding
        )
        if ground.wedges or self._wedges:
            self._set_wedges(side, ground)
        self.moduli.set(self.soil, side)
        if scalings or mesh.widths is not None:
            _scale(self.soil[side], mesh, scalings)
        if self._case.rules and not self._case.rules.cohesive_gap:
            self.soil[side]["active"] = np.maximum(self.soil[side]["active"], 0.0)
        boiling = None if boils < 0 else mesh.depths[boils // 2]
        return Change("right" if side else "left", boiling, None if isnan(dropped) else dropped)

    def _set_wedges(self, side: int, ground: Ground) -> None:
        from .culmann import WedgeSide  # slow to compile, and seldom needed

        self._wedges.pop(side, None)
        if ground.wedges and self.soil[side, -1]["layer"]:
            settings = self._case.wedges or Wedges()
            self._wedges[side] = WedgeSide(ground, self._mesh, self._tables, settings, self.soil[side])
            self._wedges[side].set(self.soil[side])

    def _surcharges(self, ground: Ground) -> Table:
        """Most digs and changes of water leave them as they were, unless the ground slopes."""
        loads = ground.surcharge, id(ground.strips), id(ground.spreads), id(ground.residual_strips)
        key = (id(ground),) if ground.slope else loads
        if key not in self._stresses:
            horizontal = self._case.strip_loads == "horizontal"
            self._stresses[key] = surcharge_stresses(ground, self._mesh, horizontal_strips=horizontal)
        return self._stresses[key]

    @property
    def has_wedges(self) -> bool:
        return bool(self._wedges)

    def shared_stress(self) -> Table:
        """How far each point stands over its pressure at rest, if uneven ground is older than the wall."""
        free, own = np.zeros(self.soil.shape[1]), np.zeros(self.soil.shape)
        for side, wedges in self._wedges.items():
            free[wedges.points] += wedges.free_stress
            own[side, wedges.points] = wedges.added_at_rest
        return (free - own) * self.soil["scale"] * (self.soil["layer"] > 0)

    def weakened(self, factor: float) -> Soil:
        """A copy of the soil, with the limits that it would have were tan φ, c and Su divided by a factor."""
        soil, layers = self.soil.copy(), self._tables.layers
        strengths = new_strengths(layers)
        weaken(strengths, layers, factor)
        weaken_soil(soil, strengths)
        for side, wedges in self._wedges.items():
            points = soil[side, wedges.points]
            active, passive = wedges.limits(factor)
            points["active"] = active * points["scale"]
            points["passive"] = np.maximum(passive * points["passive_factor"], active) * points["scale"]
        soil["floor"], soil["ceiling"] = soil["active"], soil["passive"]
        return soil


@helper
def _dropped_water(bands: Bands, toe: float) -> float:
    for band in bands:
        top, bottom = max(band.top, 0.0), min(band.bottom, toe)
        below = (top + bottom) / 2 - band.top
        given = band.given_water + band.given_gradient * below
        if bottom - top > MERGE_DISTANCE and given > 0 and not (band.water or band.water_gradient):
            return top
    return nan


@compiled
def _set_limits(
    soil: Soil,
    side: int,
    depths: Vector,
    middles: Vector,
    layers: Layers,
    bands: Bands,
    stresses: Table,
    rounding: float,
) -> tuple[int, float]:
    """Gives the first point at which p is negative by over `rounding`, or −1; and where water is dropped."""
    index, boils = 0, -1
    for number, band in enumerate(bands):
        layer, present = layers[band.layer], band.layer > 0
        Ka, K0, Kp = layer.Ka, layer.K0, layer.Kp
        Ca, Cp = cohesion_terms(layer, layer.cohesion, layer.phi, Ka, Kp)
        while index < len(depths) and (number + 1 == len(bands) or middles[index] <= band.bottom):
            Sh, Sv = stresses[0, index] * present, stresses[1, index] * present
            residual, slope = stresses[2, index] * present, stresses[3, index] * present
            below = depths[index] - band.top
            water = band.water + band.water_gradient * below
            p = (band.stress + band.unit_weight * below - water) * present + Sv
            if p < -rounding and boils < 0:
                boils = index
            p = max(p + slope, 0.0)

            point = soil[side, index]
            point.layer = band.layer
            point.scale = point.passive_factor = 1.0
            point.active = Ka * p - Ca + Sh
            point.at_rest = K0 * p + Sh + residual
            point.passive = Kp * p + Cp + Sh
            point.water = water
            point.base_kh = layer.kh + layer.khp * p
            point.vertical = p
            point.horizontal_surcharge = Sh
            point.active_surcharge = Ka * Sv + Sh
            point.at_rest_surcharge = K0 * Sv + Sh + residual
            point.passive_surcharge = Kp * Sv + Sh
            point.active_stiffening = layer.active_stiffening
            point.passive_stiffening = layer.passive_stiffening
            point.stiffening_power = layer.stiffening_power
            index += 1
    return boils, _dropped_water(bands, depths[-1])


def _scale(side: Soil, mesh: Mesh, scalings: tuple[ScalePressures, ...]) -> None:
    for scaling in scalings:
        points = side[mesh.between(scaling.top, scaling.bottom)]
        points["scale"], points["passive_factor"] = scaling.factor, scaling.passive_factor
    if mesh.widths is not None:
        side["scale"] *= mesh.widths.repeat(2)
    for name in _SCALED:
        side[name] *= side["scale"]
    passive_scale = side["scale"] * side["passive_factor"]
    side["passive_surcharge"] *= passive_scale
    side["passive"] = np.maximum(side["passive"] * passive_scale, side["active"])


def per_metre(soil: Soil, widths: Vector) -> Soil:
    """A copy to report, with the pressures and moduli on one metre of each element's acting width."""
    copy = soil.copy()
    for name in (*_SCALED, "passive", "passive_surcharge", "pressure", "trial", "kh"):
        copy[name] /= widths.repeat(2)
    return copy
