"""The workings of a design situation: its design values, and then its checks."""

from collections.abc import Iterator

from .._report.table import Cell, Shown, Table, figures
from .._report.verdict import situation_headline, title_of, verdict_word
from .._report.words import TITLES, Words, clipped
from .._result.checks import applies
from .._result.design import Situation
from .._result.summary import greatest
from ..case import Case, PartialFactors
from .calculation import Calculation, Outcome, Working
from .stability import check_working, limit_workings

_SOIL = {"phi": 2, "cohesion": 2, "Su": 2, "Ka": 3, "K0": 3, "Kp": 3}


def _soil_table(situation: Situation, words: Words) -> Table:
    rows: list[list[Cell]] = [
        [
            clipped(soil["name"], 24) or "–",
            Shown(soil["bottom"], 2),
            *(Shown(soil[name], decimals) for name, decimals in _SOIL.items()),
            words(soil["rule"]),
        ]
        for soil in situation.soils
    ]
    stress = words.unit("\n(F/m²)")
    heads = words("Layer"), words("Bottom (m)"), "φd\n(°)", f"cd{stress}", f"Sud{stress}", "Ka", "K0", "Kp"
    return Table("", (*heads, "Ka, Kp"), rows)


def _factor_notes(situation: Situation, words: Words) -> Iterator[str]:
    comma = words.say("phrase.semicolon")
    neutral = vars(PartialFactors(name=""))
    factors = [
        f"{words(name)} {figures(value)}"
        for name, value in situation.factors.items()
        if name.startswith("on_") and value != neutral[name]
    ]
    yield words.say("working.factors", factors=comma.join(factors) or "–")
    if overdigs := [f"#{n} {metres:.2f}" for n, metres in enumerate(situation.overdig, 1) if metres]:
        yield words.say("working.overdig", depths=comma.join(overdigs))
    if failure := situation.failure:
        yield words.either(failure["detail"], failure["detail_zh"])


def _strengths(c: Calculation, case: Case, situation: Situation) -> None:
    """For the first layer that each factor changes. The table has them all."""
    pairs = list(zip(case.layers, situation.soils, strict=False))
    for name, symbol, label, unit, formula, factor in (
        ("phi", "φ", "Friction angle", "°", "atan(tan(φ_k) / γ_φ)", "on_friction"),
        ("cohesion", "c", "Cohesion", "F/m²", "c_k / γ_c", "on_cohesion"),
        ("Su", "Su", "Undrained shear strength", "F/m²", "Su_k / γ_Su", "on_Su"),
    ):
        for number, (layer, soil) in enumerate(pairs, 1):
            if getattr(layer, name) != soil[name] and (layer.phi or name == "Su"):
                where = c.words.say("place.numbered_layer", number=number)
                c.given(f"γ_{symbol}", factor, situation.factors[factor])
                c.given(f"{symbol}_k", label, getattr(layer, name), unit, of=where)
                c.step(f"{symbol}_d", "Design value", formula, value=soil[name], unit=unit, of=where)
                break


def _effects(c: Calculation, situation: Situation) -> None:
    words, summary, factor = c.words, situation.summary, situation.factors["on_effects"]
    if situation.failure or factor == 1:
        return
    c.given("γ_E", "on_effects", factor)
    for symbol, name in (("M", "moment"), ("V", "shear")):
        unit = words.wall_units[name]
        value = greatest(summary, name) or 0.0
        c.given(symbol, "Before the factor", value / factor, unit, of=words(name))
        c.step(f"{symbol}_d", "Design value", f"γ_E * {symbol}", value=value, unit=unit, of=words(name))


def _forces_table(situation: Situation, words: Words) -> Table:
    summary = situation.summary
    rows: list[list[Cell]] = [
        [words(TITLES[name]), Shown(end["value"], 2), Shown(end["depth"], 2), end["phase"]]
        for name in ("moment", "shear")
        for end in summary[name].values()
    ]
    rows += [
        [words("Support {n} ({F})", n=s.number), Shown(s.extreme_force, 2), Shown(s.depth, 2), s.phase]
        for s in summary.supports
    ]
    return Table("", ("", words("Design value"), words("Depth (m)"), words("Phase")), rows)


def situation_workings(case: Case, situation: Situation, words: Words) -> list[Working]:
    title, summary = title_of(situation.id, words.lang), situation.summary
    working = Working(situation.id, title, None, words.say("source.situation"))
    working.notes += _factor_notes(situation, words)
    c = Calculation(working, words, {})
    _strengths(c, case, situation)
    _effects(c, situation)
    if any(f"{symbol}_d" in c for symbol in ("φ", "c", "Su")):
        working.tables.append(_soil_table(situation, words))
    if not situation.failure:
        working.tables.append(_forces_table(situation, words))
    working.outcome = Outcome(
        situation_headline(summary.verdict).say(words.lang), verdict_word(summary.verdict)
    )

    checks = [check_working(name, check, words) for name, check in summary.checks.items() if applies(check)]
    checks += limit_workings(summary, words)
    for check in checks:
        check.id, check.title, check.part = situation.id, title, check.title
    return [working, *checks]
