"""The design aids against the figures of the XDO manual."""

import json
from dataclasses import replace

import numpy as np
import pytest

import strutline
from strutline import aids
from strutline._staging.site import stages
from strutline.case import ModulusRule, SupportSection, WallSection, WaterPlan
from tests.paths import DATA, EXAMPLES
from tests.samples import logged
from tests.solver.analysis.builders import SAND, rio

PRINTED = json.loads((DATA / "design-aids.json").read_text())
NAMES = sorted(path.stem for path in EXAMPLES.glob("*.json"))


@pytest.mark.parametrize("row", PRINTED["coefficients"], ids=lambda row: f"{row['method']} {row['phi']}")
def test_coefficients(row):
    found = aids.coefficients(
        row["method"], row["phi"], row["wall_friction_ratio"], horizontal=row["horizontal"]
    )
    relative = 0.002 if row["method"] == "caquot-kerisel" else 0
    assert (found.Ka, found.Kp) == pytest.approx((row["Ka"], row["Kp"]), abs=5e-4, rel=relative)


@pytest.mark.parametrize("method", ["coulomb", "caquot-kerisel"])
def test_a_smooth_wall_gives_rankine_and_a_range_is_enforced(method):
    assert aids.coefficients(method, 30) == pytest.approx((1 / 3, 0.5, 3))
    with pytest.raises(strutline.CaseError, match="phi is 70"):
        aids.coefficients(method, 70, 1)


def test_the_empirical_moduli_in_both_units():
    assert aids.subgrade_modulus(ModulusRule(rule="fukuoka-uto"), N=10) == pytest.approx(1760, abs=0.5)
    assert aids.subgrade_modulus(ModulusRule(rule="akai-takahashi"), N=1, units="kN") == pytest.approx(
        502 * 9.80665
    )


def test_the_printed_stiffness_of_diaphragm_walls():
    for row in PRINTED["wall_stiffness"][:2]:
        size = {"thickness": row["thickness_m"], "concrete_strength": row["fc_kgf_cm2"]}
        assert (
            round(aids.wall_stiffness(WallSection(type="diaphragm", reduction=row["reduction"], **size)))
            == row["EI"]
        )


def test_sections_that_no_example_has():
    pile = WallSection(type="bored_pile", diameter=1, spacing=2, concrete_strength=100, reduction=1)
    assert aids.wall_stiffness(pile) == pytest.approx(1.5e6 * np.pi / 128)
    assert aids.support_stiffness(
        SupportSection(type="anchor", area=1e-4, count=5, length=10, reduction=1)
    ) == pytest.approx(1020)
    # JIS G 3192 prints 295.4 cm² and 92,800 cm⁴.
    assert aids.sections()["h"]["H414x405x18x28"] == pytest.approx(
        {"area": 295.4e-4, "inertia": 92800e-8}, rel=1e-3
    )


@pytest.mark.parametrize(("seepage", "pressures"), [(True, [7.68, 7.68]), (False, [7, 8.5])])
def test_seepage_round_the_toe(seepage, pressures):
    case = rio("EXC(1) 2", wall="9 2000", layers=f"{SAND}\n*XDO SM,D,0,30,,,10", water=0.5)
    sides = aids.plan_water(case, 1, WaterPlan(seepage=seepage))
    assert [p.pressure for side in sides for p in side.points if p.depth == 9] == pytest.approx(
        pressures, abs=0.005
    )


@pytest.mark.parametrize("name", NAMES)
def test_a_boring_log_resolves_to_the_published_file(name):
    derived, printed = (strutline.read_case(EXAMPLES / f"{name}.{ending}") for ending in ("json", "RIO"))
    relative = 0.002 if derived.aids.coefficients == "caquot-kerisel" else 0
    assert derived.aids == printed.aids
    for ours, theirs in zip(stages(derived), stages(printed), strict=True):
        assert ours.stiffness == pytest.approx(theirs.stiffness, abs=0.5)
        stiffness = [[support.action.stiffness for support in site.supports] for site in (ours, theirs)]
        assert stiffness[0] == pytest.approx(stiffness[1], abs=0.5)
        for side, other in ((ours.left, theirs.left), (ours.right, theirs.right)):
            depths = np.arange(0.003, ours.toe, 0.05)
            water = [[ground.water.pressure(depth) for depth in depths] for ground in (side, other)]
            assert water[0] == pytest.approx(water[1], abs=0.00501), ours.number
            for mine, its in zip(side.strata, other.strata, strict=True):
                for field, rounding in {
                    "Ka": 5e-4,
                    "K0": 5e-4,
                    "Kp": 5e-4,
                    "cohesion": 5e-3,
                    "phi": 0,
                    "kh": 0.5,
                }.items():
                    assert getattr(mine.layer, field) == pytest.approx(
                        getattr(its.layer, field), abs=rounding, rel=relative
                    ), field


def test_one_switch_sets_strength_coefficients_and_water():
    document = json.loads((EXAMPLES / "sheet-pile-two-struts.json").read_text())
    case = strutline.case_from_dict(document | {"undrained": "total"})
    clay, water = case.layers[1], stages(case)[0].right.water
    assert (clay.cohesion, clay.phi, clay.Ka, clay.K0, clay.Kp, water.pressure(5), case.notes) == (
        4,
        0,
        1,
        1,
        1,
        0,
        (),
    )
    assert {entry.pointer: entry.method for entry in case.derived}["/layers/1/kh"] == "250·Su, Su = 4"


def test_a_file_s_settings_are_recovered_but_its_numbers_govern():
    case = strutline.read_case(EXAMPLES / "top-down-buttresses.RIO")
    (wall,) = strutline.case_from_dict(strutline.case_to_dict(case)).wall.segments
    assert (wall.stiffness, round(aids.wall_stiffness(wall.section))) == (202856, 125498)


@pytest.mark.parametrize("name", NAMES)
def test_the_suggested_element_length_is_within_two_percent_of_a_fine_mesh(name):
    case = strutline.read_case(EXAMPLES / f"{name}.RIO")
    lengths = aids.element_length(case.wall.toe, case.wall.segments[0].stiffness), 0.05
    suggested, fine = (
        np.abs(strutline.analyse(replace(case, element_length=h)).phases[-1].displacement).max()
        for h in lengths
    )
    assert suggested == pytest.approx(fine, rel=0.02)


@pytest.mark.parametrize("field", ["active_friction_ratio", "passive_friction_ratio"])
def test_a_friction_ratio_out_of_range_is_one_error_at_its_own_field(field):
    document = logged()
    document["layers"][0][field] = 1.5
    with pytest.raises(strutline.CaseError) as caught:
        strutline.case_from_dict(document)
    assert [problem.pointer for problem in caught.value.problems] == [f"/layers/0/{field}"]
