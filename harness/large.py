"""The heaviest cases that the limits allow, each in its own way."""

from typing import Any

Document = dict[str, Any]

_PHASES = 300
_SOIL = {"unit_weight": 1.9, "N": 20, "effective_cohesion": 1, "effective_phi": 32}
_SOIL |= {"active_friction_ratio": 0.3, "passive_friction_ratio": 0.3, "adhesion_ratio": 0.5}


def _case(layers: int, phases: list[Document], element_length: float = 0.5) -> Document:
    soils = [_SOIL | {"bottom": 50 * (index + 1) / layers} | _drainage(index) for index in range(layers)]
    return {
        "version": 1,
        "units": "tf",
        "earth_pressure": "padfield-mair",
        "strip_loads": "horizontal",
        "undrained": "effective",
        "element_length": element_length,
        "aids": {
            "coefficients": "coulomb",
            "drained_kh": {"rule": "N", "factor": 125},
            "undrained_kh": {"rule": "Su", "factor": 250},
        },
        "wall": {"segments": [{"bottom": 40, "stiffness": 200_000}]},
        "layers": soils,
        "water": {"level": 1, "unit_weight": 1},
        "phases": phases,
    }


def _drainage(index: int) -> Document:
    return {"drainage": "undrained", "Su": 15} if index % 3 == 1 else {"drainage": "drained"}


def _dig(phase: int) -> Document:
    return {"type": "excavate", "side": "left", "depth": 0.25 * (1 + phase // 15)}


def many_phases() -> Document:
    """Its report is the largest."""
    return _case(3, [{"actions": [_dig(phase)]} for phase in range(_PHASES)], 0.25)


def many_layers() -> Document:
    """Its water is planned anew in each phase, which makes it the slowest to read."""
    return _case(200, [{"water": "planned", "actions": [_dig(phase)]} for phase in range(_PHASES)])


def many_loads() -> Document:
    """Each stands in every phase, which makes its sections the largest."""
    strip = {
        "type": "strip_surcharge",
        "side": "right",
        "depth": 0,
        "far": 90,
        "pressure": 0.001,
        "add": True,
    }
    support = {"type": "install_support", "depth": 0, "pushes": "right", "spacing": 1, "stiffness": 100}
    first = [strip | {"near": 5}] * 1_450 + [support] * 200
    return _case(200, [{"actions": first * (phase == 0) + [_dig(phase)]} for phase in range(_PHASES)])
