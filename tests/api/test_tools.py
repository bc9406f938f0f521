"""The routes that make no job."""

import io
import json
import re

import pytest

import strutline
from tests.paths import EXAMPLES
from tests.samples import BAD, GOOD, logged

CASE = json.loads((EXAMPLES / "top-down-buttresses.json").read_text())


def test_validate(http):
    assert len(http.post("/v1/cases/validate", data=GOOD).json["sections"]) == 5
    assert http.post("/v1/cases/validate", data=BAD).json["errors"][0]["line"] == 16


def test_convert_there_and_back(http):
    case = http.post("/v1/cases/convert", data=GOOD).json["case"]
    text = http.post("/v1/cases/convert", json=case).json["text"]
    assert http.post("/v1/cases/convert", data=text).json["case"] == case


@pytest.mark.parametrize(
    ("aid", "given", "name", "value"),
    [
        (
            "coefficients",
            {"method": "coulomb", "phi": 28, "wall_friction_ratio": 0.5, "horizontal": True},
            "Kp",
            4.197,
        ),
        ("subgrade-modulus", {"rule": {"rule": "N", "factor": 125}, "N": 8}, "kh", 1000),
        (
            "wall-stiffness",
            {"section": {"type": "sheet_pile", "name": "YSP-III", "reduction": 0.7}},
            "stiffness",
            2342,
        ),
        (
            "support-stiffness",
            {"section": {"type": "steel", "name": "H300×300×10×15", "length": 22, "reduction": 0.6}},
            "stiffness",
            6665,
        ),
        ("element-length", {"wall_length": 20, "stiffness": 40000}, "element_length", 0.5),
    ],
)
def test_aids(http, aid, given, name, value):
    assert http.post(f"/v1/aids/{aid}", json=given).json[name] == pytest.approx(value, rel=2e-4)


def test_aids_that_take_a_case(http):
    left, _ = http.post("/v1/aids/water", json={"case": CASE, "phase": 13}).json["actions"]
    assert [p["pressure"] for p in left["points"] if p["depth"] == 37] == pytest.approx([22.82], abs=0.005)
    soil = http.post(
        "/v1/aids/buttresses", json={"case": CASE, "buttresses": CASE["aids"]["buttresses"]}
    ).json["actions"]
    assert round(soil[1]["layer"]["kh"]) == 3043


def test_an_aid_outside_its_range(http):
    response = http.post("/v1/aids/coefficients", json={"method": "caquot-kerisel", "phi": 5})
    assert (response.status_code, response.json["errors"][0]["pointer"]) == (422, "/phi")


def test_the_docs_load_nothing_from_outside(http):
    assets = re.findall(r'(?:src|href)="([^"]+)"', http.get("/docs").text)
    assert assets
    assert all(asset.startswith("/") and http.get(asset).status_code == 200 for asset in assets)


def test_not_ready_without_a_broker(http):
    assert [http.get(path).status_code for path in ("/healthz", "/readyz")] == [200, 503]


def test_validate_names_the_slips(http):
    wet = (EXAMPLES / "flooded-pit.RIO").read_bytes()
    (warning,) = http.post("/v1/cases/validate", data=wet).json["warnings"]
    assert (warning["code"], warning["line"]) == ("water_in_pit", 12)


def test_edit_a_file_s_text_and_then_the_answer(http):
    def edit(case, path, value):
        return http.post(
            "/v1/cases/edit", json={"case": case, "edits": [{"op": "add", "path": path, "value": value}]}
        )

    first = edit(GOOD.decode(), "/layers/0/kh", 900).json
    second = edit(first["given"], "/aids/drained_kh/factor", 100).json
    assert [layer["kh"] for layer in second["case"]["layers"]] == [900, 1000, 2100]
    assert [(warning["code"], warning["pointer"]) for warning in second["warnings"]] == [
        ("not_followed", "/layers/0")
    ]
    refused = edit(second["given"], "/layers/7/N", 1)
    assert (refused.status_code, refused.json["errors"][0]["pointer"]) == (422, "/edits/0")


def test_convert_to_the_other_unit(http):
    case = http.post("/v1/cases/convert?to_units=kN", data=GOOD).json["case"]
    assert (case["units"], case["water"]["unit_weight"]) == ("kN", 9.80665)


def edited(http, case, *edits, **more):
    return http.post("/v1/cases/edit", json={"case": case, "edits": list(edits), **more})


def test_an_unfinished_edit_gives_back_the_document_with_its_references_kept(http):
    case = logged()
    case["phases"].append({"actions": [{"type": "remove_support", "support": 2}]})
    blank = {"op": "add", "path": "/phases/1", "value": {"actions": [{"type": "install_support"}]}}
    refusal = edited(http, case, blank).json
    assert (refusal["status"], refusal["given"]["phases"][-1]["actions"][0]["support"]) == (422, 3)
    dangling = edited(http, case, {"op": "remove", "path": "/phases/3"}).json
    assert dangling["given"]["phases"][-1]["actions"] == [{"type": "remove_support"}]


def test_what_follows_moves_with_its_layer_in_an_unfinished_edit(http):
    opened = http.post("/v1/cases/edit", data={"file": (io.BytesIO(GOOD), "a.RIO")}).json["given"]
    follows = edited(http, opened, {"op": "add", "path": "/layers/0", "value": {}}).json["given"]["follows"]
    assert ("/layers/0/kh" in opened["follows"], "/layers/0/kh" in follows, "/layers/3/kh" in follows) == (
        True,
        False,
        True,
    )


def test_an_unfinished_file_opens_as_it_was_written(http):
    case = logged() | {"title": "擋土壁", "layers": []}
    data = json.dumps(case, ensure_ascii=False).encode("cp950")
    assert http.post("/v1/cases/edit", data={"file": (io.BytesIO(data), "a.json")}).json["given"] == case


@pytest.mark.parametrize(
    "name", ["top-down-buttresses.RIO", "rail-piles-gravel.json", "design/sheet-piles.json"]
)
def test_an_edit_converts_units_as_the_library_does(http, name):
    answer = edited(http, (EXAMPLES / name).read_text(encoding="utf-8"), to_units="kN").json
    ours, theirs = (
        strutline.case_from_dict(answer["given"]),
        strutline.convert_units(strutline.read_case(EXAMPLES / name), "kN"),
    )
    assert strutline.case_to_dict(ours) == strutline.case_to_dict(theirs)
    assert ("Ka" in answer["given"]["layers"][0]) == name.endswith("RIO")


def test_and_those_of_an_unfinished_case(http):
    given = edited(http, logged(), {"op": "remove", "path": "/layers/0/bottom"}, to_units="kN").json["given"]
    assert (given["units"], given["water"]["unit_weight"], given["aids"]["undrained_kh"]["factor"]) == (
        "kN",
        9.80665,
        250,
    )
