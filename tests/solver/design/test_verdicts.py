"""What a design does to the verdict, what it refuses, and that it is the same in any unit."""

import json

import pytest

import strutline
from strutline import aids
from strutline._report.term_units import unit_of
from strutline._report.verdict import findings
from strutline._wording import catalogue
from tests.paths import EXAMPLES

from . import test_anchors, test_cross_checks, test_diaphragm, test_steel
from .schemes import TF, analysed, by_id, example, jacked


def test_the_example_passes_and_its_document_is_plain_json():
    document = analysed(example()).to_dict()
    assert document["summary"]["verdict"]["passed"] is True
    assert json.loads(json.dumps(document, allow_nan=False))["members"][0]["kind"] == "strut"


@pytest.mark.parametrize("group", ["struts", "wales", "knee_braces", "king_posts"])
def test_a_member_that_lacks_a_value_is_unchecked(group):
    result = analysed(example(**{group: {}}))
    verdict = result.summary.verdict
    assert {(member.passed, member.utilisation) for member in result.members} == {(None, None)}
    assert (verdict.passed, verdict.unchecked) == (None, [member.id for member in result.members])
    assert "It needs the" in findings(result.summary, verdict)[0].say("en")


def test_a_strut_with_only_a_stiffness_or_with_another_area_is_unchecked():
    document = example(struts={"unbraced_length": 6})
    first, second = (document["phases"][index]["actions"][0] for index in (1, 3))
    first |= {"section": None, "stiffness": 14000}
    second["section"]["area"] = 0.005
    assert [(m.passed, m.code) for m in analysed(document).members] == [
        (None, "missing_value"),
        (None, "unknown_section"),
    ]


def test_no_member_passes_if_the_wall_collapses():
    document = example()
    document["wall"]["segments"][0]["bottom"] = 7.5
    result = analysed(document)
    assert result.failure
    assert not any(member.passed for member in result.members)


def test_an_empty_design_checks_what_it_finds():
    assert [member.id for member in analysed(example() | {"design": {}}).members] == [
        "strut_1",
        "strut_2",
        "sheet_pile_1",
    ]


def test_what_is_not_designed_is_warned_of():
    result = analysed(example(struts={"unbraced_length": 6}, anchors={}))
    assert [warning.code for warning in result.warnings] == ["nothing_to_design", "left_out"]
    assert "sheet or soldier piles" in result.warnings[1].detail


def test_either_part_stands_alone():
    assert not analysed(example(approach="DA1")).members
    assert not analysed(example(struts={"unbraced_length": 7})).design_situations


def designed_examples():
    everything = example()["design"] | {
        "lagging": {"thickness": 0.05},
        "anchors": {"bond_length": 8, "transfer": 15},
    }
    everything["diaphragm"] = {"cage": [test_diaphragm.zone(50, **test_diaphragm.STIRRUPS)]}
    everything["struts"] |= {"temperature_load": 12, "live_load": 0.3}
    for path in sorted(EXAMPLES.glob("*.*")):
        if path.suffix in (".json", ".RIO"):
            case = strutline.convert_units(strutline.read_case(path), "tf")
            yield pytest.param(strutline.case_to_dict(case) | {"design": everything}, id=path.name)


@pytest.mark.parametrize("document", list(designed_examples()))
def test_a_design_is_the_same_in_either_unit(document):
    in_tf = analysed(document)
    in_kN = strutline.analyse(strutline.convert_units(in_tf.case, "kN"))
    assert in_kN.summary.verdict == in_tf.summary.verdict
    for one, other in zip(by_id(in_tf).values(), by_id(in_kN).values(), strict=True):
        for name, ratio in one.get("parts", {}).items():
            assert other.parts[name] == (ratio and pytest.approx(ratio, rel=1e-5))
        scaled = {name: value * (TF if "F" in unit_of(name, "F") else 1) for name, value in one.terms.items()}
        assert other.terms == pytest.approx(scaled, rel=1e-5, abs=1e-7)


