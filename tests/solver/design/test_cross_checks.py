"""Cross-checks, against the published answers of Taiwan's national exam where there is one."""

import pytest

from strutline._design.buildings import category_of, strains
from strutline.case import Building
from tests.solver.analysis.walls import SAND, dig, run

from .schemes import analysed, by_id, clay, example, sand, strut

TOTAL = {"undrained": "total", "aids": {"coefficients": "coulomb"}, "stiffness": 1e6}


def braced(depth, layers, levels, design, toe=None, **fields):
    phases = [strut(level) for level in levels], [dig(depth)]
    return run(*phases, toe=toe or depth + 2, layers=layers, design=design, **TOTAL | fields)


def exam_2012(**settings):
    layers = [sand(5, 16.5, 30), clay(40, 18.5, 30)]
    water = {"level": 5, "unit_weight": 10}
    return braced(10, layers, (1, 5, 9), {"cross_checks": settings}, water=water, checks={"pit_width": 6})


def test_terzaghis_heave():
    check = by_id(exam_2012())["terzaghi"]
    assert check.value == pytest.approx(1.361, abs=5e-4)
    assert check.ours == exam_2012().summary.checks["heave"].factor


def test_a_cross_check_is_outside_the_verdict_unless_it_is_required():
    assert "terzaghi" not in exam_2012().summary.verdict.failed
    assert "terzaghi" in exam_2012(terzaghi=1.5).summary.verdict.failed
    assert by_id(exam_2012(terzaghi=1.3))["terzaghi"].passed


def test_bjerrum_and_eides_heave():
    layers = [sand(3, 16.5, 32), clay(40, 17.5, 30)]
    result = braced(8, layers, (1, 4, 7), {"cross_checks": {"pit_length": 15}}, checks={"pit_width": 6})
    assert by_id(result)["bjerrum_eide"].value == pytest.approx(1.498, abs=5e-4)


def test_a_required_factor_with_no_width_is_unchecked():
    result = braced(7, [clay(40, 17.5, 30)], (1, 4, 6), {"cross_checks": {"terzaghi": 1.5}})
    assert "terzaghi" in result.summary.verdict.unchecked
    assert "`pit_width`" in by_id(result)["terzaghi"].reason


def test_pecks_loads_in_soft_clay():
    found = by_id(braced(7, [clay(40, 17.5, 30)], (1, 4, 6), {"cross_checks": {}}))
    assert [found[f"peck_{n}"].value for n in (1, 2, 3)] == pytest.approx([307, 405, 413], abs=0.6)


def test_pecks_envelopes_in_sand_and_in_stiff_clay():
    in_sand = by_id(braced(6, [SAND], (0, 3), {"cross_checks": {}}, toe=10))
    peak = 0.65 * 18 * 6 / 3
    assert [in_sand[f"peck_{n}"].value for n in (1, 2)] == pytest.approx([5 * 1.5 * peak, 5 * 3 * peak])
    stiff = by_id(braced(6, [clay(40, 20, 80)], (1, 4), {"cross_checks": {}}))
    assert stiff["peck_1"].terms["apparent_pressure"] == pytest.approx(0.3 * 120)


def test_struts_can_be_held_to_pecks_load():
    design = {"struts": {"unbraced_length": 6}, "cross_checks": {"peck": True}}
    found = by_id(braced(6, [clay(40, 20, 80)], (1, 4), design))
    assert found["peck_1"].value > found["peck_1"].ours
    assert found["strut_1"].terms["axial_force"] == pytest.approx(found["peck_1"].value + 30 * 9.80665)


def test_the_worked_system_stiffness():
    result = braced(8.6, [SAND], (1.5, 5), {"cross_checks": {}}, toe=14, stiffness=402660)
    assert by_id(result)["system_stiffness"].value == pytest.approx(254, abs=0.5)


def test_the_worked_building():
    wall = Building(distance=0, length=10, height=10, horizontal_strain=0.0005)
    strain = strains(0.001, wall, hogging=True)["tensile_strain"]
    assert (strain, category_of(strain)) == (pytest.approx(0.00122, abs=5e-6), "slight")


def test_the_categories():
    found = map(category_of, (0.0004, 0.0006, 0.001, 0.002, 0.004))
    assert list(found) == ["negligible", "very_slight", "slight", "moderate", "severe"]


def beside(**building):
    result = analysed(
        example(cross_checks={"buildings": [{"distance": 6, "length": 12, "height": 13} | building]})
    )
    return by_id(result)["building_1"], result.summary.verdict


def test_a_building_counts_only_if_its_damage_is_limited():
    assert beside(horizontal_strain=0.002)[1].passed
    assert beside(horizontal_strain=0.002, allowed="slight")[1].failed == ["building_1"]
    assert beside(horizontal_strain=0, allowed="slight")[1].passed


def test_a_building_cannot_pass_without_its_horizontal_strain():
    check, verdict = beside(allowed="slight")
    assert (check.code, verdict.passed) == ("no_horizontal_strain", None)


def test_a_building_beyond_the_trough_is_not_bent():
    assert beside(distance=200, horizontal_strain=0)[0].value == 0
