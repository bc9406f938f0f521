"""Design situations, against cases that are factored by hand."""

from math import atan, degrees, log, radians, tan

import pytest

import strutline
from strutline import aids
from strutline.studies import run_study
from tests.solver.analysis.walls import SAND, act, dig, load, prop, run, wall

from .schemes import analysed, clay, example, sand

AIDS = {"coefficients": "coulomb"}


def weaker(phi, factor=1.25):
    return degrees(atan(tan(radians(phi)) / factor))


def extremes(summary):
    ends = [end["value"] for name in ("moment", "shear") for end in summary[name].values()]
    return [*ends, *(support["extreme_force"] for support in summary["supports"])]


def uniform(pressure, side="right", **marks):
    return act("uniform_surcharge", side=side, pressure=pressure, **marks)


def named(result):
    return {situation.name: situation for situation in result.design_situations}


def smith(toe, design, depth=4, phi=29):
    fields = {"earth_pressure": "rido", "element_length": 0.05, "nodes": [], "aids": AIDS}
    segments = {"segments": [{"bottom": toe, "stiffness": 1962000}]}
    return wall([dig(depth)], wall=segments, layers=[sand(20, 19.2, phi)], design=design, **fields)


@pytest.mark.parametrize(("name", "embedment"), [("DA1-1", 4.55), ("DA1-2", 6.04)])
def test_smiths_cantilever_first_stands_at_the_worked_embedment(name, embedment):
    short, enough = (
        named(strutline.analyse(smith(4.4 + depth, {"approach": "DA1"})))[name]
        for depth in (embedment - 0.02, embedment + 0.005)
    )
    assert (short.failure["code"], enough.failure, enough.overdig) == ("wall_collapse", None, [0.4])


def test_smiths_design_moment():
    situations = named(strutline.analyse(smith(10.5, {"approach": "DA1"})))
    moment = situations["DA1-2"].summary.moment
    assert max(abs(end["value"]) for end in moment.values()) == pytest.approx(346.5, abs=0.1)
    assert [situation.governs for situation in situations.values()] == [False, True]


def test_a_collapse_in_any_situation_fails_the_verdict():
    result = strutline.analyse(smith(9.5, {"approach": "DA1"}))
    assert result.failure is None
    assert "situation_DA1-2" in result.summary.verdict.failed
    assert named(result)["DA1-2"].governs


def test_the_shortest_wall_holds_to_the_design():
    case = strutline.case_to_dict(smith(10, {"approach": "DA1"}))
    found = run_study({"kind": "shortest_wall", "case": case, "min_depth": 10, "max_depth": 11})
    assert (found["toe_depth"], found["governing"]) == (10.5, ["situation_DA1-2"])


def propped(first=2, second=6, phi=32, variable=10, permanent=5, design=None, more=()):
    loads = [uniform(variable, variable=True), uniform(permanent, variable=False, add=True), *more]
    phases = [dig(first), *loads], [prop(1, 50000, "right")], [dig(second)]
    nodes = [2, 2.2, 6, 6.5]
    return run(*phases, toe=14, layers=[sand(40, 18, phi)], aids=AIDS, nodes=nodes, design=design)


@pytest.mark.parametrize(
    ("approach", "name", "phi", "variable", "effects"),
    [
        ("DA1", "DA1-1", 32, 15 / 1.35, 1.35),
        ("DA1", "DA1-2", weaker(32), 13, 1),
        ("DA3", "DA3", weaker(32), 13, 1),
        ("DA2*", "DA2*", 32, 15 / 1.35, 1.35),
    ],
)
def test_each_is_the_case_factored_by_hand(approach, name, phi, variable, effects):
    situation = named(propped(design={"approach": approach}))[name]
    by_hand = propped(2.2, 6.5, phi, variable).summary
    assert situation.overdig == [0.2, 0.2, 0.5]
    assert extremes(situation.summary) == pytest.approx([effects * value for value in extremes(by_hand)])
    assert situation.summary.displacement["min"]["value"] == pytest.approx(
        by_hand.displacement["min"]["value"]
    )


def test_the_second_approach_divides_the_passive_resistance():
    situation = named(propped(design={"approach": "DA2"}))["DA2"]
    scaled = act("scale_pressures", top=0, bottom=14, factor=1, passive_factor=1 / 1.4)
    by_hand = propped(2.2, 6.5, 32, 15 / 1.35, more=[scaled]).summary
    assert extremes(situation.summary) == pytest.approx([1.35 * value for value in extremes(by_hand)])


