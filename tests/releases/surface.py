"""The public surface of the installed release, as facts of one line each. A later release may only add."""

import dataclasses
import inspect
import json
import re
from importlib import import_module

import click

import strutline
from harness.cases import EXAMPLES
from strutline.studies import run_study
from strutline_api._cli import main
from strutline_worker._settings import Settings

MODULES = ("strutline", "strutline.case", "strutline.aids", "strutline.studies")
NEEDS = " needs "
"""In a fact that a later release may drop, but may not add to what was there."""
_CASES = ("sheet-pile-two-struts.json", "top-down-buttresses.RIO")


def surface(openapi, metrics, examples=EXAMPLES):
    """`openapi` and `metrics` are what its service answers; `examples` are the release's own."""
    designs = examples.glob("design/*.json")
    results = [strutline.analyse(strutline.read_case(examples / name)) for name in (*_CASES, *designs)]
    facts = {*_names(), *_attributes(results[0]), *_commands(main, "strutline"), *_routes(openapi)}
    facts |= {f"setting STRUTLINE_{field.name.upper()}" for field in dataclasses.fields(Settings)}
    facts |= {f"metric {name}" for name in re.findall(r"^# TYPE (\w+ \w+)", metrics, re.MULTILINE)}
    for result in results:
        facts |= set(_fields(result.to_dict(), "result"))
    for path in examples.glob("studies/*.json"):
        spec = json.loads(path.read_text(encoding="utf-8"))
        answer = run_study(spec | ({"samples": 10} if "samples" in spec else {}), folder=path.parent)
        # What is only to be shown may change, and a case or a patch has its own description.
        facts |= set(
            _fields(answer | dict.fromkeys({"display", "case", "edits"} & answer.keys()), spec["kind"])
        )
    return facts


def _names():
    for module in map(import_module, MODULES):
        for name in module.__all__:
            thing, path = getattr(module, name), f"python {module.__name__}.{name}"
            yield path
            if inspect.isclass(thing):
                yield from (f"{path}.{member}" for member in _members(thing))
            if inspect.isfunction(thing) or (dataclasses.is_dataclass(thing) and name != "Result"):
                yield from _parameters(thing, path)


def _members(kind):
    fields = [field.name for field in dataclasses.fields(kind)] if dataclasses.is_dataclass(kind) else []
    own = [name for base in kind.__mro__ if base.__module__ != "builtins" for name in vars(base)]
    return [name for name in (*fields, *own) if not name.startswith("_")]


def _parameters(function, path):
    for position, parameter in enumerate(inspect.signature(function).parameters.values()):
        name, default = parameter.name, parameter.default
        if name.startswith("_"):
            continue
        yield f"{path} takes {name}"
        if parameter.kind is not parameter.KEYWORD_ONLY:
            yield f"{path} takes {name} at {position}"
        if default is parameter.empty:
            yield f"{path}{NEEDS}{name}"
        elif isinstance(default, str | int | float | None):
            yield f"{path} takes {name}, by default {default!r}"


def _attributes(result):
    phase = result.phases[-1]
    for path, value in (("phase", phase), ("side", phase.left), ("support", phase.supports[0])):
        yield from (f"attribute {path}.{member}" for member in _members(type(value)))


def _commands(command, path):
    context = click.Context(command)
    yield f"command {path}"
    for parameter in command.params:
        for flag in (*parameter.opts, *parameter.secondary_opts):
            word = flag if flag.startswith("-") else f"argument {command.params.index(parameter)}"
            yield f"command {path} takes {word}"
            yield from (f"command {path} takes {word} {c}" for c in getattr(parameter.type, "choices", ()))
            if parameter.required:
                yield f"command {path}{NEEDS}{word}"
    for name in command.list_commands(context) if isinstance(command, click.Group) else ():
        yield from _commands(command.get_command(context, name), f"{path} {name}")


def _routes(openapi):
    for address, operations in openapi["paths"].items():
        for method, operation in operations.items():
            if method == "parameters":
                continue
            yield (path := f"route {method.upper()} {address}")
            for parameter in operation.get("parameters", ()):
                yield from _schema(parameter["schema"], f"{path} takes {parameter['name']}")
                if parameter.get("required"):
                    yield f"{path}{NEEDS}{parameter['name']}"
            yield from (
                f"{path} takes {kind}" for kind in operation.get("requestBody", {}).get("content", ())
            )
            yield from (f"{path} answers {status}" for status in operation["responses"])
    for name, schema in openapi["components"]["schemas"].items():
        yield from _schema(schema, f"schema {name}")
        if schema.get("additionalProperties") is False:  # it is of a request
            yield from (f"schema {name}{NEEDS}{field}" for field in schema.get("required", ()))


def _schema(schema, path):
    yield path
    yield from (f"{path} = {choice}" for choice in schema.get("enum", ()))
    for name, inner in schema.get("properties", {}).items():
        yield from _schema(inner, f"{path}.{name}")


def _fields(value, path):
    yield f"field {path}"
    if isinstance(value, list):
        for item in value:
            yield from _fields(item, f"{path}[]")
    elif isinstance(value, dict):
        for name, item in value.items():
            yield from _fields(item, f"{path}.{name}")
