"""The Input, Information and Symbols sheets."""

from hashlib import sha256

from .._formats import format_case, is_json
from .._formats.rio_scope import fits_rio
from .._formats.text import read_text
from .._problems import CaseError
from .._version import __version__
from .._wording import Phrase
from ..case import Case
from .sheet import Book, Sheet

_SYMBOLS = (
    ("X", "mm", "Displacement of the wall"),
    ("M", "{F}·m/m", "Bending moment"),
    ("V", "{F}/m", "Shear force"),
    ("q", "{F}/m²", "Pressure applied to the wall"),
    ("P", "{F}/m", "Point force: supports, applied loads and restraints"),
    ("σ", "{F}/m²", "Soil pressure, σs + σq"),
    ("σs", "{F}/m²", "Its part from the soil alone"),
    ("σq", "{F}/m²", "Its part from surcharges"),
    ("σa, σp", "{F}/m²", "Active and passive limits; σ itself stops at zero"),
    ("Xa, Xp", "mm", "Displacements at which those limits are reached"),
    ("u", "{F}/m²", "Water pressure"),
    ("kh", "{F}/m³", "Subgrade modulus"),
    ("S", "m", "Spacing of a support"),
    ("θ", "°", "Its angle below the horizontal"),
    ("Ppr", "{F}", "Its preload"),
    ("R", "{F}/m", "Its axial stiffness"),
    ("xo", "mm", "Wall position at which it goes slack"),
    ("xpr", "mm", "Wall position at which it was locked"),
    ("xi, xf", "mm", "Wall position at the start and the end of the phase"),
    ("ps", "{F}/m", "Its horizontal force on one metre of wall"),
    ("pv", "{F}/m", "Its vertical force on one metre of wall, positive downwards"),
    ("Ps", "{F}", "Its axial force"),
)
_CONVENTIONS = ("depth", "forces", "moment", "shear", "jumps", "states")


def write_input(book: Book, case: Case, source: bytes | None) -> None:
    sheet = Sheet(book, "Input", [8, 98])
    try:
        text, doubts = read_text(source) if source else ("", ())
    except CaseError:  # it was read with an encoding that the user named
        text, doubts = "", ()
    # A guess that the case does not share was overruled in the same way.
    if not text or not set(doubts) <= set(case.notes) or is_json(text):
        as_rio = fits_rio(case) and not case.design
        sheet.text(
            book.t(
                "The case as analysed, written as .RIO text."
                if as_rio
                else "The case as analysed, written as JSON."
            )
        )
        text = format_case(case, "rio" if as_rio else "json")[0].replace("\r", "")
    for number, line in enumerate(text.rstrip("\n").split("\n"), 1):
        for start in range(0, max(len(line), 1), 1200):
            sheet.spans([(number, 1, "cell"), (line[start : start + 1200].expandtabs(4), 1, "code")])


def write_information(book: Book, case: Case, source: bytes | None) -> None:
    sheet, t, project = Sheet(book, "Information", [30, 12, 10, 54]), book.t, case.project
    for label, value in (
        ("Title", case.title),
        ("Project", project.name),
        ("Project number", project.number),
        ("Designer", project.designer),
        ("Remark", project.remark),
        ("Engine", f"Strutline {__version__}"),
        ("SHA-256 of the input", sha256(source).hexdigest() if source else "–"),
    ):
        sheet.pair(t(label), value, 1)
    for name in ("firm", "revision"):
        if value := getattr(project, name):
            sheet.pair(t(name), value, 1)
    sheet.advance()
    for label in ("Prepared by", "Checked by", "Date"):
        sheet.spans([(t(label), 1, "cell"), ("", 3, "cell")], 30)
    if case.derived:
        sheet.section(t("Derived by the design aids"))
        sheet.head([t(head) for head in ("Field", "Value", "Unit", "Method")])
        sheet.repeat_rows(sheet.row - 1)
        for d in case.derived:
            method = book.either(d.method, d.method_zh)
            sheet.spans(
                [
                    (d.pointer, 1, "cell"),
                    (d.value, 1, "number 0.000"),
                    (d.unit, 1, "cell"),
                    (method, 1, "cell"),
                ]
            )


def write_symbols(book: Book, case: Case) -> None:
    sheet, t = Sheet(book, "Symbols", [14, 14, 72]), book.t
    sheet.head([t("Symbol"), t("Unit"), t("Meaning")])
    for symbol, unit, meaning in _SYMBOLS:
        sheet.spans([(text, 1, "cell") for text in (symbol, unit.format(F=case.units), t(meaning))])
    sheet.section(t("Sign conventions"))
    for convention in _CONVENTIONS:
        sheet.text(Phrase(f"convention.{convention}").say(book.lang))