def test_its_starred_form_limits_the_passive_share():
    stands = named(strutline.analyse(smith(9.5, {"approach": "DA2*"})))["DA2*"]
    use = stands.summary.utilisation["passive_share"]
    assert (use.limit, use.passed, stands.failure) == (pytest.approx(0.53, abs=0.005), False, None)
    assert stands.summary.verdict.passed is False


def test_a_users_own_factors():
    factors = {"name": "Ours", "on_friction": 0.8, "on_effects": 0.8}
    design = {"approach": "custom", "situations": [factors], "overdig_ratio": 0}
    (situation,) = propped(phi=21, second=4, design=design).design_situations
    assert situation.soils[0]["phi"] == pytest.approx(25.63, abs=0.005)
    by_hand = propped(phi=weaker(21, 0.8), second=4).summary
    assert extremes(situation.summary) == pytest.approx([0.8 * value for value in extremes(by_hand)])


def test_the_design_leaves_the_analysis_as_it_was():
    plain, designed = analysed(example() | {"design": None}).to_dict(), analysed(example()).to_dict()
    assert plain["phases"] == designed["phases"]
    assert plain["summary"] == designed["summary"] | {"design": None}
    assert "members" not in plain


def third(*actions, **fields):
    design = {"approach": "DA3", "overdig_ratio": 0}
    return run([dig(3), *actions], design=design, **fields)


def forces(*actions):
    return extremes(third(*actions).design_situations[0].summary)


def test_a_variable_load_that_helps_is_dropped():
    assert forces(uniform(20, "left", variable=True), load(0, 5, 0) | {"variable": True}) == pytest.approx(
        forces()
    )
    assert forces(uniform(20, "left", variable=False)) != pytest.approx(forces())
    assert forces(uniform(20, variable=True, favourable=True)) == pytest.approx(forces())


def test_a_load_on_the_wall_has_the_structural_factors_of_the_third_approach():
    permanent, variable = (
        forces(load(0, -size) | {"variable": mark}) for size, mark in ((15, False), (13.5, True))
    )
    assert permanent == pytest.approx(variable)


def test_an_unmarked_load_counts_as_variable_and_is_warned_of():
    assert forces(uniform(10)) == pytest.approx(forces(uniform(13, variable=False)))
    assert "unmarked_load" in [warning.code for warning in third(uniform(10)).warnings]
    assert "unmarked_load" not in [warning.code for warning in third(uniform(10, variable=True)).warnings]


def test_given_coefficients_that_a_formula_gives_are_derived_again():
    (soil,) = third().design_situations[0].soils
    expected = aids.coefficients("coulomb", weaker(30), wall_friction_ratio=0)
    assert (soil["Ka"], soil["K0"], soil["Kp"], soil["rule"]) == (*map(pytest.approx, expected), "derived")


def test_any_others_are_scaled_and_never_in_silence():
    result = third(layers=[SAND | {"Ka": 0.3, "Kp": 4}])
    (soil,) = result.design_situations[0].soils
    power = log(tan(radians(45 + weaker(30) / 2)) ** 2) / log(3)
    assert (soil["Ka"], soil["Kp"]) == pytest.approx((0.3**power, 4**power))
    assert soil["rule"] == "scaled"
    assert "coefficients_scaled" in [warning.code for warning in result.warnings]


def test_undrained_strength_has_its_own_factor():
    layers = [SAND | {"bottom": 2, "cohesion": 5}, clay(40, 18, 70)]
    upper, lower = third(layers=layers, undrained="total").design_situations[0].soils
    assert (upper["cohesion"], lower["cohesion"], lower["Su"]) == pytest.approx((4, 50, 50))


def test_an_overdig_may_be_of_each_phase_alone():
    design = {"approach": "DA3", "overdig_rule": "by_phase"}
    assert propped(design=design).design_situations[0].overdig == [0.2, 0.1, 0.5]


def test_a_case_written_out_in_full_is_factored_like_its_boring_log():
    logged = example(approach="DA1")
    written = strutline.case_to_dict(strutline.case_from_dict(logged))
    for one, other in zip(
        analysed(logged).design_situations, analysed(written).design_situations, strict=True
    ):
        assert extremes(one.summary) == pytest.approx(extremes(other.summary))


def test_an_overdig_is_kept_dry_but_the_aquifer_is_not_relieved_for_it():
    def pit(floor, design=None):
        points = [{"depth": floor, "pressure": 0}, {"depth": 8, "pressure": 55}]
        actions = [prop(0, 50000, "right"), dig(floor), act("set_water", side="left", points=points)]
        return run(actions, toe=12, water={"level": 2, "unit_weight": 10}, design=design)

    (situation,) = pit(4, {"situations": [{"name": "Overdig"}]}).design_situations
    assert extremes(situation.summary) == pytest.approx(extremes(pit(4.4).summary))
