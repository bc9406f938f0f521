"""`strutline readings`: show what a study would read from an inclinometer file."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import click
import orjson
from marshmallow import fields
from marshmallow.validate import OneOf

from strutline._readings.messages import shown
from strutline._wording import Phrase
from strutline.studies import describe_readings
from strutline.studies._schemas import ReadingOptions, with_numbers

from ._options import CASE_FILE, json_option, lang_option


def _reading_options(command: Callable[..., Any]) -> Callable[..., Any]:
    """One for each field of a reading."""
    for name, field in reversed(ReadingOptions().fields.items()):
        choices = next((check.choices for check in field.validators if isinstance(check, OneOf)), None)
        number = (
            int if isinstance(field, fields.Integer) else float if isinstance(field, fields.Float) else str
        )
        option = click.option(
            f"--{name.replace('_', '-')}",
            type=click.Choice(list(choices)) if choices else number,
            help=f"{field.metadata['description'].rstrip('.')}.",
        )
        command = option(command)
    return command


@click.command("readings")
@click.argument("file", type=CASE_FILE)
@_reading_options
@click.option("--base", type=CASE_FILE, help="The file of a base survey, to subtract.")
@click.option("--base-date", help="The base survey's date.")
@json_option
@lang_option
def command(
    file: Path, base: Path | None, base_date: str | None, as_json: bool, lang: str, **options: Any
) -> None:
    """Show the surveys of an inclinometer file as a study would read them, and run none."""
    reading = with_numbers({name: value for name, value in options.items() if value is not None})
    if zero := ({"file": str(base)} if base else {}) | ({"date": base_date} if base_date else {}):
        reading["base"] = zero
    document = describe_readings(reading | {"file": str(file)}, folder=".")
    click.echo(orjson.dumps(document) if as_json else _describe(document, lang))


def _describe(document: dict[str, Any], lang: str) -> str:
    detail, lines = "detail" if lang == "en" else "detail_zh", []
    for survey in document["surveys"]:
        lines.append(f"{survey['survey']}. {survey[detail]}")
        if len(document["surveys"]) == 1:
            lines.append(f"{'m':>10}{'mm':>10}")
            lines += [
                f"{z:10.3f}{x:10.2f}" for z, x in zip(survey["depth"], survey["displacement"], strict=True)
            ]
    if others := document["others"]:
        names = ("survey", "sheet", "casing", "date", "column")
        lines.append(Phrase("read.others").say(lang))
        lines += ["  " + "  ".join(shown(other[name]) for name in names if other[name]) for other in others]
    return "\n".join([*lines, document["choice"][detail]] if document["choice"] else lines)
