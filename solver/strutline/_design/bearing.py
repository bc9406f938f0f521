"""Basal heave as a bearing failure: Terzaghi's (1943), and Bjerrum and Eide's (1956)."""

from collections.abc import Callable
from math import inf, radians, sqrt, tan

from .._checks.heave import surcharge_beside
from .._checks.outcome import meets
from .._result.design import CrossCheck
from .._staging.pit import Pit
from .._wording import Phrase
from ..case import CrossChecks
from .cross_check import cross_check
from .member import Terms, lacking
from .works import Works

_Method = Callable[[Works, Pit, Terms, CrossChecks], tuple[float, Terms]]


def bearing_checks(works: Works, settings: CrossChecks, ours: float | None) -> list[CrossCheck]:
    methods: dict[str, _Method] = {"terzaghi": _terzaghi, "bjerrum_eide": _bjerrum_eide}
    return [_least(works, settings, kind, method, ours) for kind, method in methods.items()]


def _least(works: Works, settings: CrossChecks, kind: str, method: _Method, ours: float | None) -> CrossCheck:
    """Of all phases. Where one lacks a value, it can fail but not pass."""
    required, width = getattr(settings, kind), works.case.checks.pit_width
    least, terms, number = inf, dict[str, float](), None
    doubt = None if works.complete else Phrase("member.incomplete")
    for phase, pit in works.pits:
        base = _base(works, pit, width)
        if isinstance(base, Phrase):
            doubt = base
        elif base and (found := method(works, pit, base, settings))[0] < least:
            (least, terms), number = found, phase.site.number
    if number is None:
        return cross_check(kind, note=doubt or Phrase("member.no_clay"), ours=ours, required=required)
    passed = None if not required else meets(least, required) and (None if doubt else True)
    return cross_check(
        kind, terms, doubt, phase=number, value=least, ours=ours, required=required, passed=passed
    )


def _base(works: Works, pit: Pit, width: float | None) -> Terms | Phrase | None:
    """The clay that can flow: its mean Su, down to B/√2 or to the sand under it. None if there is none."""
    floor, reach = pit.dug.depth, width / sqrt(2) if width else inf
    pieces = list(works.slices(pit.dug, floor, floor + reach))
    clay = [piece for piece in pieces if piece.is_clay]
    if not clay:
        return lacking("heave", "drainage").lack if any(p.soil.drainage is None for p in pieces) else None
    if not width:
        return lacking("heave", "pit_width").lack
    if any(piece.Su is None for piece in clay):
        return lacking("heave", "Su").lack
    if not pieces[-1].is_clay:
        reach = clay[-1].bottom - floor
    strength = sum((piece.Su or 0.0) * piece.thickness for piece in clay) / sum(
        piece.thickness for piece in clay
    )
    return {
        "pit_width": width,
        "block_width": reach,
        "Su": strength,
        "overburden": works.overburden(pit.retained, floor),
        "surcharge": surcharge_beside(pit.retained, reach),
    }


def _terzaghi(works: Works, pit: Pit, base: Terms, settings: CrossChecks) -> tuple[float, Terms]:
    """Clay with no Su adds nothing to the shear on the block's side."""
    shear = 0.0
    for piece in works.slices(pit.retained, pit.retained.depth, pit.dug.depth):
        soil = piece.soil
        friction = soil.cohesion + min(soil.K0, 1.0) * piece.effective * tan(radians(soil.phi))
        shear += ((piece.Su or 0.0) if piece.is_clay else friction) * piece.thickness
    load = base["overburden"] + base["surcharge"] - shear / base["block_width"]
    return 5.7 * base["Su"] / load if load > 0 else inf, base | {"side_shear": shear, "Nc": 5.7}


def _bjerrum_eide(works: Works, pit: Pit, base: Terms, settings: CrossChecks) -> tuple[float, Terms]:
    height, sides = pit.dug.depth - pit.retained.depth, (base["pit_width"], settings.pit_length or inf)
    width, length = min(sides), max(sides)
    bearing = 5 * (1 + 0.2 * width / length) * (1 + 0.2 * min(height / width, 2.5))
    load = base["overburden"] + base["surcharge"]
    return bearing * base["Su"] / load if load > 0 else inf, base | {"dig_depth": height, "Nc": bearing}
