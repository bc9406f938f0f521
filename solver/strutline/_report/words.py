"""The words of one report, in its language and its case's units."""

import re
from itertools import accumulate

from .._wording import Phrase, Translator, language, printed_width, translator
from ..case import Case

TITLES = {"displacement": "Displacement (mm)", "moment": "Moment ({F}·m/m)", "shear": "Shear ({F}/m)"}
NOT_TEXT = re.compile("[\x00-\x08\x0b-\x1f\x7f\ud800-\udfff\ufffe\uffff]")
"""What XML cannot hold."""
_OF_WALL_FORCES = re.compile(r"(M|V|P|ps|pv)\n|(Moment|Shear|Loads:) ")


def _for_acting_width(translate: Translator) -> Translator:
    """The headings of the wall's forces lose their "/m"."""

    def shortened(label: str, /, *positional: object, **named: object) -> str:
        text = translate(label, *positional, **named)
        return re.sub("/m(?![²³])", "", text) if _OF_WALL_FORCES.match(label) else text

    return shortened


class Words:
    def __init__(self, lang: str, case: Case | None = None) -> None:
        self.lang = language(lang)
        self.chinese = self.lang != "en"
        self.force = case.units if case else ""
        self.run = "" if case and case.wall._widths() else "/m"
        """What follows the unit of a force in the wall: nothing, if it has an acting width."""
        self.t = translator(lang) if self.run else _for_acting_width(translator(lang))

    @property
    def wall_units(self) -> dict[str, str]:
        return {"displacement": "mm", "moment": f"{self.force}·m{self.run}", "shear": self.force + self.run}

    def __call__(self, label: str, /, **values: object) -> str:
        """A label, or a field's name."""
        return self.t(label, F=self.force, **values)

    def say(self, key: str, /, **values: object) -> str:
        return Phrase(key, **values).say(self.lang)

    def either(self, english: str, chinese: str | None) -> str:
        return chinese if self.chinese and chinese else english

    def unit(self, symbol: str) -> str:
        """From one that has F for the force unit."""
        return symbol.replace("F", self.force)


def printable(text: str) -> str:
    return NOT_TEXT.sub("\ufffd", text.replace("\r\n", "\n"))


def clipped(text: str, most: int) -> str:
    """On one line of so many columns."""
    line = " ".join(text.split())
    if printed_width(line[: most + 1]) <= most:
        return line
    return line[: sum(width < most for width in accumulate(map(printed_width, line[:most])))] + "…"


def capital(text: str) -> str:
    """A symbol, such as kh or φ, keeps its case."""
    return text[0].upper() + text[1:] if re.match("[a-z]{3}", text) else text


def page_heading(case: Case, words: Words) -> tuple[str, str]:
    """The project and the subject, as the case asks for them at the top of each page."""
    project = case.project
    return {
        "default": (project.name or case.title, words("Excavation retaining wall analysis")),
        "custom": (project.heading_project, project.heading_subject),
        "none": ("", ""),
    }[project.heading]
