"""The same wall in tf or kN."""

import re
from dataclasses import replace

import numpy as np
import pytest

import strutline
from strutline._editing.units import WITH_FORCE
from strutline._formats.field_units import UNIT_OF
from strutline.case import Criteria
from tests.paths import DATA, EXAMPLES
from tests.solver.analysis.builders import random_case
from tests.solver.editing.edits import example, noted, setting

G = 9.80665
LIMITS = Criteria(
    moment=30, shear=20, displacement=50, embedment_moment=5, strength_reduction=1.2, heave_sand="spt"
)
FILES = [*EXAMPLES.glob("*.RIO"), *EXAMPLES.glob("*.json"), *DATA.glob("release-1.0/*.json")]


def assert_same_wall(case):
    before, after = (
        strutline.analyse(one)
        for one in (case, strutline.convert_units(case, "kN" if case.units == "tf" else "tf"))
    )
    ratio = G if case.units == "tf" else 1 / G
    assert (before.summary.verdict, before.failure) == (after.summary.verdict, after.failure)
    for old, new in zip(before.phases, after.phases, strict=True):
        for name, scale in (("displacement", 1), ("moment", ratio)):
            expected = scale * getattr(old, name)
            found = (
                np.interp(old.depth, new.depth, getattr(new, name))
                if len(old.depth) != len(new.depth)
                else getattr(new, name)
            )
            np.testing.assert_allclose(found, expected, atol=1e-5 * np.abs(expected).max() + 1e-9)
        for part, key in (("checks", "factor"), ("utilisation", "utilisation")):
            values = [
                np.array([entry[key] for entry in getattr(p, part).values()], float) for p in (old, new)
            ]
            np.testing.assert_allclose(*values, rtol=1e-4)


@pytest.mark.parametrize("path", sorted(FILES), ids=lambda path: path.name)
def test_a_file_gives_the_same_wall(path):
    case = strutline.read_case(path)
    assert_same_wall(case)
    assert_same_wall(replace(case, checks=LIMITS))


@pytest.mark.parametrize("seed", range(20))
def test_so_does_a_generated_case(seed):
    assert_same_wall(random_case(seed))


def test_every_field_whose_unit_has_a_force_is_converted():
    assert {name for name, unit in UNIT_OF.items() if re.match(r"F\b", unit)} == WITH_FORCE


def test_rule_factors_and_capacities():
    case = strutline.convert_units(
        setting(example("sheet-pile-two-struts.json"), {"/phases/1/actions/0/capacity": 100}), "kn"
    )
    factors = case.aids.drained_kh.factor, case.aids.undrained_kh.factor, case.phases[1].actions[0].capacity
    assert (case.units, factors) == ("kN", pytest.approx((125 * G, 250, 100 * G)))


@pytest.mark.parametrize("name", ["sheet-pile-two-struts.RIO", "diaphragm-bottom-up.json"])
def test_there_and_back_gives_the_numbers_that_were_typed(name):
    case = example(name)
    assert replace(strutline.convert_units(strutline.convert_units(case, "kN"), "tf"), xdo=case.xdo) == case


def test_what_followed_still_does_through_a_rio_file():
    converted = strutline.convert_units(example("top-down-buttresses.RIO"), "kN")
    again = strutline.parse_case(strutline.format_case(converted, "rio")[0].encode())
    assert (again.layers, again.water, again.aids) == (converted.layers, converted.water, converted.aids)
    edited = setting(again, {"/layers/0/N": 10, "/water/level": 2})
    assert (edited.layers[0].kh, noted(edited, "not_followed")) == (pytest.approx(1250 * G), [])


def test_another_unit_is_refused():
    with pytest.raises(strutline.CaseError, match="tf or kN"):
        strutline.convert_units(example("flooded-pit.RIO"), "kips")
