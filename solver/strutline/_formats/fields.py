"""Strict marshmallow fields, and marshmallow's errors as problems with pointers."""

import re
from collections.abc import Iterator, Mapping
from difflib import get_close_matches
from typing import Any

from marshmallow import EXCLUDE, Schema, ValidationError, fields, validates_schema

from .._limits import MAX_PROBLEMS
from .._problems import CaseError, Problem
from .._wording import Phrase
from .messages import message

_REQUIRED = "Missing data for required field."
_UNKNOWN = "Unknown field; nearest: "
# marshmallow's own messages, and the key of each in the catalogue.
_REASONS = {
    r"Not a valid (number|integer)\.": "number",
    r"Number too large\.|Special numeric values .*": "finite",
    r"Not a valid (utf-8 )?string\.": "text",
    r"Not a valid list\.": "list",
    r"Invalid input type\.|Not a valid mapping type\.": "object",
    r"Field may not be null\.": "null",
    r"Must be one of: (?P<choices>.*)\.": "choice",
    r"Must be greater than or equal to (?P<low>\S+) and less than or equal to (?P<high>\S+)\.": "range",
    r"Must be greater than or equal to (?P<low>\S+)\.": "least",
    r"Length must be (?P<count>\d+)\.": "length",
    r"Length must be between (?P<low>\d+) and (?P<high>\d+)\.": "length_range",
    r"Shorter than minimum length (?P<count>\d+)\.": "too_short",
    r"Longer than maximum length (?P<count>\d+)\.": "too_long",
    r"String does not match expected pattern\.": "pattern",
}


def refusal(reason: str, **values: object) -> ValidationError:
    """An error whose reason can be said in any language."""
    return ValidationError([Phrase(f"invalid.{reason}", **values)])


class Number(fields.Float):
    def _deserialize(self, value: Any, attr: Any, data: Any, **kwargs: Any) -> Any:
        if isinstance(value, str):
            raise refusal("quoted" if re.fullmatch(r"[-+]?[0-9.]+(e[-+]?[0-9]+)?", value[:40]) else "number")
        return super()._deserialize(value, attr, data, **kwargs)


class Whole(fields.Integer):
    def _deserialize(self, value: Any, attr: Any, data: Any, **kwargs: Any) -> Any:
        if type(value) not in (int, float) or not -1e18 < value < 1e18 or value != int(value):
            raise refusal("whole")
        return int(value)


class Flag(fields.Boolean):
    def _deserialize(self, value: Any, attr: Any, data: Any, **kwargs: Any) -> Any:
        if not isinstance(value, bool):
            raise refusal("flag")
        return value


class Text(fields.String):
    def _deserialize(self, value: Any, attr: Any, data: Any, **kwargs: Any) -> Any:
        text = super()._deserialize(value, attr, data, **kwargs)
        if re.search("[\0\ud800-\udfff]", text):
            raise refusal("character")
        return text


class NumberOrName(fields.Field):
    def _deserialize(self, value: Any, attr: Any, data: Any, **kwargs: Any) -> Any:
        return (Text() if isinstance(value, str) else Whole()).deserialize(value)


class Items(fields.List):
    """A list whose length is checked before its items are read."""

    def __init__(self, inner: Any, most: int, **kwargs: Any) -> None:
        super().__init__(inner, **kwargs)
        self.metadata = {**self.metadata, "maxItems": most}

    def _deserialize(self, value: Any, attr: Any, data: Any, **kwargs: Any) -> Any:
        if isinstance(value, list) and len(value) > self.metadata["maxItems"]:
            raise refusal("entries", count=len(value), limit=self.metadata["maxItems"])
        return super()._deserialize(value, attr, data, **kwargs)


class Strict(Schema):
    """Refuses an unknown field, and names the nearest known one."""

    class Meta:
        unknown = EXCLUDE

    @validates_schema(pass_original=True, skip_on_field_errors=False)
    def _refuse_unknown(self, data: Any, original: Any, **kwargs: Any) -> None:
        if isinstance(original, Mapping) and (
            unknown := [name for name in original if name not in self.load_fields]
        ):
            known = {name.lower(): name for name in self.load_fields}
            raise ValidationError(
                {
                    str(name): [_UNKNOWN + known[get_close_matches(str(name)[:60].lower(), known, 1, 0.0)[0]]]
                    for name in unknown[:MAX_PROBLEMS]
                }
            )


class OneOf(fields.Field):
    """An object whose `key` field names its schema."""

    def __init__(self, key: str, schemas: Mapping[str, type[Schema]], **kwargs: Any) -> None:
        super().__init__(**kwargs)
        self.key = key
        self.schemas = {name: schema() for name, schema in schemas.items()}

    def _deserialize(self, value: Any, attr: Any, data: Any, **kwargs: Any) -> Any:
        if not isinstance(value, Mapping):
            raise ValidationError([Phrase("invalid.object")], valid_data={})
        name = value.get(self.key)
        if not isinstance(name, str) or name not in self.schemas:
            nearest = get_close_matches(str(name)[:60], self.schemas, 1, 0.0)[0]
            reason = Phrase("invalid.kind", choices=", ".join(self.schemas), nearest=nearest)
            raise ValidationError({self.key: [reason]}, valid_data={})
        return self.schemas[name].load(value)


def to_problems(messages: Any, pointer: str = "") -> Iterator[Problem]:
    keys = [part for part in pointer.split("/") if part and not part.isdigit()]
    name = keys[-1] if keys else Phrase("phrase.document")
    if isinstance(messages, Mapping):
        for key, inner in messages.items():
            part = str(key)[:60].encode(errors="replace").decode().replace("~", "~0").replace("/", "~1")
            yield from to_problems(inner, pointer if key == "_schema" else f"{pointer}/{part}")
    elif isinstance(messages, list):
        for inner in messages:
            yield from to_problems(inner, pointer)
    elif isinstance(messages, Phrase):
        yield message("bad_value", pointer=pointer, name=name, reason=messages)
    elif messages == _REQUIRED:
        yield message("missing_value", pointer=pointer, name=name)
    elif messages.startswith(_UNKNOWN):
        yield message("unknown_field", pointer=pointer, name=name, nearest=messages.removeprefix(_UNKNOWN))
    else:
        yield message("bad_value", pointer=pointer, name=name, reason=_reason(messages))


def _reason(text: str) -> Phrase | str:
    for pattern, key in _REASONS.items():
        if match := re.fullmatch(pattern, text):
            return Phrase(f"invalid.{key}", **match.groupdict())
    return text


def load(schema: Schema | fields.Field, document: Any) -> Any:
    """Load a document, or raise `CaseError`."""
    try:
        return schema.load(document) if isinstance(schema, Schema) else schema.deserialize(document)
    except ValidationError as error:
        raise CaseError(list(to_problems(error.messages))[:MAX_PROBLEMS]) from None
