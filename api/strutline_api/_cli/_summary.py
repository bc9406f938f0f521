"""A result as a few lines for the terminal."""

import re
from collections.abc import Iterator
from typing import Any

from strutline import Problem, Result
from strutline._report.verdict import findings, headline
from strutline._wording import Phrase

from ._design import design_lines


def describe(result: Result, lang: str) -> str:
    return "\n".join(map(_inert, _lines(result, lang)))


def describe_warning(warning: Problem, lang: str) -> str:
    key = "phrase.warning" if warning.line is None else "phrase.warning_at"
    text = warning.detail if lang == "en" else warning.detail_zh
    return _inert(Phrase(key, line=warning.line, text=text).say(lang))


def _inert(line: str) -> str:
    """A title or a name is the user's text: it must not drive the terminal."""
    return re.sub("[\x00-\x1f\x7f-\x9f]", " ", line).rstrip()


def _lines(result: Result, lang: str) -> Iterator[str]:
    case, summary = result.case, result.summary
    yield headline(summary.verdict).say(lang)
    yield from (f"  {finding.say(lang)}" for finding in findings(summary, summary.verdict))
    yield ""
    yield case.title or "Untitled case"
    yield f"{len(result.phases)} of {len(case.phases)} phases solved; forces in {case.units}"
    if result.failure:
        yield f"FAILED: {result.failure.detail}"
    if not result.phases:
        return
    yield ""
    yield f"{'':24}{'min':>10}{'depth':>8}{'phase':>7}{'max':>12}{'depth':>8}{'phase':>7}"
    for name in ("displacement", "moment", "shear"):
        low, high = (
            f"{end['value']:z10.2f}{end['depth']:8.2f}{end['phase']:7}" for end in summary[name].values()
        )
        yield f"{f'{name.title()} ({result.units[name]})':24}{low}  {high}"
    if summary["supports"]:
        yield ""
        yield f"{'Support':24}{'force':>10}{'depth':>8}{'phase':>7}{'preload':>12}{'ratio':>8}"
    for s in summary["supports"]:
        ratio = "-" if s["preload_ratio"] is None else f"{s['preload_ratio']:.1%}"
        label = f"{s['number']} {s['name']}"
        yield (
            f"{label:24}{s['extreme_force']:z10.2f}{s['depth']:8.2f}"
            f"{s['phase']:7}{s['preload']:z12.2f}{ratio:>8}"
        )
    yield ""
    yield from _checks(summary)
    if summary.design:
        yield from design_lines(summary.design, lang)


def _checks(summary: dict[str, Any]) -> Iterator[str]:
    def row(name: str, value: float, bound: float, entry: dict[str, Any]) -> str:
        word = {True: "pass", False: "FAIL", None: "undecided"}[entry["passed"]]
        return f"{name:24}{value:10.2f}{bound:8.2f}{entry['phase']:7}  {word}"

    yield f"{'Check':24}{'factor':>10}{'needs':>8}{'phase':>7}"
    for name, check in summary["checks"].items():
        label = name.replace("_", " ").capitalize()
        if check["factor"] is None:
            yield f"{label:24}{'-':>10}  {check['reason']}"
        else:
            yield row(label, check["factor"], check["required"], check)
        if "toe_factor" in (terms := check.get("terms", {})):
            yield (
                f"  on a circle of radius {terms['radius']:.2f} m; "
                f"the toe's, of {terms['toe_radius']:.2f} m, has {terms['toe_factor']:.2f}"
            )
    for name, use in summary["utilisation"].items():
        yield row(f"{name.replace('_', ' ').capitalize()} / limit", use["utilisation"], 1, use)
    if share := summary["passive_share"]:
        yield f"Passive resistance in use: {share['value']:.0%} in phase {share['phase']}"
    if trough := summary["settlement"]:
        yield (
            f"Settlement (empirical estimate): {trough['maximum']:.1f} mm in phase {trough['phase']}, "
            f"{trough['shape']}"
        )
