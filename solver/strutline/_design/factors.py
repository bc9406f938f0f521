"""Eurocode 7's design approaches (2004), as factors for a wall on springs, after secondary sources.

Earth and water pressures cannot be multiplied inside such a model. Where the code factors them, the wall
is analysed with variable loads times γQ/γG, and its forces are then multiplied by γG.
"""

from dataclasses import replace

from ..case import Design, PartialFactors

_PERMANENT, _VARIABLE, _RESISTANCE = 1.35, 1.5, 1.4
_ON_EFFECTS = PartialFactors(name="DA1-1", on_variable=_VARIABLE / _PERMANENT, on_effects=_PERMANENT)
_ON_STRENGTH = PartialFactors(name="DA1-2", on_friction=1.25, on_cohesion=1.25, on_Su=1.4, on_variable=1.3)

APPROACHES: dict[str | None, tuple[PartialFactors, ...]] = {
    "DA1": (_ON_EFFECTS, _ON_STRENGTH),
    "DA2": (replace(_ON_EFFECTS, name="DA2", on_passive=_RESISTANCE),),
    "DA2*": (replace(_ON_EFFECTS, name="DA2*", passive_share=1 / (_PERMANENT * _RESISTANCE)),),
    "DA3": (
        replace(
            _ON_STRENGTH, name="DA3", on_structural_permanent=_PERMANENT, on_structural_variable=_VARIABLE
        ),
    ),
}


def situations_of(design: Design) -> tuple[PartialFactors, ...]:
    return *APPROACHES.get(design.approach, ()), *design.situations
