"""`strutline section`: draw a phase of a case."""

from pathlib import Path

import click

import strutline

from ._options import CASE_FILE, OUT_FILE, lang_option, reading_options, refuse_overwriting


@click.command("section")
@click.argument("case_file", metavar="CASE", type=CASE_FILE)
@click.argument("target", metavar="OUT.svg", type=OUT_FILE)
@click.option("--phase", type=click.IntRange(min=1), help="By default, that of the deepest dig.")
@lang_option
@reading_options
def command(
    case_file: Path, target: Path, phase: int | None, lang: str, units: str | None, encoding: str | None
) -> None:
    """Draw the section to scale, as SVG."""
    refuse_overwriting(target, case_file, "OUT.svg")
    case = strutline.read_case(case_file, units=units, encoding=encoding)
    if phase and phase > len(case.phases):
        raise click.BadParameter(f"the case has phases 1 to {len(case.phases)}", param_hint="--phase")
    target.write_bytes(strutline.draw_section(case, phase, lang=lang).encode())
