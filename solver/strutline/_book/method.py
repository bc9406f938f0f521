"""The method and its assumptions: only those that a case uses."""

from collections.abc import Iterator

from ..case import Backfill, Case, JackSupport, Layer, ReplaceSoil, Rules, SetWallStiffness
from .blocks import Block, bullets, chapter, equations, heading, paragraph
from .book import Book

_PADFIELD_MAIR = ("C_a = 2 * c * sqrt(K_a * (1 + c_w / c))", "C_p = 2 * c * sqrt(K_p * (1 + c_w / c))")
_RIDO = (
    "C_p = c / tan(φ) * ((cos(δ) + sin(φ) * cos(β)) / (1 - sin(φ)) * e ** ((δ + β) * tan(φ)) * cos(δ) - 1)",
    "C_a = c / tan(φ) * (1 - (cos(δ) - sin(φ) * cos(β)) / (1 + sin(φ)) * e ** ((δ - β) * tan(φ)) * cos(δ))",
)
_STRIP = "S_h = Q / π * (atan((B - A) * y / (A * B + y**2)) + A * y / (A**2 + y**2) - B * y / (B**2 + y**2))"
_WEDGE = "Q_i = (W * tan(a + φ) + c * L * cos(φ) / cos(a + φ)) / (1 - tan(a + φ) * tan(δ))"


def method_chapter(book: Book) -> Iterator[Block]:
    method, words = _Method(book), book.words
    yield chapter(words("Method and assumptions"), new_page=True)
    for title, blocks in (
        ("The model", method.model()),
        ("Earth and water pressure", method.pressures()),
        ("Soil springs", method.springs()),
        ("Supports and loads on the wall", list(method.structure())),
        ("What this book does not cover", method.limits()),
    ):
        if blocks:
            yield heading(words(title))
            yield from blocks


class _Method:
    def __init__(self, book: Book) -> None:
        self._case: Case = book.case
        self._words, self._sites = book.words, book.sites
        self._rules = book.case.rules or Rules()
        self._grounds = [ground for site in book.sites for ground in (site.left, site.right)]
        self._actions = [action for phase in book.case.phases for action in phase.actions]
        self._placed = [action for action in self._actions if isinstance(action, ReplaceSoil | Backfill)]
        self._soils: list[Layer] = [*book.case.layers, *(action.layer for action in self._placed)]

    def _said(self, **applies: object) -> list[Block]:
        """One paragraph, of the sentences that apply."""
        sentences = [self._words.say(f"assumption.{key}") for key, used in applies.items() if used]
        return [paragraph(("" if self._words.chinese else " ").join(sentences))] if sentences else []

    def model(self) -> Iterator[Block]:
        case = self._case
        yield paragraph(self._words.say("assumption.beam", length=case.element_length))
        yield from self._said(staged=True, acting_width=case.wall._widths())
        conventions = ("depth", "forces", "shear", *["moment"] * any(site.loads for site in self._sites))
        yield bullets(self._words.say(f"convention.{name}") for name in conventions)

    def pressures(self) -> Iterator[Block]:
        case, grounds = self._case, self._grounds
        has_total = any(map(case.in_total_stress, self._soils))
        yield from self._said(
            vertical_stress=True,
            all_effective=not has_total,
            some_total=has_total,
            given_water=any(ground.water.surface < case.wall.toe for ground in grounds),
            planned_water=any(phase.water for phase in case.phases),
            excess_water=any(ground.excess for ground in grounds),
        )
        if not all(ground.wedges for ground in grounds):
            yield from self._coefficients()
        if any(ground.wedges for ground in grounds):
            yield from self._said(by_wedges=True)
            yield equations(_WEDGE)
        yield from self._surcharges()
        yield from self._said(
            shell=any(soil.shell_factor for soil in self._soils),
            scaled_pressures=self._sites[0].scalings,
            buttress_soil=any(action.buttress for action in self._placed),
        )

    def _coefficients(self) -> Iterator[Block]:
        case = self._case
        is_cohesive = any(soil.cohesion for soil in self._soils)
        has_strips = case.strip_loads == "horizontal" and any(ground.strips for ground in self._grounds)
        strips, is_rido = " + S_h" * has_strips, case.earth_pressure == "rido"
        yield from self._said(by_coefficients=True)
        yield equations(
            f"σ_a = K_a * p{' - C_a' * is_cohesive}{strips}",
            f"σ_0 = K_0 * p{strips}",
            f"σ_p = K_p * p{' + C_p' * is_cohesive}{strips}",
        )
        if is_cohesive:
            yield from self._said(rido_cohesion=is_rido, padfield_cohesion=not is_rido)
            yield equations(*(_RIDO if is_rido else _PADFIELD_MAIR))

    def _surcharges(self) -> Iterator[Block]:
        grounds, horizontal = self._grounds, self._case.strip_loads == "horizontal"
        plain = [ground for ground in grounds if not ground.wedges]
        yield from self._said(
            uniform_load=any(ground.surcharge for ground in grounds),
            spread_load=any(ground.spreads for ground in plain),
            berm_slices=any(ground.slope for ground in plain),
            surface_load=any(ground.surface_loads or ground.surface for ground in grounds),
            older_loads=self._rules.existing_loads,
        )
        if any(ground.strips for ground in grounds):
            yield from self._said(
                strip_load=True,
                strip_sideways=horizontal,
                strip_downwards=not horizontal,
                strip_residue=any(ground.residual_strips for ground in grounds),
            )
            yield equations(_STRIP)

    def springs(self) -> Iterator[Block]:
        rules, soils = self._rules, self._soils
        yield from self._said(spring_law=True)
        yield equations("σ = max(0, min(max(σ_0 + k_h * (x - x_0), σ_a), σ_p))")
        is_cohesive = any(soil.cohesion for soil in soils)
        yield from self._said(
            keeps_slip=rules.pressure_history == "slip",
            keeps_pressure=rules.pressure_history == "pressure",
            leaves_gap=is_cohesive and rules.cohesive_gap,
            leaves_no_gap=is_cohesive and not rules.cohesive_gap,
            growing_kh=any(soil.khp for soil in soils),
            graded_kh=any(soil.kh_bottom for soil in soils),
            branching=any(soil.branches for soil in soils),
            unloading_kh=any(soil.unloading for soil in soils),
            soil_restarts=self._placed and rules.soil_change == "restart",
            soil_remembers=self._placed and rules.soil_change == "keep",
        )

    def structure(self) -> Iterator[Block]:
        sites = self._sites
        supports = list({s.number: s.action for site in sites for s in site.supports}.values())
        one_way = any(support.pushes != "both" for support in supports)
        is_jacked = any(isinstance(action, JackSupport) for action in self._actions)
        yield from self._said(
            support_spring=supports,
            preloading=is_jacked or any(support.preload for support in supports),
            slack_gap=one_way and self._rules.support_gap,
            slack_follows=one_way and not self._rules.support_gap,
            inclined=any(support.angle for support in supports),
            yielding=any(support.yield_force for support in supports),
            turning=any(support.rotational_stiffness for support in supports),
        )
        yield from self._said(
            restrained=any(any((*s.top_restraint, *s.toe_restraint, s.rigid_supports)) for s in sites),
            second_wall=any(any(site.attached_stiffness) for site in sites),
            changed_stiffness=any(isinstance(action, SetWallStiffness) for action in self._actions),
            second_order=any(site.axial for site in sites),
        )

    def limits(self) -> list[Block]:
        has_design = self._case.design is not None
        return self._said(plane_strain=True, no_members=not has_design, no_details=has_design, no_code=True)
