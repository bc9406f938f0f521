"""Ground anchors."""

from math import cos, radians, sin, tan

import pytest

from strutline._analysis.phases import solve
from strutline._design.kranz import block_terms
from strutline._design.works import Works
from strutline._staging import stage
from tests.solver.analysis.walls import SAND, WEDGES, act, dig, run, surface, wall

from .schemes import TF

SETTINGS = {"tendon_strength": 19000, "bond_length": 9, "transfer": 100}


def anchor(depth=2, free=12, preload=0):
    section = {"type": "anchor", "area": 5.6e-4, "modulus": 2e8, "length": free, "reduction": 1}
    return act(
        "install_support",
        depth=depth,
        pushes="right",
        spacing=2.5,
        angle=15,
        preload=preload,
        section=section,
    )


def anchored(settings=SETTINGS, layer=SAND, free=12, more=(), **design):
    """Its greatest force is its preload: 168 kN/m, horizontal."""
    phases = [dig(2.5), *more], [anchor(free=free, preload=168 * 2.5 / cos(radians(15)))], [dig(5)]
    result = run(*phases, toe=9, layers=[layer], design={"anchors": settings, **design})
    return result.members[0]


def test_the_worked_anchor():
    member = anchored()
    force = member.terms["analysis_force"]
    assert force == pytest.approx(434.8, rel=0.01)
    assert member.terms["needed_bond"] == pytest.approx(8.7 * force / 434.8, abs=0.005)
    assert member.parts["tendon"] == pytest.approx(1.6 * force / (5.6 * 19 * TF))
    assert member.parts["bond"] == pytest.approx(2 * force / 900)


def test_a_permanent_anchor_has_greater_factors():
    terms = anchored(SETTINGS | {"permanent": True}).terms
    assert (terms["tendon_factor"], terms["bond_factor"]) == (2, 3)


def test_a_bond_past_ten_metres_adds_nothing():
    assert anchored(SETTINGS | {"bond_length": 20}).terms["bond_length"] == 10


@pytest.mark.parametrize(("blows", "transfer"), [(4, 100), (11, 145), (40, 190), (3, None)])
def test_the_transfer_follows_the_sand(blows, transfer):
    member = anchored({"tendon_strength": 19000, "bond_length": 9}, SAND | {"N": blows})
    assert member.terms.get("transfer") == (transfer and pytest.approx(transfer))


def test_the_free_length_must_pass_the_wedge():
    lean = tan(radians(30))
    within = 3 * lean / (cos(radians(15)) + lean * sin(radians(15)))
    member = anchored(SETTINGS | {"shortest_free_length": 0}, free=3)
    assert member.terms["needed_free_length"] == pytest.approx(within + 1.5)
    assert member.parts["free_length"] > 1
    assert anchored(SETTINGS | {"wedge_from": "toe"}).terms["length_in_wedge"] == pytest.approx(
        within * 7 / 3
    )


def test_a_short_anchor_fails_on_its_block():
    assert anchored().parts["kranz"] < 1 < anchored(SETTINGS | {"bond_length": 3}, free=4).parts["kranz"]


def test_what_it_lacks_leaves_it_unchecked():
    assert anchored({"bond_length": 9, "transfer": 100}).passed is None
    sloping = anchored(more=[*WEDGES, surface("right", (0, 0), (10, -1))])
    assert (sloping.passed, sloping.parts["kranz"], sloping.code) == (None, None, "not_covered")


def test_design_situations_add_the_check_of_pull_out():
    member = anchored(approach="DA1")
    assert member.parts["pull_out"] == pytest.approx(1.1 * member.terms["design_force"] / 900)
    assert member.terms["design_force"] >= 1.35 * 434.8


@pytest.mark.parametrize(("length", "foot", "theirs"), [(5, 2.936, 11.867), (10, 3.372, 85.12)])
def test_kranz_against_the_published_benchmarks(length, foot, theirs):
    Ka, Kp = (tan(radians(45 + sign * 12.5)) ** 2 for sign in (-1, 1))
    soil = {"unit_weight": 15, "submerged_unit_weight": 5, "cohesion": 2, "phi": 25, "Ka": Ka, "Kp": Kp}
    actions = [dig(4.5), act("uniform_surcharge", side="right", pressure=6), anchor()]
    case = wall(actions, toe=7, layers=[SAND | soil], water={"level": 0, "unit_weight": 10}, design={})
    solved = solve(case, staging := stage(case), with_soil=True)
    works = Works(case, staging, solved.phases, solved.tables)
    terms = block_terms(works, *works.pits[0], (length * cos(radians(5)), foot), 5)
    assert terms["kranz_force"] == pytest.approx(theirs, abs=0.02)
