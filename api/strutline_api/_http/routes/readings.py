"""Show what a study would read from an inclinometer file, with no job made."""

import base64
from typing import Any

from flask import Response, request
from flask_smorest import Blueprint
from marshmallow import Schema, fields

from strutline._formats.fields import Number, Text, Whole
from strutline._limits import MAX_READING_BYTES, MAX_SPEC_BYTES
from strutline.studies import describe_readings
from strutline.studies._schemas import ReadingFile, ReadingOptions, with_numbers

from .. import openapi, schemas, uploads
from ..context import answer

blueprint = Blueprint("readings", __name__, url_prefix="/v1/readings", description="Read inclinometer files")


def _in_query(field: fields.Field) -> fields.Field:
    """There a number is text too."""
    kinds: dict[type, Any] = {Whole: fields.Integer, Number: fields.Float}
    kind = kinds.get(type(field), Text)
    return kind(validate=field.validators, metadata=field.metadata)


ReadingsQuery = Schema.from_dict({name: _in_query(field) for name, field in ReadingOptions().fields.items()})


@blueprint.route("", methods=["POST"])
@blueprint.arguments(ReadingsQuery, location="query")
@blueprint.response(200, schemas.Surveys)
@blueprint.doc(
    requestBody=openapi.body(
        {
            "multipart/form-data": openapi.multipart(openapi.BINARY),
            "application/json": ReadingFile,
            "application/octet-stream": openapi.BINARY,
        },
        {"text": "Depth (m),Displacement (mm)\n0,4.8\n1,6.1\n"},
    )
)
def describe(query: dict[str, Any]) -> Response:
    """The surveys of a file, or of a study's reading as JSON, and how each was read"""
    if request.is_json:
        reading = uploads.json_body(MAX_SPEC_BYTES)
    else:
        reading = {"base64": base64.b64encode(uploads.one_file(MAX_READING_BYTES, "readings").data).decode()}
    return answer(describe_readings(with_numbers(query) | reading if isinstance(reading, dict) else reading))
