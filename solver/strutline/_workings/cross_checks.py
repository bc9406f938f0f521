"""The workings of the cross-checks."""

from .._report.table import figures, fixed
from .._report.verdict import title_of, verdict_word
from .._report.words import Words, clipped
from .._result.design import CrossCheck, is_judged
from ..case import Case, CrossChecks
from .calculation import Calculation, Outcome, Working
from .stability import at_least


def _peck(c: Calculation, check: CrossCheck, case: Case, settings: CrossChecks) -> None:
    c.take(H="dig_depth", σ_v="overburden")
    c.given("K_a", "Active coefficient", c.terms.get("Ka"))
    c.given("S_u", "Undrained shear strength", c.terms.get("Su"), "F/m²")
    in_clay = f"max(σ_v - 4 * S_u, 0.3 * σ_v) if σ_v > 4 * S_u else {settings.stiff_clay_share!r} * σ_v"
    c.step("p", "apparent_pressure", "0.65 * K_a * σ_v", in_clay)
    c.take(P_e="envelope_force", P_w="added_force", P_trib="tributary_force")
    c.step("P", "peck_force", "P_e + P_w", value=check.value)
    against = c.words.say("working.against", ours=f"{figures(check.ours or 0.0)} {c.words.force}")
    c.working.outcome = Outcome(f"P = {figures(check.value or 0.0)} {c.words.force}{against}", None)


def _base(c: Calculation) -> None:
    c.take(B="pit_width", σ_v="overburden", q="surcharge")
    c.given("S_u", "Undrained shear strength", c.terms["Su"], "F/m²")


def _terzaghi(c: Calculation, check: CrossCheck, case: Case, settings: CrossChecks) -> None:
    _base(c)
    c.take(Bʹ="block_width", T="side_shear")
    c.step("FS", "Factor", "5.7 * S_u / (σ_v + q - T / Bʹ)", value=check.value)


def _bjerrum_eide(c: Calculation, check: CrossCheck, case: Case, settings: CrossChecks) -> None:
    _base(c)
    c.take(H="dig_depth")
    c.given("L", "pit_length", settings.pit_length, "m")
    shapes = (
        "5 * (1 + 0.2 * B / L) * (1 + 0.2 * min(H / B, 2.5))",
        "5 * (1 + 0.2 * L / B) * (1 + 0.2 * min(H / L, 2.5))",
        "5 * (1 + 0.2 * min(H / B, 2.5))",
    )
    c.step("N_c", "Bearing factor", *shapes, value=c.terms["Nc"])
    c.step("FS", "Factor", "N_c * S_u / (σ_v + q)", value=check.value)


def _system_stiffness(c: Calculation, check: CrossCheck, case: Case, settings: CrossChecks) -> None:
    c.take(EI="wall_stiffness", h="support_height")
    c.given("γ_w", "Weight of water", case.water.unit_weight, "F/m³")
    c.step("S", "system_stiffness", "EI / (γ_w * h**4)", value=check.value)


def _building(c: Calculation, check: CrossCheck, case: Case, settings: CrossChecks) -> None:
    building = settings.buildings[int(check.id.rpartition("_")[2]) - 1]
    c.given("L", "length", building.length)
    c.given("H", "height", building.height, "m")
    c.given("k", "modulus_ratio", building.modulus_ratio)
    c.take(δ="greatest_settlement", ε_h="horizontal_strain")
    if "hogging_ratio" in c.terms:
        c.take(r="hogging_ratio")
        bending, diagonal = "L / (12 * H) + k * H / (2 * L)", "1 + (L / H) ** 2 / (6 * k)"
    else:
        c.take(r="sagging_ratio")
        bending, diagonal = "L / (6 * H) + k * H / (4 * L)", "1 + 2 * (L / H) ** 2 / (3 * k)"
    c.step("ε_b", "bending_strain", f"r / ({bending})")
    c.step("ε_d", "diagonal_strain", f"r / ({diagonal})")
    c.step("ε", "tensile_strain", "max(ε_b + ε_h, 0.35 * ε_h + sqrt((0.65 * ε_h) ** 2 + ε_d**2))")
    statement = f"{c.words(check.category or '')}, ε = {fixed(100 * (check.value or 0.0), 4)} %"
    if check.required is not None:
        statement += f" {'>' if check.passed is False else '≤'} {figures(100 * check.required)} %"
    c.working.outcome = Outcome(statement, verdict_word(check) if is_judged(check) else None)


_KINDS = {
    "peck": _peck,
    "terzaghi": _terzaghi,
    "bjerrum_eide": _bjerrum_eide,
    "system_stiffness": _system_stiffness,
    "building": _building,
}


def cross_check_working(case: Case, check: CrossCheck, words: Words) -> Working:
    title = " · ".join(filter(None, (title_of(check.id, words.lang), clipped(check.name, 60))))
    working = Working(check.id, title, check.phase, words.say(f"source.{check.kind}"))
    if check.value is not None:
        settings = (case.design and case.design.cross_checks) or CrossChecks()
        _KINDS[check.kind](Calculation(working, words, check.terms), check, case, settings)
        if check.kind in ("terzaghi", "bjerrum_eide"):
            working.outcome = at_least("FS", check.value, check.required, check.passed)
    elif is_judged(check):
        working.outcome = Outcome(words("Not checked"), "undecided")
    if check.reason:
        working.notes.append(words.either(check.reason, check.reason_zh))
    return working
