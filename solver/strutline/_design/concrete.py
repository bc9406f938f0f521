"""One metre of reinforced concrete wall, after Taiwan's 2023 concrete code as a secondary source gives it.

Forces are in kgf and lengths in cm. Bars in compression are not counted.
"""

from math import sqrt
from typing import NamedTuple

import numpy as np

from .._compiled import Vector

_WIDTH = 100.0
_BAR_MODULUS = 2_040_000.0
_CRUSHING = 0.003


class Strip(NamedTuple):
    depth: float
    """d, to the bars in tension."""
    concrete: float
    """fc'."""
    bars: float
    """fy."""
    stirrups: float
    """fyt."""

    @property
    def _squash(self) -> float:
        """The depth of the stress block for each cm² of bars."""
        return self.bars / (0.85 * self.concrete * _WIDTH)

    @property
    def most_steel(self) -> float:
        """cm², at which the section is just tension-controlled."""
        beta = min(max(0.85 - 0.05 * (self.concrete - 280) / 70, 0.65), 0.85)
        neutral_axis = self.depth * _CRUSHING / (2 * _CRUSHING + self.bars / _BAR_MODULUS)
        return beta * neutral_axis / self._squash

    def moment(self, steel: Vector) -> Vector:
        """Mn, kgf·cm. Steel past `most_steel` adds nothing here."""
        counted = np.minimum(steel, self.most_steel)
        return counted * self.bars * (self.depth - counted * self._squash / 2)

    def steel_for(self, moment: Vector) -> Vector:
        """The inverse of `moment`; NaN where the wall is too thin."""
        possible = moment <= self.moment(np.array([self.most_steel]))
        root = np.sqrt(np.where(possible, self.depth**2 - 2 * self._squash * moment / self.bars, np.nan))
        return (self.depth - root) / self._squash

    def _shear(self, coefficient: float) -> float:
        return coefficient * sqrt(self.concrete) * _WIDTH * self.depth

    @property
    def linked_shear(self) -> float:
        """Vc, with at least the least stirrups."""
        return self._shear(0.53)

    def unlinked_shear(self, steel: Vector) -> Vector:
        """Vc without them."""
        size_effect = min(sqrt(2 / (1 + self.depth / 25)), 1.0)
        return np.minimum(
            self._shear(2.12 * size_effect) * np.cbrt(steel / (_WIDTH * self.depth)), self._shear(1.33)
        )

    @property
    def least_stirrups(self) -> float:
        """Av/s, cm²/cm."""
        return max(0.2 * sqrt(self.concrete), 3.5) * _WIDTH / self.stirrups

    @property
    def most_stirrup_shear(self) -> float:
        return self._shear(2.12)

    def stirrup_shear(self, stirrups: Vector) -> Vector:
        """Vs, of Av/s."""
        return np.minimum(stirrups * self.stirrups * self.depth, self.most_stirrup_shear)
