"""Culmann's wedges against closed forms."""

from math import atan, cos, pi, radians, sin, sqrt, tan

import numpy as np
import pytest
from scipy.integrate import quad

from strutline import CaseError
from strutline.aids import coefficients
from tests.solver.analysis.builders import assert_same, at, warned
from tests.solver.analysis.walls import (
    CLAMPED,
    SAND,
    WEDGES,
    act,
    dig,
    excess,
    prop,
    run,
    standing,
    surcharge,
    surface,
    wall,
)


def coulomb(phi, delta, beta, sign):
    """The horizontal coefficient under ground that rises at β, passive for a sign of +1."""
    phi, delta, beta = map(radians, (phi, delta, beta))
    root = sqrt(sin(phi + delta) * sin(phi + sign * beta) / (cos(delta) * cos(beta)))
    return cos(phi) ** 2 / (1 - sign * root) ** 2


def thrust(phase, pressure):
    return (np.diff(phase.depth) * (pressure[1:] + pressure[:-1]) / 2).sum()


@pytest.mark.parametrize(("delta", "beta"), [(0, 0), (15, 0), (15, 20), (10, -15), (0, -25)])
def test_an_endless_slope_gives_coulomb_s_coefficients(delta, beta):
    soil = SAND | {"bottom": 9000, "active_friction_ratio": delta / 30, "passive_friction_ratio": delta / 30}
    slope = surface("right", (0, 0), (2000, -2000 * tan(radians(beta))))
    (phase,) = standing([*WEDGES, *CLAMPED, slope], layers=[soil], water={"level": 9000, "unit_weight": 10})
    for name, sign in (("active", -1), ("passive", +1)):
        expected = coulomb(30, delta, beta, sign) * 18 * phase.depth
        np.testing.assert_allclose(getattr(phase.right, name), expected, atol=1e-4 * expected.max())


def test_level_ground_gives_the_wall_that_the_coefficients_give():
    layers = [SAND | {"bottom": 3, "cohesion": 8}, SAND | {"unit_weight": 20}]
    works = [
        dig(4),
        act("uniform_surcharge", side="right", pressure=10),
        act("set_water", side="left", level=5),
    ]
    fields = {"layers": layers, "toe": 14, "water": {"level": 3, "unit_weight": 10}}
    (by_wedges,), (by_coefficients,) = standing([*WEDGES, *works], **fields), standing(works, **fields)
    assert_same(by_wedges, by_coefficients, 2e-3)
    for name in ("embedment", "embedment_strength"):
        assert by_wedges.checks[name].factor == pytest.approx(by_coefficients.checks[name].factor, rel=2e-3)


def test_without_a_tension_crack_the_active_pressure_starts_twice_as_deep():
    clay = SAND | {"cohesion": 18, "phi": 0, "Ka": 1, "K0": 1, "Kp": 1}
    for wedges, start in (({}, 2), ({"tension_crack": False}, 4)):
        (phase,) = standing([*WEDGES, *CLAMPED], layers=[clay], wedges=wedges)
        assert phase.depth[phase.right.active < 0.01].max() == pytest.approx(start)
        assert at(phase, phase.right.active, 8) == pytest.approx(18 * 8 - 2 * 18, abs=0.01)


@pytest.mark.parametrize("kind", ["surface", "strip"])
def test_a_strip_gives_the_greatest_of_all_wedges(kind):
    strip = act("strip_surcharge", side="right", depth=0, near=2, far=5, pressure=60)
    action = surcharge("right", (2, 60), (5, 60)) if kind == "surface" else strip
    (phase,) = standing([*WEDGES, *CLAMPED, action], strip_loads="horizontal")
    angles = np.linspace(radians(30), radians(89), 200_000)
    reach = 10 / np.tan(angles)
    weights = 18 * 10 * reach / 2 + 60 * (np.clip(reach, 2, 5) - 2)
    assert thrust(phase, phase.right.active) == pytest.approx(
        (weights * np.tan(angles - radians(30))).max(), rel=1e-6
    )


