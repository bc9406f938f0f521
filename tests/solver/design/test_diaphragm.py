"""A diaphragm wall, as a beam between pins."""

import pytest

from tests.solver.analysis.walls import NO_SOIL, axial, load, rigid, run

from .schemes import TF

AS = 40.7
STIRRUPS = {"stirrup_steel": 3.0, "stirrup_spacing": 0.3}


def zone(bottom=10, left=AS, right=AS, **more):
    return {"bottom": bottom, "left_steel": left, "right_steel": right, **more}


def wall(force, *cage, more=(), **settings):
    """With a line load in tf/m, to the right, at its middle."""
    section = {"type": "diaphragm", "thickness": 0.8, "concrete_strength": 280, "reduction": 0.6}
    actions = [*NO_SOIL, rigid(0), rigid(10), load(5, force * TF), *more]
    design = {"diaphragm": {"cage": list(cage), **settings}}
    return run(actions, wall={"segments": [{"bottom": 10, "section": section}]}, design=design).members[0]


def test_the_worked_section():
    bare, linked = wall(20, zone(left=40.72, right=40.72)), wall(20, zone(**STIRRUPS))
    assert bare.terms["nominal_moment"] / TF == pytest.approx(113.56, abs=0.02)
    assert bare.terms["concrete_shear"] / TF == pytest.approx(32.4, abs=0.05)
    assert linked.terms["concrete_shear"] / TF == pytest.approx(62.1, abs=0.05)
    assert linked.terms["stirrup_shear"] / TF == pytest.approx(3 * 4.2 * 70 / 30)
    assert bare.parts["bending"] == pytest.approx(1.6 * 50 / (0.9 * 113.56), abs=1e-3)
    assert bare.parts["shear"] == pytest.approx(1.6 * 10 / (0.75 * 32.4), abs=1e-3)


@pytest.mark.parametrize(
    "stirrups", [STIRRUPS | {"stirrup_steel": 2}, {"stirrup_steel": 9, "stirrup_spacing": 0.4}]
)
def test_too_few_stirrups_leave_the_lower_strength(stirrups):
    assert wall(20, zone(**stirrups)).terms["concrete_shear"] / TF == pytest.approx(32.4, abs=0.05)


def test_the_face_in_tension_is_the_one_that_is_checked():
    assert wall(20, zone(left=15)).passed
    assert wall(20, zone(right=15)).passed is False
    assert wall(-20, zone(left=15)).passed is False


def test_with_no_cage_it_gives_the_steel_that_is_needed_and_does_not_pass():
    member = wall(20)
    assert (member.passed, member.code) == (None, "missing_value")
    profile = member.profile
    needed = profile["right_steel"][profile["depth"].index(5)]
    assert set(profile["left_steel"]) == {0.0018 * 8000}
    assert wall(20, zone(right=needed)).parts["bending"] == pytest.approx(1)
    assert profile["shear_with_stirrups"][0] > profile["shear_without_stirrups"][0]


def test_the_stirrups_that_it_asks_for_are_enough():
    supports = {"more": [rigid(4), rigid(6)]}
    most = max(wall(80, **supports).profile["needed_stirrups"])
    cage = zone(stirrup_steel=most * 0.2, stirrup_spacing=0.2)
    assert wall(80, cage, **supports).parts["shear"] <= 1
    assert wall(80, zone(), **supports).parts["shear"] > 1


def test_a_wall_that_no_steel_could_save_fails_without_a_cage():
    member = wall(100)
    assert (member.passed, member.code) == (False, "too_thin")
    assert None in member.profile["right_steel"]


def test_steel_past_the_tension_controlled_limit_adds_nothing():
    assert (
        wall(20, zone(right=200)).terms["nominal_moment"] == wall(20, zone(right=400)).terms["nominal_moment"]
    )


def test_both_zones_are_checked_where_they_meet():
    member = wall(20, zone(5, right=20), zone())
    assert (member.passed, member.terms["bending_depth"], member.terms["tension_steel"]) == (False, 5, 20)


def test_too_little_steel_fails_however_small_the_load():
    assert (wall(0.1, zone(left=10)).governing, wall(0.1, zone(left=10)).passed) == ("least_steel", False)


def test_a_short_cage_or_a_heavy_axial_load_is_never_a_pass():
    assert (wall(20, zone(8)).passed, wall(20, zone(8)).code) == (None, "short_cage")
    assert wall(10, zone(), more=[axial(300 * TF)]).passed is None
