"""The OpenAPI document, and the pieces that routes describe themselves with."""

import json
from pathlib import Path
from typing import Any

from flask import Flask
from flask_smorest import Api
from marshmallow import fields

from strutline import __version__
from strutline._formats.fields import NumberOrName, OneOf, Strict
from strutline._formats.schema import schema_of
from strutline.case import Case

from . import schemas

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
PDF, SVG = "application/pdf", "image/svg+xml"
BINARY = {"type": "string", "format": "binary"}
IDEMPOTENCY_KEY = {
    "in": "header",
    "name": "Idempotency-Key",
    "schema": {"type": "string", "maxLength": 255},
    "description": "The same key and request give the first answer's job again.",
}
PREFER = {
    "in": "header",
    "name": "Prefer",
    "schema": {"type": "string"},
    "description": "wait=N: wait up to N s for the end. respond-async: 202 while a file is being built.",
}

_ADDRESS_TOO_LONG = {"description": "From the server before the API", "content": {"text/html": {}}}
_PACKAGED = Path(__file__).parent / "examples"
EXAMPLES = _PACKAGED if _PACKAGED.is_dir() else Path(__file__).parents[3] / "examples"


def body(content: dict[str, Any], example: Any = None) -> dict[str, Any]:
    media: dict[str, Any] = {kind: {"schema": schema} for kind, schema in content.items()}
    if example:
        media["application/json"]["example"] = example
    return {"required": True, "content": media}


def multipart(file: dict[str, Any]) -> dict[str, Any]:
    return {"type": "object", "required": ["file"], "properties": {"file": file}}


def example(name: str) -> Any:
    return json.loads((EXAMPLES / name).read_text(encoding="utf-8"))


def case_body() -> dict[str, Any]:
    content = {
        "multipart/form-data": multipart(BINARY),
        "application/json": schema_of(Case),
        "text/plain": {"type": "string"},
    }
    return body(content, example("sheet-pile-two-struts.json"))


def file_answer(kind: str) -> dict[str, Any]:
    return {"description": "The file", "content": {kind: {"schema": BINARY}}}


def _describe_field(converter: Any, field: fields.Field, ret: dict[str, Any]) -> dict[str, Any]:
    if isinstance(field, OneOf):
        return {"oneOf": [converter.resolve_nested_schema(schema) for schema in field.schemas.values()]}
    if isinstance(field, NumberOrName):
        return {"type": ["integer", "string"]}
    if field.name == "water" and field.allow_none:  # a plan, or the word for the default one
        return {"anyOf": [*ret["anyOf"], {"const": "planned"}]}
    return {}


class Description(Api):
    ERROR_SCHEMA = schemas.Problem

    def __init__(self, app: Flask) -> None:
        app.config.update(API_TITLE="Strutline", API_VERSION=__version__, OPENAPI_VERSION="3.1.0")
        summary = "Staged deep-excavation analysis. F stands for the case's force unit, tf or kN."
        super().__init__(app, spec_kwargs={"info": {"description": summary}})
        self.spec.components.security_scheme("key", {"type": "http", "scheme": "bearer"})
        self.ma_plugin.converter.add_attribute_function(_describe_field)

    def document(self) -> dict[str, Any]:
        document = self.spec.to_dict()
        for response in document["components"]["responses"].values():
            if "application/json" in response.get("content", {}):
                response["content"] = {"application/problem+json": response["content"]["application/json"]}
        for path, operations in document["paths"].items():
            for operation in operations.values():
                if isinstance(operation, dict) and (path.startswith("/v1/") or path == "/metrics"):
                    operation["security"] = [{"key": []}]
                    operation["responses"]["414"] = _ADDRESS_TOO_LONG
                    # Given as `parameters`, a route's headers would replace its query's.
                    if headers := operation.pop("headers", None):
                        operation["parameters"] = [*operation.get("parameters", ()), *headers]
        # The strict schemas refuse unknown fields by a rule of their own, which apispec cannot see.
        for key, name in self.ma_plugin.converter.refs.items():
            if issubclass(key[0], Strict):
                document["components"]["schemas"][name]["additionalProperties"] = False
        return document
