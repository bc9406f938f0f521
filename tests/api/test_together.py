"""Features that were built apart work with each other."""

import io
import json
import re

import pytest
from openpyxl import load_workbook

import strutline
from strutline.studies import build_study_report, run_study
from tests.paths import EXAMPLES
from tests.pdf import pages_of
from tests.samples import document
from tests.shi import anchored

SHI = anchored(CalcMinorNodesOn=0)
"""With wedges, on the coarse mesh."""
KH = {"pointer": "/layers/0/kh", "min": 2000, "max": 7000}
TF = 9.80665


def tutorial(**design):
    case = document(EXAMPLES / "tutorial/wall.json")
    case["design"] |= design
    return case


def with_wedges(case):
    wedges = [{"type": "set_limit_method", "side": side, "method": "culmann"} for side in ("left", "right")]
    case["phases"][0]["actions"][:0] = wedges
    return case


def analysed(case):
    return strutline.analyse(strutline.case_from_dict(case))


@pytest.mark.parametrize(
    "spec",
    [
        {"kind": "sweep", "variables": [KH]},
        {"kind": "monte_carlo", "samples": 10, "variables": [KH | {"distribution": "uniform"}]},
        {"kind": "shortest_wall", "step": 2, "max_depth": 14, "limits": {"displacement": 200}},
    ],
    ids=lambda spec: spec["kind"],
)
def test_a_shi_case_in_a_study(make_service, spec):
    service, spec = make_service(), spec | {"case": SHI.decode()}
    link = service.http.post("/v1/studies", json=spec).location
    service.work()
    found = service.http.get(f"{link}/result").json
    assert found == json.loads(json.dumps(run_study(spec)))
    assert found["runs"][-1]["status"] == "ok"


def test_a_shi_case_s_own_soil_is_found_again_from_its_displacements():
    case = strutline.parse_case(SHI)
    last = strutline.analyse(case).phases[-1]
    rows = list(dict(zip(last.depth.tolist(), last.displacement.tolist(), strict=True)).items())[::5]
    spec = {"case": SHI.decode(), "relative_to_toe": False, "positive": "right"}
    spec["readings"] = [{"phase": last.number, "rows": [list(row) for row in rows]}]
    fitted = run_study(spec | {"kind": "back_analysis", "variables": [KH], "sd": 0.1})
    assert fitted["values"][0]["value"] == pytest.approx(case.layers[0].kh, rel=0.01)
    assert run_study(spec | {"kind": "monitoring"})["surveys"][0]["share"] == pytest.approx(1)


def test_wedges_under_level_ground_give_coulomb_s_design_situations():
    def moments(case):
        case["wall"]["segments"][0]["bottom"] = 15
        return [situation["moment"] for situation in analysed(case).summary.design.situations]

    by_coefficients = moments(tutorial(approach="DA1"))
    assert len(by_coefficients) == 2
    assert moments(with_wedges(tutorial(approach="DA1"))) == pytest.approx(by_coefficients, rel=0.01)


def test_a_batch_sets_members_in_both_units_beside_a_shi_file(make_service):
    service, in_tf = make_service(), strutline.case_from_dict(with_wedges(tutorial(approach="DA2")))
    files = {
        f"{units}.json": strutline.format_case(strutline.convert_units(in_tf, units), "json")[0].encode()
        for units in ("tf", "kN")
    } | {"wall.shi": SHI}
    uploads = [(io.BytesIO(data), name) for name, data in files.items()]
    link = service.http.post("/v1/batches", data={"file": uploads}).location
    service.work()
    tf, kn, shi = service.http.get(f"{link}/table").json["rows"]
    assert [row["member"] for row in (tf, kn, shi)] == ["strut_2", "strut_2", None]
    assert kn["member_utilisation"] == pytest.approx(tf["member_utilisation"], rel=1e-4)
    assert kn["moment"] == pytest.approx(TF * tf["moment"], rel=1e-4)


def test_the_lightest_design_is_the_same_in_kn_and_its_book_has_no_tf():
    spec, case = document(EXAMPLES / "tutorial/lightest.json"), strutline.case_from_dict(tutorial())
    in_kn = strutline.convert_units(case, "kN")
    by_tf, by_kn = (run_study(spec | {"case": strutline.case_to_dict(one)}) for one in (case, in_kn))
    assert [entry["section"] for entry in by_kn["sections"]] == [e["section"] for e in by_tf["sections"]]
    assert load_workbook(io.BytesIO(build_study_report(by_kn))).active["A2"].value == by_tf["answer"]
    result = analysed(by_kn["case"])
    verdict = pages_of(strutline.build_pdf(result))[2]
    moment = max(abs(end.value) for end in analysed(by_tf["case"]).summary.moment.values())
    assert f"{TF * moment:.2f}" in verdict
    assert ("kN·m/m" in verdict, re.findall(r"\btf\b", verdict)) == (True, [])
