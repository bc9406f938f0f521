"""Springs with branches or an unloading modulus, and the rules of what soil remembers."""

import random
from dataclasses import replace

import numpy as np
import pytest

import strutline
from strutline import case as model
from tests.solver.analysis.builders import assert_same, at, random_case
from tests.solver.analysis.walls import SAND, act, dig, load, standing, wall

# Weightless, so each spring of the right side runs from 0 to 100 kPa. The left side is dug away.
PAD = SAND | {"unit_weight": 1e-9, "cohesion": 50, "phi": 0, "Ka": 1, "K0": 1, "Kp": 1, "kh": 1000}
BRANCHES = [{"start": 0.5, "kh_ratio": 0.5}, {"start": 0.8, "kh_ratio": 0.25}]


def pushed(*pressures, soil=PAD, **fields):
    """The displacement, mm, as a stiff wall is pushed evenly by each pressure in turn."""
    pushes = [[act("apply_pressure", top=0, bottom=10, top_pressure=q, bottom_pressure=q)] for q in pressures]
    phases = standing([dig(10)], *pushes, layers=[soil], stiffness=1e8, element_length=1, **fields)[1:]
    return [at(phase, phase.displacement, 5) for phase in phases], phases[-1]


def test_each_branch_has_its_tangent_and_unloading_goes_back_down_them():
    found, last = pushed(40, 70, 90, 60, 10, soil=PAD | {"branches": BRANCHES})
    assert found == pytest.approx([40, 50 + 40, 50 + 60 + 40, 50 + 20, 10], abs=1e-4)
    assert at(last, last.right.passive_displacement, 5) == pytest.approx(50 + 60 + 80, abs=1e-4)


def test_the_unloading_modulus_holds_within_the_pressures_known():
    found, _ = pushed(70, 30, 60, 90, soil=PAD | {"branches": BRANCHES, "unloading": {"kh_ratio": 4}})
    assert found == pytest.approx([90, 90 - 10, 90 - 2.5, 150], abs=1e-4)


def test_the_modulus_runs_straight_down_its_layer():
    (phase,) = standing(
        [dig(1)], layers=[SAND | {"bottom": 2}, SAND | {"bottom": 12, "kh": 0, "kh_bottom": 5000}]
    )
    assert [at(phase, phase.right.kh, depth) for depth in (1, 2, 7)] == [20000, 0, 2500]


def test_a_shell_factor_is_the_same_as_its_numbers():
    folded = SAND | {"Ka": 1 / 6, "Kp": 6, "kh": 40000}
    assert_same(
        standing([dig(4)], layers=[SAND | {"shell_factor": 2}])[0], standing([dig(4)], layers=[folded])[0]
    )


@pytest.mark.parametrize(
    ("soil", "code"),
    [
        ({"khp": 5}, "branches_with_khp"),
        ({"branches": BRANCHES[::-1]}, "out_of_order"),
        ({"branches": sorted(BRANCHES * 2, key=lambda b: b["start"])}, "too_large"),
    ],
)
def test_a_curve_that_cannot_be_followed_is_refused(soil, code):
    with pytest.raises(strutline.CaseError) as raised:
        wall([], layers=[SAND | {"branches": BRANCHES} | soil])
    assert [problem.code for problem in raised.value.problems] == [code]


def test_only_a_fill_that_is_lighter_than_water_may_float():
    assert (
        wall([], layers=[SAND | {"unit_weight": 0.3, "submerged_unit_weight": -9}])
        .layers[0]
        .submerged_unit_weight
        == -9
    )
    with pytest.raises(strutline.CaseError, match="submerged"):
        wall([], layers=[SAND | {"submerged_unit_weight": -9}])


