"""Moduli that a layer's one kh does not describe: those that change with depth, branches and unloading."""

import numpy as np

from .._compiled import Vector
from .._staging import Mesh, Site
from ..case import Case, Layer
from .bands import SoilTables
from .curves import NO_CURVES, Curves, new_curves
from .points import Soil


class Moduli:
    def __init__(self, case: Case, sites: list[Site], mesh: Mesh, tables: SoilTables) -> None:
        self._mesh = mesh
        self._special = [
            (row, soil)
            for row, soil in enumerate(tables.soils, 1)
            if soil.kh_bottom is not None or soil.branches or soil.unloading
        ]
        self.curves: Curves = NO_CURVES
        """Empty if every spring is straight."""
        if self._special:
            tops = [case.ground, *(layer.bottom for layer in case.layers[:-1])]
            self._tops = [*tops, *(action.top for site in sites for action in site.new_soil)]
            if any(_bends(soil) for _, soil in self._special):
                self.curves = new_curves(len(mesh.points))

    def set(self, soil: Soil, side: int) -> None:
        """Of a side that has its new limits, before they are scaled."""
        if not self._special:
            return
        points = soil[side]
        if self.curves.size:
            self.curves[side]["count"] = self.curves[side]["unloading"] = 0
        for row, layer in self._special:
            here = np.flatnonzero(points["layer"] == row)
            top = self._tops[row - 1]
            down = np.clip((self._mesh.points[here] - top) / (layer.bottom - top), 0.0, 1.0)
            points["base_kh"][here] += (_modulus(layer, down) - layer.kh) * (layer.shell_factor or 1.0)
            if _bends(layer):
                self._set_curves(self.curves[side], here, layer, down)

    def _set_curves(self, curves: Curves, here: np.ndarray, layer: Layer, down: Vector) -> None:
        first = np.maximum(_modulus(layer, down), 1e-300)
        curves["count"][here] = len(layer.branches)
        for index, branch in enumerate(layer.branches):
            curves["starts"][here, index] = branch.start
            curves["ratios"][here, index] = (
                _modulus(layer, down, branch.kh_ratio, branch.bottom_ratio) / first
            )
        if unloading := layer.unloading:
            curves["unloading"][here] = (
                _modulus(layer, down, unloading.kh_ratio, unloading.bottom_ratio) / first
            )


def _bends(layer: Layer) -> bool:
    return bool(layer.branches or layer.unloading)


def _modulus(layer: Layer, down: Vector, ratio: float = 1.0, bottom_ratio: float | None = None) -> Vector:
    """Of one branch, at shares of the way down the layer."""
    at_top = ratio * layer.kh
    at_bottom = (bottom_ratio or ratio) * (layer.kh if layer.kh_bottom is None else layer.kh_bottom)
    return at_top + (at_bottom - at_top) * down
