"""Files that could be read as something that they are not."""

import json
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import strutline
from harness.cases import SMALL
from strutline import CaseError, parse_case
from tests.paths import FAULTS
from tests.samples import GOOD, logged
from tests.solver.analysis.builders import fault, final_deflection, warned
from tests.solver.titles import TITLES

BODY = SMALL[SMALL.index(b"\n") :]
CONTROL = (FAULTS / "title-control.RIO").read_bytes()


def refusal(data, **options):
    with pytest.raises(CaseError) as raised:
        parse_case(data, **options)
    return raised.value.problems


def titled(title):
    return parse_case(title.encode() + CONTROL[CONTROL.index(b"\n") :])


class TestUnits:
    KIPS = (FAULTS / "imperial.RIO").read_bytes()

    @pytest.mark.parametrize("weights", [b"0.12 0.058", b"120 58", b"95 33"])
    def test_feet_are_refused_by_name(self, weights):
        (problem,) = refusal(self.KIPS.replace(b"0.12 0.058", weights))
        assert (problem.code, problem.line, "feet" in problem.detail) == ("imperial_units", 5, True)

    def test_so_is_a_comment_that_names_them_but_the_same_wall_in_si_stands(self):
        assert refusal(SMALL.replace(b"*XDO", b"*STRUTLINE Units:kips\n*XDO"))[0].code == "imperial_units"
        assert fault("imperial-SI-twin.RIO").failure is None

    @pytest.mark.parametrize("name", ["kn-light-layer.RIO", "kn-light-layer-told.RIO"])
    def test_one_light_layer_does_not_make_kn_into_tf(self, name):
        result = fault(name)
        figures = (
            round(final_deflection(result), 3),
            round(result.summary.supports[0].extreme_force, 1),
        )
        assert (result.case.units, *figures) == ("kN", 13.555, 390.9)

    def test_nor_does_one_heavy_layer_make_tf_into_kn(self):
        case = parse_case(SMALL.replace(b"6 1.01937", b"6 10.1937"))
        assert (case.units, [note.code for note in case.notes]) == ("tf", ["odd_unit_weight"])

    def test_a_case_that_looks_imperial_survives_a_write(self):
        case = parse_case(self.KIPS, units="tf")
        assert parse_case(strutline.format_case(case, "rio")[0].encode()) == case


class TestTitle:
    @pytest.mark.parametrize(("name", "letters"), [("title-AE.RIO", "E"), ("title-120L-A.RIO", "120L")])
    def test_option_a_is_read_among_others_which_are_named(self, name, letters):
        result = fault(name)
        assert round(final_deflection(result), 2) == 24.86
        (warning,) = warned(result, "title_option")
        assert (warning.line, f"options {letters} are" in warning.detail) == (1, True)

    @pytest.mark.parametrize(
        ("title", "text", "horizontal", "warns"),
        [
            ("Wall *A*", "Wall", True, False),
            ("Wall*a*B", "WallB", True, False),
            ("牆＊ＡＥ＊", "牆", True, True),
            ("*120L* Wall *A*", "Wall", True, True),
            ("Wall *60L*A*", "Wall", True, True),
            ("Wall *120L A*", "Wall", True, True),
            ("Wall *E*", "Wall", False, True),
            ("Struts H350*350*12*19", "Struts H350*350*12*19", False, False),
            ("Wall *final*", "Wall *final*", False, True),
        ],
    )
    def test_options(self, title, text, horizontal, warns):
        case = titled(title)
        assert (case.title, case.strip_loads == "horizontal", bool(case.notes)) == (text, horizontal, warns)

    @settings(max_examples=200)
    @given(st.text("*AEx1 ", max_size=9), st.sampled_from(["horizontal", "vertical"]))
    def test_a_written_title_never_changes_the_option(self, title, strips):
        case = replace(titled("Wall"), title=f"W{title}", strip_loads=strips)
        assert parse_case(strutline.format_case(case, "rio")[0].encode()).strip_loads == strips


