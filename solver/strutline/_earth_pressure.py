"""Formulas of earth pressure. Angles are in radians. Compiled code takes these in, so they stay plain."""

from math import asin, cos, exp, expm1, log, log1p, sin, sqrt, tan


def coulomb_active(phi: float, delta: float) -> float:
    return cos(phi) ** 2 / (cos(delta) * (1 + sqrt(sin(phi + delta) * sin(phi) / cos(delta))) ** 2)


def coulomb_passive(phi: float, delta: float) -> float:
    return cos(phi) ** 2 / (cos(delta) * (1 - sqrt(sin(phi + delta) * sin(phi) / cos(delta))) ** 2)


def padfield_mair_term(coefficient: float, adhesion_ratio: float) -> float:
    """Ca/c in σa = Ka·p − Ca, or Cp/c in σp = Kp·p + Cp."""
    return 2 * sqrt(coefficient * (1 + adhesion_ratio))


def rido_term(phi: float, friction_ratio: float, sign: int) -> float:
    """Cp/c for a sign of +1, and Ca/c for −1:

    ±[(cos δ ± sin φ·cos γ)/(1 ∓ sin φ) · exp(±(γ ± δ)·tan φ) · cos δ − 1] / tan φ
    """
    if phi < 1e-8:
        gamma = asin(min(friction_ratio, 1.0))
        return 1 + gamma + cos(gamma)
    delta = friction_ratio * phi
    gamma = asin(min(sin(delta) / sin(phi), 1.0))
    # In logarithms, so that a small φ loses no digits to the subtraction of 1.
    exponent = (
        log1p(sign * sin(phi) * cos(gamma) / cos(delta))
        - log1p(-sign * sin(phi))
        + (sign * gamma + delta) * tan(phi)
        + 2 * log(cos(delta))
    )
    return sign * expm1(exponent) / tan(phi)


def kotter(phi: float, delta: float, sign: int) -> float:
    """The horizontal Kp for a sign of +1, and Ka for −1, on Kötter's curved slip surface."""
    if phi < 1e-8:
        return 1.0
    gamma = asin(max(-1.0, min(sin(delta) / sin(phi), 1.0)))
    fan = exp((sign * gamma + delta) * tan(phi))
    return cos(delta) * (cos(delta) + sign * sin(phi) * cos(gamma)) / (1 - sign * sin(phi)) * fan
