"""H sections by allowable stress, after Taiwan's steel code as a secondary source gives it.

Lengths are in cm. The constants are for stresses in tf/cm², so these work in tf whatever the case's unit.
"""

from math import pi, sqrt
from typing import NamedTuple

from ..aids._catalogue import Section
from ..case import Steel
from .member import MOST_UTILISATION, Terms

_FORCES = frozenset(
    (
        *("axial_stress", "allowable_axial", "bending_stress", "allowable_bending", "euler_stress"),
        *("weak_bending_stress", "allowable_weak_bending", "shear_stress", "allowable_shear", "yield_stress"),
    )
)


class Shape(NamedTuple):
    height: float
    width: float
    web: float
    flange: float
    area: float
    radius: float
    """Of gyration, about the strong axis."""
    weak_radius: float
    modulus: float
    weak_modulus: float

    @classmethod
    def of(cls, section: Section) -> "Shape":
        area = section["area"]
        return cls(
            100 * section["height"],
            100 * section["width"],
            100 * section["web"],
            100 * section["flange"],
            1e4 * area,
            100 * sqrt(section["inertia"] / area),
            100 * sqrt(section["weak_inertia"] / area),
            1e6 * section["section_modulus"],
            1e6 * section["weak_section_modulus"],
        )


def in_units(terms: Terms, per_tf: float) -> Terms:
    """With the stresses in a case's force unit."""
    return {name: value * per_tf if name in _FORCES else value for name, value in terms.items()}


def euler_stress(slenderness: float, steel: Steel) -> float:
    return 12 * pi**2 * steel.elastic_modulus / 1000 / (23 * slenderness**2)


def critical_slenderness(steel: Steel) -> float:
    return sqrt(2 * pi**2 * steel.elastic_modulus / steel.yield_strength)


def allowable_axial(slenderness: float, steel: Steel) -> float:
    share = slenderness / critical_slenderness(steel)
    if share >= 1:
        return euler_stress(slenderness, steel)
    return steel.yield_strength / 1000 * (1 - share**2 / 2) / (5 / 3 + 3 * share / 8 - share**3 / 8)


def _is_compact(shape: Shape, Fy: float) -> bool:
    return shape.width / (2 * shape.flange) < 17 / sqrt(Fy)


def compact_length(shape: Shape, steel: Steel) -> float:
    Fy = steel.yield_strength / 1000
    return min(20 * shape.width / sqrt(Fy), 1400 * shape.width * shape.flange / (shape.height * Fy))


def allowable_bending(shape: Shape, length: float, steel: Steel) -> float:
    """About the strong axis, with its compression flange unbraced over a length."""
    Fy, flange_area = steel.yield_strength / 1000, shape.width * shape.flange
    if length <= compact_length(shape, steel):
        return (0.66 if _is_compact(shape, Fy) else 0.6) * Fy
    # Of the flange, with a third of the web's compressed half.
    radius = sqrt(
        flange_area * shape.width**2 / 12 / (flange_area + (shape.height - 2 * shape.flange) * shape.web / 6)
    )
    slenderness = length / radius
    if slenderness <= sqrt(35800 * steel.Cb / Fy):
        warping = (2 / 3 - Fy * slenderness**2 / (107600 * steel.Cb)) * Fy
    else:
        warping = 12000 * steel.Cb / slenderness**2
    return min(max(warping, 840 * steel.Cb * flange_area / (length * shape.height)), 0.6 * Fy)


def beam_column(
    shape: Shape, length: float, force: float, moment: float, steel: Steel, weak_moment: float = 0.0
) -> tuple[float, Terms]:
    """The ratio, under a compression, tf, and moments, tf·cm."""
    Fy, alpha = steel.yield_strength / 1000, steel.overstress
    slenderness = steel.K * length / shape.weak_radius
    fa, Fa = force / shape.area, allowable_axial(slenderness, steel)
    fb, Fb = moment / shape.modulus, allowable_bending(shape, length, steel)
    Fe = euler_stress(steel.K * length / shape.radius, steel)
    terms = {
        "area": shape.area,
        "section_modulus": shape.modulus,
        "slenderness": slenderness,
        "critical_slenderness": critical_slenderness(steel),
        "compact_length": compact_length(shape, steel) / 100,
        "yield_stress": Fy,
        "axial_stress": fa,
        "allowable_axial": Fa,
        "bending_stress": fb,
        "allowable_bending": Fb,
        "euler_stress": Fe,
    }
    axes = [(fb / (alpha * Fb), Fe)]
    if weak_moment:
        fby, Fby = weak_moment / shape.weak_modulus, (0.75 if _is_compact(shape, Fy) else 0.6) * Fy
        terms |= {"weak_bending_stress": fby, "allowable_weak_bending": Fby}
        axes.append((fby / (alpha * Fby), euler_stress(slenderness, steel)))

    axial, bending = fa / (alpha * Fa), sum(share for share, _ in axes)
    if any(fa >= euler for _, euler in axes):
        stability = strength = MOST_UTILISATION  # the moment would grow without bound
    elif axial > 0.15:
        stability = axial + sum(steel.Cm * share / (1 - fa / euler) for share, euler in axes)
        strength = fa / (0.6 * Fy) + bending
    else:
        stability = strength = axial + bending
    terms |= {
        "stability_ratio": stability,
        "strength_ratio": strength,
        "K": steel.K,
        "Cm": steel.Cm,
        "Cb": steel.Cb,
    }
    terms |= {"overstress": alpha, "material_factor": steel.material_factor}
    return min(max(stability, strength) / steel.material_factor, MOST_UTILISATION), terms


def beam(
    shape: Shape, length: float, moment: float, shear: float, steel: Steel
) -> tuple[float, float, Terms]:
    """The ratios in bending, under tf·cm, and in shear, under tf."""
    Fy, allowed = steel.yield_strength / 1000, steel.overstress * steel.material_factor
    fb, Fb = moment / shape.modulus, allowable_bending(shape, length, steel)
    fv, Fv = shear / (shape.height * shape.web), 0.4 * Fy
    terms = {
        "section_modulus": shape.modulus,
        "web_area": shape.height * shape.web,
        "compact_length": compact_length(shape, steel) / 100,
        "yield_stress": Fy,
        "bending_stress": fb,
        "allowable_bending": Fb,
        "shear_stress": fv,
        "allowable_shear": Fv,
        "overstress": steel.overstress,
        "material_factor": steel.material_factor,
    }
    return fb / (Fb * allowed), fv / (Fv * allowed), terms
