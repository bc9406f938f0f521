"""The steps of a steel member, by allowable stress. Sections are in cm."""

from .._design.steel import Shape
from ..aids._catalogue import find_section
from ..aids._common import PER_TF
from ..case import Steel
from .calculation import Calculation


def _constant(c: Calculation, in_tf: float, power: float = 1.0) -> str:
    """One that the formulas give for stresses in tf/cm²."""
    return f"{in_tf * PER_TF[c.words.force] ** power:.6g}"


def section_properties(c: Calculation, name: str, steel: Steel, *, as_column: bool) -> None:
    if not (section := find_section("h", name)):
        return
    shape = Shape.of(section)
    c.given("d", "Depth of the section", shape.height, "cm")
    c.given("b_f", "Width of the flange", shape.width, "cm")
    c.given("t_f", "Thickness of the flange", shape.flange, "cm")
    c.given("t_w", "Thickness of the web", shape.web, "cm")
    c.take(Z="section_modulus", F_y="yield_stress", α="overstress", ψ="material_factor")
    c.given("C_b", "Cb", steel.Cb)
    if as_column:
        c.take(A="area", K="K", C_m="Cm")
        c.given("r_x", "Radius of gyration, strong axis", shape.radius, "cm")
        c.given("r_y", "Radius of gyration, weak axis", shape.weak_radius, "cm")
        c.given("E", "elastic_modulus", steel.elastic_modulus * PER_TF[c.words.force] / 1000, "F/cm²")


def allowable_bending(c: Calculation) -> None:
    """Over the length L, m."""
    by_width = f"{_constant(c, 20, 0.5)} * b_f / sqrt(F_y)"
    by_area = f"{_constant(c, 1400)} * b_f * t_f / (d * F_y)"
    c.step("L_c", "compact_length", f"min({by_width}, {by_area}) / 100")
    if c.holds("L <= L_c"):
        compact = f"b_f / (2 * t_f) < {_constant(c, 17, 0.5)} / sqrt(F_y)"
        c.step("F_b", "allowable_bending", f"0.66 * F_y if {compact} else 0.6 * F_y", when="L <= L_c")
        return
    flange = "b_f**3 * t_f / (12 * (b_f * t_f + (d - 2 * t_f) * t_w / 6))"
    c.step("r_T", "Radius of gyration of the flange", f"sqrt({flange})", unit="cm")
    c.step("λ_T", "Slenderness of the flange", "100 * L / r_T")
    stocky = f"(2 / 3 - F_y * λ_T**2 / ({_constant(c, 107600)} * C_b)) * F_y"
    slender = f"{_constant(c, 12000)} * C_b / λ_T**2"
    is_stocky = f"λ_T <= sqrt({_constant(c, 35800)} * C_b / F_y)"
    c.step("F_1", "Lateral buckling by warping", f"{stocky} if {is_stocky} else {slender}", unit="F/cm²")
    twisting = f"{_constant(c, 840)} * C_b * b_f * t_f / (100 * L * d)"
    c.step("F_2", "Lateral buckling by twisting", twisting, unit="F/cm²")
    c.step("F_b", "allowable_bending", "min(max(F_1, F_2), 0.6 * F_y)", when="L > L_c")


def column(c: Calculation, utilisation: float | None) -> None:
    """Under N and M, over the length L."""
    c.step("λ", "slenderness", "100 * K * L / r_y")
    c.step("C_c", "critical_slenderness", "sqrt(2 * π**2 * E / F_y)")
    c.step("t", "Relative slenderness", "λ / C_c")
    stocky = "F_y * (1 - t**2 / 2) / (5 / 3 + 3 * t / 8 - t**3 / 8)"
    c.step("F_a", "allowable_axial", f"{stocky} if t < 1 else 12 * π**2 * E / (23 * λ**2)")
    c.step("F_e", "euler_stress", "12 * π**2 * E / (23 * (100 * K * L / r_x) ** 2)")
    allowable_bending(c)
    c.step("f_a", "axial_stress", "N / A")
    c.step("f_b", "bending_stress", "100 * M / Z")
    if c.holds(light := "f_a / (α * F_a) <= 0.15"):
        c.step("U", "Utilisation", "(f_a / (α * F_a) + f_b / (α * F_b)) / ψ", value=utilisation, when=light)
        return
    c.step("R_1", "stability_ratio", "f_a / (α * F_a) + C_m * f_b / ((1 - f_a / F_e) * α * F_b)")
    c.step("R_2", "strength_ratio", "f_a / (0.6 * F_y) + f_b / (α * F_b)")
    c.step("U", "Utilisation", "max(R_1, R_2) / ψ", value=utilisation)
