"""The workings of the stability checks, the limits and the settlement."""

from collections.abc import Iterator

from .._derivation import prepare
from .._report.table import decimals_apart, fixed
from .._report.verdict import title_of, verdict_word
from .._report.words import Words
from .._result import PhaseResult, Result
from .._result.checks import UNDECIDED, Check, Utilisation
from .._result.summary import Summary
from .._soil.bands import SoilTables
from .._staging.pit import find_pit
from .calculation import Calculation, Outcome, Working
from .ground_tables import Soils, lever_table


def at_least(symbol: str, value: float, required: float | None, passed: bool | None) -> Outcome:
    if required is None:
        return Outcome(f"{symbol} = {fixed(value)}", None)
    sign, decimals = ("<", decimals_apart(value, required, 2)) if passed is False else ("≥", 2)
    statement = f"{symbol} = {fixed(value, decimals)} {sign} {fixed(required, decimals)}"
    return Outcome(statement, verdict_word({"passed": passed}))


def at_most_one(utilisation: float, passed: bool | None) -> Outcome:
    sign, decimals = (">", decimals_apart(utilisation, 1, 3)) if utilisation > 1 else ("≤", 3)
    return Outcome(f"U = {fixed(utilisation, decimals)} {sign} 1", verdict_word({"passed": passed}))


def _moments(c: Calculation) -> None:
    moment = c.words.wall_units["moment"]
    c.given("z_0", "pivot_depth", unit="m")
    for symbol, name in (("M_p", "resisting_moment"), ("M_a", "driving_moment")):
        c.given(symbol, name, unit=moment)
    c.given("M_s", "Moment capacity of the wall", c.terms["wall_moment"], moment)
    c.given("M_q", "applied_moment", unit=moment)


def _by_moments(c: Calculation, factor: float) -> None:
    _moments(c)
    c.step("FS", "Factor", "(M_p + M_s) / (M_a + M_q)", value=factor)


def _by_strength(c: Calculation, factor: float) -> None:
    c.working.notes.append(c.words.say("working.by_strength", factor=factor))
    _moments(c)
    c.step("r", "Balance at that strength", "(M_p + M_s) / (M_a + M_q)")


def _heave(c: Calculation, factor: float) -> None:
    c.given("z_0", "pivot_depth", unit="m")
    c.given("X", "radius", unit="m")
    c.take(σ_v="overburden", q="surcharge")
    c.given("M_c", "clay_moment", unit="F·m/m")
    c.given("M_g", "drained_moment", unit="F·m/m")
    c.given("X_toe", "toe_radius", unit="m")
    c.take(FS_toe="toe_factor", FS_deep="endless_factor")
    c.step("W", "driving_force", "(σ_v + q) * X", unit="F/m")
    c.step("M_d", "driving_moment", "W * X / 2", unit="F·m/m")
    c.step("FS", "Factor", "(M_c + M_g) / M_d", value=factor)


def _seepage(c: Calculation) -> None:
    c.given("γʹ", "Mean submerged unit weight", c.terms["submerged_unit_weight"], "F/m³")
    c.given("γ_w", "Weight of water", c.terms["water_unit_weight"], "F/m³")
    c.given("D", "embedment", unit="m")
    c.given("ΔH", "head_difference", unit="m")


def _boiling(c: Calculation, factor: float) -> None:
    _seepage(c)
    c.step("FS", "Factor", "2 * γʹ * D / (γ_w * ΔH)", value=factor)


def _piping(c: Calculation, factor: float) -> None:
    _seepage(c)
    c.step("FS", "Factor", "γʹ * (ΔH + 2 * D) / (γ_w * ΔH)", value=factor)


def _uplift(c: Calculation, factor: float) -> None:
    c.given("z", "aquifer_depth", unit="m")
    c.take(σ_v="overburden")
    c.given("u", "Water pressure", c.terms["water"], "F/m²")
    c.step("FS", "Factor", "σ_v / u", value=factor)


def _strength_reduction(c: Calculation, factor: float) -> None:
    c.working.notes.append(c.words.say("working.by_collapse", factor=factor))


_CHECKS = {
    "embedment": _by_moments,
    "embedment_strength": _by_strength,
    "heave": _heave,
    "boiling": _boiling,
    "piping": _piping,
    "uplift": _uplift,
    "strength_reduction": _strength_reduction,
}


def check_working(name: str, check: Check, words: Words) -> Working:
    working = Working(name, words(name), check.phase, words.say(f"source.{name}"))
    if check.factor is not None:
        _CHECKS[name](Calculation(working, words, check.terms or {}), check.factor)
        working.outcome = at_least("FS", check.factor, check.required, check.passed)
    elif check.code in UNDECIDED:
        working.outcome = Outcome(words("Not checked"), "undecided")
    if check.reason:
        working.notes.append(words.either(check.reason, check.reason_zh))
    return working


def limit_working(name: str, use: Utilisation, words: Words) -> Working:
    working = Working(name, title_of(name, words.lang), use.phase, words.say("source.limit"))
    c, unit = Calculation(working, words, {}), (words.wall_units | {"passive_share": ""}).get(name, "F")
    c.given("E", "Greatest value", use.value, unit)
    c.given("E_lim", "Limit", use.limit, unit)
    c.step("U", "Utilisation", "E / E_lim", value=use.utilisation)
    working.outcome = at_most_one(use.utilisation, use.passed)
    if not use.passed and use.utilisation <= 1:
        working.notes.append(words.say("working.yielded"))
    return working


def limit_workings(summary: Summary, words: Words) -> list[Working]:
    return [limit_working(name, use, words) for name, use in summary.utilisation.items()]


def stability_workings(result: Result, words: Words) -> Iterator[Working]:
    """Each check at its governing phase, with the sums behind it."""
    case, staging, _ = prepare(result.case)
    tables = SoilTables(case, staging.sites)
    for name, check in result.summary.checks.items():
        working = check_working(name, check, words)
        if check.terms and check.phase and (pit := find_pit(staging.sites[check.phase - 1])):
            terms, soils = check.terms, Soils(case, tables, pit, words)
            if name == "embedment":
                phase = result.phases[check.phase - 1]
                working.tables = [lever_table(case, phase, pit, terms["pivot_depth"], words)]
            elif name == "heave":
                arcs = soils.arc_table(terms["pivot_depth"], terms["radius"])
                working.tables = [arcs, soils.weight_table(soils.retained, pit.dug.depth)]
            elif name == "uplift":
                working.tables = [soils.weight_table(soils.dug, terms["aquifer_depth"])]
        yield working


def settlement_working(phase: PhaseResult, ratio: float, words: Words) -> Working:
    trough = phase.settlement
    assert trough
    working = Working("settlement", words("settlement"), phase.number, words.say("source.settlement"))
    c = Calculation(working, words, {})
    c.given("H", "dig_depth", trough.dig_depth)
    c.given("A_c", "Area of the cantilever part", trough.cantilever_area, "mm·m")
    c.given("A_s", "Area of the bulge", trough.bulge_area, "mm·m")
    c.given("k", "settlement_ratio", ratio)
    c.given("δ_h", "Greatest deflection towards the pit", trough.maximum / ratio if ratio else None, "mm")
    c.step("r", "Ratio of the areas", "A_s / A_c")
    c.step("δ_v", "greatest_settlement", "k * δ_h", value=trough.maximum)
    working.notes.append(words.say(f"working.trough.{trough.shape}"))
    return working
