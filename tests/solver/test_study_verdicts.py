"""No study's answer hides a failed check, a bound or a number that stayed behind."""

import pytest

import strutline
from harness.cases import SMALL
from strutline.studies import run_study
from tests.paths import EXAMPLES, FAULTS
from tests.samples import GOOD, document, logged
from tests.solver.analysis.builders import largest
from tests.solver.editing.edits import setting

BERM = document(EXAMPLES / "cantilever-berm.json")


def codes(study):
    return [warning["code"] for warning in study["warnings"]]


def shortest(case, **more):
    return run_study({"kind": "shortest_wall", "case": case, "step": 0.5} | more)


def sweep(case, pointer, values, **more):
    return run_study(
        {"kind": "sweep", "case": case, "variables": [{"pointer": pointer, "values": values}]} | more
    )


def test_with_no_limits_named_the_case_s_own_apply():
    study = shortest(logged() | {"checks": {"embedment": 1.3}}, step=0.1)
    runs = {run["toe_depth"]: run for run in study["runs"]}
    assert (study["limits"], study["governing"]) == ({"embedment": 1.3}, ["embedment"])
    assert (
        runs[study["toe_depth"]]["embedment"] >= 1.295 > runs[round(study["toe_depth"] - 0.1, 1)]["embedment"]
    )
    assert "basal heave" in study["warnings"][codes(study).index("check_not_met")]["detail"]


def test_they_are_those_that_it_sets_even_to_a_default():
    case = logged() | {"checks": {"heave": 1.2, "uplift": 1.3, "displacement_ratio": 0.01, "off": ["uplift"]}}
    case["phases"][3]["actions"][0]["capacity"] = 200
    study = sweep(case, "/layers/0/N", [8])
    assert study["limits"] == {"heave": 1.2, "displacement": pytest.approx(71), "support_2": 200}
    assert study["runs"][0]["unmet"] == ["heave", "displacement", "support_2"]
    written = strutline.case_to_dict(strutline.parse_case(GOOD))
    assert shortest(written)["limits"] == {}
    assert shortest(written | {"checks": {"embedment": 1.5}})["limits"] == {"embedment": 1.5}


def test_named_limits_alone_apply_and_the_answer_says_what_else_it_fails():
    study = shortest(logged() | {"checks": {"embedment": 1.3}}, limits={"displacement": 400})
    assert (study["limits"], "check_not_met" in codes(study)) == ({"displacement": 400}, True)
    assert codes(shortest(BERM, limits={"embedment": 1.6, "embedment_strength": 1.2})) == []


def test_a_limit_on_a_check_that_the_case_switches_off_still_applies():
    study = sweep(logged() | {"checks": {"off": ["heave"]}}, "/layers/0/N", [8], limits={"heave": 1.2})
    assert study["runs"][0]["unmet"] == ["heave"]


def test_a_method_that_does_not_apply_meets_no_limit():
    study = shortest(document(FAULTS / "strength-reduction-two-slabs.json"), step=10)
    assert (study["toe_depth"], "lacks_data" in codes(study)) == (None, True)


def test_the_ends_of_the_search_for_a_toe_are_named():
    assert "at_bound" in codes(shortest(BERM, min_depth=12))
    assert "last layer" in shortest(BERM, limits={"displacement": 0.1})["warnings"][0]["detail"]


def test_preloads_and_fitted_values_are_judged_too():
    assert "check_not_met" in codes(run_study({"kind": "preloads", "case": logged()}))
    spec = document(EXAMPLES / "studies/back-analysis.json")
    assert "check_not_met" in codes(run_study(spec, folder=EXAMPLES / "studies"))


def test_a_fitted_value_at_its_bound_is_named_even_if_it_is_undetermined():
    spec = {
        "kind": "back_analysis",
        "case": BERM,
        "variables": [{"pointer": "/layers/1/N", "min": 10, "max": 11}],
        "readings": [{"phase": 1, "rows": [[0, 0], [1, 0]]}],
    }
    assert {"undetermined", "at_bound"} <= set(
        codes(run_study(spec | {"relative_to_toe": False, "positive": "right"}))
    )


def test_runs_carry_their_verdicts_and_a_sample_says_what_it_leaves_out():
    case = logged() | {"checks": {"off": ["heave"]}}
    variable = {"pointer": "/layers/2/effective_phi", "distribution": "uniform", "min": 15, "max": 40}
    spec = {"kind": "monte_carlo", "case": case, "variables": [variable], "samples": 30}
    study = run_study(spec | {"limits": {"displacement": 200}})
    passing = sum(bool(run["verdict"]["passed"]) for run in study["runs"])
    assert 0 < passing / 30 == study["chances"]["verdict"]["chance"] < study["chances"]["all"]["chance"]
    assert {"runs_left_out", "check_not_met"} <= set(codes(study))
    assert study["verdicts"]["pass"] == passing


def test_the_case_s_own_slips_reach_the_study():
    assert "water_in_pit" in codes(
        sweep(document(FAULTS / "three-struts-never-dewatered.json"), "/layers/0/N", [8])
    )


def test_a_typed_number_stays_through_a_sweep_and_the_study_says_so():
    case = logged()
    case["layers"][2]["kh"] = 3000
    study = sweep(case, "/layers/2/N", [10, 40])
    assert study["runs"][0]["displacement"] == study["runs"][1]["displacement"]
    assert codes(study) == ["not_followed", "no_effect"]
    assert "not_followed" in codes(sweep(SMALL.decode(), "/layers/0/phi", [17, 35]))


def test_a_rio_file_s_water_follows_a_swept_dig():
    pointer = "/phases/4/actions/0/depth"
    edited = setting(strutline.parse_case(GOOD), {pointer: 6.5})
    assert sweep(GOOD.decode(), pointer, [6.5])["runs"][0]["displacement"] == largest(
        strutline.analyse(edited), "displacement"
    )


def test_a_level_and_a_whole_number_can_be_swept():
    case = logged()
    case["phases"][4] = {
        "actions": [*case["phases"][4]["actions"], {"type": "set_water", "side": "left", "level": 7.1}]
    }
    low, high = sweep(case, "/phases/4/actions/1/level", [7.1, 8])["runs"]
    assert low["displacement"] != high["displacement"]
    runs = sweep(case, "/phases/1/actions/0/section/count", [2, 1.5])["runs"]
    assert [run["status"] for run in runs] == ["ok", "invalid"]
