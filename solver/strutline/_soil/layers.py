"""A case's soils, as a table that compiled code reads."""

from math import log2, nan, radians, tan
from typing import Annotated, Any, NamedTuple

from numpy.typing import NDArray

from .. import _earth_pressure as formulas
from .._compiled import array_of, helper, packer, record_dtype
from .._staging.ground import is_clay
from ..case import Layer

padfield_mair_term = helper(formulas.padfield_mair_term)
rido_term = helper(formulas.rido_term)


class LayerRow(NamedTuple):
    """Pressures are in F/m², and angles in radians. Row 0 is all zeros, and stands for no soil."""

    unit_weight: float
    submerged_unit_weight: float
    Ka: float
    K0: float
    Kp: float
    cohesion: float
    phi: float
    active_friction_ratio: float
    passive_friction_ratio: float
    adhesion_ratio: float
    rido: bool
    """Whether cohesion counts by RIDO's formula, or by Padfield and Mair's."""
    kh: float
    khp: float
    active_stiffening: float
    """khp·tan δa, 1/m."""
    passive_stiffening: float
    stiffening_power: float
    """ω, from Cv."""
    clay: bool
    may_be_clay: bool
    """It has friction, as a clay in effective stress has too, and the case does not say what it is."""
    Su: float
    """NaN if the case gives none; likewise `N`."""
    N: float
    shell_factor: float
    """It is already in `Ka`, `Kp`, `kh` and `khp`."""
    reversed_friction: bool


_LAYER = record_dtype(LayerRow)
_pack = packer(_LAYER)
_NO_SOIL = (0,) * len(LayerRow._fields)

Layers = Annotated[NDArray[Any], array_of(_LAYER)]


def layer_table(soils: list[Layer], *, rido: bool) -> Layers:
    return _pack([_NO_SOIL, *[_row(soil, rido) for soil in soils]])


def _row(soil: Layer, rido: bool) -> tuple[Any, ...]:
    """The fields of `LayerRow`."""
    phi = radians(soil.phi)
    strength = soil.cohesion if phi == 0 else soil.Su
    shell = soil.shell_factor or 1.0
    khp = soil.khp * shell
    return (
        soil.unit_weight,
        soil.submerged_unit_weight,
        soil.Ka / shell,
        soil.K0,
        soil.Kp * shell,
        soil.cohesion,
        phi,
        soil.active_friction_ratio,
        soil.passive_friction_ratio,
        soil.adhesion_ratio or 0.0,
        rido,
        soil.kh * shell,
        khp,
        khp * tan(soil.active_friction_ratio * phi),
        khp * tan(soil.passive_friction_ratio * phi),
        1 - log2(soil.Cv or 0.125),
        is_clay(soil),
        soil.drainage is None and phi != 0,
        nan if strength is None else strength,
        nan if soil.N is None else soil.N,
        shell,
        bool(soil.reversed_friction),
    )


@helper
def cohesion_terms(soil: LayerRow, cohesion: float, phi: float, Ka: float, Kp: float) -> tuple[float, float]:
    """Ca and Cp in σa = Ka·p − Ca and σp = Kp·p + Cp, for a soil with its own strength or another."""
    if not cohesion:
        return 0.0, 0.0
    if soil.rido:
        active = rido_term(phi, soil.active_friction_ratio, -1)
        passive = rido_term(phi, soil.passive_friction_ratio, +1)
    else:
        active = padfield_mair_term(Ka, soil.adhesion_ratio)
        passive = padfield_mair_term(Kp, soil.adhesion_ratio)
    return cohesion * active, cohesion * passive
