"""A study's tables and charts, described once for both the workbook and the page."""

import re
from collections.abc import Sequence
from typing import Any

from .._report.verdict import names_of, title_of, verdict_word
from .._wording import LANGUAGES, translator
from ._study import FIGURES, Run

_TITLES = {
    "displacement": "Displacement (mm)",
    "moment": "Moment ({F}·m/m)",
    "shear": "Shear ({F}/m)",
    "support_force": "Support force",
    "settlement": "Settlement (mm)",
}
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


def series(name: str | Label, x: Sequence[Any], y: Sequence[Any], style: str = "solid") -> dict[str, Any]:
    return {"name": name, "x": list(x), "y": list(y), "style": style}
