"""The one verdict, and the frozen values that hold it."""

import copy
import io
import json
import pickle
import re
from dataclasses import replace

import pytest
from openpyxl import load_workbook

import strutline
from harness.cases import SMALL
from strutline._analysis import outline
from strutline._derivation import prepare
from strutline._report.verdict import findings
from strutline._wall import wall
from strutline._wall.phase import NOT_CONVERGED
from strutline._workings.stability import at_least
from strutline.case import Criteria
from tests.paths import EXAMPLES
from tests.samples import COLLAPSING, GOOD, logged
from tests.solver.analysis.builders import fault, random_case


def sound(**checks):
    case = strutline.read_case(EXAMPLES / "cantilever-berm.RIO")
    return strutline.analyse(replace(case, checks=Criteria(**checks)))


def first_page(result, lang="en"):
    sheet = load_workbook(io.BytesIO(strutline.build_report(result, lang=lang))).worksheets[0]
    return [cell for (cell, *_) in sheet.iter_rows(max_row=14) if cell.value]


def test_it_stands_first_and_names_what_fails():
    summary = fault("three-struts.json").to_dict()["summary"]
    assert next(iter(summary.items())) == ("verdict", {"passed": False, "failed": ["heave"], "unchecked": []})
    assert sound().summary.verdict == {"passed": True, "failed": [], "unchecked": []}


def test_limits_and_capacities_count():
    assert sound(moment=1, displacement=900).summary.verdict.failed == ["moment"]
    case = logged()
    case["phases"][3]["actions"][0]["capacity"] = 200
    assert "support_2" in strutline.analyse(strutline.case_from_dict(case)).summary.verdict.failed


def test_a_check_that_lacks_a_value_leaves_it_undecided():
    verdict = strutline.analyse(strutline.parse_case(SMALL)).summary.verdict
    assert verdict == {"passed": None, "failed": [], "unchecked": ["heave"]}


def test_a_collapse_fails_and_a_phase_that_does_not_converge_never_passes(monkeypatch):
    verdict = strutline.analyse(strutline.parse_case(COLLAPSING)).summary.verdict
    assert (verdict.passed, verdict.failed[0]) == (False, "wall_collapse")
    monkeypatch.setattr(wall, "solve_phase", lambda *_: (NOT_CONVERGED, 0.0, False))
    assert sound().summary.verdict == {"passed": None, "failed": [], "unchecked": ["not_converged"]}


def test_a_check_can_be_switched_off_and_the_outputs_say_so():
    result = fault("three-struts.json", off=("heave",))
    assert result.summary.verdict == {"passed": True, "failed": [], "unchecked": [], "off": ["heave"]}
    assert {phase.checks["heave"].code for phase in result.phases} == {"switched_off"}
    assert any("Switched off: basal heave" in cell.value for cell in first_page(result))
    assert strutline.case_from_dict(strutline.case_to_dict(result.case)).checks.off == ("heave",)


def test_only_a_check_s_name_can_be_switched_off():
    with pytest.raises(strutline.CaseError, match="/checks/off/0"):
        strutline.case_from_dict(logged() | {"checks": {"off": ["haeve"]}})
    with pytest.raises(strutline.CaseError, match="/checks/off"):
        sound(off=("haeve",))


def test_the_workbook_s_first_page_begins_with_it():
    result = strutline.analyse(strutline.read_case(EXAMPLES / "diaphragm-bottom-up.RIO"))
    _, _, _, verdict, embedment, *_ = first_page(result)
    assert (verdict.value, verdict.style) == (
        "The wall does not pass. Failed: embedment, basal heave.",
        "alarm",
    )
    assert embedment.value == "• Embedment: 1.43 in phase 7, where 1.50 is required."
    assert first_page(result, "zh-TW")[3].value.startswith("判定：不通過")
    assert first_page(sound())[3].style == "passed"


def test_a_wall_that_does_not_pass_never_has_plain_none_for_warnings():
    texts = [cell.value for cell in first_page(strutline.analyse(strutline.parse_case(SMALL)))]
    assert "None, besides the verdict above." in texts


class TestValues:
    result = strutline.analyse(strutline.parse_case(GOOD))

    def test_they_are_typed_and_are_the_document_s_dictionaries(self):
        summary = self.result.summary
        assert summary.moment.max.value == summary["moment"]["max"]["value"]
        assert self.result.envelope.shear.min == self.result.envelope["shear"]["min"]
        assert json.loads(json.dumps(summary)) == summary == self.result.to_dict()["summary"]

    @pytest.mark.parametrize(
        "change",
        [
            "summary['moment'] = 1",
            "summary.moment = 1",
            "summary.verdict.failed.clear()",
            "summary.supports[0].update(number=9)",
            "phases[0].checks['heave']['terms'].pop('radius')",
            "envelope.depth.append(1)",
        ],
    )
    def test_they_are_frozen(self, change):
        with pytest.raises(TypeError, match="cannot be changed"):
            exec(f"result.{change}", {"result": self.result})

    def test_a_copy_or_the_document_can_be_changed(self):
        for changeable in (copy.deepcopy(self.result.summary), self.result.to_dict()["summary"]):
            changeable["supports"][0]["number"] = 9
        assert self.result.summary.supports[0].number == 1

    def test_a_result_can_cross_to_another_process(self):
        again = pickle.loads(pickle.dumps(self.result))
        assert (again.to_dict(), again.summary.verdict.passed) == (self.result.to_dict(), False)


@pytest.mark.parametrize("seed", range(20))
def test_the_outline_that_studies_read_has_the_same_summary(seed):
    case, staging, _ = prepare(random_case(seed))
    brief, whole = outline(case, staging).summary, strutline.analyse(case).summary
    assert brief | {"settlement": None} == whole | {"settlement": None}
    assert (brief.settlement and brief.settlement.maximum) == (whole.settlement and whole.settlement.maximum)


def test_a_failure_never_prints_as_its_limit():
    def summary_with(**checks):
        return strutline.analyse(strutline.case_from_dict(logged() | {"checks": checks})).summary

    summary = summary_with(displacement=-summary_with().displacement.min.value - 0.0004)
    (said,) = (line.say("en") for line in findings(summary, summary.verdict) if line.key == "verdict.limit")
    value, limit = re.findall(r"\d+\.\d+", said)
    assert float(value) > float(limit)
    assert at_least("FS", 1.1056, 1.111, False).statement == "FS = 1.106 < 1.111"
