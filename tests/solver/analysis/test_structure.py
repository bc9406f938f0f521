"""Yielding, rotational and rigid supports, axial load and acting width, against beam formulas."""

from math import cos, pi, radians, sqrt, tan

import numpy as np
import pytest

import strutline
from tests.solver.analysis.builders import assert_same, at, warned
from tests.solver.analysis.walls import NO_SOIL, act, axial, dig, load, prop, rigid, run, standing, wall

EI, LENGTH = 50000, 10
CANTILEVER = [*NO_SOIL, rigid(10, rotation=True)]
TIP = 3 * EI / LENGTH**3
"""The cantilever's stiffness, kN/m."""


class TestYield:
    def test_a_prop_yields_and_keeps_its_set(self):
        result = run(
            [*CANTILEVER, prop(0, 850, yield_force=17)], [load(0, 10)], [load(0, 22)], [load(0, -32)]
        )
        _, elastic, yielded, unloaded = result.phases
        assert (elastic.displacement[0], elastic.supports[0].yielded) == (pytest.approx(10), False)
        assert (yielded.displacement[0], yielded.supports[0].force) == pytest.approx((1000 * 15 / TIP, -17))
        assert unloaded.displacement[0] == pytest.approx(1000 * (15 / TIP - 32 / (TIP + 850)))
        assert unloaded.supports[0].force == pytest.approx(-17 + 32 * 850 / (TIP + 850))
        assert [warning.phase for warning in warned(result, "support_yields")] == [3]
        assert "support_1" in result.summary.verdict.failed

    def test_a_capacity_says_whether_yielding_is_accepted(self):
        result = run([*CANTILEVER, prop(0, 850, yield_force=17, capacity=17.5), load(0, 30)])
        assert (result.phases[0].supports[0].yielded, result.summary.utilisation["support_1"].passed) == (
            True,
            True,
        )

    @pytest.mark.parametrize(("force", "stands"), [(33.9, True), (34.1, False)])
    def test_a_beam_on_a_yielding_prop_collapses_at_twice_its_force(self, force, stands):
        failure = run([*NO_SOIL, rigid(10), prop(0, 850, yield_force=17), load(5, force)]).failure
        assert (failure and (failure.code, failure.mechanism.pivot_depth)) == (
            None if stands else ("wall_collapse", 10)
        )

    def test_a_jack_cannot_pass_the_yield_force(self):
        (phase,) = standing([*CANTILEVER, prop(0, 850, "right", preload=20, yield_force=17)])
        assert (phase.supports[0].force, phase.supports[0].yielded) == (17, True)


@pytest.mark.parametrize(("gap", "force"), [(True, 0), (False, 10 * 850 / (TIP + 850))])
def test_a_slack_support_keeps_its_gap_only_if_the_rules_say_so(gap, force):
    phases = standing(
        [*CANTILEVER, prop(0, 850, "right")], [load(0, 20)], [load(0, -10)], rules={"support_gap": gap}
    )
    assert phases[-1].supports[0].force == pytest.approx(force)


def test_the_vertical_part_of_an_anchor_bears_down_and_a_raker_s_lifts():
    raker = {"type": "steel", "reduction": 1, "length": 5, "area": 0.01}
    for section, sign in ((None, 1), (raker, -1)):
        (phase,) = standing([*CANTILEVER, prop(0, 850, "right", angle=30, preload=20, section=section)])
        assert (phase.supports[0].vertical_force, phase.supports[0].force_per_metre) == pytest.approx(
            (sign * 10, 20 * cos(radians(30)))
        )


def test_a_rotational_spring_holds_a_pinned_wall():
    (phase,) = standing([*NO_SOIL, rigid(10), prop(10, 0, rotational_stiffness=20000), load(0, 6)])
    assert phase.displacement[0] == pytest.approx(1000 * (6 / TIP + 6 * LENGTH**2 / 20000))
    assert (phase.supports[0].moment, phase.moment[-1]) == pytest.approx((-60, 60))


class TestRigid:
    UNIFORM = act("apply_pressure", top=0, bottom=10, top_pressure=8, bottom_pressure=8)

    def test_two_spans(self):
        (phase,) = standing([*NO_SOIL, rigid(0), rigid(5), rigid(10), self.UNIFORM])
        assert [r.force for r in phase.rigid_supports] == pytest.approx([-15, -50, -15])
        assert at(phase, phase.moment, 5) == pytest.approx(8 * 5**2 / 8)

    def test_it_holds_the_wall_where_it_is_and_lets_go_when_freed(self):
        first, held, freed = standing([*CANTILEVER, load(0, 3)], [rigid(0), load(0, 3)], [rigid(0, False)])
        assert (held.displacement[0], held.rigid_supports[0].force) == pytest.approx(
            (first.displacement[0], -3)
        )
        assert (freed.displacement[0], len(freed.rigid_supports)) == (
            pytest.approx(2 * first.displacement[0]),
            1,
        )

    def test_an_imposed_position_is_absolute(self):
        phases = standing(
            [*CANTILEVER, load(0, 1)], [rigid(0, position=40)], [load(0, 2)], [rigid(0, position=-10)]
        )
        assert [phase.displacement[0] for phase in phases[1:]] == pytest.approx([40, 40, -10])
        assert phases[1].rigid_supports[0].force == pytest.approx(0.04 * TIP - 1)

    def test_in_soil_it_acts_as_a_very_stiff_prop_does_and_the_checks_turn_about_it(self):
        works = ([dig(2)], [rigid(1.5)], [dig(5)]), ([dig(2)], [prop(1.5, 1e11)], [dig(5)])
        held, propped = (standing(*phases)[-1] for phases in works)
        assert_same(held, propped, 1e-3)  # a secant modulus jumps where the move is exactly zero
        assert held.checks["embedment"] == propped.checks["embedment"]


