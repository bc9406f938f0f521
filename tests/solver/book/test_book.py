"""The calculation book."""

import io
import re
from dataclasses import replace
from functools import cache
from hashlib import sha256

import pytest
from pypdf import PdfReader

import strutline
from strutline.case import Criteria, Project
from tests.paths import EXAMPLES
from tests.pdf import pages_of
from tests.samples import logged
from tests.solver.analysis.walls import dig, prop, wall

from .cases import CASES

THIRTEEN = EXAMPLES / "diaphragm-bottom-up.RIO"


def pages(case, **options):
    return pages_of(strutline.build_pdf(strutline.analyse(case), **options))


@cache
def book(name, lang="en"):
    return pages(CASES[name](), lang=lang)


def chapters(data):
    reader = PdfReader(io.BytesIO(data))
    entries = [one for entry in reader.outline for one in (entry if isinstance(entry, list) else [entry])]
    return {re.sub(r"^[\d.]+ ", "", one.title): reader.get_destination_page_number(one) for one in entries}


@pytest.fixture(scope="module")
def thirteen():
    result = strutline.analyse(strutline.read_case(THIRTEEN))
    return strutline.build_pdf(result, source=THIRTEEN.read_bytes(), firm="Test Engineering", revision="C")


def test_the_chapters_stand_in_order_with_a_page_for_each_phase(thirteen):
    starts = chapters(thirteen)
    order = ["Verdict and governing values", "Method and assumptions", "Input data", "The phases"]
    order += ["Envelopes and support forces", "Stability checks", "Settlement behind the wall"]
    assert [title for title in starts if title in order] == order
    assert (starts[order[0]], starts[order[1]]) == (2, 3)
    first = starts["Phase 1"]
    assert [starts[f"Phase {number}"] for number in range(1, 14)] == list(range(first, first + 13))
    assert starts["Envelopes and support forces"] == first + 13


def test_thirteen_phases_take_at_most_35_pages_each_with_its_marks(thirteen):
    texts, fingerprint = pages_of(thirteen), sha256(THIRTEEN.read_bytes()).hexdigest()
    assert len(texts) <= 35
    for number, text in enumerate(texts, 1):
        marks = (
            f"Strutline {strutline.__version__}",
            fingerprint[:16],
            f"{number} / {len(texts)}",
            "Revision C",
        )
        assert all(mark in text for mark in marks)
    assert all(word in texts[0] for word in ("Test Engineering", "Checked by", "Signature"))
    assert "Contents" in texts[1]
    assert fingerprint in "".join(texts)


def test_the_summary_holds_the_result_s_own_numbers(thirteen):
    summary, page = strutline.analyse(strutline.read_case(THIRTEEN)).summary, pages_of(thirteen)[2]
    numbers = summary.moment.max.value, summary.checks["heave"].factor, summary.supports[1].extreme_force
    assert all(f"{number:.2f}" in page for number in numbers)
    assert all(words in page for words in ("does not pass", "Scale 1:", "Whether heave reaches"))


def test_figures_are_vectors_and_the_fonts_are_its_own(thirteen):
    reader = PdfReader(io.BytesIO(thirteen))
    assert b"/Subtype/Image" not in thirteen.replace(b" ", b"")
    fonts = {
        font["/BaseFont"]
        for page in reader.pages
        for font in map(dict_of, page["/Resources"]["/Font"].values())
    }
    assert {re.search("Libertinus|Noto|NewCM|$", font)[0] for font in fonts} == {
        "Libertinus",
        "Noto",
        "NewCM",
    }


def dict_of(reference):
    return reference.get_object()


def test_the_heave_circle_is_drawn_and_worked(thirteen):
    page = pages_of(thirteen)[chapters(thirteen)["Basal heave"]]
    assert all(words in page for words in ("X = 19.40 m", "Weakest circle", "clause 8.8.2"))


def test_the_same_input_gives_the_same_bytes():
    first, second = (strutline.build_pdf(strutline.analyse(CASES["anchored"]())) for _ in range(2))
    assert first == second


@pytest.mark.parametrize("name", ["collapse", "no phase stands"])
@pytest.mark.parametrize(("lang", "words"), [("en", "collapses in phase"), ("zh-TW", "失去平衡")])
def test_a_collapse_is_said_first_and_on_every_page(name, lang, words):
    texts = [text.lower() for text in book(name, lang)]
    assert texts[0].index(words) < 40
    assert all(words in text for text in texts)


