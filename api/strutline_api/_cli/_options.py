"""Options that several commands share."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from strutline._wording import LANGUAGES
from strutline.case._criteria import CHECKS

from . import LANGUAGE

CASE_FILE = click.Path(exists=True, dir_okay=False, path_type=Path)
OUT_FILE = click.Path(dir_okay=False, path_type=Path)


def _remember_language(context: click.Context, _: click.Parameter, lang: str) -> str:
    context.meta[LANGUAGE] = lang
    return lang


json_option = click.option(
    "--json", "as_json", is_flag=True, help="Print the result document and nothing else."
)
lang_option = click.option(
    "--lang",
    type=click.Choice(LANGUAGES, case_sensitive=False),
    default="en",
    callback=_remember_language,
    help="The language of the results, the reports and the messages.",
)
strict_option = click.option("--strict", is_flag=True, help="Exit with 4 unless the verdict passes.")
off_option = click.option(
    "--off", type=click.Choice(CHECKS), multiple=True, help="Switch a check off. This may be repeated."
)
data_dir_option = click.option(
    "--data-dir",
    type=click.Path(file_okay=False, path_type=Path),
    help="The folder of the SQLite database.  [default: strutline-data]",
)


def reading_options(command: Callable[..., Any]) -> Callable[..., Any]:
    units = click.Choice(["tf", "kN"], case_sensitive=False)
    command = click.option("--encoding", help="The file's text encoding, if it should not be detected.")(
        command
    )
    return click.option(
        "--units", type=units, help="A .RIO file's force unit, if it should not be inferred."
    )(command)


def cover_options(command: Callable[..., Any]) -> Callable[..., Any]:
    for option in (
        click.option("--nodes", is_flag=True, help="Give the PDF an appendix of node tables."),
        click.option("--revision", help="The revision on the PDF's cover, in place of the case's own."),
        click.option("--firm", help="The firm on the PDF's cover, in place of the case's own."),
    ):
        command = option(command)
    return command


def refuse_overwriting(target: Path, source: Path, hint: str) -> None:
    if target.exists() and target.samefile(source):
        raise click.BadParameter("it would overwrite the case", param_hint=hint)
