"""A result as a few lines for the terminal."""

from collections.abc import Iterator

from strutline import Result
from strutline._report.verdict import findings, headline, title_of, verdict_word
from strutline._report.words import TITLES, Words
from strutline._result.design import DesignSummary
from strutline._result.summary import Summary

from ._terminal import figure, row


def summary_lines(result: Result, lang: str) -> Iterator[str]:
    case, summary, words = result.case, result.summary, Words(lang, result.case)
    yield headline(summary.verdict).say(lang)
    yield from (f"  {finding.say(lang)}" for finding in findings(summary, summary.verdict))
    yield ""
    yield case.title or words.say("terminal.untitled")
    yield words.say("terminal.solved", stood=len(result.phases), count=len(case.phases), force=case.units)
    if failure := result.failure:
        yield words.say("terminal.failed", text=words.either(failure.detail, failure.detail_zh))
    if not result.phases:
        return
    design = summary.design
    tables = [_extremes(summary, words), _supports(summary, words), _checks(summary, words)]
    if design:
        tables += [_members(design, words), _situations(design, words), _cross_checks(design, words)]
    for heading, *rows in tables:
        if rows:
            yield from ("", heading, *rows)


def _heading(words: Words, label: str, *columns: str) -> str:
    return row(label and words(label), [words(column) for column in columns])


def _extremes(summary: Summary, words: Words) -> Iterator[str]:
    yield _heading(words, "", "Min", "depth", "Phase", "Max", "depth", "Phase")
    for name, title in TITLES.items():
        ends = summary[name].values()
        figures = [text for end in ends for text in (figure(end.value), figure(end.depth), str(end.phase))]
        yield row(words(title), figures)


def _supports(summary: Summary, words: Words) -> Iterator[str]:
    yield _heading(words, "Support", "force", "depth", "Phase", "Preload", "Ratio")
    for support in summary.supports:
        figures = [figure(support.extreme_force), figure(support.depth), str(support.phase)]
        figures += [figure(support.preload), figure(support.preload_ratio, ".1%")]
        yield row(f"{support.number} {support.name}", figures)


def _checks(summary: Summary, words: Words) -> Iterator[str]:
    yield _heading(words, "Checks", "Factor", "Required", "Phase")
    for name, check in summary.checks.items():
        if check.factor is None:
            yield row(words(name), ["-"], words.either(check.reason or "", check.reason_zh))
        else:
            figures = [figure(check.factor), figure(check.required), str(check.phase)]
            yield row(words(name), figures, words(verdict_word(check)))
        if check.terms and "toe_factor" in check.terms:
            yield "  " + words.say("terminal.circle", **check.terms)
    if summary.utilisation:
        yield _heading(words, "Limits", "Value", "Limit", "Phase")
    for name, use in summary.utilisation.items():
        figures = [figure(use.value), figure(use.limit), str(use.phase)]
        yield row(title_of(name, words.lang), figures, words(verdict_word(use)))
    if share := summary.passive_share:
        yield words.say("terminal.passive", **share)
    if trough := summary.settlement:
        yield words.say(
            "terminal.settlement", value=trough.maximum, phase=trough.phase, shape=words(trough.shape)
        )


def _members(design: DesignSummary, words: Words) -> Iterator[str]:
    yield _heading(words, "Members", "Utilisation", "Phase")
    for member in design.members:
        about = words(verdict_word(member)), member["section"], words(member["governing"] or "")
        figures = [figure(member["utilisation"], ".3f"), figure(member["phase"], "d")]
        yield row(title_of(member["id"], words.lang), figures, *about)


def _situations(design: DesignSummary, words: Words) -> Iterator[str]:
    yield _heading(words, "situations", "Moment", "Shear", "Support")
    for situation in design.situations:
        figures = [figure(situation[name]) for name in ("moment", "shear", "support_force")]
        governs = words("Governs") if situation["governs"] else ""
        yield row(situation["name"], figures, words(verdict_word(situation["verdict"])), governs)


def _cross_checks(design: DesignSummary, words: Words) -> Iterator[str]:
    yield _heading(words, "cross_checks", "Value", "Required", "Ours")
    for check in design.cross_checks:
        if check["value"] is not None:
            spec = ".3%" if check["kind"] == "building" else ".2f"
            figures = [figure(check[name], spec) for name in ("value", "required", "ours")]
            word = "" if check["required"] is None else words(verdict_word(check))
            yield row(title_of(check["id"], words.lang), figures, word, words(check.get("category") or ""))
