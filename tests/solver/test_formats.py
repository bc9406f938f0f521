"""Reading and writing cases."""

import json
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import strutline
from harness.cases import SMALL
from strutline import CaseError, parse_case
from tests.paths import EXAMPLES
from tests.samples import GOOD
from tests.solver.analysis.builders import assert_same, random_case, rio

TEXT = GOOD.decode()
EVERY_COMMAND = (
    "COE 4 14 0.5 2; EXC(1) 2 3 1 2; WAT(1,1) 5 1 2; SUB(2,1) 0 1 4 1 0.5; SUG(2,1) 0 1 30 60 1; SUC(2) 1 |"
    "STR(0) 1 2 10 -3 900; LOA 0 2 1 0; CFM 1 2 3; LIM(2,1); AIN(1) 500; INE 4000; SUB(2); SUG(2) |"
    "STR(0,1) 4; BAC(1,1) 1 0 2; 2 1.8 0.8 0.3 0.5 3 0 30 0 0 900 5 0.5;*XDO TyDU:D,cwc:0.5,B:N | STR(0,1)"
)
FULL_WIDTH = {code: code + 0xFEE0 for code in range(0x21, 0x7F)} | {0x20: 0x3000}


def data_lines(change):
    head, *lines = TEXT.split("\n")
    return "\n".join([head, *(line if line.startswith("*") else change(line) for line in lines)]).encode()


SAVED = {
    **{
        encoding: TEXT.encode(encoding)
        for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp950")
    },
    "CRLF and a DOS end": GOOD.replace(b"\n", b"\r\n") + b"\x1a",
    "CR": GOOD.replace(b"\n", b"\r"),
    "blank lines": b"\n" + GOOD.replace(b"\n", b"\n \n"),
    "tabs": data_lines(lambda line: "\t" + line.replace(" ", "\t")),
    "lower case": data_lines(str.lower),
    "spaces in brackets": data_lines(lambda line: line.replace("(", " ( ").replace(")", " )")),
    "full width": data_lines(lambda line: line.translate(FULL_WIDTH)),
    "Fortran": GOOD.replace(b"16 3905", b"16 3.905D+03"),
    "no END": GOOD.replace(b"END\nEVP\nSTA\nSTOP\n", b""),
    "French": data_lines(lambda line: line.replace("WAT", "EAU").replace("STR", "BUT").replace("END", "FIN")),
}


def problems(data):
    with pytest.raises(CaseError) as raised:
        parse_case(data) if isinstance(data, bytes) else strutline.case_from_dict(data)
    return [(problem.code, problem.line or problem.pointer) for problem in raised.value.problems]


def through(case, file_format):
    return parse_case(strutline.format_case(case, file_format)[0].encode())


@pytest.mark.parametrize("way", SAVED)
def test_a_file_gives_the_same_case_however_it_was_saved(way):
    assert parse_case(SAVED[way]) == parse_case(GOOD)


@pytest.mark.parametrize(
    ("title", "encoding"), [("Paroi moulée à Genève", "cp1252"), ("Généré 20°C", "cp1252"), ("A區", "cp950")]
)
def test_legacy_titles_stay_intact(title, encoding):
    assert parse_case(title.encode(encoding) + SMALL[SMALL.index(b"\n") :]).title == title


@pytest.mark.parametrize("file_format", ["rio", "json"])
@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.RIO")), ids=lambda path: path.stem)
def test_a_published_case_survives_a_write(path, file_format):
    case = strutline.read_case(path)
    assert through(case, file_format) == case
    written = strutline.format_case(through(case, file_format), "rio")[0].splitlines()
    assert {line for line in path.read_text(encoding="utf-8").splitlines() if line.startswith("*XDO")} <= set(
        written
    )


@settings(max_examples=40)
@given(st.integers(0, 10**6))
def test_write_then_read_is_the_identity(seed):
    case = random_case(seed)
    assert through(case, "rio") == through(case, "json") == case


def test_every_command_survives_a_write_in_depths_or_elevations():
    case = rio(EVERY_COMMAND)
    raised = replace(case, datum=strutline.case.Datum(wall_top=103.7, elevations=True))
    assert (through(case, "rio"), through(case, "json"), through(raised, "rio")) == (case, case, raised)
    assert [note.code for note in through(raised, "rio").notes] == ["levels_are_elevations"]


def test_a_study_given_as_a_case_is_named_as_one():
    assert problems((EXAMPLES / "studies" / "sweep.json").read_bytes()) == [("not_a_case", "/kind")]


def test_kn_is_ten_times_tf_and_can_be_overridden():
    in_kn = rio("EXC(1) 3", wall="14 80000", layers="40 19 9 0.3 0.5 4 0 30 0.5 0.5 15000", water=1)
    assert (in_kn.units, [note.code for note in in_kn.notes]) == ("kN", ["units_are_kn"])
    phase, in_tf = (strutline.analyse(case).phases[0] for case in (in_kn, rio("EXC(1) 3", water=1)))
    assert_same(replace(phase, moment=phase.moment / 10, shear=phase.shear / 10), in_tf)
    assert parse_case(SMALL, units="kN").water.unit_weight == 10


