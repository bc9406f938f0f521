"""All readings here are synthetic."""

import io

import numpy as np
import pytest
from openpyxl import load_workbook
from scipy import stats

import strutline
from harness.cases import SMALL
from strutline.studies import build_study_report, run_study
from tests.paths import EXAMPLES
from tests.samples import GOOD, logged
from tests.solver.analysis.builders import rio


def solved(document):
    return strutline.analyse(strutline.case_from_dict(document))


def deflection(result):
    return max(np.abs(phase.displacement).max() for phase in result.phases)


def test_a_sweep_point_equals_the_single_run_even_for_a_derived_input():
    case = logged()
    case["layers"][2]["effective_phi"] = 34
    written_out = strutline.case_to_dict(strutline.case_from_dict(logged()))
    for source in (logged(), written_out):
        study = run_study(
            {
                "kind": "sweep",
                "case": source,
                "variables": [{"pointer": "/layers/2/effective_phi", "values": [34, 12, 80]}],
            }
        )
        assert [run["status"] for run in study["runs"]] == ["ok", "wall_collapse", "invalid"]
        assert study["runs"][0]["displacement"] == deflection(solved(case))


def test_a_list_sweep_takes_the_values_side_by_side():
    lists = {"/layers/2/effective_phi": [32, 34], "/layers/0/kh": [900, 1100]}
    variables = [{"pointer": pointer, "values": values} for pointer, values in lists.items()]
    runs = run_study({"kind": "sweep", "mode": "list", "case": logged(), "variables": variables})["runs"]
    assert [list(run["values"].values()) for run in runs] == [[32, 900], [34, 1100]]
    case = logged()
    case["layers"][2]["effective_phi"], case["layers"][0]["kh"] = 34, 1100
    assert runs[1]["displacement"] == deflection(solved(case))


def test_a_tornado_ranks_and_names_what_has_no_effect():
    ranges = {"/layers/1/N": (2, 9), "/layers/2/effective_phi": (30, 33), "/layers/0/kh": (900, 1100)}
    variables = [{"pointer": pointer, "min": low, "max": high} for pointer, (low, high) in ranges.items()]
    study = run_study({"kind": "sweep", "mode": "tornado", "case": logged(), "variables": variables})
    assert [entry["pointer"] for entry in study["ranking"]] == [
        "/layers/2/effective_phi",
        "/layers/0/kh",
        "/layers/1/N",
    ]
    assert [warning["code"] for warning in study["warnings"]] == ["no_effect"]
    assert load_workbook(io.BytesIO(build_study_report(study)))["Study"]._charts


@pytest.mark.parametrize("pointer", ["/layers/9/kh", "/layers/0/name", "layers", "/layers/0/typo"])
def test_a_pointer_must_name_a_number(pointer):
    with pytest.raises(strutline.CaseError, match="/variables/0/pointer"):
        run_study({"kind": "sweep", "case": logged(), "variables": [{"pointer": pointer, "values": [1]}]})


def test_the_shortest_wall_passes_and_one_step_shorter_does_not():
    spec = {
        "kind": "shortest_wall",
        "case": "cantilever-berm.RIO",
        "limits": {"displacement": 50},
        "step": 0.1,
    }
    study = run_study(spec, folder=EXAMPLES)
    case = strutline.case_to_dict(strutline.read_case(EXAMPLES / spec["case"]))
    for shorter, passes in ((0, True), (0.1, False)):
        case["wall"]["segments"][0]["bottom"] = study["toe_depth"] - shorter
        result = solved(case)
        assert (not result.failure and deflection(result) <= 50) == passes
    assert study["governing"] == ["displacement"]
    assert run_study(spec | {"limits": {"displacement": 1}, "step": 1}, folder=EXAMPLES)["toe_depth"] is None


def test_water_planned_to_a_factor_meets_that_factor():
    spec = {"kind": "shortest_wall", "case": logged(), "limits": {"uplift": 1.2}, "min_depth": 16, "step": 2}
    assert run_study(spec)["toe_depth"] == 16


def test_preloads_beat_the_published_ones_within_the_limits():
    case = strutline.case_to_dict(strutline.parse_case(GOOD))
    first, second = (case["phases"][index]["actions"][0] for index in (1, 3))
    second["capacity"] = 215
    study = run_study({"kind": "preloads", "case": case})
    first["preload"], second["preload"] = (support["preload"] for support in study["supports"])
    result = solved(case)
    assert deflection(result) == study["displacement"] < study["displacement_before"]
    assert all(support["preload_ratio"] <= 0.7 for support in result.summary["supports"])
    assert result.summary["utilisation"]["support_2"]["passed"]