class TestLines:
    @pytest.mark.parametrize(
        "rest", ["* first dig", "*first", "* 2nd dig", "＊第一階", "\t*", "* 3 m deep", "** x * 2"]
    )
    def test_an_asterisk_after_the_numbers_starts_a_comment(self, rest):
        data = CONTROL.replace(b"EXC(1) 3", f"EXC(1) 3 {rest}".encode()).replace(b"12000", b"12000 * EI")
        assert parse_case(data.replace(b"CAL(0)", b"CAL(0) * 1")) == parse_case(CONTROL)

    def test_a_data_comment_may_trail_too(self):
        assert (
            parse_case(CONTROL.replace(b"12000", b"12000 *XDO SaSpCode:Padfield&Mair")).earth_pressure
            == "padfield-mair"
        )

    @pytest.mark.parametrize("product", ["1.5*2", "1.5 * 2", "1.5 *2", "3*(1+0)", "1.5*2 * first dig"])
    def test_a_product_is_never_cut_to_its_first_number(self, product):
        problems = refusal(CONTROL.replace(b"EXC(1) 3", f"EXC(1) {product}".encode()))
        assert {problem.line for problem in problems} == {8}

    def test_rido_s_variables_and_commands_are_refused_as_what_they_are(self):
        variable = refusal((FAULTS / "variable.RIO").read_bytes())[0]
        assert (variable.code, variable.line, "RIDO variable 'dig'" in variable.detail) == (
            "rido_variable",
            8,
            True,
        )
        assert refusal(CONTROL.replace(b"\n0\n14", b"\ntoe = 14\n0\n14"))[0].code == "rido_variable"
        (command,) = refusal((FAULTS / "pla.RIO").read_bytes())
        assert (command.line, "PLA is a RIDO command" in command.detail) == (14, True)


class TestEncodings:
    @pytest.mark.parametrize("encoding", TITLES)
    def test_a_title_is_right_or_the_doubt_is_named(self, encoding):
        for title in TITLES[encoding]:
            data = title.encode(encoding) + BODY
            case = parse_case(data)
            doubts = [note.detail for note in case.notes if note.code == "encoding_doubt"]
            assert case.title == title or (encoding in doubts[0] and "encoding option" in doubts[0])
            told = parse_case(data, encoding=encoding)
            assert (told.title, told.notes) == (title, ())

    def test_how_many_are_right(self):
        right = [sum(parse_case(t.encode(name) + BODY).title == t for t in TITLES[name]) for name in TITLES]
        assert dict(zip(TITLES, right, strict=True)) == {
            "cp950": 40,
            "gbk": 9,
            "cp932": 10,
            "cp949": 0,
            "cp1251": 9,
            "cp1252": 10,
        }

    def test_a_whole_file_in_big5_draws_no_doubt(self):
        assert parse_case(GOOD.decode().encode("cp950")).notes == ()

    @pytest.mark.parametrize("title", ["連續壁", "Paroi moulée", "Стена", "A區"])
    @pytest.mark.parametrize("stray", [b"\xff", b" \x92 ", b"\xe9"])
    def test_utf8_with_a_stray_byte(self, title, stray):
        case = parse_case(title.encode() + stray + BODY)
        assert case.title.startswith(title)
        assert [(note.code, note.line) for note in case.notes] == [("encoding_doubt", 1)]

    def test_gbk_that_happens_to_be_valid_utf8(self):
        (doubt,) = parse_case("鋼板樁".encode("gbk") + BODY).notes
        assert (doubt.code, "gbk" in doubt.detail) == ("encoding_doubt", True)
        assert parse_case("鋼板樁 10 m²".encode() + BODY).notes == ()

    def test_json_in_shift_jis_whose_bytes_hold_a_backslash(self):
        data = json.dumps(logged() | {"title": "山留め表示"}, ensure_ascii=False).encode("cp932")
        case = parse_case(data)
        assert (case.title, case.notes[0].code) == ("山留め表示", "encoding_doubt")


@pytest.mark.parametrize(
    ("pointer", "value", "english", "chinese"),
    [
        (
            "/layers/1/unit_weight",
            200,
            "Layer 2 (CL), unit weight: It is 200",
            "第 2 層（CL）、單位重：數值為 200",
        ),
        ("/layers/1/Su", "4", "Layer 2 (CL), Su: ", "第 2 層（CL）、Su："),
        ("/wall/segments/0/bottom", -1, "Wall segment 1, bottom: ", "壁體第 1 段、底部深度："),
        (
            "/phases/1/actions/0/section/name",
            "H9",
            "Phase 2 (First strut), new support, section, name: ",
            "第 2 階段",
        ),
    ],
)
def test_an_error_keeps_its_pointer_and_names_its_place(pointer, value, english, chinese):
    with pytest.raises(CaseError) as raised:
        strutline.edit_case(
            strutline.case_from_dict(logged()), [{"op": "add", "path": pointer, "value": value}]
        )
    problem = next(problem for problem in raised.value.problems if problem.pointer == pointer)
    assert problem.detail.startswith(english)
    assert problem.detail_zh.startswith(chinese)