def test_what_rio_cannot_hold_is_named():
    case = strutline.read_case(EXAMPLES / "rail-piles-gravel.json")
    case = replace(case, water=replace(case.water, unit_weight=1.025))
    details = " ".join(warning.detail for warning in strutline.format_case(case, "rio")[1])
    assert all(
        words in details for words in ("phases' names", "supports' names", "water plans", "weight of water")
    )
    assert through(case, "rio").water == case.water


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("EXC(1) 7", "EXC(1) 7,5", ("ambiguous_comma", 16)),
        ("EXC(1) 7", "EXC(1) nan", ("bad_number", 16)),
        ("EXC(1) 7", "EXC(1) 1e999", ("bad_number", 16)),
        ("EXC(1) 7", "EXC(3) 7", ("bad_command", 16)),
        ("EXC(1) 7", "EXC(1) 1", ("dig_upward", 16)),
        ("EXC(1) 7", "EXC(1) 17", ("dig_below_toe", 16)),
        ("EXC(1) 7", "PLA(1) 7", ("unsupported_command", 16)),
        ("EXC(1) 7", "STR(0,2)", ("no_such_support", 16)),
        ("EXC(1) 7", "COE 0 5 0.5", ("first_phase_only", 16)),
        ("EXC(1) 7", "BAC(1) 0\n1 1.8 0.8 0.3 0.5 3 0 30 0 0 900", ("backfill_in_air", 17)),
        ("STR(2) 1.5", "STR(2) 16.5", ("off_the_wall", 14)),
        ("END", "EXC(1) 8\nEND", ("after_last_cal", 19)),
        ("STOP", "EXC(1) 8", ("after_end", 20)),
        ("6 1.01937", "3 1.01937", ("out_of_order", 8)),
        ("25 1.73293", "15 1.73293", ("layers_above_toe", 10)),
        ("0.4264", "0.1", ("coefficient_order", 10)),
        ("0.2181", "0", ("out_of_range", 10)),
        ("Padfield&Mair", "Padfield", ("bad_comment", 3)),
        ("2 0.25", "2 0.001", ("too_large", 11)),
    ],
)
def test_a_slip_is_named_with_its_line(old, new, expected):
    assert problems(SMALL.replace(old.encode(), new.encode())) == [expected]


def test_all_problems_come_at_once():
    data = SMALL.replace(b"4217.13", b"42l7").replace(b"0.4264", b"9").replace(b"EXC(1) 7", b"EXC(1) 1")
    assert problems(data) == [("bad_number", 5), ("coefficient_order", 10), ("dig_upward", 16)]


@pytest.mark.parametrize(
    ("data", "code"),
    [
        (b"%PDF-1.7", "not_text"),
        (b"PK\x03\x04", "not_text"),
        (b" \n", "empty_file"),
        (b" " * 1_000_001, "too_large"),
        (b"[" * 100_000, "too_large"),
        (SMALL.replace(b"END", b"CAL(0)\n" * 100_000), "too_large"),
        (b'{"a": 1, "a": 2}', "duplicate_field"),
    ],
    ids=range(7),
)
def test_what_is_not_a_case(data, code):
    assert [found for found, _ in problems(data)] == [code]


def test_json_problems_have_pointers_and_suggestions():
    document = strutline.case_to_dict(parse_case(SMALL))
    document["layers"][0]["cohesoin"] = 1
    document["layers"][1]["kh"] = float("nan")
    document["phases"][2]["actions"][0]["depth"] = 1
    expected = [
        ("unknown_field", "/layers/0/cohesoin"),
        ("bad_value", "/layers/1/kh"),
        ("dig_upward", "/phases/2/actions/0/depth"),
    ]
    assert problems(document) == expected
    with pytest.raises(CaseError, match="Did you mean 'cohesion'"):
        strutline.case_from_dict(document)


def test_mixed_parameters_draw_a_warning():
    assert [(note.code, note.line) for note in parse_case(SMALL.replace(b"0 35 0", b"4 0 0")).notes] == [
        ("mixed_parameters", 10)
    ]


def test_water_in_the_other_unit_draws_a_warning():
    document = strutline.case_to_dict(parse_case(SMALL)) | {"water": {"level": 2, "unit_weight": 9.81}}
    assert [note.pointer for note in strutline.case_from_dict(document).notes] == ["/water/unit_weight"]


def ends_well(read, source):
    try:
        case = read(source)
    except CaseError as error:
        return bool(error.problems)
    return bool(json.dumps(strutline.analyse(case).to_dict(), allow_nan=False))


@settings(max_examples=300)
@given(st.data())
def test_any_bytes_give_a_case_or_a_case_error(data):
    source = data.draw(
        st.sampled_from([b"", GOOD, strutline.format_case(rio(EVERY_COMMAND), "rio")[0].encode()])
    )
    for _ in range(data.draw(st.integers(1, 3))):
        place = data.draw(st.integers(0, len(source)))
        patch = data.draw(st.binary(max_size=4) | st.text("0123456789.-,e(\n *", max_size=4).map(str.encode))
        source = source[:place] + patch + source[place + data.draw(st.integers(0, 6)) :]
    assert ends_well(parse_case, source)


@settings(max_examples=300)
@given(st.data())
def test_any_json_gives_a_case_or_a_case_error(data):
    place = document = json.loads((EXAMPLES / "top-down-buttresses.json").read_text())
    del document["phases"][3:]
    while True:
        key = data.draw(st.sampled_from(list(place) if isinstance(place, dict) else range(len(place))))
        if not isinstance(place[key], dict | list) or data.draw(st.integers(0, 4)) == 4:
            break
        place = place[key]
    place[key] = data.draw(st.floats() | st.sampled_from([None, 0, -1, "x", [], {}, True, [None], 10**400]))
    assert ends_well(strutline.case_from_dict, document)
