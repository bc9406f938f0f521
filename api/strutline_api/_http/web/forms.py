"""What the page needs to know of each field, so that it keeps no copy of the model."""

from dataclasses import MISSING
from dataclasses import fields as dataclass_fields
from typing import Any

from marshmallow import Schema, fields, missing
from marshmallow.validate import OneOf

from strutline import case as model
from strutline._derivation.rules import DERIVABLE
from strutline._formats import fields as ours
from strutline._formats.field_units import unit_symbol
from strutline._formats.schema import ACTIONS, schema_of
from strutline.studies._schemas import KINDS

_SCALARS = {ours.Number: "number", ours.Whole: "whole", ours.Flag: "flag", ours.NumberOrName: "name"}
_STUDY_UNITS = {
    **dict.fromkeys(("displacement", "settlement"), "mm"),
    **dict.fromkeys(("support_force", "force"), "F"),
    **dict.fromkeys(("casing_top", "top_elevation", "wall_thicknesses", "toe_depths"), "m"),
    **{"moment": "F·m/m", "shear": "F/m"},
}
_LISTS = {"number": "numbers", "whole": "numbers", "text": "texts", "choice": "choices", "record": "records"}


def forms() -> dict[str, Any]:
    """Each record's fields by its name; an action's name is its `type`, and a study's its `kind`."""
    records: dict[str, Any] = {}
    for name, schema in (*KINDS.items(), *((name, schema_of(kind)) for name, kind in ACTIONS.items())):
        records[name] = _record(schema(), records)
    records["Case"] = _record(schema_of(model.Case)(), records)
    return {"records": records, "actions": list(ACTIONS), "studies": list(KINDS)}


def _record(schema: Schema, records: dict[str, Any]) -> dict[str, Any]:
    described = {
        name: _field(field, records) | {"unit": _STUDY_UNITS.get(name)}
        for name, field in schema.fields.items()
    }
    kind = getattr(model, _name_of(schema), None)
    if kind and isinstance(schema, schema_of(kind)):
        for field in (field for field in dataclass_fields(kind) if field.name in described):
            entry = described[field.name]
            entry["unit"] = "" if entry["kind"] == "flag" else unit_symbol(kind, field.name)
            entry["derivable"] = field.name in DERIVABLE.get(kind, ())
            entry["usual"] = None if field.default in (MISSING, "", ()) else field.default
    return {
        name: {key: item for key, item in entry.items() if item is not None}
        for name, entry in described.items()
    }


def _name_of(schema: Schema) -> str:
    return type(schema).__name__.removesuffix("Schema")


def _field(field: fields.Field, records: dict[str, Any]) -> dict[str, Any]:
    usual = field.load_default
    entry = {"required": field.required, "usual": None if usual is missing or callable(usual) else usual}
    if isinstance(field, fields.List):
        item = _field(field.inner, records)
        return item | entry | {"kind": _LISTS.get(item["kind"], "other")}
    if isinstance(field, fields.Nested):
        if (name := _name_of(field.schema)) not in records:
            records[name] = _record(field.schema, records)
        return entry | {"kind": "record", "record": name}
    if choices := next((rule.choices for rule in field.validators if isinstance(rule, OneOf)), None):
        return entry | {"kind": "choice", "choices": list(choices)}
    return entry | {"kind": "text" if isinstance(field, ours.Text) else _SCALARS.get(type(field), "other")}
