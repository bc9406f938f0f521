"""The JSON case's schemas, made from the case model so that the two cannot drift apart."""

from dataclasses import MISSING, is_dataclass
from dataclasses import fields as dataclass_fields
from functools import cache
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints

from marshmallow import Schema, fields, validate, validates_schema

from .. import _limits as limits
from .. import case as model
from .._derivation.rules import DERIVABLE
from .._places import action_name
from .field_units import UNIT_OF
from .fields import Flag, Items, Number, NumberOrName, OneOf, Strict, Text, Whole, refusal

VERSION = 1

ACTIONS: dict[str, type] = {action_name(kind): kind for kind in get_args(model.Action)}
MAY_BE_LEFT_OUT = DERIVABLE | {model.SetWater: ("points",)}

_MOST = {
    "phases": limits.MAX_PHASES,
    "actions": limits.MAX_ACTIONS,
    "xdo": limits.MAX_KEPT_COMMENTS,
    "buildings": limits.MAX_BUILDINGS,
    "situations": limits.MAX_SITUATIONS,
    "steps": limits.MAX_NODES,
    "nodes": limits.MAX_NODES,
}
_MOST_FOLLOWING = len(DERIVABLE[model.Layer]) * (limits.MAX_ACTIONS + 2 * limits.MAX_LAYERS)
_FOLLOWS = "Pointers to numbers that their rules made, and that an edit of the rules' inputs derives again"


class _Plan(fields.Nested):
    """A water plan, or the word "planned" for the default one."""

    def _deserialize(self, value: Any, attr: Any, data: Any, partial: Any = None, **kwargs: Any) -> Any:
        if isinstance(value, str) and value != "planned":
            raise refusal("plan")
        return super()._deserialize({} if value == "planned" else value, attr, data, partial, **kwargs)


class _Water(Strict):
    level = Number(metadata={"description": "m below the wall top: hydrostatic water, in place of `points`"})

    @validates_schema(pass_original=True)
    def _one_form(self, data: Any, original: Any, **kwargs: Any) -> None:
        if ("level" in data) == (data.get("points") is not None):
            raise refusal("level_or_points")


def without_none(hint: Any) -> Any:
    options = [option for option in get_args(hint) if option is not NoneType]
    return options[0] if get_origin(hint) in (Union, UnionType) and len(options) == 1 else hint


def _field(hint: Any, name: str, **options: Any) -> fields.Field:
    options["allow_none"] = options.get("allow_none") or NoneType in get_args(hint)
    hint = without_none(hint)
    if get_origin(hint) is tuple:
        return Items(_field(get_args(hint)[0], name), _MOST.get(name, limits.MAX_LAYERS), **options)
    if get_origin(hint) is Literal:
        return Text(validate=validate.OneOf(get_args(hint)), **options)
    if hint == int | str:
        return NumberOrName(**options)
    if hint == model.Action:
        return OneOf("type", {word: schema_of(kind) for word, kind in ACTIONS.items()})
    if isinstance(hint, type) and is_dataclass(hint):
        return (_Plan if hint is model.WaterPlan else fields.Nested)(schema_of(hint), **options)
    return {float: Number, int: Whole, bool: Flag, str: Text}[hint](**options)


@cache
def schema_of(kind: type) -> type[Schema]:
    """The schema of one class of the model. It loads to a plain dict, with no defaults filled in."""
    declared: dict[str, Any] = {"__doc__": kind.__doc__}
    if kind is model.Case:
        declared["version"] = Whole(required=True, validate=validate.OneOf([VERSION]))
        declared["follows"] = Items(Text(), _MOST_FOLLOWING, metadata={"description": _FOLLOWS})
    for word in (word for word, action in ACTIONS.items() if action is kind):
        declared["type"] = Text(required=True, validate=validate.OneOf([word]))
    hints = get_type_hints(kind)
    for field in (field for field in dataclass_fields(kind) if field.compare):
        derivable = field.name in MAY_BE_LEFT_OUT.get(kind, ())
        notes = [UNIT_OF[field.name]] if field.name in UNIT_OF and hints[field.name] is not bool else []
        if derivable and kind is not model.SetWater:
            notes.append("derived by the design aids if left out")
        elif field.default not in (MISSING, None, "", ()):
            notes.append(f"default {str(field.default).lower()}")
        declared[field.name] = _field(
            hints[field.name],
            field.name,
            required=field.default is MISSING and field.default_factory is MISSING and not derivable,
            allow_none=derivable,
            metadata={"description": "; ".join(notes)} if notes else {},
        )
    return type(f"{kind.__name__}Schema", (_Water if kind is model.SetWater else Strict,), declared)