def test_every_term_has_a_name_in_both_languages():
    entries = [
        *by_id(analysed(example())).values(),
        *by_id(test_cross_checks.exam_2012()).values(),
        test_anchors.anchored(approach="DA1"),
        test_diaphragm.wall(20, test_diaphragm.zone()),
        test_steel.lagging(thickness=0.05),
    ]
    names = {
        name for entry in entries for part in ("terms", "parts", "profile") for name in entry.get(part, ())
    }
    assert {name for name in names if f"field.{name}" not in catalogue("zh-TW")} <= {"Su", "Ka", "Nc"}


@pytest.mark.parametrize(
    ("design", "pointer", "code"),
    [
        ({"wales": {"section": "H351"}}, "/design/wales/section", "unknown_name"),
        ({"struts": {"unbraced_length": 0}}, "/design/struts/unbraced_length", "out_of_range"),
        ({"steel": {"yield_strength": 2.5}}, "/design/steel/yield_strength", "out_of_range"),
        ({"approach": "custom"}, "/design/situations", "missing_value"),
        (
            {"approach": "DA1", "situations": [{"name": "DA1-1"}]},
            "/design/situations/0/name",
            "situation_name",
        ),
        (
            {"diaphragm": {"cage": [test_diaphragm.zone(9), test_diaphragm.zone(8)]}},
            "/design/diaphragm/cage/1/bottom",
            "out_of_order",
        ),
    ],
)
def test_a_bad_design_is_refused_by_its_field(design, pointer, code):
    with pytest.raises(strutline.CaseError) as caught:
        strutline.case_from_dict(example(**design))
    assert [(problem.pointer, problem.code) for problem in caught.value.problems] == [(pointer, code)]


def test_a_design_survives_json():
    case = strutline.case_from_dict(example())
    assert strutline.case_from_dict(json.loads(json.dumps(strutline.case_to_dict(case)))) == case


@pytest.mark.parametrize(
    "typed", ["H350", "h 350", "H-350×350×12×19", "Ｈ３５０", "350*350", "RH350x350x12x19"]
)
def test_a_section_is_found_as_people_type_it(typed):
    assert jacked(50, {"struts": {}}, name=typed).members[0].section == "H350x350x12x19"


@pytest.mark.parametrize("typed", ["SP-III", "sp3", "SP Ⅲ"])
def test_so_is_a_sheet_pile(typed):
    assert test_steel.beam({"type": "sheet_pile", "name": typed}, 1, {"piles": {}}).section == "SP-III"


def test_the_catalogue_keeps_its_values_and_names_its_sources():
    brief, full = aids.sections(), aids.sections(details=True)
    assert brief["h"]["H350x350x12x19"] == {"area": 0.01739, "inertia": 0.000403}
    assert (brief["sheet_pile"]["YSP-III"], brief["sheet_pile"]["SP-III"]) == (
        {"inertia": 1.64e-4},
        {"inertia": 1.68e-4},
    )
    assert (len(full["h"]), len(full["sheet_pile"])) == (43, 55)
    assert all(row["source"] for family in full.values() for row in family.values())


def test_a_design_of_too_many_supports_and_phases_is_refused():
    document = example()
    document["phases"][1]["actions"] *= 100
    document["phases"] += [{"actions": []}] * 50
    with pytest.raises(strutline.CaseError, match="5,555 supports times phases"):
        strutline.case_from_dict(document)


@pytest.mark.parametrize(
    ("design", "unused"),
    [(None, ["unbraced_length", "wale"]), ({"struts": {}}, ["wale"]), ({"struts": {}, "wales": {}}, [])],
)
def test_a_support_s_own_setting_that_nothing_reads_is_named(design, unused):
    document = example() | {"design": design}
    document["phases"][1]["actions"][0]["design"] = {"unbraced_length": 5, "wale": "H350"}
    pointers = [warning.pointer for warning in analysed(document).warnings if warning.code == "not_designed"]
    assert pointers == [f"/phases/1/actions/0/design/{name}" for name in unused]
