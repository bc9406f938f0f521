"""The section, as SVG."""

import re
from xml.etree import ElementTree

import pytest

import strutline
from tests.paths import EXAMPLES
from tests.samples import logged
from tests.solver.analysis.walls import act, dig, prop, wall

from .cases import CASES

SVG = "{http://www.w3.org/2000/svg}"


def drawn(case, phase=None, **options):
    return ElementTree.fromstring(strutline.draw_section(case, phase, **options))


def texts(picture):
    return ["".join(text.itertext()) for text in picture.iter(f"{SVG}text")]


def lines(picture, width):
    """Those of one thickness, as distances from the wall and depths, m."""
    ratio = float(next(text for text in texts(picture) if text.startswith("Scale"))[8:]) / 1000
    top, bottom = (float(picture.get(f"data-{edge}")) for edge in ("top", "bottom"))
    assert float(picture.get("height")[:-2]) * ratio == pytest.approx(bottom - top, abs=0.01)
    found = [
        [tuple(map(float, point.split(","))) for point in line.get("points").split()]
        for line in picture.iter(f"{SVG}polyline")
        if line.get("stroke-width") == width
    ]
    return [[((x - line[0][0]) * ratio, top + y * ratio) for x, y in line] for line in found]


def test_a_berm_is_to_one_scale_across_and_down():
    picture = drawn(wall([dig(2, slope={"depth": 4, "near": 1, "far": 3})]))
    left, right = lines(picture, "0.4")
    assert [value for point in left[:3] for value in point] == pytest.approx([0, 2, -1, 2, -3, 4], abs=0.01)
    assert right[0][1] == pytest.approx(0, abs=0.01)


@pytest.mark.parametrize(
    ("side", "pushes", "sign"), [("left", "right", -1), ("right", "left", 1), ("right", "both", 1)]
)
def test_a_strut_lies_in_the_pit(side, pushes, sign):
    ((start, end),) = lines(drawn(wall([dig(3, side)], [prop(2, 1e4, pushes)]), 2), "0.8")
    assert (start[1], end[1], end[0] * sign > 0) == (pytest.approx(2, abs=0.01), start[1], True)


def test_an_anchor_dips_into_the_soil_for_its_free_length():
    _, (across, depth) = next(line for line in lines(drawn(CASES["anchored"](), 3), "0.35") if len(line) == 2)
    assert (across, depth) == pytest.approx((8.457, 2 + 3.078), abs=0.02)


def test_each_phase_shows_what_stands_in_it():
    case = strutline.read_case(EXAMPLES / "diaphragm-bottom-up.RIO")
    pictures = [texts(drawn(case, phase)) for phase in range(1, 14)]
    supports = [{text.split()[0] for text in picture if re.match(r"S\d", text)} for picture in pictures]
    assert supports == [{f"S{s.number}" for s in phase.supports} for phase in strutline.analyse(case).phases]
    assert len({text for picture in pictures for text in picture if text.startswith("Scale")}) == 1
    assert {"Floor 2.50", "1.5 tf/m², 5–15 m", "(4) SM", "1.50"} <= set(pictures[0])
    assert texts(drawn(case)) == pictures[6]


def test_loads_are_named_even_out_of_the_picture():
    strip = act("strip_surcharge", side="right", depth=0, near=80, far=90, pressure=7)
    assert "7 kN/m², 80–90 m" in texts(drawn(wall([dig(2), strip], strip_loads="horizontal")))
    assert {"15 kN/m, 8 kN·m/m", "−2…−6 kN/m²", "10–20 kN/m², 6–9 m"} <= set(
        texts(drawn(CASES["wedges"](), 3))
    )


def test_a_name_stays_text():
    document = logged()
    document["layers"][1]["name"] = "<a>&\x01"
    picture = drawn(strutline.case_from_dict(document), lang="zh-TW")
    assert "(2) <a>&\ufffd" in texts(picture)
    assert picture.find(f"{SVG}title").text == "第 5 階段剖面"


@pytest.mark.parametrize("phase", [0, 2])
def test_a_phase_that_the_case_lacks(phase):
    with pytest.raises(ValueError, match="phases 1 to 1"):
        strutline.draw_section(wall([dig(2)]), phase)
