"""Struts, wales, knee braces, king posts, piles and lagging."""

from math import pi

import pytest

import strutline
from strutline._design import steel
from strutline.case import Steel
from tests.solver.analysis.walls import NO_SOIL, SAND, WEDGES, act, axial, dig, load, rigid, run, surcharge

from .schemes import TF, analysed, by_id, example, jacked

TABLE_H350 = steel.Shape(35, 35, 1.2, 1.9, 171.89, 15.23, 8.89, 2277, 776)
"""With the root radius of 13 mm that the worked values use. The catalogue's is 20 mm."""


def test_the_published_biaxial_benchmark():
    shape = steel.Shape(30, 30, 1.0, 1.5, 118, 13.1, 7.56, 1350, 450)
    plain = Steel(overstress=1, material_factor=1, Cm=0.85)
    ratio, terms = steel.beam_column(shape, 300, 59.3, 311.5, plain, weak_moment=184.9)
    assert terms["critical_slenderness"] == pytest.approx(126.9, abs=0.05)
    assert terms["allowable_axial"] == pytest.approx(1.335766, abs=5e-7)
    assert (terms["stability_ratio"], terms["strength_ratio"]) == pytest.approx(
        (0.699591, 0.694012), abs=5e-7
    )
    assert ratio == terms["stability_ratio"]


def test_the_worked_strut():
    ratio, terms = steel.beam_column(TABLE_H350, 550, 150, 126.7, Steel())
    assert (ratio, terms["allowable_bending"]) == pytest.approx((0.683, 1.5), abs=5e-4)
    assert steel.allowable_axial(61.9, Steel()) == pytest.approx(1.200, abs=5e-4)
    assert terms["slenderness"] == pytest.approx(61.9, abs=0.05)


def test_a_strut_takes_its_force_its_temperature_load_and_its_weight():
    result = jacked(120, {"struts": {"unbraced_length": 5.5}})
    (member,) = result.members
    assert (member.kind, member.support, member.phase, member.passed) == ("strut", 1, 2, True)
    assert member.terms["axial_force"] == pytest.approx(150)
    assert member.terms["member_moment"] == pytest.approx((0.1365 + 0.2) * 5.5**2 / 8)
    assert member.utilisation == pytest.approx(0.683 * 171.89 / 173.9, abs=2e-3)


def test_twin_struts_share_the_force_and_each_has_its_temperature_load():
    (member,) = jacked(120, {"struts": {"unbraced_length": 5.5}}, count=2).members
    assert member.terms["axial_force"] == pytest.approx(60 + 30)


def test_only_the_top_level_has_the_greater_temperature_load():
    found = by_id(analysed(example()))
    assert [found[f"strut_{n}"].terms["temperature_load"] for n in (1, 2)] == [30, 15]


def test_a_level_may_differ_from_the_design():
    own = {"unbraced_length": 4, "temperature_load": 0, "wale": "H400", "wale_count": 2}
    found = by_id(jacked_with_own(own))
    assert (found["strut_1"].terms["length"], found["strut_1"].terms["temperature_load"]) == (4, 0)
    assert (found["wale_1"].section, found["wale_1"].terms["line_load"]) == (
        "H400x400x13x21",
        pytest.approx(10),
    )


def jacked_with_own(own):
    document = strutline.case_to_dict(jacked(100, {"struts": {}, "wales": {"section": "H300"}}).case)
    document["phases"][1]["actions"][0]["design"] = own
    return analysed(document)


@pytest.mark.parametrize(
    ("length", "expected"),
    [(400, 0.66 * 2.5), (550, 1.5), (1500, 840 * 35 * 1.9 / (1500 * 35))],
)
def test_allowable_bending_falls_with_the_unbraced_length(length, expected):
    assert steel.allowable_bending(TABLE_H350, length, Steel()) == pytest.approx(expected)


def test_a_slender_column_has_the_euler_stress():
    assert steel.allowable_axial(150, Steel()) == pytest.approx(12 * pi**2 * 2040 / (23 * 150**2))


def test_a_strut_past_the_euler_stress_fails():
    result = jacked(120, {"struts": {"unbraced_length": 30}})
    (member,) = result.members
    assert (member.passed, member.code) == (False, "past_euler")
    assert "strut_1" in result.summary.verdict.failed


def test_the_worked_wale_fails_in_shear():
    design = {"wales": {"section": "H-350×350×12×19", "span": 3.5}}
    result = jacked(120, design, spacing=5.5)
    wale = by_id(result)["wale_1"]
    assert (wale.terms["line_load"], wale.terms["member_moment"]) == pytest.approx((27.27, 33.4), abs=0.01)
    assert (wale.governing, wale.utilisation, wale.passed) == ("shear", pytest.approx(1.01, abs=0.005), False)
    assert steel.beam(TABLE_H350, 350, 3340, 47.7, Steel())[0] == pytest.approx(0.79, abs=0.005)
    assert wale.parts["bending"] == pytest.approx(0.79 * 2277 / 2303, abs=0.002)
    assert result.summary.verdict.passed is False


