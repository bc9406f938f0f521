"""One side's ground, cut into bands over which the vertical stress and the water pressure are linear."""

from typing import Annotated, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._compiled import Table, array_of, compiled, helper, record_dtype
from .._staging import Site
from .._staging.ground import Ground
from .._staging.pit import Pit
from ..case import Case
from .layers import Layers, layer_table


class Band(NamedTuple):
    top: float
    bottom: float
    layer: int
    """The row of its soil, as analysed, in the table of layers; 0 above the ground."""
    natural: int
    """That of the soil really there, which differs beside buttresses."""
    stress: float
    """Total vertical stress at the top, F/m², with free water but without surcharges."""
    unit_weight: float
    water: float
    """Water pressure at the top, F/m². Zero in a total-stress layer."""
    water_gradient: float
    given_water: float
    """At the top, as the case gives it, even in a total-stress layer."""
    given_gradient: float


_BAND = record_dtype(Band)

Bands = Annotated[NDArray[Any], array_of(_BAND)]
"""From the wall top (or the ground, if higher) to the last layer's bottom."""

_TOP, _BOTTOM, _LAYER, _NATURAL, _TOTAL_STRESS = range(5)


class PitSoil(NamedTuple):
    dug: Bands
    retained: Bands
    layers: Layers


class SoilTables:
    """Layers and grounds are known by identity, since they are slow to hash."""

    def __init__(self, case: Case, sites: list[Site]) -> None:
        soils = [*case.layers, *[action.layer for site in sites for action in site.new_soil]]
        self.soils = soils
        """Those of rows 1, 2, … of `layers`."""
        self.layers = layer_table(soils, rido=case.earth_pressure == "rido")
        self._rows = {id(soil): row for row, soil in enumerate(soils, 1)}
        self._columns: dict[int, Table] = {}
        self._bands: dict[int, tuple[Ground, Bands]] = {}

    def bands(self, ground: Ground) -> Bands:
        if known := self._bands.get(id(ground)):
            return known[1]
        water = ground.water
        points = np.array((water.depths, water.pressures), float)
        bands = _cut(self._column(ground), ground.depth, points, water.unit_weight, self.layers)
        if ground.excess:
            bands = _with_excess(bands, ground)
        self._bands[id(ground)] = ground, bands  # held, so that its id and its column's stay theirs
        return bands

    def highest_bands(self, ground: Ground) -> Bands:
        """Those under the highest point of a ground that need not be level."""
        top = min(ground.outline[1])
        return self.bands(
            ground if top == ground.depth else ground._replace(depth=top, column=ground.column_from(top))
        )

    def of_pit(self, pit: Pit) -> PitSoil:
        return PitSoil(self.bands(pit.dug), self.bands(pit.retained), self.layers)

    def _column(self, ground: Ground) -> Table:
        if id(ground.column) not in self._columns:
            rows = self._rows
            strata = [
                (top, bottom, rows[id(layer)], rows[id(natural)], total_stress)
                for top, bottom, layer, total_stress, natural in ground.column
            ]
            self._columns[id(ground.column)] = np.array(strata, float)
        return self._columns[id(ground.column)]


def _with_excess(bands: Bands, ground: Ground) -> Bands:
    """Cut again at the points of the excess pore pressure, which adds to the water in the soil."""
    depths, pressures = np.array([(point.depth, point.pressure) for point in ground.excess]).T
    tops = np.union1d(bands["top"], depths[(depths > bands["top"][0]) & (depths < bands["bottom"][-1])])
    cut = bands[bands["top"].searchsorted(tops, "right") - 1]
    below = tops - cut["top"]
    cut["top"], cut["bottom"][:-1] = tops, tops[1:]
    cut["stress"] += cut["unit_weight"] * below
    cut["water"] += cut["water_gradient"] * below
    cut["given_water"] += cut["given_gradient"] * below

    total_stress = [(stratum.top, stratum.bottom) for stratum in ground.column if stratum.total_stress]
    for band, after in zip(cut, depths.searchsorted(tops, "right"), strict=True):
        if band["layer"] and 0 < after < len(depths):
            gradient = (pressures[after] - pressures[after - 1]) / (depths[after] - depths[after - 1])
            excess = pressures[after - 1] + gradient * (band["top"] - depths[after - 1])
            band["given_water"] += excess
            band["given_gradient"] += gradient
            if not any(top <= band["top"] < bottom for top, bottom in total_stress):
                band["water"] += excess
                band["water_gradient"] += gradient
    return cut


@helper
def _water_line(points: Table, passed: int, depth: float, weight: float) -> tuple[float, float]:
    """The pressure and its gradient at a depth that has `passed` points above it, as `WaterProfile.line`."""
    if not passed:
        return 0.0, 0.0
    last = passed - 1
    if passed < points.shape[1]:
        weight = (points[1, passed] - points[1, last]) / (points[0, passed] - points[0, last])
    return points[1, last] + weight * (depth - points[0, last]), weight


@compiled
def _cut(column: Table, ground: float, points: Table, water_weight: float, layers: Layers) -> Any:
    """`points` holds the depths of the water points, then their pressures."""
    size = points.shape[1]
    bands = np.zeros(len(column) + size + 1, _BAND)
    count = passed = 0
    while passed < size and points[0, passed] < ground:
        passed += 1
    stress, passed = _water_line(points, passed, ground, water_weight)[0], 0  # of free water
    for row in range(-1, len(column)):
        top, end = (0.0, ground) if row < 0 else (max(column[row, _TOP], ground), column[row, _BOTTOM])
        while top < end:
            while passed < size and points[0, passed] <= top:
                passed += 1
            band = bands[count]
            band.top, band.bottom = top, min(points[0, passed], end) if passed < size else end
            band.given_water, band.given_gradient = _water_line(points, passed, top, water_weight)
            if row < 0 or not column[row, _TOTAL_STRESS]:
                band.water, band.water_gradient = band.given_water, band.given_gradient
            if row >= 0:
                band.layer, band.natural = int(column[row, _LAYER]), int(column[row, _NATURAL])
                soil = layers[band.layer]
                band.unit_weight = soil.submerged_unit_weight + water_weight if passed else soil.unit_weight
                band.stress = stress
                stress += band.unit_weight * (band.bottom - top)
            top, count = band.bottom, count + 1
    return bands[:count]


@helper
def band_at(bands: Bands, depth: float) -> int:
    """The one just below a depth; or the last."""
    index = 0
    while index + 1 < len(bands) and bands[index].bottom <= depth:
        index += 1
    return index
