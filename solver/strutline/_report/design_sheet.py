"""The Design sheet: members, design situations and cross-checks, and then the workings of each."""

from collections.abc import Mapping
from math import ceil
from typing import Any

from .._result import Result
from .._result.design import CrossCheck, Member, Situation, is_judged
from .checks_sheet import verdict_cell
from .sheet import VERDICT_STYLES, Book, Sheet
from .summary_sheet import write_verdict
from .term_units import unit_of
from .verdict import findings, situation_headline, title_of, verdict_word
from .words import TITLES

_COLUMNS = 12
_SOIL = {"phi": "0.00", "cohesion": "0.00", "Su": "0.00", "Ka": "0.000", "K0": "0.000", "Kp": "0.000"}
_NOTICE = (
    "The formulas are after secondary accounts of the codes. No compliance with a design code is claimed."
)

Cell = tuple[Any, int, str]


def write_design(book: Book, result: Result) -> None:
    _DesignSheet(book, result).write()


def _number(value: float | None, number_format: str = "0.00") -> Cell:
    return value, 1, f"number {number_format}"


class _DesignSheet:
    def __init__(self, book: Book, result: Result) -> None:
        self._book, self._result, self._force = book, result, result.case.units
        self._sheet = Sheet(book, "Design", [12.5] * _COLUMNS, landscape=True)
        self._t = book.t

    def write(self) -> None:
        result = self._result
        write_verdict(self._book, self._sheet, result)
        self._sheet.text(self._t(_NOTICE))
        if result.members:
            self._members()
        if result.design_situations:
            self._situations()
        self._cross_checks()
        for member in result.members:
            self._member(member)
        for situation in result.design_situations:
            self._situation(situation)
        for check in result.cross_checks:
            if check.terms:
                self._sheet.section(self._title(check), ceil(len(check.terms) / 2))
                self._terms(check.terms)

    def _heads(self, *heads: tuple[str, int]) -> None:
        self._sheet.spans([(self._t(head, F=self._force), span, "head") for head, span in heads])

    def _title(self, entry: Mapping[str, Any]) -> str:
        title = title_of(entry["id"], self._book.lang)
        return f"{title}: {name[:60]}" if (name := entry.get("name")) else title

    def _note(self, entry: Member | CrossCheck) -> str:
        return self._book.either(entry.reason or "", entry.reason_zh)

    def _members(self) -> None:
        t, members = self._t, self._result.members
        self._sheet.section(t("Members"), len(members) + 1)
        heads = [(head, 1) for head in ("Phase", "Governing", "Utilisation", "Verdict")]
        self._heads(("Member", 3), ("Section", 2), *heads, ("Note", 3))
        for member in members:
            self._sheet.spans(
                [
                    (self._title(member), 3, "cell"),
                    (member.section, 2, "cell"),
                    _number(member.phase, "0"),
                    (t(member.governing or ""), 1, "cell"),
                    _number(member.utilisation, "0.000"),
                    verdict_cell(t, member),
                    (self._note(member), 3, "cell"),
                ]
            )

    def _situations(self) -> None:
        t, design = self._t, self._result.summary.design
        assert design
        self._sheet.section(t("situations"), len(design.situations) + 1)
        per_metre = ("Moment ({F}·m/m)", "Shear ({F}/m)", "Support forces ({F} a support)")
        self._heads(("", 3), *((head, 2) for head in per_metre), ("Governs", 1), ("Verdict", 2))
        for situation in design.situations:
            word, _, style = verdict_cell(t, situation["verdict"])
            self._sheet.spans(
                [
                    (situation["name"], 3, "cell"),
                    *((situation[name], 2, "number 0.00") for name in ("moment", "shear", "support_force")),
                    (t("Yes" if situation["governs"] else "No"), 1, "cell"),
                    (word, 2, style),
                ]
            )

    def _cross_checks(self) -> None:
        t, checks = self._t, self._result.cross_checks
        self._sheet.section(t("cross_checks"), len(checks) + 2)
        self._sheet.text(t("They count in the verdict only where a value is required."))
        heads = [(head, 1) for head in ("Phase", "Value", "Ours", "Required", "Verdict")]
        self._heads(("", 4), *heads, ("Note", 3))
        for check in checks:
            number_format = "0.00000" if check.kind == "building" else "0.00"
            notes = t(check.category or ""), self._note(check)
            self._sheet.spans(
                [
                    (self._title(check) + (f" ({self._force})" if check.kind == "peck" else ""), 4, "cell"),
                    _number(check.phase, "0"),
                    *(_number(check[name], number_format) for name in ("value", "ours", "required")),
                    verdict_cell(t, check) if is_judged(check) else ("", 1, "cell"),
                    ("\n".join(filter(None, notes)), 3, "cell"),
                ]
            )

    def _terms(self, terms: Mapping[str, float], kind: str = "") -> None:
        """Down two columns."""
        entries: list[list[Cell]] = [
            [
                (self._t(name), 4, "cell"),
                _number(value, "0.00000" if 0 < abs(value) < 0.1 else "0.000"),
                (unit_of(name, self._force, kind), 1, "cell"),
            ]
            for name, value in terms.items()
        ]
        rows = ceil(len(entries) / 2)
        for row in range(rows):
            self._sheet.spans([cell for entry in entries[row::rows] for cell in entry])

    def _member(self, member: Member) -> None:
        t, sheet = self._t, self._sheet
        if not member.terms:
            return
        title = " · ".join(filter(None, (self._title(member), member.section)))
        sheet.section(title, len(member.parts) + ceil(len(member.terms) / 2))
        for name, utilisation in member.parts.items():
            outcome = {"passed": None if utilisation is None else utilisation <= 1}
            label = f"{t('Utilisation')}: {t(name)}"
            sheet.spans([(label, 4, "head"), _number(utilisation, "0.000"), verdict_cell(t, outcome)])
        self._terms(member.terms, member.kind)
        if member.profile:
            sheet.section(f"{t('Steel needed down the wall')} · {title}", 12)
            sheet.text(t("A blank is where the wall is too thin."))
            sheet.head([f"{t(name)}\n({unit_of(name, self._force)})" for name in member.profile])
            sheet.numbers(zip(*member.profile.values(), strict=True), ["0.00"] * len(member.profile))

    def _situation(self, situation: Situation) -> None:
        t, sheet, lang, summary = self._t, self._sheet, self._book.lang, situation.summary
        sheet.section(title_of(situation.id, lang), len(situation.soils) + 10)
        sheet.text(
            situation_headline(summary.verdict).say(lang),
            VERDICT_STYLES[verdict_word(summary.verdict)],
            height=18,
        )
        if failure := situation.failure:
            sheet.text(self._book.either(failure["detail"], failure["detail_zh"]))
        for finding in findings(summary, summary.verdict):
            sheet.text(f"• {finding.say(lang).strip()}")
        self._terms({name: value for name, value in situation.factors.items() if value is not None})
        sheet.pair(
            t("Overdig (m)"), "; ".join(f"#{n} {m:.2f}" for n, m in enumerate(situation.overdig, 1)), 4
        )

        self._heads(("Layer", 3), ("Bottom (m)", 1), *((name, 1) for name in _SOIL), ("Ka, Kp", 2))
        for soil in situation.soils:
            values = [_number(soil[name], number_format) for name, number_format in _SOIL.items()]
            sheet.spans(
                [(soil["name"], 3, "cell"), _number(soil["bottom"]), *values, (t(soil["rule"]), 2, "cell")]
            )
        if not situation.failure:
            self._design_forces(situation)

    def _design_forces(self, situation: Situation) -> None:
        summary = situation.summary
        self._heads(("", 4), ("Extreme", 1), ("Depth (m)", 1), ("Phase", 1))
        rows = [
            (self._t(TITLES[name], F=self._force), end["value"], end["depth"], end["phase"])
            for name in ("moment", "shear")
            for end in summary[name].values()
        ]
        rows += [
            (self._t("Support {n} ({F})", n=s.number, F=self._force), s.extreme_force, s.depth, s.phase)
            for s in summary.supports
        ]
        for label, value, depth, phase in rows:
            self._sheet.spans([(label, 4, "cell"), _number(value), _number(depth), _number(phase, "0")])
