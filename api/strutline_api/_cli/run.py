"""`strutline run`: analyse one case with no server."""

import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path

import click

import strutline
from strutline._derivation import switch_off
from strutline._report.extent import chosen_phases, format_phases, parse_phases, phases_that_fit
from strutline._report.verdict import headline
from strutline._wording import Phrase
from strutline.case._criteria import CheckName

from . import COLLAPSE, NOT_PASSED
from ._options import (
    CASE_FILE,
    OUT_FILE,
    cover_options,
    json_option,
    lang_option,
    off_option,
    reading_options,
    refuse_overwriting,
    strict_option,
)
from ._summary import summary_lines
from ._terminal import echo_lines, echo_warnings


@click.command("run")
@click.argument("case_file", metavar="CASE", type=CASE_FILE)
@json_option
@click.option(
    "--report",
    "reports",
    type=OUT_FILE,
    multiple=True,
    help="Write the calculation book (.pdf), or the workbook (.xlsx), here. Repeat it for both.",
)
@click.option(
    "--phases",
    type=parse_phases,
    metavar="LIST",
    help="Give the report's pages, charts and node tables for these phases alone, such as 1-3,8.",
)
@cover_options
@lang_option
@strict_option
@off_option
@reading_options
def command(
    case_file: Path,
    as_json: bool,
    reports: tuple[Path, ...],
    phases: list[int] | None,
    firm: str | None,
    revision: str | None,
    nodes: bool,
    lang: str,
    strict: bool,
    off: tuple[CheckName, ...],
    units: str | None,
    encoding: str | None,
) -> None:
    """Analyse a .RIO, JSON or .shi case, with no server."""
    for report in reports:
        refuse_overwriting(report, case_file, "--report")
    case = strutline.read_case(case_file, units=units, encoding=encoding)
    result = strutline.analyse(switch_off(case, off))
    for report in reports:
        is_pdf, chosen = report.suffix.lower() == ".pdf", chosen_phases(result, phases)
        if not is_pdf and len(fit := phases_that_fit(chosen)) < len(chosen):
            click.echo(Phrase("phrase.large_report", phases=format_phases(fit)).say(lang), err=True)
        build: Callable[..., bytes] = (
            partial(strutline.build_pdf, nodes=nodes, firm=firm, revision=revision)
            if is_pdf
            else strutline.build_report
        )
        report.write_bytes(build(result, source=case_file.read_bytes(), lang=lang, phases=phases))
    if as_json:
        click.echo(result.to_json())
    else:
        echo_lines(summary_lines(result, lang))
    echo_warnings(result.warnings, lang)
    if result.failure:
        click.echo(result.failure.detail if lang == "en" else result.failure.detail_zh, err=True)
        sys.exit(COLLAPSE if result.failure.code == "wall_collapse" else 1)
    if strict and not result.summary.verdict.passed:
        click.echo(headline(result.summary.verdict).say(lang), err=True)
        sys.exit(NOT_PASSED)
