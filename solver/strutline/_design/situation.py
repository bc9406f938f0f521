"""A case as one design situation has it, ready to solve."""

from dataclasses import replace
from typing import Any, NamedTuple

from .._derivation.records import changed
from .._staging import Mesh, Site, Staging
from .._staging.ground import Ground
from .._staging.pit import dug_side
from .._staging.site import deepest_dig
from ..case import Case, Criteria, Layer, PartialFactors, ScalePressures, Side
from ..case._criteria import CheckName
from .factored_loads import with_factored_surcharges, with_factored_wall_loads
from .factored_soil import factored_soil
from .overdig import lowered_by, overdigs

_LEFT_TO_COLLAPSE: tuple[CheckName, ...] = ("embedment", "embedment_strength", "piping")
"""Their factors of safety stand in place of partial factors."""


class Factored(NamedTuple):
    case: Case
    staging: Staging
    overdig: list[float]
    """In each phase, m."""
    soils: list[dict[str, Any]]


def factored(case: Case, staging: Staging, factors: PartialFactors) -> Factored:
    """Of a valid case with a design, whose derived numbers are recognised."""
    assert case.design
    builder = _Builder(case, staging, factors)
    lowered = overdigs(staging.sites, case.design)
    sites = [builder.site(site, overdig) for site, overdig in zip(staging.sites, lowered, strict=True)]
    depths = {ground.depth for site in sites for ground in (site.left, site.right)}
    depths |= {ground.floor for site in sites for ground in (site.left, site.right) if ground.slope}
    layers = tuple(map(builder.soil, case.layers))
    design_case = changed(
        case, layers=layers, nodes=(*case.nodes, *depths), checks=_criteria(case.checks, factors), design=None
    )
    return Factored(
        design_case,
        Staging(sites, Mesh(design_case), deepest_dig(case, sites)),
        [max(overdig.values(), default=0.0) for overdig in lowered],
        builder.soils,
    )


def _criteria(own: Criteria, factors: PartialFactors) -> Criteria:
    """The case's limits are on working values, so they do not apply."""
    return Criteria(
        heave=factors.on_effects * factors.on_passive,
        boiling=factors.boiling,
        uplift=factors.uplift,
        pit_width=own.pit_width,
        heave_sand=own.heave_sand,
        settlement_ratio=own.settlement_ratio,
        off=tuple(dict.fromkeys((*own.off, *_LEFT_TO_COLLAPSE))),
    )


class _Builder:
    """What phases share, their design values share too."""

    def __init__(self, case: Case, staging: Staging, factors: PartialFactors) -> None:
        self._case, self._factors = case, factors
        self._drains = bool(case.design and case.design.overdig_rule == "lasting")
        self._pit = dug_side(max(staging.sites, key=lambda site: abs(site.left.floor - site.right.floor)))
        self._soils: dict[int, Layer] = {}
        self._grounds: dict[tuple[int, Side, bool, float], Ground] = {}
        self.soils: list[dict[str, Any]] = []
        for layer in case.layers:
            self.soil(layer)

    def soil(self, layer: Layer) -> Layer:
        if id(layer) not in self._soils:
            weaker, rule = factored_soil(self._case, layer, self._factors)
            self._soils[id(layer)] = weaker
            names = ("name", "bottom", "phi", "cohesion", "Su", "Ka", "K0", "Kp")
            self.soils.append({name: getattr(weaker, name) for name in names} | {"rule": rule})
        return self._soils[id(layer)]

    def _ground(self, site: Site, side: Side, pit: Side | None, overdig: float) -> Ground:
        ground = site.side(side)
        key = id(ground), side, side == pit, overdig
        if key not in self._grounds:
            column = tuple(
                s._replace(layer=self.soil(s.layer), natural=self.soil(s.natural)) for s in ground.column
            )
            loaded = with_factored_surcharges(
                ground._replace(column=column), self._factors, in_pit=side == pit
            )
            self._grounds[key] = lowered_by(loaded, overdig, drains=self._drains)
        return self._grounds[key]

    def site(self, site: Site, overdig: dict[Side, float]) -> Site:
        pit, passive = dug_side(site) or self._pit, self._factors.on_passive
        scalings = site.scalings
        if passive != 1:
            scalings = (ScalePressures(top=0.0, bottom=site.toe, factor=1.0), *scalings)
            scalings = tuple(replace(one, passive_factor=one.passive_factor / passive) for one in scalings)
        return with_factored_wall_loads(site, self._factors, pit)._replace(
            left=self._ground(site, "left", pit, overdig.get("left", 0.0)),
            right=self._ground(site, "right", pit, overdig.get("right", 0.0)),
            supports=tuple(
                support._replace(action=changed(support.action, capacity=None)) for support in site.supports
            ),
            scalings=scalings,
            new_soil=tuple(changed(action, layer=self.soil(action.layer)) for action in site.new_soil),
        )
