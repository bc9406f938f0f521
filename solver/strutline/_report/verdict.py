"""The verdict in words, for every place that shows it. This reads a summary as stored, from any release."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from .._places import FieldName
from .._wording import Listed, Phrase
from .table import decimals_apart

Summary = Mapping[str, Any]
Entries = Iterable[Mapping[str, Any]]

_BEFORE_VERDICTS = "stored_without_verdict"
_SITUATION = "situation_"


def verdict_of(summary: Summary, failure: str | None) -> Mapping[str, Any]:
    """A summary that release 1.0 stored has none. Its checks can show a failure, but no pass."""
    if "verdict" in summary:
        return summary["verdict"]
    entries = summary["checks"] | summary["utilisation"]
    failed = [name for name, entry in entries.items() if entry["passed"] is False]
    failed = [failure, *failed] if failure == "wall_collapse" else failed
    return {"passed": False if failed else None, "failed": failed, "unchecked": [_BEFORE_VERDICTS]}


def verdict_word(verdict: Mapping[str, Any]) -> str:
    return {True: "pass", False: "fail", None: "undecided"}[verdict["passed"]]


def names_of(names: list[str]) -> Listed:
    """Of checks, limits and failures."""
    return Listed(*map(name_of, names))


def name_of(name: str) -> Phrase:
    if name.startswith(_SITUATION):
        return Phrase("verdict.situation", name=name.removeprefix(_SITUATION))
    kind, _, number = name.rpartition("_")
    if not number.isdigit():
        return FieldName(name)
    return Phrase("verdict.capacity" if kind == "support" else f"verdict.{kind}", number=number)


def headline(verdict: Mapping[str, Any]) -> Phrase:
    word = verdict_word(verdict)
    said = Phrase(
        f"verdict.{word}", failed=names_of(verdict["failed"]), unchecked=names_of(verdict["unchecked"])
    )
    if word == "fail" and verdict["unchecked"]:
        said = Phrase("verdict.and_unchecked", verdict=said, unchecked=names_of(verdict["unchecked"]))
    if verdict.get("off"):
        said = Phrase("verdict.and_off", verdict=said, off=names_of(verdict["off"]))
    return said


class _Reason(Phrase):
    """What a check's entry says, in both languages."""

    def say(self, lang: str) -> str:
        return str(self.values["reason" if lang == "en" else "reason_zh"])


def findings(summary: Summary, verdict: Mapping[str, Any]) -> list[Phrase]:
    """A line for each check or limit that fails or is unchecked, and for each pass that has a condition."""
    lines = []
    for name, check in summary["checks"].items():
        values = {"name": Phrase(f"field.{name}"), "phase": check["phase"]}
        reason = _reason(check)
        if check["factor"] is not None and (not check["passed"] or reason):
            lines.append(_factor(check["factor"], check, reason=reason, **values))
        elif name in verdict["unchecked"]:
            lines.append(Phrase("verdict.lacking", reason=reason, **values))
    for name, use in summary["utilisation"].items():
        if not use["passed"]:
            decimals = decimals_apart(use["value"], use["limit"], 2)
            lines.append(Phrase("verdict.limit", name=name_of(name), decimals=decimals, **use))
    if design := summary.get("design"):
        lines += _of_members(design["members"])
        lines += _of_situations(design["situations"])
        lines += _of_cross_checks(design["cross_checks"], verdict)
    return lines


def _factor(factor: float, entry: Mapping[str, Any], **values: object) -> Phrase:
    required = entry["required"]
    decimals = decimals_apart(factor, required, 2) if entry["passed"] is False else 2
    return Phrase("verdict.factor", factor=factor, required=required, decimals=decimals, **values)


def _reason(entry: Mapping[str, Any]) -> Phrase | str:
    return _Reason("", **entry) if entry.get("reason") else ""


def _of_members(members: Entries) -> Iterator[Phrase]:
    for member in members:
        values = {"name": name_of(member["id"]), "reason": _reason(member)}
        if member["passed"] is None:
            yield Phrase("verdict.unchecked_member", **values)
        elif not member["passed"]:
            figures = {"utilisation": member["utilisation"], "phase": member["phase"] or "–"}
            figures["decimals"] = decimals_apart(member["utilisation"], 1, 3)
            yield Phrase("verdict.member", part=FieldName(member["governing"]), **values, **figures)


def _of_situations(situations: Entries) -> Iterator[Phrase]:
    for situation in situations:
        failure = situation["failure"]
        if failure:
            finding: Phrase = _Reason("", reason=failure["detail"], reason_zh=failure["detail_zh"])
            yield Phrase("verdict.in_situation", name=situation["name"], finding=finding)
        elif not (verdict := situation["verdict"])["passed"]:
            yield Phrase("verdict.in_situation", name=situation["name"], finding=situation_headline(verdict))


def situation_headline(verdict: Mapping[str, Any]) -> Phrase:
    """Its checks that are off are not of the user's choosing."""
    return headline({**verdict, "off": ()})


def _of_cross_checks(checks: Entries, verdict: Mapping[str, Any]) -> Iterator[Phrase]:
    for check in checks:
        if check["id"] not in (*verdict["failed"], *verdict["unchecked"]):
            continue
        values = {"name": name_of(check["id"]), "reason": _reason(check), "phase": check["phase"]}
        if check["value"] is None:
            yield Phrase("verdict.unchecked_member", **values)
        elif category := check.get("category"):
            yield Phrase("verdict.damage", category=FieldName(category), value=check["value"], **values)
        else:
            values["name"] = Phrase(f"field.{check['id']}")
            yield _factor(check["value"], check, **values)


def title_of(name: str, lang: str) -> str:
    """Of a check, a member or a situation, to stand alone."""
    said = name_of(name).say(lang).removeprefix("the ")
    return said[:1].upper() + said[1:]