def test_only_the_methods_that_a_case_uses_are_stated():
    topics = "Culmann", "Boussinesq", "preload is held", "attached wall", "Padfield and Mair", "total stress"

    def stated(name):
        text = "".join(book(name)[3:]).partition("Input data")[0]
        return [topic for topic in topics if topic in text]

    assert stated("wedges") == ["Culmann", "attached wall"]
    assert stated("members") == ["Boussinesq", "preload is held"]


def test_derived_numbers_are_set_apart():
    case = strutline.case_from_dict(logged())
    data = strutline.build_pdf(strutline.analyse(case))
    fonts = {}

    def note(text, matrix, text_matrix, font, size):
        fonts.update(dict.fromkeys(text.split(), font and font["/BaseFont"]))

    PdfReader(io.BytesIO(data)).pages[chapters(data)["Input data"]].extract_text(visitor_text=note)
    layer = case.layers[1]
    assert ["Italic" in fonts[f"{value:.4g}"] for value in (layer.unit_weight, layer.Kp)] == [False, True]


@pytest.mark.parametrize("name", ["members", "anchored", "diaphragm", "wedges", "top-down-buttresses.json"])
def test_a_chinese_book_holds_no_english(name):
    case = CASES[name]()
    own = str(strutline.case_to_dict(case))
    words = set(re.findall(r"(?<![A-Za-z_\"`.])[a-z]{4,}\b", " ".join(book(name, "zh-TW"))))
    assert {
        word
        for word in words - {"arctan", "pmax", "treq"}
        if word not in own and not re.fullmatch("[a-f]+", word)
    } == set()


@pytest.mark.parametrize(
    "text",
    ['#panic("x") $a$ *b* @c <d> \\ // e', "= {0} [f] `g` --- ~", '</text><x y="&amp;">', "擋土壁 Ⅲ區"],
)
def test_users_text_stays_text(text):
    document = logged() | {
        "title": text,
        "project": dict.fromkeys(("name", "remark", "designer", "firm"), text),
    }
    document["layers"][0]["name"] = document["phases"][0]["name"] = text
    document["phases"][1]["actions"][0]["name"] = text
    texts = [page.replace(" ", "") for page in pages(strutline.case_from_dict(document), revision=text)]
    assert all(text.replace(" ", "").replace("Ⅲ", "III") in page for page in texts)


def test_what_no_font_or_format_holds_does_not_stop_it():
    case = replace(
        CASES["anchored"](), project=Project(name="a\x01\ufffe\ud800 墙 🙂 b", remark="word " * 2000 + "end")
    )
    text = " ".join(pages(case))
    assert text.count("word") >= 2000
    assert "word end" in text


def test_chosen_phases_and_node_tables():
    result = strutline.analyse(strutline.read_case(THIRTEEN))
    data = strutline.build_pdf(result, phases=[3, 7], nodes=True)
    starts, texts = chapters(data), pages_of(data)
    assert [title for title in starts if title.startswith("Phase ")] == ["Phase 3", "Phase 7"]
    assert len(texts) - starts["Appendix: node tables"] == 2
    assert all(f"{abs(moment):.2f}" in texts[-1] for moment in result.phases[6].moment)
    assert "Only phases 3,7" in texts[starts["The phases"]]


def test_a_crowded_summary_keeps_to_its_page_and_loses_nothing():
    props = [prop(0.1 * index, 1e3, capacity=0.001, name="n" * 300) for index in range(40)]
    case = wall([dig(1), *props], [dig(5)], toe=16, stiffness=9e4)
    result = strutline.analyse(replace(case, checks=Criteria(displacement=0.1, strength_reduction=9)))
    data = strutline.build_pdf(result)
    starts, text = chapters(data), " ".join(pages_of(data)[2:6])
    first = starts["Verdict and governing values"]
    assert starts["Further findings and warnings"] == first + 1
    assert starts["Phase 2"] == starts["Phase 1"] + 1 == starts["Envelopes and support forces"] - 1
    assert all(f"support {name[8:]}." in text for name in result.summary.verdict.failed if "support" in name)