def test_the_worked_knee_brace():
    design = {"knee_braces": {"section": "H300", "reach": 1.5, "span": 2.5}}
    brace = by_id(jacked(120, design, spacing=5.5))["knee_brace_1"]
    assert (brace.terms["axial_force"], brace.terms["length"]) == pytest.approx((77.1, 2.121), abs=0.05)


def test_the_worked_king_post():
    design = {"struts": {"unbraced_length": 5.5}, "king_posts": {"section": "H300", "tip": 10.5}}
    post = by_id(jacked(120, design))["king_post"]
    terms = post.terms
    assert terms["fixity_depth"] == pytest.approx(1.46, abs=0.005)
    assert terms["length"] == pytest.approx(0.5 + terms["fixity_depth"])
    assert terms["axial_force"] == pytest.approx(5.5 * (0.1365 + 0.2) + 0.09403 * 10.5 + 0.04 * 150, abs=2e-3)
    assert terms["member_moment"] == pytest.approx(0.04 * 150 * 0.35)
    assert (terms["shaft_resistance"], terms["tip_resistance"]) == pytest.approx(
        (1.2 * 8 * 15 / 3, 0.09 * 30 * 15)
    )
    assert post.parts["bearing"] == pytest.approx(terms["axial_force"] / (88.5 / 2))
    assert post.parts["pull_out"] == pytest.approx((6 - 5.5 * 0.1365 - 0.09403 * 10.5) / (48 / 3), abs=1e-3)


def test_a_king_post_that_ends_above_the_floor_fails():
    design = {"struts": {"unbraced_length": 5.5}, "king_posts": {"section": "H300", "tip": 2.2}}
    assert by_id(jacked(120, design))["king_post"].passed is False


def beam(section, force, design, *more):
    """10 m between pins, with a line load in tf/m at its middle."""
    wall = {"segments": [{"bottom": 10, "section": {"reduction": 1} | section}]}
    actions = [*NO_SOIL, rigid(0), rigid(10), load(5, force * TF), *more]
    return run(actions, wall=wall, design=design).members[0]


def test_the_worked_sheet_pile():
    pile = beam({"type": "sheet_pile", "name": "SP-III"}, 10, {"piles": {"yield_strength": 3000}})
    assert pile.terms["allowable_moment"] / TF == pytest.approx(30.2, abs=0.051)
    assert pile.utilisation == pytest.approx(25 / 30.15)


def test_interlock_slip_and_axial_force_count_against_a_sheet_pile():
    section = {"type": "sheet_pile", "name": "SP-III"}
    plain = beam(section, 5, {"piles": {}})
    assert beam(section, 5, {"piles": {"interlock": 0.5}}).utilisation == pytest.approx(2 * plain.utilisation)
    loaded = beam(section, 5, {"piles": {}}, axial(20 * TF))
    assert loaded.terms["axial_stress"] / TF == pytest.approx(20 / 191, rel=1e-3)
    assert loaded.utilisation > plain.utilisation + 20 / 191 / 1.875


def test_a_soldier_pile_takes_its_spacing():
    pile = beam({"type": "h_pile", "name": "H300", "spacing": 1.2}, 4, {"piles": {}})
    assert (pile.kind, pile.terms["member_moment"] / TF) == ("soldier_pile", pytest.approx(12))
    assert pile.utilisation == pytest.approx(1200 / pile.terms["section_modulus"] / 1.875)


def test_a_pile_with_no_modulus_is_unchecked_until_it_is_given_one():
    rail = {"type": "rail", "name": "JIS 50kg", "spacing": 0.5}
    assert beam(rail, 1, {"piles": {}}).passed is None
    assert beam(rail, 1, {"piles": {"section_modulus": 225}}).utilisation == pytest.approx(125 / 225 / 1.875)


def lagging(*more, **settings):
    piles = {"type": "h_pile", "name": "H400", "spacing": 1.2, "reduction": 1}
    wall = {"segments": [{"bottom": 20, "section": piles}]}
    return run([dig(7), *more], toe=20, wall=wall, layers=[SAND], design={"lagging": settings}).members[0]


def test_the_worked_lagging():
    plank = lagging(thickness=0.05)
    assert plank.terms["design_pressure"] == pytest.approx(19)
    assert plank.terms["needed_thickness"] == pytest.approx(0.045, abs=5e-4)
    assert plank.passed
    assert lagging(thickness=0.04).passed is False
    assert (lagging().passed, lagging().terms["needed_thickness"]) == (None, plank.terms["needed_thickness"])


def test_lagging_has_no_cap_under_a_surcharge_and_no_arching_beside_buildings():
    assert lagging(act("uniform_surcharge", side="right", pressure=9)).terms[
        "design_pressure"
    ] == pytest.approx(27)
    assert lagging(*WEDGES, surcharge("right", (1, 5), (3, 5))).terms["design_pressure"] > 25
    assert lagging(beside_buildings=True).terms["design_pressure"] == pytest.approx(42)
