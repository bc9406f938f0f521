"""The design aids."""

from collections.abc import Callable
from typing import Any

from flask import Response
from flask_smorest import Blueprint
from marshmallow import Schema, fields
from marshmallow.validate import OneOf

from strutline import CaseError, aids, case_from_dict
from strutline import case as model
from strutline._formats.fields import Flag, Number, Strict, Text, Whole, load
from strutline._formats.json_case import build, to_plain
from strutline._formats.schema import schema_of
from strutline._places import with_place
from strutline._problems import Problem
from strutline._validation.values import check_values

from .. import openapi, queries, uploads
from ..context import answer

blueprint = Blueprint("aids", __name__, url_prefix="/v1/aids", description="Derive the numbers of a case")

Request = dict[str, Any]


def _units() -> Text:
    return Text(validate=OneOf(["tf", "kN"]), load_default="tf")


def _nested(kind: type, **options: Any) -> fields.Nested:
    return fields.Nested(schema_of(kind), **(options or {"required": True}))


def _case() -> fields.Dict:
    return fields.Dict(required=True, metadata={"description": "A JSON case"})


def _record(kind: type, request: Request, name: str) -> Any:
    record = build(kind, request[name])
    problems: list[Problem] = []
    check_values(record, f"/{name}", problems)
    if problems:
        raise CaseError(with_place(problem, request) for problem in problems)
    return record


def _aid(
    path: str, gives: dict[str, Any], **takes: fields.Field
) -> Callable[[Callable[[Request], Any]], None]:
    """Register a function from a loaded request to its answer."""
    name = path.title().replace("-", "")
    schema = Strict.from_dict(takes, name=f"{name}Request")

    def register(function: Callable[[Request], Any]) -> None:
        def view() -> Response:
            return answer(function(load(schema(), uploads.json_body())))

        view.__name__, view.__doc__ = function.__name__, function.__doc__
        described = blueprint.doc(requestBody=openapi.body({"application/json": schema}))(view)
        blueprint.route(f"/{path}", methods=["POST"])(
            blueprint.response(200, Schema.from_dict(gives, name=f"{name}Answer"))(described)
        )

    return register


def _numbers(*names: str) -> dict[str, Any]:
    return {name: fields.Float(required=True) for name in names}


@_aid(
    "coefficients",
    _numbers("Ka", "K0", "Kp"),
    method=Text(required=True, validate=OneOf(["coulomb", "caquot-kerisel", "muller-breslau", "kotter"])),
    phi=Number(required=True),
    wall_friction_ratio=Number(load_default=0.0),
    passive_friction_ratio=Number(),
    horizontal=Flag(load_default=False),
)
def coefficients(request: Request) -> Any:
    """Earth-pressure coefficients"""
    return aids.coefficients(**request)._asdict()


@_aid(
    "subgrade-modulus",
    _numbers("kh"),
    rule=_nested(model.ModulusRule),
    N=Number(),
    Su=Number(),
    units=_units(),
)
def subgrade_modulus(request: Request) -> Any:
    """kh from SPT N or Su"""
    return {"kh": aids.subgrade_modulus(**request | {"rule": _record(model.ModulusRule, request, "rule")})}


@_aid("wall-stiffness", _numbers("stiffness"), section=_nested(model.WallSection), units=_units())
def wall_stiffness(request: Request) -> Any:
    """A wall's EI"""
    return {
        "stiffness": aids.wall_stiffness(
            _record(model.WallSection, request, "section"), units=request["units"]
        )
    }


@_aid("support-stiffness", _numbers("stiffness"), section=_nested(model.SupportSection), units=_units())
def support_stiffness(request: Request) -> Any:
    """A support's axial stiffness"""
    return {
        "stiffness": aids.support_stiffness(
            _record(model.SupportSection, request, "section"), units=request["units"]
        )
    }


@_aid(
    "element-length",
    _numbers("element_length"),
    wall_length=Number(required=True),
    stiffness=Number(required=True),
    units=_units(),
)
def element_length(request: Request) -> Any:
    """A longest element to suit a wall"""
    return {"element_length": aids.element_length(**request)}


@_aid(
    "water",
    {"actions": fields.List(fields.Dict())},
    case=_case(),
    phase=Whole(required=True),
    plan=_nested(model.WaterPlan, load_default=dict),
)
def water(request: Request) -> Any:
    """The planned water pressures of both sides in one phase"""
    plan = _record(model.WaterPlan, request, "plan")
    return {"actions": to_plain(aids.plan_water(case_from_dict(request["case"]), request["phase"], plan))}


@_aid(
    "buttresses", {"actions": fields.List(fields.Dict())}, case=_case(), buttresses=_nested(model.Buttresses)
)
def buttresses(request: Request) -> Any:
    """Buttress walls as changes of soil for phase 1"""
    walls = _record(model.Buttresses, request, "buttresses")
    return {"actions": to_plain(aids.buttress_soil(case_from_dict(request["case"]), walls))}


@blueprint.route("/sections")
@blueprint.arguments(queries.SectionsQuery, location="query")
@blueprint.response(
    200, Schema.from_dict({family: fields.Dict() for family in aids.sections()}, name="Sections")
)
def sections(query: Request) -> Response:
    """The catalogue of steel sections: area in m², inertia in m⁴"""
    return answer(aids.sections(**query))
