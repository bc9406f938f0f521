"""A study can hold its runs to the whole verdict, and its answer can be applied to its case."""

import pytest

import strutline
from strutline.studies import run_study
from tests.paths import EXAMPLES
from tests.samples import document, logged
from tests.solver.design.schemes import example

STUDIES = EXAMPLES / "studies"


def applied(case, found):
    return strutline.analyse(strutline.edit_case(case, found["edits"]))


def largest(result):
    return max(abs(end["value"]) for end in result.summary.displacement.values())


def test_the_shortest_wall_for_the_whole_verdict_passes_and_the_next_does_not():
    spec = {"kind": "shortest_wall", "case": example(), "whole_verdict": True, "step": 0.25}
    found, case = run_study(spec), strutline.case_from_dict(example())
    assert (found["limits"]["embedment"], found["limits"]["displacement"]) == (1.5, 40)
    assert applied(case, found).summary.verdict.passed
    found["edits"][-1]["value"] -= 0.25
    assert not applied(case, found).summary.verdict.passed


def test_a_named_limit_goes_before_the_case_s_own():
    spec = {"kind": "shortest_wall", "case": example(), "whole_verdict": True, "limits": {"displacement": 5}}
    found = run_study(spec | {"step": 2})
    assert (found["limits"]["displacement"], found["toe_depth"], found["edits"]) == (5, None, None)


@pytest.mark.parametrize("name", ["top-down-buttresses.RIO", "top-down-buttresses.json"])
def test_a_shorter_wall_takes_its_water_and_its_buttresses_with_it(name):
    spec = {
        "kind": "shortest_wall",
        "case": name,
        "limits": {"displacement": 500},
        "step": 1,
        "max_depth": 31,
    }
    found = run_study(spec, folder=EXAMPLES)
    run = next(run for run in found["runs"] if run["toe_depth"] == found["toe_depth"])
    assert largest(applied(strutline.read_case(EXAMPLES / name), found)) == pytest.approx(run["displacement"])


def test_a_shorter_wall_loses_its_last_segment():
    case = logged() | {
        "wall": {"segments": [{"bottom": 15, "stiffness": 3905}, {"bottom": 19, "stiffness": 99}]}
    }
    found = run_study({"kind": "shortest_wall", "case": case, "limits": {"displacement": 500}, "step": 1})
    wall = applied(strutline.case_from_dict(case), found).case.wall
    assert [segment.bottom for segment in wall.segments] == [found["toe_depth"]]


@pytest.mark.parametrize("name", ["preloads", "back-analysis", "lightest-design"])
def test_an_answer_s_edits_give_the_answer(name):
    spec = document(STUDIES / f"{name}.json")
    found = run_study(spec, folder=STUDIES)
    result = applied(strutline.read_case(STUDIES / spec["case"]), found)
    if name == "preloads":
        assert largest(result) == pytest.approx(found["displacement"])
    elif name == "back-analysis":
        assert result.case.layers[1].effective_phi == found["values"][0]["value"]
    else:
        assert strutline.case_to_dict(result.case) == found["case"]
