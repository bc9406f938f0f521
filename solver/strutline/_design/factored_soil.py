"""A soil's design values."""

from contextlib import suppress
from math import atan, cos, degrees, isclose, radians, sin, tan

from .._derivation.records import changed, origin_of
from .._derivation.rules import by_rule
from .._earth_pressure import coulomb_active, coulomb_passive, kotter
from .._problems import CaseError
from .._soil.weakening import weakened_coefficients
from .._staging.ground import is_clay
from ..case import Case, Layer, PartialFactors

DERIVED, SCALED, UNCHANGED = "derived", "scaled", "unchanged"
_WIDEST_WEDGE = radians(89)


def factored_soil(case: Case, soil: Layer, factors: PartialFactors) -> tuple[Layer, str]:
    """With the rule that gave its Ka and Kp. δ keeps its ratio to φ, and K0 its ratio to 1 − sin φ."""
    undrained = soil.phi == 0 and is_clay(soil)
    phi = (
        degrees(atan(tan(radians(soil.phi)) / factors.on_friction)) if factors.on_friction != 1 else soil.phi
    )
    weaker = changed(
        soil,
        phi=phi,
        cohesion=soil.cohesion / (factors.on_Su if undrained else factors.on_cohesion),
        Su=soil.Su and soil.Su / factors.on_Su,
        kh=soil.kh / factors.on_kh,
        kh_bottom=soil.kh_bottom and soil.kh_bottom / factors.on_kh,
        khp=soil.khp / factors.on_kh,
    )
    if phi == soil.phi:
        return weaker, UNCHANGED
    scaled = weakened_coefficients(changed(soil, shell_factor=None), factors.on_friction)
    again = [_derived_again(case, soil, weaker, name) for name in ("Ka", "Kp")]
    Ka, Kp = (found or other for found, other in zip(again, scaled, strict=True))
    K0 = soil.K0 * (1 - sin(radians(phi))) / (1 - sin(radians(soil.phi)))
    return changed(weaker, Ka=Ka, K0=min(max(K0, Ka), Kp), Kp=Kp), DERIVED if all(again) else SCALED


def _derived_again(case: Case, soil: Layer, weaker: Layer, name: str) -> float | None:
    """By the case's own rule; or by a formula that gives the soil's value exactly."""
    if origin_of(soil, name):
        with suppress(CaseError):
            return by_rule(case, weaker, name).value
    for before, after in zip(_formulas(soil, name), _formulas(weaker, name), strict=False):
        if isclose(before, getattr(soil, name), rel_tol=1e-7):
            return after
    return None


def _formulas(soil: Layer, name: str) -> list[float]:
    """Kötter's; and Coulomb's, horizontal and whole."""
    phi, passive = radians(soil.phi), name == "Kp"
    delta = phi * (soil.passive_friction_ratio if passive else soil.active_friction_ratio)
    delta *= -1 if soil.reversed_friction else 1
    found = [kotter(phi, delta, 1 if passive else -1)]
    if phi + delta < _WIDEST_WEDGE:
        whole = (coulomb_passive if passive else coulomb_active)(phi, delta)
        found += [whole * cos(delta), whole]
    return found
