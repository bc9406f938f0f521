"""Any mix of forms reads back the same; damage gives a `CaseError` and nothing else; limits refuse."""

import csv
import io
import zipfile
from contextlib import suppress
from datetime import datetime

import numpy as np
import orjson
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import strutline
from harness.cases import zipped
from tests.solver.readings.files import READINGS, pairs, refusal, survey, surveys, workbook

DAYS = datetime(2026, 3, 14), datetime(2026, 4, 2)
DATE_FORMS = (
    lambda day: f"{day:%Y-%m-%d}",
    lambda day: f"{day.year - 1911}{day:%m%d}",
    lambda day: f"{day.year - 1911}.{day.month}.{day.day}",
    lambda day: f"{day.day}-{day:%b}-{day:%Y}",
    lambda day: f"{day:%d.%m.%Y}",
)
WORDS = (
    ("Depth", "Cumulative displacement", "Change since last", "Date", "Unit", "{} axis {}"),
    ("深度", "累積位移", "本次變化量", "觀測日期", "單位", "{1}向{0}"),
)


@st.composite
def written(draw):
    """A file with two dates, and the later survey."""

    def pick(*choices):
        return draw(st.sampled_from(choices))

    values = draw(st.lists(st.integers(-9000, 9000), min_size=3, max_size=8))
    profile = [(0.5 * (index + 1), value / 100) for index, value in enumerate(values)]
    depth, cumulative, change, date, unit_word, on_axis = pick(*WORDS)
    (unit, scale), sign, dated = pick(("mm", 1), ("cm", 10), ("m", 1000)), pick(1, -1), pick(*DATE_FORMS)
    where = pick("heading", "row", *["line"] * (unit != "m"))
    layout, is_workbook = pick("long", "wide", "stacked", "sheets"), draw(st.booleans())
    columns = pick([cumulative], [change, cumulative], [on_axis.format(cumulative, axis) for axis in "BA"])
    void, is_upward = pick(None, -9999, "N/A", ""), draw(st.booleans())

    def cells(day):
        body = [
            [sign * z, *[7.5] * (len(columns) - 1), round((x if day == DAYS[1] else x + 1) / scale, 8)]
            for z, x in profile
        ]
        body[1:1] = [] if void is None else [[sign * 0.75, *[void] * len(columns)]]
        names = [f"{depth} (m)", *(f"{name} ({unit})" if where == "heading" else name for name in columns)]
        return [names, *[["", *[f"({unit})"] * len(columns)]] * (where == "row")], body[
            :: -1 if is_upward else 1
        ]

    heads, (first, second) = cells(DAYS[0])[0], (cells(day)[1] for day in DAYS)
    top = [["Site 12"], ["Casing", "SI-1", "Total depth", 14]][: pick(0, 1, 2)] + [
        [f"{unit_word}: {unit}"]
    ] * (where == "line")
    if layout == "long":
        body = [[dated(day), *row] for day, rows in zip(DAYS, (first, second), strict=True) for row in rows]
        sheets = {"a": [*top, [date, *heads[0]], *(["", *row] for row in heads[1:]), *body]}
    elif layout == "wide":
        over = ["", *(cell for day in DAYS for cell in (dated(day), *[""] * (len(columns) - 1)))]
        body = [a + b[1:] for a, b in zip((*heads, *first), (*heads, *second), strict=True)]
        sheets = {"a": [*top, over, *body]}
    elif layout == "sheets" and is_workbook:
        sheets = {dated(day): [*top, *heads, *rows] for day, rows in zip(DAYS, (first, second), strict=True)}
    else:
        sheets = {
            "a": [*top, [date, dated(DAYS[0])], *heads, *first, [], [date, dated(DAYS[1])], *heads, *second]
        }
    if is_workbook:
        return workbook(pick({}, {"Cover": [["Easting", 1200.5, 3400.25]]}) | sheets), profile
    delimiter, mark, stream = pick(",", ";", "\t"), pick(".", ","), io.StringIO()
    texts = [[repr(c).replace(".", mark) if isinstance(c, float) else c for c in row] for row in sheets["a"]]
    csv.writer(stream, delimiter=delimiter).writerows(texts)
    return stream.getvalue().encode(pick("utf-8", "utf-8-sig", "utf-16", "cp950", "gbk")), profile