class TestAxial:
    EULER = pi**2 * EI / LENGTH**2

    @pytest.mark.parametrize("share", [0.3, 0.9, -0.5])
    def test_a_beam_column(self, share):
        (phase,) = standing([*NO_SOIL, rigid(0), rigid(10), axial(share * self.EULER), load(5, 10)])
        u = pi / 2 * sqrt(abs(share))
        ratio = (tan(u) if share > 0 else np.tanh(u)) / u
        assert at(phase, phase.moment, 5) == pytest.approx(-10 * LENGTH / 4 * ratio, rel=1e-5)
        deflection = 10 * LENGTH**3 / (48 * EI) * 3 * abs(ratio - 1) / u**2
        assert at(phase, phase.displacement, 5) == pytest.approx(1000 * deflection, rel=1e-5)

    def test_the_order_of_the_loads_makes_no_difference(self):
        pinned, force = [*NO_SOIL, rigid(0), rigid(10)], axial(self.EULER / 2)
        (together,), (_, after, off) = (
            standing([*pinned, force, load(5, 10)]),
            standing([*pinned, load(5, 10)], [force], [axial(0)]),
        )
        assert_same(together, after)
        assert at(off, off.moment, 5) == pytest.approx(-25)

    @pytest.mark.parametrize("push", [0, 1])
    @pytest.mark.parametrize(("share", "stands"), [(0.99, True), (1.01, False), (5, False)])
    def test_a_cantilever_buckles_at_euler_s_load(self, push, share, stands):
        result = run(CANTILEVER, [axial(share * self.EULER / 4), load(0, push)])
        assert (result.failure is None) == stands
        if not stands:
            assert (result.failure.code, result.failure.phase, result.failure.mechanism.kind) == (
                "wall_collapse",
                2,
                "buckling",
            )
            assert (result.summary.verdict.passed, len(result.phases)) == (False, 1)

    def test_soil_holds_a_wall_that_alone_would_buckle(self):
        assert run([axial(self.EULER), dig(0.5)]).failure is None

    def test_a_wall_that_is_too_short_collapses_rather_than_buckles(self):
        assert run([axial(50), dig(7)]).failure.mechanism.kind == "rotation"

    def test_the_checks_count_it_or_say_that_they_do_not(self):
        plain, loaded = (
            run([dig(4), *more], checks={"strength_reduction": 1.1}).phases[0] for more in ([], [axial(300)])
        )
        sway = 300 * abs(loaded.displacement[0] - loaded.displacement[-1]) / 1000
        assert loaded.checks["embedment"].terms["applied_moment"] == pytest.approx(sway)
        assert (plain.checks["strength_reduction"].passed, loaded.checks["strength_reduction"].code) == (
            True,
            "not_covered",
        )


class TestActingWidth:
    WORKS = (
        [dig(2), load(0, -5)],
        [prop(1, 20000, "right", preload=30, yield_force=900)],
        [dig(5), axial(100)],
    )

    def of(self, *widths):
        segments = [
            {"bottom": bottom, "stiffness": EI, "acting_width": width}
            for bottom, width in zip((5, 10), widths, strict=True)
        ]
        return strutline.analyse(wall(*self.WORKS, wall={"segments": segments}))

    def test_it_multiplies_the_forces_but_not_the_pressures_or_the_movement(self):
        one, wide = self.of(None, None), self.of(2.5, 2.5)
        first, second = one.phases[-1], wide.phases[-1]
        np.testing.assert_allclose(second.displacement, first.displacement, atol=1e-6)
        np.testing.assert_allclose(second.moment, 2.5 * first.moment, atol=1e-5)
        np.testing.assert_allclose(second.left.pressure, first.left.pressure, atol=1e-5)
        assert second.supports[0].force == pytest.approx(2.5 * first.supports[0].force)
        assert second.utilisation["support_1"].utilisation == pytest.approx(
            first.utilisation["support_1"].utilisation
        )
        assert (wide.units["moment"], len(warned(wide, "acting_width")), warned(one, "acting_width")) == (
            "kN·m",
            1,
            [],
        )

    def test_narrow_piles_under_the_floor_lower_the_embedment(self):
        assert (
            self.of(1, 0.6).summary.checks["embedment"].factor
            < self.of(1, 1).summary.checks["embedment"].factor
        )