def test_a_narrow_berm_of_clay_is_pushed_off_along_its_base():
    """With φ = 0 the plane of least thrust leaves by the foot of the berm's face."""
    clay = SAND | {"cohesion": 20, "phi": 0, "Ka": 1, "K0": 1, "Kp": 1, "unit_weight": 1e-6}
    berm = surface("left", (0, 0), (1, 0), (1, 10))
    (phase,) = standing([*WEDGES, *CLAMPED, berm], layers=[clay])
    assert thrust(phase, phase.left.passive) == pytest.approx(20 * 1, rel=1e-3)


def test_a_berm_gives_less_than_its_weight_alone_suggests_and_the_checks_feel_it():
    works = [prop(1, 1e5), dig(3, slope={"depth": 7, "near": 1, "far": 8})]
    by_weight, by_wedges = run(works, toe=13), run([*WEDGES, *works], toe=13)
    assert (len(warned(by_weight, "berm")), warned(by_wedges, "berm")) == (1, [])
    assert by_wedges.summary.checks["embedment"].factor < by_weight.summary.checks["embedment"].factor


@pytest.mark.parametrize("name", ["embedment_strength", "strength_reduction"])
def test_wedges_that_are_weaker_by_the_factor_are_just_in_balance(name):
    works = [
        *WEDGES,
        prop(1, 1e5, "right"),
        surface("left", (0, 4), (2, 4), (9, 6)),
        surcharge("right", (1, 30), (6, 0)),
    ]
    factor = run(works, toe=11, checks={"strength_reduction": 1.2}).summary.checks[name].factor

    def weaker(by):
        return run(works, toe=11, layers=[SAND | {"phi": atan(tan(radians(30)) / by) * 180 / pi}])

    if name == "strength_reduction":
        assert (weaker(factor - 0.005).failure, weaker(factor + 0.005).failure.code) == (
            None,
            "wall_collapse",
        )
    else:
        pinned = run(
            [*works, *CLAMPED[:1]],
            toe=11,
            layers=[SAND | {"phi": atan(tan(radians(30)) / factor) * 180 / pi}],
        )
        assert pinned.summary.checks["embedment"].factor == pytest.approx(1, abs=1e-3)


def test_no_more_passive_thrust_is_used_than_a_deeper_wedge_allows():
    crust = SAND | {"bottom": 3, "cohesion": 200, "phi": 0, "Ka": 1, "K0": 1, "Kp": 1}
    soft = crust | {"bottom": 40, "cohesion": 5}
    bank = surface("left", (0, 0), (6, 0), (6, 9))
    (phase,) = standing(
        [*WEDGES, *CLAMPED, bank], layers=[crust, soft], toe=10, wedges={"tension_crack": True}
    )
    upper = phase.depth <= 3
    pushed = (
        np.diff(phase.depth[upper]) * (phase.left.passive[upper][1:] + phase.left.passive[upper][:-1]) / 2
    ).sum()
    assert pushed <= 6 * 5 + 1e-6  # the crust slides on the soft clay


def test_a_surcharge_adds_boussinesq_s_stress_at_rest():
    (phase,) = standing(
        [*WEDGES, *CLAMPED, *(surcharge(side, (1, 40), (14, 10)) for side in ("left", "right"))]
    )

    def added(x, y):
        return max(1, 2 - x / 10) * 2 / pi * (40 - 30 * (x - 1) / 13) * x * x * y / (x * x + y * y) ** 2

    for depth in (1, 4, 9):
        expected = 0.5 * 18 * depth + quad(added, 1, 14, (depth,), points=[10])[0]
        assert at(phase, phase.right.pressure, depth) == pytest.approx(expected, rel=1e-7)


def test_loads_that_are_older_than_the_wall_do_not_move_it():
    works = [*WEDGES, surface("right", (0, 0), (2, 0), (8, -1.5)), surcharge("left", (3, 10), (6, 10))]
    (new,), (old,) = standing(works), standing(works, rules={"existing_loads": True})
    assert (abs(new.displacement).max() > 0.05, abs(old.displacement).max() < 1e-6) == (True, True)