@settings(max_examples=300)
@given(written())
def test_a_survey_in_any_mix_of_forms_reads_back_the_same(file):
    data, profile = file
    assert pairs(survey(data, date="2026-04-02")) == profile


SAMPLES = [path.read_bytes() for path in sorted(READINGS.iterdir()) if path.suffix != ".json"]
SCRAPS = [
    b",",
    b";",
    b"\n",
    b'"',
    b" ",
    b"-",
    b"\0",
    b"1e308",
    b"e-320",
    b"9" * 30,
    b"Depth",
    b"A+",
    b"(cm)",
    b"1150402",
    b"<",
    b"0",
]
DAMAGE = st.lists(
    st.tuples(st.floats(0, 1), st.integers(0, 40), st.sampled_from(SCRAPS) | st.binary(max_size=3)),
    min_size=1,
    max_size=5,
)


def damaged(data, damage):
    for share, length, scrap in damage:
        place = int(share * len(data))
        data = data[:place] + scrap + data[place + length % 7 * (length % 3) :]
    return data


def is_read_or_refused(data):
    with suppress(strutline.CaseError):
        found = surveys(data)
        assert all(np.isfinite([*s["depth"], *s["displacement"]]).all() for s in found)
        return bool(orjson.dumps(found))
    return True


@pytest.mark.filterwarnings("error")
@settings(max_examples=600)
@given(st.sampled_from(SAMPLES), DAMAGE)
def test_damaged_bytes_give_a_case_error_and_nothing_else(data, damage):
    assert is_read_or_refused(damaged(data, damage))


def parts_of(data):
    archive = zipfile.ZipFile(io.BytesIO(data))
    return {name: archive.read(name) for name in archive.namelist()}


BOOK = parts_of((READINGS / "15-date-headings.xlsx").read_bytes())
SHEET = "xl/worksheets/sheet1.xml"


@settings(max_examples=300)
@given(st.sampled_from([name for name in BOOK if "theme" not in name and "doc" not in name]), DAMAGE)
def test_and_so_does_a_damaged_part_of_a_workbook(name, damage):
    assert is_read_or_refused(zipped(BOOK | {name: damaged(BOOK[name], damage)}))


def with_part(name, old, new):
    assert old in BOOK[name]
    return zipped(BOOK | {name: BOOK[name].replace(old, new + old)})


def test_what_holds_nothing_is_no_bar():
    empty = b"".join(b'<row r="%d">' % n + b'<c r="A1" s="1"/>' * 100 + b"</row>" for n in range(20, 5000))
    for data in (
        with_part(SHEET, b"</sheetData>", empty),
        with_part("xl/styles.xml", b"</cellXfs>", b"<xf/>" * 1_200_000),
    ):
        assert [found["rows_used"] for found in surveys(data)] == [15, 15]
    assert survey("Depth,mm\n0,1\n" + ",,\n" * 330_000 + "1,2\n")["rows"] == [[2, 2], [330_003, 330_003]]


@pytest.mark.parametrize(
    ("make", "limit"),
    [
        (lambda: "Depth,mm\n" + "".join(f"{n / 100},1\n" for n in range(2001)), "2,000"),
        (lambda: "1,2,3,4,5\n" * 40_001, "200,000"),
        (lambda: "Depth" + ",a" * 1001 + ("\n0" + ",1" * 1001) + ("\n1" + ",1" * 1001), "1,000"),
        (lambda: "a remark\n" * 20_001, "20,000"),
        (
            lambda: (
                "Depth" + ",a" * 900 + "\n0" + ",1" * 900 + "".join(f"\n{n / 10},1" for n in range(1, 500))
            ),
            "400,000",
        ),
        (lambda: with_part(SHEET, b"</sheetData>", b"<c/>" * 1_200_000), "1,200,000"),
        (lambda: "\n" * 4_000_001, "4,000,000"),
        (lambda: with_part(SHEET, b"</sheetData>", b" " * 40_000_000), "40,000,000"),
        (lambda: with_part("xl/workbook.xml", b"</sheets>", b'<sheet name="a"/>' * 500), "500"),
    ],
    ids=range(9),
)
def test_a_file_past_a_limit_is_refused(make, limit):
    problem = refusal(make())
    assert (problem.code, limit in problem.detail) == ("too_large", True)


def test_entities_are_not_expanded():
    assert "entities" in refusal(with_part(SHEET, b"<worksheet", b'<!DOCTYPE a [<!ENTITY b "c">]>')).detail
