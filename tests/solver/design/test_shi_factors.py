"""The partial factors of a .shi file."""

from math import atan, degrees, radians, tan

import pytest

import strutline
from tests.shi import ANCHOR, BERM, Item, Stage, factor_set, shi, soil

FIRST = factor_set("DA1 SET1", EffectFactor=1.35, EffectFactorVarUnfav=1.111)
SECOND = factor_set("DA1 SET2", MaterialFactorCohesion=1.25, MaterialFactorTgPhi=1.25, LoadFactorVarUnfav=1.3)
VERIFIED = {"InputCalculationType": 2, "VerifyType": 1, "EuroCodePartialFactorSet": 0, "sets": FIRST + SECOND}


def result_of(tmp_path, floors=(-2, -2, -6), load=10, factor=1, permanent=False, **options):
    traffic = Item("UNIFORM LOADS", "Traffic", (0, load))
    stages = [
        Stage((floor, 0), (-8, -8), (traffic, ANCHOR)[: 1 + (index > 0)], culmann=True)
        for index, floor in enumerate(floors)
    ]
    phi = degrees(atan(tan(radians(30)) / factor))
    profile = [(0, soil(Cohesion=2 / factor, Phi=phi, Delta=phi / 2))]
    text = shi(wall=[(-13, 40000, 1)], profiles=[profile], stages=stages, **options)
    if permanent:
        text = text.replace(b"UniformLoadLeft", b"UniformLoadPermanent=0\r\nUniformLoadLeft")
    (tmp_path / "wall.shi").write_bytes(text)
    return strutline.analyse(strutline.read_case(tmp_path / "wall.shi"))


def moment(summary):
    return max(abs(end["value"]) for end in summary.moment.values())


@pytest.mark.parametrize(("permanent", "loads"), [(False, (11.11, 13)), (True, (10, 10))])
def test_the_first_approach_is_the_file_factored_by_hand(tmp_path, permanent, loads):
    first, second = result_of(tmp_path, permanent=permanent, **VERIFIED).design_situations
    floors = (-2.2, -2.05, -6.45)
    assert moment(first.summary) == pytest.approx(
        1.35 * moment(result_of(tmp_path, floors, loads[0]).summary), rel=2e-3
    )
    assert moment(second.summary) == pytest.approx(
        moment(result_of(tmp_path, floors, loads[1], 1.25).summary), rel=2e-3
    )


def test_the_main_result_stays_unfactored_and_says_so(tmp_path):
    verified = result_of(tmp_path, **VERIFIED)
    assert moment(verified.summary) == moment(result_of(tmp_path).summary)
    (note,) = [warning for warning in verified.warnings if warning.code == "standard_calculation"]
    assert "applied in the design situations" in note.detail


@pytest.mark.parametrize(
    "changes",
    [
        {"EuroCodePartialFactorSet": 1, "sets": factor_set("DA2", ResistanceFactor=1.4)},
        {"VerifyType": 0},
        {"sets": FIRST},
        {"sets": FIRST + factor_set("DA1 SET2", ResistanceFactor=1.1)},
        {"sets": FIRST + factor_set("DA1 SET2", GeometryDeltaActivePhreaticLine=0.05)},
        {"floors": (-2, -2, BERM)},
    ],
)
def test_what_no_dump_confirms_is_not_taken(tmp_path, changes):
    result = result_of(tmp_path, **VERIFIED | changes)
    assert result.case.design is None
    assert any("no partial factors" in warning.detail for warning in result.warnings)