class TestRules:
    def moved(self, *positions, soil, then=(), **rules):
        """The right side's pressure 5 m down, after the whole wall is moved to each position, mm."""
        moves = [
            [act("rigid_support", depth=depth, displacement=True, position=x) for depth in (0, 5, 10)]
            for x in positions
        ]
        last = standing(*moves, list(then), layers=[soil], stiffness=1e9, rules=rules)[-1]
        return at(last, last.right.pressure, 5)

    @pytest.mark.parametrize(("gap", "pressure"), [(True, 0), (False, 10)])
    def test_the_gap_in_cohesive_soil(self, gap, pressure):
        assert self.moved(-30, -20, soil=PAD, cohesive_gap=gap) == pytest.approx(pressure, abs=1e-6)

    @pytest.mark.parametrize(("history", "pressure"), [("slip", 3 * 120), ("pressure", 3 * 90 + 0.5 * 30)])
    def test_passive_soil_that_is_then_loaded(self, history, pressure):
        heavier = [act("uniform_surcharge", side="right", pressure=30)]
        assert self.moved(100, soil=SAND, then=heavier, pressure_history=history) == pytest.approx(pressure)

    @pytest.mark.parametrize("history", ["slip", "pressure"])
    @pytest.mark.parametrize(("change", "pressure"), [("restart", 0.6 * 90), ("keep", 0.6 * 90 + 40)])
    def test_a_change_of_soil(self, history, change, pressure):
        new = [act("replace_soil", side="right", top=0, layer=SAND | {"K0": 0.6, "kh": 5000})]
        found = self.moved(2, soil=SAND, then=new, soil_change=change, pressure_history=history)
        assert found == pytest.approx(pressure)

    def test_a_fill_starts_at_rest_where_the_wall_stands(self):
        fill = act("set_surface", side="left", points=[{"distance": 0, "depth": 0}])
        backfill = act("backfill", side="left", top=0, layer=SAND | {"bottom": 3})
        assert_same(*(standing([dig(3)], [load(0, -5)], [action])[-1] for action in (fill, backfill)))

    def test_the_defaults_written_out_change_nothing(self):
        case = random_case(3)
        assert (
            strutline.analyse(replace(case, rules=model.Rules())).to_json()
            == strutline.analyse(case).to_json()
        )


def enriched(seed):
    """A random case with some of everything."""
    rng, case = random.Random(seed), random_case(seed)
    toe = case.wall.toe

    def layer(soil):
        branches = (model.SpringBranch(start=0.5, kh_ratio=0.3), model.SpringBranch(start=0.8, kh_ratio=0.1))
        unloading = rng.choice([None, model.Unloading(kh_ratio=3)])
        return replace(
            soil,
            khp=0,
            branches=rng.choice([(), branches]),
            unloading=unloading,
            kh_bottom=rng.choice([None, 2 * soil.kh]),
        )

    def action(one):
        if isinstance(one, model.InstallSupport):
            return replace(
                one,
                yield_force=rng.choice([None, rng.uniform(20, 200)]),
                rotational_stiffness=rng.choice([None, None, 500]),
            )
        if isinstance(one, model.Excavate) and one.side in wedges and rng.random() < 0.4:
            return replace(one, slope=model.Slope(depth=one.depth + rng.uniform(-1, 1), near=2, far=6))
        return one

    wedges = rng.sample(["left", "right"], rng.randint(0, 2))
    phases = [replace(phase, actions=tuple(map(action, phase.actions))) for phase in case.phases]
    extras = [
        model.SetAxialLoad(points=(model.AxialPoint(depth=0, force=rng.uniform(-10, 60)),)),
        model.RigidSupport(
            depth=round(rng.uniform(0, toe), 1), displacement=True, position=rng.choice([None, 5])
        ),
    ]
    first = [
        *(model.SetLimitMethod(side=side, method="culmann") for side in wedges),
        *rng.sample(extras, rng.randint(0, 2)),
    ]
    phases[0] = replace(phases[0], actions=(*first, *phases[0].actions))
    rules = model.Rules(
        pressure_history=rng.choice(["slip", "pressure"]),
        cohesive_gap=rng.random() < 0.5,
        soil_change=rng.choice(["restart", "keep"]),
        support_gap=rng.random() < 0.5,
    )
    return replace(case, layers=tuple(map(layer, case.layers)), phases=tuple(phases), rules=rules)


@pytest.mark.parametrize("seed", range(100))
def test_a_random_case_ends_in_equilibrium_or_a_reported_collapse(seed):
    result = strutline.analyse(enriched(seed))
    assert result.failure is None or result.failure.code == "wall_collapse"
    for phase in result.phases:
        for side in (phase.left, phase.right):
            assert np.all(side.pressure <= np.maximum(side.passive, 0) + 1e-6)
            assert np.all(side.pressure >= side.active - 1e-6)
        assert abs(phase.leftover_shear) <= 0.05 * max(np.abs(phase.shear).max(), 1) or any(
            warning.code == "large_leftover" for warning in result.warnings
        )
