"""The lightest design, against trying everything."""

import copy
import io
from itertools import product

import pytest
from openpyxl import load_workbook

import strutline
from strutline import aids
from strutline.studies import build_study_report, run_study

from .schemes import analysed, example

STRUTS = ["H200x200x8x12", "H250x250x9x14", "H300x300x10x15", "H350x350x12x19"]
WALES = ["H250x250x9x14", "H350x175x7x11", "H300x300x10x15"]
MASS = {
    name: row.get("mass") for family in aids.sections(details=True).values() for name, row in family.items()
}


def case(displacement=40):
    document = example(struts={"unbraced_length": 6}, wales={"span": 2.5}, piles={})
    document["checks"]["displacement"] = displacement
    return document


def lightest(document=None, **spec):
    return run_study({"kind": "lightest_design", "case": document or case(), **spec})


def try_everything(document, walls, prices):
    """The cost, and the sections, of the cheapest that passes."""
    found = []
    for *struts, (pile, toe) in product(STRUTS, STRUTS, walls):
        for wales in product(WALES, WALES):
            trial = copy.deepcopy(document)
            trial["wall"]["segments"][0]["section"]["name"] = pile
            trial["wall"]["segments"][0]["bottom"] = toe
            for index, strut, wale in zip((1, 3), struts, wales, strict=True):
                support = trial["phases"][index]["actions"][0]
                support["section"]["name"], support["design"] = strut, {"wale": wale}
            if analysed(trial).summary.verdict.passed:
                masses = 3 * sum(map(MASS.get, struts)), sum(map(MASS.get, wales)), toe * MASS[pile]
                cost = sum(mass * price for mass, price in zip(masses, prices, strict=True))
                found.append((cost, [*struts, *wales, pile]))
    return min(found)


@pytest.mark.parametrize(("displacement", "prices"), [(40, (1, 1, 1)), (23, (1, 1, 1)), (23, (9, 3, 0.5))])
def test_it_finds_what_trying_everything_finds(displacement, prices):
    piles, toes = ["SP-III", "SP-IV"], [11, 13]
    found = lightest(
        case(displacement),
        strut_sections=STRUTS,
        wale_sections=WALES,
        wall_sections=piles,
        toe_depths=toes,
        prices={
            name: 1000 * price for name, price in zip(("struts", "wales", "wall_steel"), prices, strict=True)
        },
    )
    cost, sections = try_everything(case(displacement), list(product(piles, toes)), prices)
    assert (found["cost"], [entry["section"] for entry in found["sections"]]) == (
        pytest.approx(cost),
        sections,
    )
    assert found["proven"]


def test_its_case_is_ready_to_run_and_its_stiffness_follows_the_section():
    document = case()
    document["phases"][1]["actions"][0]["stiffness"] = 1e6
    found = lightest(document)
    result = analysed(found["case"])
    support = result.case.phases[1].actions[0]
    assert result.summary.verdict.passed
    assert support.stiffness == pytest.approx(aids.support_stiffness(support.section))
    assert [m.utilisation for m in result.members[:4]] == [
        entry["utilisation"] for entry in found["sections"]
    ]
    assert load_workbook(io.BytesIO(build_study_report(found))).sheetnames == ["Study"]


def test_it_meets_the_limits_of_the_spec():
    free, held = lightest(), lightest(limits={"displacement": 14.3})
    assert held["steel"] > free["steel"]
    assert abs(analysed(held["case"]).summary.displacement["min"]["value"]) <= 14.3


def test_what_it_chooses_is_checked():
    found = lightest(example(struts={"unbraced_length": 6}), wall_sections=["SP-II", "SP-III"])
    assert {member.kind for member in analysed(found["case"]).members} == {"strut", "wale", "sheet_pile"}


def test_it_may_double_a_strut():
    document = case()
    document["design"]["struts"]["unbraced_length"] = 4
    found = lightest(document, strut_sections=["H200x200"], strut_counts=[1, 2, 3])
    assert [entry["count"] for entry in found["sections"][:2]] == [2, 2]


def test_it_says_why_nothing_passes_and_does_not_try_in_vain():
    found = lightest(toe_depths=[10])
    assert (found["case"], found["steel"], found["run_count"]) == (None, None, 1)
    assert "embedment" in found["unmet"]
    assert found["answer"].startswith("No design")


def test_it_says_when_it_stopped_short():
    found = lightest(max_runs=10, strut_counts=[1, 2, 3])
    assert (found["proven"], found["warnings"][0]["code"]) == (False, "not_proven")
    assert analysed(found["case"]).summary.verdict.passed


@pytest.mark.parametrize("stirrups", [0, 2])
def test_a_diaphragm_wall_is_chosen_by_its_price(stirrups):
    zone = {
        "bottom": 20,
        "left_steel": 30,
        "right_steel": 30,
        "stirrup_steel": stirrups,
        "stirrup_spacing": 0.3,
    }
    document = example(struts={"unbraced_length": 6}, diaphragm={"cage": [zone]})
    section = {"type": "diaphragm", "thickness": 1, "concrete_strength": 280, "reduction": 0.6}
    document["wall"]["segments"][0]["section"] = section
    found = lightest(document, wall_thicknesses=[0.4, 0.8], prices={"struts": 1000, "concrete": 100})
    wall = found["sections"][-1]
    steel = (60 + stirrups * (0.8 - 2 * 0.1) / 0.3) * 1e-4 * 15 * 7850
    assert (wall["section"], wall["cost"]) == ("0.8 m", pytest.approx(100 * 0.8 * 15 + steel))


@pytest.mark.parametrize(
    ("document", "spec", "pointer"),
    [
        (example() | {"design": None}, {}, "/case/design"),
        (case(), {"strut_sections": ["H350", "H351"]}, "/strut_sections/1"),
        (case(), {"supports": [3]}, "/supports"),
        (case(), {"wall_thicknesses": [0.6]}, "/wall_thicknesses"),
        (case(), {"wall_sections": ["YSP-III"]}, "/wall_sections/0"),
    ],
)
def test_a_bad_spec_is_refused(document, spec, pointer):
    with pytest.raises(strutline.CaseError) as caught:
        lightest(document, **spec)
    assert caught.value.problems[0].pointer == pointer


def test_under_an_axial_load_no_wall_is_ruled_out_by_one_run():
    document = case()
    document["phases"][0]["actions"].append({"type": "set_axial_load", "points": [{"depth": 0, "force": 5}]})
    assert lightest(document, toe_depths=[10], strut_sections=STRUTS)["run_count"] == len(STRUTS) ** 2
