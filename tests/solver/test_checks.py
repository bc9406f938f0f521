"""Stability checks against worked values."""

from dataclasses import replace
from math import acos, pi

import numpy as np
import pytest

import strutline
from strutline.case import Criteria
from tests.paths import EXAMPLES
from tests.solver.analysis.builders import HEADER, mirrored, rio

TOTAL = HEADER.replace("\n", "\n*XDO Ana:D_E/U_T\n", 1)
HELD = "LIM(1,3); LIM(2,3); "
"""Keeps a wall up however badly it fails a check."""


def checks(case):
    return strutline.analyse(case).phases[-1].checks


def in_kn(case):
    return replace(case, units="kN", water=replace(case.water, unit_weight=9.81))


def published(name, **criteria):
    return strutline.analyse(
        replace(strutline.read_case(EXAMPLES / f"{name}.RIO"), checks=Criteria(**criteria))
    )


def test_embedment():
    """Su is a quarter of the initial effective stress, here in steps of 0.2 m."""
    clay = [
        f"{z:.1f} 20 10.19 1 1 1 {0.25 * (54 + 10.19 * (z - 3.1))} 0 0 0 9000"
        for z in np.arange(3.2, 25.1, 0.2)
    ]
    logs = ["*XDO ,D,,,,,"] + ["*XDO ,U,,,,,"] * len(clay)
    layers = "\n".join(["3 18 8.19 0.3 0.5 3 0 30 0 0 9000", *clay, *logs])
    case = in_kn(
        rio(
            f"{HELD}STR(2) 13 1 0 0 9e4; EXC(1) 16; WAT(1) 16",
            wall="25 1e6",
            layers=layers,
            water=3,
            header=TOTAL,
        )
    )
    found = checks(case)["embedment"]
    assert (round(found["factor"], 3), found["passed"]) == (0.726, False)
    assert (found["terms"]["resisting_moment"], found["terms"]["driving_moment"]) == pytest.approx(
        (15440.5, 21260.9), rel=1e-4
    )


def test_embedment_of_a_cantilever_is_about_the_toe():
    assert checks(rio("EXC(2) 4"))["embedment"]["factor"] == pytest.approx(4 * 10**3 / (0.3 * 14**3))


def test_heave_in_uniform_and_in_layered_clay():
    commands, clay = f"{HELD}STR(2) 3.5 1 0 0 9e3; SUC(2) 1; EXC(1) 8", "1.799 0.799 1 1 1 {} 0 0 0 900"
    assert checks(rio(commands, layers=f"40 {clay.format(6.078)}"))["heave"]["factor"] == pytest.approx(
        2.131, abs=5e-4
    )
    layered = rio(commands, layers=f"10 {clay.format(3)}\n40 {clay.format(6)}")
    strength = 3 * (pi / 2 + acos(4.5 / 10.5)) + 3 * 2 * acos(6.5 / 10.5)
    assert checks(layered)["heave"]["factor"] == pytest.approx(2 * strength / 15.392)


def test_boiling_and_piping():
    case = in_kn(
        rio(f"{HELD}EXC(1) 3; WAT(1) 3", wall="4 9000", layers="40 18 8.19 0.3 0.5 3 0 30 0 0 9000", water=0)
    )
    assert [checks(case)[name]["factor"] for name in ("boiling", "piping")] == pytest.approx(
        [0.557, 1.391], abs=5e-4
    )


def test_uplift():
    layers = "10.32 1.86 0.86 1 1 1 5 0 0 0 900\n40 2 1 0.3 0.5 3 0 30 0 0 2000"
    assert checks(rio(f"{HELD}EXC(1) 8; WAT(1) 8; WAT(1) 10.32 9.32", layers=layers, water=1))["uplift"][
        "factor"
    ] == pytest.approx(0.463, abs=5e-4)
    # Under the toe, an aquifer that nothing relieves keeps the head outside.
    short = rio(f"{HELD}EXC(1) 8; WAT(1) 8", wall="10 8000", layers=layers, water=1)
    assert checks(short)["uplift"]["factor"] == pytest.approx(0.463, abs=5e-4)


@pytest.mark.parametrize("name", ["sheet-pile-two-struts", "diaphragm-bottom-up", "top-down-buttresses"])
def test_the_published_cases_were_dewatered_to_1_2(name):
    result = published(name)
    found = result.summary["checks"]
    assert (round(found["uplift"]["factor"], 2), found["uplift"]["passed"]) == (1.2, True)
    other_side = strutline.analyse(mirrored(result.case)).summary["checks"]
    assert [check["factor"] for check in other_side.values()] == pytest.approx(
        [check["factor"] for check in found.values()]
    )


def test_a_check_that_lacks_a_value_says_so_and_does_not_pass():
    case = strutline.read_case(EXAMPLES / "sheet-pile-two-struts.RIO")
    heave = strutline.analyse(
        replace(case, layers=tuple(replace(layer, Su=None) for layer in case.layers))
    ).summary["checks"]["heave"]
    assert (heave["factor"], heave["passed"], heave["code"]) == (None, None, "missing_su")


def test_strength_reduction_brings_the_wall_to_the_edge_of_collapse():
    def case(Su):
        return rio("EXC(1) 6", wall="9 9000", layers=f"40 1.8 0.8 1 1 1 {Su} 0 0 0 900")

    factor = checks(replace(case(8), checks=Criteria(strength_reduction=1.2)))["strength_reduction"]["factor"]
    assert [bool(strutline.analyse(case(8 / factor * share)).failure) for share in (1.002, 0.998)] == [
        False,
        True,
    ]
    assert (
        1
        < published("rail-piles-gravel", strength_reduction=1.2).summary["checks"]["strength_reduction"][
            "factor"
        ]
        < 10
    )


def test_utilisations():
    found = published("sheet-pile-two-struts", displacement_ratio=0.01, moment=40).summary["utilisation"]
    assert [found[name]["utilisation"] for name in ("displacement", "moment")] == pytest.approx(
        [113.26 / 71, 32.21 / 40], rel=1e-3
    )
    assert [found[name]["passed"] for name in ("displacement", "moment")] == [False, True]


def test_the_two_troughs():
    bulge = published("top-down-buttresses", settlement_distances=(0.0, 23.32 / 2)).phases[-1]
    trough = bulge.settlement
    peak = 0.75 * -bulge.displacement.min()
    assert (trough["shape"], [point["settlement"] for point in trough["points"]]) == (
        "concave",
        pytest.approx([peak / 2, peak]),
    )
    assert trough["points"][0]["angular_distortion"] == pytest.approx(peak / 23320)
    spandrel = published("flooded-pit", settlement_distances=(7.0,)).summary["settlement"]
    assert (spandrel["shape"], spandrel["points"][0]["settlement"]) == (
        "spandrel",
        pytest.approx(0.364 * spandrel["maximum"]),
    )
