"""The limit pressures of soil whose tan φ, c and Su are divided by a factor.

The case's own Ka and Kp change as Coulomb's do: by the same power, so that both tend to 1.
"""

from math import atan, exp, log, radians, tan

import numpy as np

from .. import _earth_pressure as formulas
from .._compiled import Table, compiled, helper, inner_helper
from ..case import Layer
from .layers import LayerRow, Layers, cohesion_terms, layer_table
from .points import Soil, SoilPoint

coulomb_active = helper(formulas.coulomb_active)
coulomb_passive = helper(formulas.coulomb_passive)

_KA, _KP, _CA, _CP, _ACTIVE_POWER, _PASSIVE_POWER = range(6)
_FRICTIONLESS = radians(0.01)
_WIDEST_WEDGE = radians(88)
"""φ + δ. At 90° Coulomb's Kp has no bound."""
_STRONGEST = radians(60)


@helper
def _coulomb_logs(soil: LayerRow, phi: float) -> tuple[float, float]:
    passive_ratio = min(soil.passive_friction_ratio, _WIDEST_WEDGE / soil.phi - 1)
    active = log(coulomb_active(phi, soil.active_friction_ratio * phi))
    if not (soil.active_friction_ratio or passive_ratio):
        return active, -active  # Rankine's
    return active, log(coulomb_passive(phi, passive_ratio * phi))


@helper
def weakened_angle(phi: float, passive_friction_ratio: float, factor: float) -> float:
    """A factor under 1 strengthens the soil, though not past the range of Coulomb's formula."""
    most = max(phi, min(_STRONGEST, _WIDEST_WEDGE / (1 + passive_friction_ratio)))
    return min(atan(tan(phi) / factor), most)


@compiled
def new_strengths(layers: Layers) -> Table:
    """A table, with a row for each layer, for `weaken` to fill in."""
    strengths = np.zeros((len(layers), 6))
    for row, soil in enumerate(layers):
        if soil.phi >= _FRICTIONLESS:
            active, passive = _coulomb_logs(soil, soil.phi)
            strengths[row, _ACTIVE_POWER] = log(soil.Ka) / active
            strengths[row, _PASSIVE_POWER] = log(soil.Kp) / passive
    return strengths


@compiled
def weaken(strengths: Table, layers: Layers, factor: float) -> None:
    for row, soil in enumerate(layers):
        phi, Ka, Kp = soil.phi, soil.Ka, soil.Kp
        if phi >= _FRICTIONLESS:
            phi = weakened_angle(phi, soil.passive_friction_ratio, factor)
            active, passive = _coulomb_logs(soil, phi)
            Ka = exp(strengths[row, _ACTIVE_POWER] * active)
            Kp = exp(strengths[row, _PASSIVE_POWER] * passive)
        strengths[row, _KA], strengths[row, _KP] = Ka, Kp
        strengths[row, _CA], strengths[row, _CP] = cohesion_terms(soil, soil.cohesion / factor, phi, Ka, Kp)


@inner_helper
def weakened_limits(point: SoilPoint, strengths: Table) -> tuple[float, float]:
    """The active and the passive pressure, neither under zero."""
    row, p, Sh = point.layer, point.vertical, point.horizontal_surcharge
    active = max(strengths[row, _KA] * p - strengths[row, _CA] * point.scale + Sh, 0.0)
    passive = (strengths[row, _KP] * p + strengths[row, _CP] * point.scale + Sh) * point.passive_factor
    return active, max(passive, active)


@compiled
def weaken_soil(soil: Soil, strengths: Table) -> None:
    for point in soil.flat:
        point.active, point.passive = weakened_limits(point, strengths)


def weakened_coefficients(soil: Layer, factor: float) -> tuple[float, float]:
    """Ka and Kp."""
    layers = layer_table([soil], rido=False)
    strengths = new_strengths(layers)
    weaken(strengths, layers, factor)
    return strengths.item(1, _KA), strengths.item(1, _KP)
