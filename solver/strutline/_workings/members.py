"""The workings of members: one for each part of each, at the phase that governs it."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from .._design.member import MOST_UTILISATION
from .._report.verdict import title_of
from .._report.words import Words
from .._result import Result
from .._result.design import Member
from ..aids._common import PER_TF
from ..case import Anchors, Case, Design, Diaphragm, KingPosts, Lagging, Wales
from . import steel
from .calculation import Calculation, Outcome, Working
from .stability import at_most_one


class _Part(NamedTuple):
    case: Case
    design: Design
    member: Member
    utilisation: float | None


def _finish(c: Calculation, part: _Part, formula: str) -> None:
    if part.utilisation is not None:
        c.step("U", "Utilisation", formula, value=part.utilisation)


def _support_force(c: Calculation) -> str:
    """Takes the load on a support, and gives the formula of its force."""
    c.take(P="analysis_force", P_peck="peck_force", n="count", N_T="temperature_load")
    return "max(P, P_peck)" if "P_peck" in c else "P"


def _line_load(c: Calculation) -> None:
    force = _support_force(c)
    c.take(S="spacing", n_w="wale_count")
    c.step("w", "line_load", f"({force} + n * N_T) / (S * n_w)")


def _spanning(c: Calculation, part: _Part) -> None:
    if part.utilisation is not None:
        c.take(g="self_weight", q="live_load")
        steel.section_properties(c, part.member.section, part.design.steel, as_column=True)
        c.step("M", "member_moment", "(g + q) * L**2 / 8")
        steel.column(c, part.utilisation)


def _strut(c: Calculation, part: _Part) -> None:
    force = _support_force(c)
    c.take(L="length")
    c.step("N", "axial_force", f"{force} / n + N_T")
    _spanning(c, part)


def _knee_brace(c: Calculation, part: _Part) -> None:
    _line_load(c)
    c.take(L_1="reach", L_2="span", θ="angle")
    c.step("N", "axial_force", "w * (L_1 + L_2) / (2 * sin(θ))")
    c.step("L", "length", "L_1 / cos(θ)")
    _spanning(c, part)


def _wale_bending(c: Calculation, part: _Part) -> None:
    _line_load(c)
    if part.utilisation is not None:
        c.take(L="span")
        steel.section_properties(c, part.member.section, part.design.steel, as_column=False)
        c.step("M", "member_moment", f"w * L**2 / {(part.design.wales or Wales()).moment_divisor!r}")
        steel.allowable_bending(c)
        c.step("f_b", "bending_stress", "100 * M / Z")
        _finish(c, part, "f_b / (α * ψ * F_b)")


def _web(c: Calculation) -> None:
    c.take(A_w="web_area", F_y="yield_stress", α="overstress")
    c.step("f_v", "shear_stress", "V / A_w")
    c.step("F_v", "allowable_shear", "0.4 * F_y")


def _wale_shear(c: Calculation, part: _Part) -> None:
    c.take(w="line_load", L="span", ψ="material_factor")
    c.step("V", "member_shear", "w * L / 2")
    _web(c)
    _finish(c, part, "f_v / (α * ψ * F_v)")


def _post_as_column(c: Calculation, part: _Part) -> None:
    if part.utilisation is None:
        return
    c.working.notes.append(
        c.words.say("working.king_post", share=(part.design.king_posts or KingPosts()).lateral_share)
    )
    c.take(W_s="strut_weight", W_q="live_force", W_p="post_weight", P_s="strut_share")
    c.take(z_f="fixity_depth", L="length", e="eccentricity")
    c.given("P_1", "Share of the heaviest level", c.terms["member_moment"] / c.terms["eccentricity"], "F")
    steel.section_properties(c, part.member.section, part.design.steel, as_column=True)
    c.step("N", "axial_force", "W_s + W_q + W_p + P_s")
    c.step("M", "member_moment", "P_1 * e")
    steel.column(c, part.utilisation)


def _post_bearing(c: Calculation, part: _Part) -> None:
    c.take(N="bearing_force", U_p="perimeter", D="shaft_length", f_s="shaft_friction")
    c.take(A_b="tip_area", q_b="tip_pressure", FS="compression_factor")
    c.step("Q_s", "shaft_resistance", "U_p * D * f_s")
    c.step("Q_b", "tip_resistance", "A_b * q_b")
    _finish(c, part, "FS * N / (Q_s + Q_b)")


def _post_pull_out(c: Calculation, part: _Part) -> None:
    c.take(T="uplift_force", FS="tension_factor")
    c.given("Q_s", "shaft_resistance", c.terms["allowable_uplift"] * c.terms["tension_factor"])
    c.step("T_a", "allowable_uplift", "Q_s / FS")
    _finish(c, part, "T / T_a")


def _pile_bending(c: Calculation, part: _Part) -> None:
    c.take(z="depth", S="spacing", M="member_moment", Z="section_modulus", η="interlock")
    c.take(N="axial_force", f_a="axial_stress", F_y="yield_stress", α="overstress")
    c.step("f_b", "bending_stress", "100 * M / (η * Z)" if "η" in c else "100 * M / Z")
    c.step("F_b", "allowable_bending", "0.6 * F_y")
    _finish(c, part, "(f_a + f_b) / (α * F_b)" if "f_a" in c else "f_b / (α * F_b)")


def _pile_shear(c: Calculation, part: _Part) -> None:
    c.take(V="member_shear")
    _web(c)
    _finish(c, part, "f_v / (α * F_v)")


def _lagging(c: Calculation, part: _Part) -> None:
    settings = part.design.lagging or Lagging()
    c.take(z="depth", σ="earth_pressure_behind", u="net_water", p_max="pressure_cap")
    c.take(L="span", F_b="allowable_bending", t="thickness")
    if "σ" in c and not settings.beside_buildings:
        c.given("k", "arching", settings.arching)
    c.step("p", "design_pressure", "min(k * σ, p_max) + u", "k * σ + u", "σ + u")
    c.step("t_req", "needed_thickness", "L * sqrt(0.75 * p / (10**4 * F_b))")
    _finish(c, part, "(t_req / t) ** 2")


def _concrete(c: Calculation, part: _Part) -> str:
    """Takes the wall's section, and gives what turns kgf into the case's unit."""
    section = part.case.wall.segments[(part.member.segment or 1) - 1].section
    if section and section.thickness:
        cover = (part.design.diaphragm or Diaphragm()).cover
        c.given("b", "Width of the strip", 100, "cm")
        c.given("d", "effective_depth", 100 * (section.thickness - cover), "cm")
        c.given("fʹ_c", "Strength of the concrete", section.concrete_strength, "kgf/cm²")
    return "" if c.words.force == "tf" else f"{PER_TF[c.words.force]} * "


def _factored(c: Calculation, part: _Part, symbol: str, name: str, label: str, unit: str) -> None:
    if name in c.terms:
        factor = (part.design.diaphragm or Diaphragm()).load_factor
        c.given("γ", "load_factor", factor)
        c.given(symbol, label, c.terms[name] / factor, unit)
        c.step(f"{symbol}_u", name, f"γ * {symbol}")


def _diaphragm_bending(c: Calculation, part: _Part) -> None:
    c.take(z="bending_depth")
    _factored(c, part, "M", "factored_moment", "Bending moment", "F·m/m")
    if "nominal_moment" in c.terms:
        per_tf = _concrete(c, part)
        c.given("f_y", "bar_strength", (part.design.diaphragm or Diaphragm()).bar_strength, "kgf/cm²")
        c.take(A_s="tension_steel", A_max="most_steel", φ="bending_reduction")
        c.step("A", "Steel that counts", "min(A_s, A_max)", unit="cm²/m")
        c.step("a", "Depth of the stress block", "A * f_y / (0.85 * fʹ_c * b)", unit="cm")
        c.step("M_n", "nominal_moment", f"{per_tf}A * f_y * (d - a / 2) / 10**5")
        _finish(c, part, "M_u / (φ * M_n)")


def _diaphragm_shear(c: Calculation, part: _Part) -> None:
    c.take(z="shear_depth")
    _factored(c, part, "V", "factored_shear", "Shear force", "F/m")
    per_tf = _concrete(c, part)
    c.given("f_yt", "stirrup_strength", (part.design.diaphragm or Diaphragm()).stirrup_strength, "kgf/cm²")
    c.take(A_s="steel_at_shear", A_v="stirrups_given", φ="shear_reduction")
    c.step("V_0", "Basis of the shear strength", f"{per_tf}sqrt(fʹ_c) * b * d / 1000", unit="F/m")
    unlinked = "min(2.12 * min(sqrt(2 / (1 + d / 25)), 1) * (A_s / (b * d)) ** (1 / 3), 1.33) * V_0"
    c.step("V_c", "concrete_shear", "0.53 * V_0", unlinked)
    c.step("V_s", "stirrup_shear", f"min({per_tf}A_v * f_yt * d / 10**5, 2.12 * V_0)", "2.12 * V_0")
    _finish(c, part, "V_u / (φ * (V_c + V_s))")


def _least_steel(c: Calculation, part: _Part) -> None:
    share = (part.design.diaphragm or Diaphragm()).least_steel
    section = part.case.wall.segments[(part.member.segment or 1) - 1].section
    c.take(z="least_steel_depth", A_s="lighter_face")
    c.given("h", "thickness", section.thickness if section else None)
    c.step("A_min", "least_area", f"{share!r} * 10**4 * h")
    _finish(c, part, "A_min / A_s")


def _tendon(c: Calculation, part: _Part) -> None:
    c.take(P="analysis_force", A="area", FS="tendon_factor")
    if "A" in c:
        c.given("f_pu", "tendon_strength", c.terms["breaking_force"] / c.terms["area"], "F/cm²")
    c.step("P_u", "breaking_force", "A * f_pu")
    _finish(c, part, "FS * P / P_u")


def _bond(c: Calculation, part: _Part) -> None:
    c.take(P="analysis_force", τ="transfer", FS="bond_factor", L_b="bond_length")
    c.step("L_req", "needed_bond", f"max(FS * P / τ, {(part.design.anchors or Anchors()).shortest_bond!r})")
    _finish(c, part, "L_req / L_b")


def _anchor_pull_out(c: Calculation, part: _Part) -> None:
    c.take(P_d="design_force", γ_a="pull_out_factor", τ="transfer", L_b="bond_length")
    _finish(c, part, "γ_a * P_d / (τ * L_b)")


def _free_length(c: Calculation, part: _Part) -> None:
    shortest = (part.design.anchors or Anchors()).shortest_free_length
    c.take(L_w="length_in_wedge", ΔL="clearance", L_f="free_length")
    c.step("L_req", "needed_free_length", f"max(L_w + ΔL, {shortest!r})")
    _finish(c, part, "L_req / L_f")


def _kranz(c: Calculation, part: _Part) -> None:
    c.take(L="block_length", z="block_depth", θ="plane_angle", β="anchor_angle", φ="plane_phi")
    c.take(c="plane_cohesion", W="block_weight", Q="block_load", E_a="wall_thrust", E_0="back_thrust")
    c.take(T="block_pull", FS="kranz_factor")
    c.step("m", "Slope of sliding", "tan(θ - φ)")
    c.step("P", "kranz_force", "max((E_a - E_0 - (W + Q) * m + c * L) / (cos(β) - m * sin(β)), 0)")
    _finish(c, part, "FS * T / P")


_Writers = dict[str, Callable[[Calculation, _Part], None]]
_PILE: _Writers = {"bending": _pile_bending, "shear": _pile_shear}
_PARTS: dict[str, _Writers] = {
    "strut": {"compression": _strut},
    "knee_brace": {"compression": _knee_brace},
    "wale": {"bending": _wale_bending, "shear": _wale_shear},
    "king_post": {"compression": _post_as_column, "bearing": _post_bearing, "pull_out": _post_pull_out},
    "sheet_pile": _PILE,
    "soldier_pile": _PILE,
    "lagging": {"bending": _lagging},
    "diaphragm": {"bending": _diaphragm_bending, "shear": _diaphragm_shear, "least_steel": _least_steel},
    "anchor": {
        "tendon": _tendon,
        "bond": _bond,
        "pull_out": _anchor_pull_out,
        "free_length": _free_length,
        "kranz": _kranz,
    },
}
_SOURCES = {"diaphragm": "concrete", "anchor": "anchors", "lagging": "lagging"}


def member_title(member: Member, words: Words) -> str:
    return " · ".join(filter(None, (title_of(member.id, words.lang), member.section)))


def member_workings(result: Result, member: Member, words: Words) -> Iterator[Working]:
    case = result.case
    assert case.design
    title, of_kind = member_title(member, words), _SOURCES.get(member.kind, "steel")
    # A reason is that of the first part to lack a value, or else of the one that governs.
    explained = next((name for name, use in member.parts.items() if use is None), member.governing)
    for name, utilisation in member.parts.items():
        source = "post_bearing" if member.kind == "king_post" and name != "compression" else of_kind
        working = Working(
            member.id, title, member.part_phases[name], words.say(f"source.{source}"), words(name)
        )
        if write := _PARTS.get(member.kind, {}).get(name):
            part = _Part(case, case.design._as_checked(), member, utilisation)
            write(Calculation(working, words, member.terms, member.kind), part)
        if utilisation is None:
            working.outcome = Outcome(words("Not checked"), "undecided")
        else:
            is_partial = result.failure is not None and utilisation <= 1
            working.outcome = at_most_one(utilisation, None if is_partial else utilisation <= 1)
        if utilisation == MOST_UTILISATION:
            working.notes.append(words.say("working.no_resistance"))
        if member.reason and (name == explained or member.code == "incomplete"):
            working.notes.append(words.either(member.reason, member.reason_zh))
        yield working
