"""Check, edit or convert a case, with no job made."""

from dataclasses import asdict
from typing import Any

from flask import Response, request
from flask_smorest import Blueprint
from marshmallow import fields
from marshmallow.validate import OneOf

from strutline import Case, CaseError, Problem, case_to_dict, convert_units, format_case, parse_case
from strutline._derivation import prepare, warnings_of
from strutline._editing import Unfinished, convert_document, edit_document
from strutline._formats import is_json
from strutline._formats.fields import Items, Strict, Text, load
from strutline._formats.text import decode, load_json
from strutline._limits import MAX_BYTES, MAX_EDITS
from strutline._staging.drawing import draw_site
from strutline._validation.lengths import check_lengths

from .. import openapi, queries, schemas, uploads
from ..context import answer
from ..downloads import ending_in_list
from ..specs import bound_case
from .common import section_picture

blueprint = Blueprint("cases", __name__, url_prefix="/v1/cases", description="Check, edit and convert cases")


class EditRequest(Strict):
    case = fields.Raw(
        required=True, metadata={"description": "A JSON case, or the text of a .RIO or .shi file"}
    )
    edits = Items(fields.Dict(), MAX_EDITS, required=True, metadata={"description": "JSON Patch, RFC 6902"})
    to_units = Text(
        validate=OneOf(["tf", "kN"]), metadata={"description": "Convert to this, after the edits"}
    )


def _checked(case: Case, **more: Any) -> Response:
    """A section at a time, since each repeats all that stands in its phase."""
    head = {
        "valid": True,
        "warnings": [warning.to_dict() for warning in warnings_of(case)],
        "case": case_to_dict(case),
        "derived": [asdict(derivation) for derivation in case.derived],
    }
    return ending_in_list(
        head | more, "sections", (draw_site(site, {}) for site in prepare(case).staging.sites)
    )


@blueprint.route("/validate", methods=["POST"])
@blueprint.arguments(queries.ReadingQuery, location="query")
@blueprint.response(200, schemas.Validation)
@blueprint.doc(requestBody=openapi.case_body())
def validate(query: dict[str, Any]) -> Response:
    """The case with every number filled in, and each phase's section; or 422 with every problem"""
    _, case = uploads.one_case(query)
    return _checked(case)


@blueprint.route("/section.svg", methods=["POST"])
@blueprint.arguments(queries.DrawingQuery, location="query")
@blueprint.doc(requestBody=openapi.case_body(), responses={"200": openapi.file_answer(openapi.SVG)})
def section(query: dict[str, Any]) -> Response:
    """The section to scale, in any phase"""
    return section_picture(uploads.one_case(query)[1], query)


@blueprint.route("/edit", methods=["POST"])
@blueprint.response(200, schemas.Edited)
@blueprint.doc(
    requestBody=openapi.body(
        {"application/json": EditRequest, "multipart/form-data": openapi.multipart(openapi.BINARY)},
        {
            "case": openapi.example("cantilever-berm.json"),
            "edits": [{"op": "replace", "path": "/layers/1/effective_phi", "value": 32}],
        },
    )
)
def edit() -> Response:
    """Change a case, so that what is derived follows; or open a file. `given` is the case to edit next."""
    order: dict[str, Any] = {"edits": []}
    if request.mimetype == "multipart/form-data":
        upload = uploads.one_file()
        document, notes = _opened(upload.name, upload.data)
    else:
        order = load(EditRequest(), uploads.json_body(2 * MAX_BYTES))
        bound_case(source := order["case"])
        document, notes = (
            _opened("", source.encode(errors="replace")) if isinstance(source, str) else (source, ())
        )
    case, given = _edited(document, order["edits"], notes, order.get("to_units"))
    check_lengths(case)
    return _checked(case, given=given)


def _opened(name: str, data: bytes) -> tuple[Any, tuple[Problem, ...]]:
    """A JSON case is kept as it was written, even if it is unfinished."""
    text = decode(data)
    written = load_json(text) if is_json(text, name) else None
    try:
        case = parse_case(data, name=name)
    except CaseError as error:
        raise Unfinished(error.problems, written) from None
    return written or case_to_dict(case), case.notes


def _edited(
    document: Any, edits: list[Any], notes: tuple[Problem, ...], units: str | None
) -> tuple[Case, dict[str, Any]]:
    if units is None:
        return edit_document(document, edits, notes)
    try:
        _, given = edit_document(document, edits, notes)
    except Unfinished as error:
        raise Unfinished(error.problems, convert_document(error.document, units)) from None
    return edit_document(convert_document(given, units), [], notes)


@blueprint.route("/convert", methods=["POST"])
@blueprint.arguments(queries.ConvertQuery, location="query")
@blueprint.response(200, schemas.Conversion)
@blueprint.doc(requestBody=openapi.case_body())
def convert(query: dict[str, Any]) -> Response:
    """.RIO or .shi to JSON, or JSON to .RIO. `text` is the file, and `case` the JSON case as an object."""
    upload, case = uploads.one_case(query)
    target = query.get("to") or (
        "rio" if is_json(decode(upload.data, query.get("encoding")), upload.name) else "json"
    )
    notes, case = case.notes, convert_units(case, query.get("to_units", case.units))
    text, losses = format_case(case, target)
    warnings = [warning.to_dict() for warning in (*notes, *losses)]
    return answer({"format": target, "text": text, "warnings": warnings, "case": case_to_dict(case)})
