"""A study's tables and charts, described once for the workbook, the terminal and the page."""

import re
from collections.abc import Sequence
from typing import Any

from .._report.verdict import names_of, title_of, verdict_word
from .._report.words import TITLES
from .._wording import LANGUAGES, language, translator
from ._study import FIGURES, Run

_TITLES = TITLES | {"support_force": "Support force", "settlement": "Settlement (mm)"}
_POINTER = re.compile(r"(/\w+)+", re.ASCII)

Label = dict[str, str]


class Display:
    def __init__(self, force: str) -> None:
        self._force = force
        self.content: dict[str, Any] = {"charts": [], "tables": []}

    def word(self, text: str, **values: Any) -> Label:
        """One of our own words, or a figure's name, in each language."""
        if re.fullmatch(r"support_\d+", text):
            return self.words([text])
        return {
            lang: translator(lang)(_TITLES.get(text, text), F=self._force, **values) for lang in LANGUAGES
        }

    @staticmethod
    def words(names: list[str]) -> Label:
        """Of checks and limits."""
        return {lang: names_of(names).say(lang) for lang in LANGUAGES}

    @staticmethod
    def title(name: str) -> Label:
        """Of a member."""
        return {lang: title_of(name, lang) for lang in LANGUAGES}

    def table(self, title: str, columns: Sequence[str | Label], rows: Sequence[Sequence[Any]]) -> None:
        heads = [self.word(c) if isinstance(c, str) and not c.startswith("/") else c for c in columns]
        self.content["tables"].append(
            {"title": self.word(title), "columns": heads, "rows": [list(r) for r in rows]}
        )

    def statements(self, statements: Sequence[dict[str, Any]]) -> None:
        """What was read. The last column of a table of `prose` holds sentences."""
        rows = [[s["pointer"], {"en": s["detail"], "zh-TW": s["detail_zh"]}] for s in statements]
        self.table("What was read", ["Readings", "Note"], rows)
        self.content["tables"][-1]["prose"] = True

    def chart(
        self, kind: str, title: str | Label, x: str | Label, y: str | Label, series: Sequence[dict[str, Any]]
    ) -> None:
        """`kind` is "line", "depth" (y runs down) or "bars" (y names them)."""
        self.content["charts"].append({"kind": kind, "title": title, "x": x, "y": y, "series": list(series)})

    def verdicts(self, runs: Sequence[Run]) -> dict[str, int]:
        """A table of how many runs pass their case's own checks. It gives the counts too."""
        words = [verdict_word(run["verdict"]) for run in runs if run["verdict"]]
        counts = {word: words.count(word) for word in ("pass", "fail", "undecided")}
        self.table(
            "Verdict", ["Verdict", "Count"], [[self.word(word), count] for word, count in counts.items()]
        )
        return counts

    def runs(self, heads: Sequence[str], values: Sequence[Sequence[float]], runs: Sequence[Run]) -> None:
        shown = [name for name in FIGURES if any(run[name] is not None for run in runs)]
        rows = [
            [
                *inputs,
                run["verdict"] and self.word(verdict_word(run["verdict"])),
                self.word(run["status"]),
                *(run[name] for name in shown),
                self.words(run["unmet"]),
            ]
            for inputs, run in zip(values, runs, strict=True)
        ]
        self.table("Runs", [*heads, "Verdict", "Status", *shown, "Unmet"], rows)


class Shown:
    """A study's document in one language, with its pointers in words. Release 1.0 stored no names."""

    def __init__(self, document: dict[str, Any], lang: str) -> None:
        self._lang = language(lang)
        self._names = document["display"].get("names", {})

    def __call__(self, cell: Any) -> Any:
        text = cell[self._lang] if isinstance(cell, dict) else cell
        return _POINTER.sub(self._name, text) if isinstance(text, str) else text

    def _name(self, pointer: re.Match[str]) -> str:
        return self._names[pointer[0]][self._lang] if pointer[0] in self._names else pointer[0]

    def sentence(self, entry: dict[str, Any], field: str) -> str:
        """Of the answer, or of a warning's detail."""
        return self({"en": entry[field], "zh-TW": entry.get(f"{field}_zh") or entry[field]})


def series(name: str | Label, x: Sequence[Any], y: Sequence[Any], style: str = "solid") -> dict[str, Any]:
    return {"name": name, "x": list(x), "y": list(y), "style": style}