def test_monte_carlo_matches_a_closed_form_and_repeats():
    """The tip of a plain cantilever moves (P1 + P2)·L³/3EI: here 9 mm for each unit of load."""
    case = strutline.case_to_dict(
        rio("EXC(1) 3; EXC(2) 3; LIM(2,3); CFM 0 5 0; CFM 0 5 0", wall="3 1000", element=3)
    )
    pointers = [f"/phases/0/actions/{index}/force" for index in (3, 4)]
    spec = {
        "kind": "monte_carlo",
        "case": case,
        "variables": [
            {"pointer": pointer, "distribution": "normal", "mean": 5, "sd": 1} for pointer in pointers
        ],
        "correlations": [{"between": pointers, "value": 0.5}],
        "limits": {"displacement": 100},
        "samples": 600,
    }
    study, exact = run_study(spec), stats.norm(90, 9 * np.sqrt(3))
    assert [study["percentiles"]["displacement"][p] for p in ("p5", "p50", "p95")] == pytest.approx(
        exact.ppf([0.05, 0.5, 0.95]), rel=0.03
    )
    assert study["chances"]["displacement"]["low"] < exact.cdf(100) < study["chances"]["displacement"]["high"]
    small = spec | {"samples": 20}
    assert run_study(small) == run_study(small) != run_study(small | {"seed": 1})


def test_monte_carlo_counts_collapses_and_invalid_samples():
    variable = {"pointer": "/phases/2/actions/0/depth", "distribution": "uniform", "min": 0, "max": 20}
    study = run_study({"kind": "monte_carlo", "case": SMALL.decode(), "variables": [variable], "samples": 40})
    assert (sum(study["counts"].values()), study["counts"]["invalid"]) == (40, 12)
    assert study["counts"]["wall_collapse"] > 0
    assert study["chances"]["stands"]["chance"] == study["counts"]["ok"] / 40


def back_analysis(case, truth, variables, phases):
    depths, noise = np.arange(0.0, 14), np.random.default_rng(1)
    readings = []
    for phase in (truth.phases[number - 1] for number in phases):
        values = (
            np.interp(depths, phase.depth, phase.displacement)
            - phase.displacement[-1]
            + noise.normal(0, 0.3, 14)
        )
        readings.append({"phase": phase.number, "rows": np.c_[depths, -values].tolist()})
    bounds = [{"pointer": pointer, "min": low, "max": high} for pointer, (low, high) in variables.items()]
    spec = {"kind": "back_analysis", "case": case, "variables": bounds, "readings": readings}
    return run_study(spec | {"relative_to_toe": True, "positive": "left", "sd": 0.3})


def test_back_analysis_recovers_known_values_and_forecasts():
    true = logged()
    true["layers"][1]["effective_phi"], true["layers"][2]["effective_phi"] = 29.5, 33
    truth = solved(true)
    study = back_analysis(
        logged(), truth, {"/layers/1/effective_phi": (26, 34), "/layers/2/effective_phi": (28, 38)}, (1, 3)
    )
    for found, value in zip(study["values"], (29.5, 33), strict=True):
        assert found["determined"]
        assert abs(found["value"] - value) < 3 * found["sd"] < 1
    forecast = study["forecast"][-1]["displacement"]
    assert min(forecast["p5"]) < truth.phases[-1].displacement.min() < min(forecast["p95"])


def test_back_analysis_heeds_strut_loads_where_the_readings_say_little():
    true = logged()
    true["layers"][1]["effective_phi"] = 27
    truth = solved(true)
    spec = {
        "kind": "back_analysis",
        "case": logged(),
        "variables": [{"pointer": "/layers/1/effective_phi", "min": 24, "max": 34}],
        "readings": [{"phase": 1, "rows": [[0, 0], [1, 0], [2, 0]]}],
        "sd": 1000,
        "strut_loads": [{"phase": 3, "support": 1, "force": truth.phases[2].supports[0].force, "sd": 0.1}],
    }
    assert run_study(spec | {"positive": "left", "relative_to_toe": False})["values"][0][
        "value"
    ] == pytest.approx(27, abs=0.01)


def test_back_analysis_says_when_two_values_cannot_be_told_apart():
    """Only the product of the factor and N counts."""
    case = logged()
    case["layers"], case["phases"] = [case["layers"][2]], case["phases"][:1]
    variables = {"/layers/0/N": (5, 40), "/aids/drained_kh/factor": (50, 250)}
    study = back_analysis(case, solved(case), variables, (1,))
    assert study["inseparable"] == [list(variables)]
    assert not any(value["determined"] for value in study["values"])
