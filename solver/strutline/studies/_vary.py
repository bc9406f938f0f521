"""Change values in a JSON case, and have the design aids derive again whatever rests on them."""

import re
from typing import Any

import orjson

from ..aids._resting import RESTING

Document = dict[str, Any]


def locate(document: Document, pointer: str) -> tuple[Any, Any]:
    """The container and the key that a JSON pointer names. Raises LookupError."""
    container: Any = None
    key: Any = None
    for part in pointer.split("/")[1:]:
        container = document if container is None else container[key]
        if not isinstance(container, dict | list) or (isinstance(container, list) and not part.isdecimal()):
            raise LookupError(pointer)
        key = int(part) if isinstance(container, list) else part
    if container is None or not pointer.startswith("/"):
        raise LookupError(pointer)
    return container, key


def vary(document: Document, values: dict[str, float]) -> Document:
    document = orjson.loads(orjson.dumps(document))
    for phase in document["phases"]:
        if phase.get("water") == "planned":
            phase["water"] = {}
    for pointer in values:
        _forget_derived(document, pointer)
    for pointer, value in values.items():
        container, key = locate(document, pointer)
        container[key] = value
    buttresses = (document.get("aids") or {}).get("buttresses")
    for index, phase in enumerate(document["phases"]):
        # A written-out case holds both a plan and its pressures. Those that are varied by name stay.
        planned = (
            phase.get("water") is not None and sum(a["type"] == "set_water" for a in phase["actions"]) == 2
        )
        soil_changed = any(pointer.startswith(("/layers", "/aids")) for pointer in values)
        phase["actions"] = [
            action
            for position, action in enumerate(phase["actions"])
            if any(pointer.startswith(f"/phases/{index}/actions/{position}/") for pointer in values)
            or not (
                (planned and action["type"] == "set_water")
                or (buttresses and soil_changed and action.get("buttress"))
            )
        ]
    return document


def _forget_derived(document: Document, pointer: str) -> None:
    aids = document.get("aids") or {}
    holder, _, name = pointer.rpartition("/")
    if holder.endswith("/section"):
        owner, key = locate(document, holder.removesuffix("/section"))
        owner[key].pop("stiffness", None)
    elif match := re.fullmatch("/aids/(.+)_kh", holder):
        for layer in document["layers"]:
            if layer.get("drainage") == match[1]:
                layer.pop("kh", None)
    elif re.fullmatch(r"/layers/\d+|.*/layer", holder):
        layer, _ = locate(document, pointer)
        total = document.get("undrained") == "total" and layer.get("drainage") == "undrained"
        rule = (aids.get(f"{layer.get('drainage')}_kh") or {}).get("rule")
        conditions = ["always", "total_stress" if total else "effective_stress"]
        conditions += ["kh_from_Su" if rule == "Su" else "kh_from_N"] if rule else []
        # Varying φ alone would mislead, so without the aid the run is refused for want of coefficients.
        conditions += ["coefficients_aid"] if aids.get("coefficients") or name == "phi" else []
        for condition in conditions:
            for derived in RESTING[condition].get(name, ()):
                layer.pop(derived, None)