def test_steps_keep_the_thrust():
    works = [*WEDGES, *CLAMPED, act("uniform_surcharge", side="right", pressure=20)]
    layers = [SAND | {"cohesion": 10}]
    (fine,), (stepped,) = (
        standing(works, layers=layers),
        standing(works, layers=layers, wedges={"steps": list(range(1, 10))}),
    )
    assert thrust(stepped, stepped.right.passive) == pytest.approx(thrust(fine, fine.right.passive), rel=1e-6)
    assert at(stepped, stepped.right.passive, 1) < at(stepped, stepped.right.passive, 1, below=False)


@pytest.mark.parametrize("method", [[], WEDGES], ids=["coefficients", "wedges"])
def test_excess_pore_pressure_adds_to_the_water_and_takes_from_the_soil(method):
    works = [*method, *CLAMPED, excess("right", (2, 0), (10, 24))]
    (phase,) = standing(works, water={"level": 2, "unit_weight": 10})
    assert at(phase, phase.right.water, 6) == pytest.approx(40 + 12)
    assert at(phase, phase.right.active, 6) == pytest.approx((36 + 40 - 12) / 3, rel=1e-4)


def test_checks_that_know_no_excess_pressure_say_so_and_show_no_pass():
    works = [prop(1, 1e5), dig(3), act("set_water", side="left", level=3), excess("left", (3, 0), (14, 30))]
    summary = run(works, toe=14, water={"level": 2, "unit_weight": 10}).summary
    assert (summary.checks["boiling"].code, summary.checks["boiling"].passed) == ("not_covered", None)
    assert {"boiling", "piping"} <= set(summary.verdict.unchecked)


def test_heave_counts_a_bank_and_a_surface_surcharge():
    clay = SAND | {"cohesion": 40, "phi": 0, "Ka": 1, "K0": 1, "Kp": 1}

    def heave(*more):
        return (
            run([*WEDGES, prop(1, 1e5), dig(4), *more], layers=[clay], checks={"pit_width": 12})
            .summary.checks["heave"]
            .factor
        )

    uniform = heave(act("uniform_surcharge", side="right", pressure=18))
    assert heave(surcharge("right", (0, 18), (500, 18))) == pytest.approx(uniform)
    assert heave(surface("right", (0, 0), (0.001, -1))) == pytest.approx(uniform, rel=1e-4)


def test_a_ditch_behind_the_wall_is_not_taken_for_the_pit():
    ditch = surface("right", (0, 0), (7, 0), (8, 4), (9, 4), (10, 0))
    plain, ditched = (run([*WEDGES, dig(3), *more]).summary.checks["embedment"] for more in ([], [ditch]))
    assert ditched.factor == pytest.approx(plain.factor, rel=0.05)


@pytest.mark.parametrize(
    ("action", "code"),
    [
        (surface("left", (0, 1), (3, 2)), "needs_wedges"),
        (surcharge("left", (0, 1), (3, 2)), "needs_wedges"),
        (surface("left", (1, 1)), "surface_off_wall"),
        (surface("left"), "missing_value"),
        (surface("left", (0, 1), (3, 2), (2, 2)), "out_of_order"),
        (surface("left", (0, 11)), "dig_below_toe"),
        (surface("left", (0, 1), (30, 41)), "surface_under_soil"),
        (surcharge("left", (2, 10)), "missing_value"),
    ],
)
def test_ground_that_cannot_be_analysed_is_refused(action, code):
    with pytest.raises(CaseError) as raised:
        wall([action])
    assert [problem.code for problem in raised.value.problems] == [code]


def test_so_is_too_long_a_search():
    rough = surface("left", *((x, x % 2) for x in range(200)))
    with pytest.raises(CaseError, match="wedges"):
        wall([*WEDGES, rough], *[[]] * 20, element_length=0.05)


@pytest.mark.parametrize(("method", "Ka", "Kp"), [("muller-breslau", 0.28, 5.74), ("kotter", 0.29, 4.63)])
def test_the_coefficients_are_those_that_d_sheet_piling_prints(method, Ka, Kp):
    found = coefficients(method, 30, 2 / 3, horizontal=True)
    assert (round(found.Ka, 2), round(found.Kp, 2)) == (Ka, Kp)
    assert coefficients(method, 30) == pytest.approx((1 / 3, 0.5, 3))
