"""A result as a few lines for the terminal."""

import re
from collections.abc import Iterator
from typing import Any

from strutline import Result


def describe(result: Result) -> str:
    # A title is the user's text: it must not drive the terminal.
    return "\n".join(re.sub("[\x00-\x1f\x7f-\x9f]", " ", line).rstrip() for line in _lines(result))


def _lines(result: Result) -> Iterator[str]:
    case, summary = result.case, result.summary
    yield case.title or "Untitled case"
    yield f"{len(result.phases)} of {len(case.phases)} phases solved; forces in {case.units}"
    if result.failure:
        yield f"FAILED: {result.failure.detail}"
    if not result.phases:
        return
    yield ""
    yield f"{'':24}{'min':>10}{'depth':>8}{'phase':>7}{'max':>12}{'depth':>8}{'phase':>7}"
    for name, unit in (("displacement", "mm"), ("moment", f"{case.units}·m/m"), ("shear", f"{case.units}/m")):
        low, high = (
            f"{end['value']:z10.2f}{end['depth']:8.2f}{end['phase']:7}" for end in summary[name].values()
        )
        yield f"{f'{name.title()} ({unit})':24}{low}  {high}"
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


def _checks(summary: dict[str, Any]) -> Iterator[str]:
    def row(name: str, value: float, bound: float, entry: dict[str, Any]) -> str:
        return (
            f"{name:24}{value:10.2f}{bound:8.2f}{entry['phase']:7}  {'pass' if entry['passed'] else 'FAIL'}"
        )

    yield f"{'Check':24}{'factor':>10}{'needs':>8}{'phase':>7}"
    for name, check in summary["checks"].items():
        label = name.replace("_", " ").capitalize()
        if check["factor"] is None:
            yield f"{label:24}{'-':>10}  {check['reason']}"
        else:
            yield row(label, check["factor"], check["required"], check)
    for name, use in summary["utilisation"].items():
        yield row(f"{name.replace('_', ' ').capitalize()} / limit", use["utilisation"], 1, use)
    if share := summary["passive_share"]:
        yield f"Passive resistance in use: {share['value']:.0%} in phase {share['phase']}"
    if trough := summary["settlement"]:
        yield (
            f"Settlement (empirical estimate): {trough['maximum']:.1f} mm in phase {trough['phase']}, "
            f"{trough['shape']}"
        )
