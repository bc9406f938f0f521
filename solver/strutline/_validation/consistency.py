"""Whether a case's values make sense together, and its actions in their order.

Each test is written so that NaN, which a reader puts for a number that it could not read, passes.
"""

from collections.abc import Iterable, Sequence

from .. import case as model
from .._limits import MAX_BRANCHES
from .._problems import Problem
from .._staging.site import supports_called
from .._wording import Listed, Phrase
from ..case import Action, Case, Layer
from .messages import message

_SHORTEST_WALL = 0.1


class Consistency:
    def __init__(self, case: Case) -> None:
        self.errors: list[Problem] = []
        self.warnings: list[Problem] = []
        self._case = case
        self._toe = case.wall.toe
        self._ground = {"left": case.ground, "right": case.ground}
        self._highest = dict(self._ground)
        """The depth of each side's highest ground."""
        self._replaced_to: dict[str, float] = {}
        self._installed = 0
        self._supports: dict[int, model.InstallSupport] = {}

        bottoms = [segment.bottom for segment in case.wall.segments]
        self._descend(0.0, bottoms, "/wall/segments/{}/bottom", Phrase("phrase.segment_bottom"))
        bottoms = [layer.bottom for layer in case.layers]
        self._descend(case.ground, bottoms, "/layers/{}/bottom", Phrase("phrase.layer_bottom"))
        if bottoms[-1] < self._toe:
            self._error(
                "layers_above_toe", f"/layers/{len(bottoms) - 1}/bottom", bottom=bottoms[-1], toe=self._toe
            )
        if 0 < self._toe < _SHORTEST_WALL:
            pointer = f"/wall/segments/{len(case.wall.segments) - 1}/bottom"
            self._error("out_of_range", pointer, name="bottom", value=self._toe, low=_SHORTEST_WALL, high=1e4)
        if (case.water.unit_weight > 5) != (case.units == "kN") and case.water.unit_weight > 0:
            weight, pointer = case.water.unit_weight, "/water/unit_weight"
            self.warnings.append(
                message("odd_unit_weight.water", pointer=pointer, weight=weight, units=case.units)
            )
        if case.ground > self._toe:
            self._error("dig_below_toe", "/ground", depth=case.ground, toe=self._toe)
        for index, layer in enumerate(case.layers):
            self._soil(layer, f"/layers/{index}")
        for index, phase in enumerate(case.phases):
            self._watered: set[str] = set()
            self._replaced_to.clear()
            for position, action in enumerate(phase.actions):
                self._action(action, f"/phases/{index}/actions/{position}", first_phase=index == 0)

    def _error(self, key: str, pointer: str, **values: object) -> None:
        problem = message(key, pointer=pointer, line=None, phase=None, **values)
        if problem not in self.errors[-20:]:
            self.errors.append(problem)

    def _descend(self, previous: float, depths: Iterable[float], pointer: str, what: Phrase) -> None:
        for index, depth in enumerate(depths):
            if depth <= previous:
                self._error("out_of_order", pointer.format(index), what=what, depth=depth, previous=previous)
            previous = depth

    def _rises(self, record: object, first: str, second: str, pointer: str, *, equal: bool = False) -> None:
        low, high = getattr(record, first), getattr(record, second)
        if high < low or (high == low and not equal):
            self._error(
                "out_of_order.pair", f"{pointer}/{second}", first=first, second=second, low=low, high=high
            )

    def _on_wall(self, depth: float, pointer: str) -> None:
        if depth < 0 or depth > self._toe:
            self._error("off_the_wall", pointer, depth=depth, toe=self._toe)

    def _soil(self, soil: Layer, pointer: str) -> None:
        case = self._case
        if soil.Ka > 0 and soil.Kp > 0 and (soil.Ka > soil.K0 or soil.Kp < soil.K0):
            self._error(
                "coefficient_order", f"{pointer}/K0", name="K0", value=soil.K0, Ka=soil.Ka, Kp=soil.Kp
            )
        if soil.kh == 0 and soil.khp == 0 and not soil.kh_bottom:
            self._error("no_modulus", f"{pointer}/kh")
        if soil.submerged_unit_weight < 0:
            self._buoyant(soil, f"{pointer}/submerged_unit_weight")
        if soil.branches or soil.unloading:
            self._curve(soil, pointer)
        if soil.drainage == "undrained" and case.undrained is None:
            self._error("missing_value.undrained", "/undrained")

        ones = soil.Ka == soil.K0 == soil.Kp == 1
        mixed = None
        if case.in_total_stress(soil):
            mixed = "mixed_parameters" if soil.phi or not ones else None
        elif soil.drainage and (soil.phi == 0 or (soil.cohesion and soil.cohesion == soil.Su)):
            mixed = "mixed_parameters.effective"
        elif soil.phi == 0 and not ones:
            mixed = "mixed_parameters.no_friction"
        elif soil.phi and ones:
            mixed = "mixed_parameters"
        if mixed:
            self.warnings.append(
                message(mixed, pointer=pointer, phi=soil.phi, Ka=soil.Ka, K0=soil.K0, Kp=soil.Kp)
            )
        total, submerged = soil.unit_weight, soil.submerged_unit_weight
        if total > 0 and ((total > 5) != (case.units == "kN") or submerged >= total):
            self.warnings.append(
                message(
                    "odd_unit_weight", pointer=pointer, total=total, submerged=submerged, units=case.units
                )
            )

    def _buoyant(self, soil: Layer, pointer: str) -> None:
        """Only a fill that is lighter than water can float."""
        water, value = self._case.water.unit_weight, soil.submerged_unit_weight
        least = -water if soil.unit_weight < water else 0.0
        if value < least * (1 + 1e-9):
            self._error(
                "out_of_range", pointer, name="submerged_unit_weight", value=value, low=least, high=100.0
            )

    def _curve(self, soil: Layer, pointer: str) -> None:
        if soil.khp:
            self._error("branches_with_khp", f"{pointer}/khp")
        if len(soil.branches) > MAX_BRANCHES:
            what = Phrase("phrase.branches")
            self._error(
                "too_large", f"{pointer}/branches", count=len(soil.branches), what=what, limit=MAX_BRANCHES
            )
        self._in_order(soil.branches, "start", f"{pointer}/branches")

    def _in_order(self, points: Sequence[object], name: str, pointer: str) -> None:
        """Two may stand together, for a jump."""
        for index in range(1, len(points)):
            previous, value = getattr(points[index - 1], name), getattr(points[index], name)
            if value < previous:
                self._error("out_of_order.list", f"{pointer}/{index}/{name}", value=value, previous=previous)

    def _action(self, action: Action, pointer: str, *, first_phase: bool) -> None:
        match action:
            case model.Excavate():
                self._dig(action, pointer)
            case model.SetWater():
                self._water(action, pointer)
            case model.InstallSupport():
                self._on_wall(action.depth, f"{pointer}/depth")
                self._installed += 1
                self._supports[self._installed] = action
            case model.RemoveSupport() | model.JackSupport():
                self._refer(action, f"{pointer}/support")
            case model.StripSurcharge():
                self._rises(action, "near", "far", pointer)
                if self._case.strip_loads is None:
                    self._error("missing_value.strip_loads", "/strip_loads")
                if action.residual_ratio and not first_phase:
                    self.warnings.append(message("residual_ignored", pointer=f"{pointer}/residual_ratio"))
            case model.SpreadSurcharge():
                self._rises(action, "alpha", "beta", pointer)
            case model.ReplaceSoil() | model.Backfill():
                self._new_soil(action, pointer)
            case model.ApplyPressure():
                self._rises(action, "top", "bottom", pointer)
                self._on_wall(action.top, f"{pointer}/top")
                self._on_wall(action.bottom, f"{pointer}/bottom")
            case model.ApplyLoad():
                self._on_wall(action.depth, f"{pointer}/depth")
            case model.ScalePressures():
                self._rises(action, "top", "bottom", pointer)
                self._on_wall(action.top, f"{pointer}/top")
                if not first_phase:
                    self._error("first_phase_only", pointer)
            case model.AttachWall() | model.SetWallStiffness():
                count = len(self._case.wall.segments)
                if action.segment is not None and action.segment > count:
                    self._error("no_such_segment", f"{pointer}/segment", number=action.segment, count=count)
            case model.SetSurface():
                self._surface(action, pointer)
            case model.SurfaceSurcharge() | model.SetExcessPressure():
                along = "distance" if isinstance(action, model.SurfaceSurcharge) else "depth"
                self._in_order(action.points, along, f"{pointer}/points")
                if len(action.points) == 1:
                    self._error("missing_value.second_point", f"{pointer}/points")
            case model.SetAxialLoad():
                self._in_order(action.points, "depth", f"{pointer}/points")
                if action.points:
                    self._on_wall(action.points[0].depth, f"{pointer}/points/0/depth")
            case model.RigidSupport():
                self._on_wall(action.depth, f"{pointer}/depth")
                if action.position is not None and not action.displacement:
                    self._error("position_not_held", f"{pointer}/position")

    def _surface(self, action: model.SetSurface, pointer: str) -> None:
        if not action.points:
            self._error("missing_value", f"{pointer}/points", name="points")
            return
        self._in_order(action.points, "distance", f"{pointer}/points")
        first, depths = action.points[0], [point.depth for point in action.points]
        if first.distance > 0 or any(p.distance == 0 and p.depth != first.depth for p in action.points[1:]):
            self._error("surface_off_wall", f"{pointer}/points/0/distance")
        if first.depth > self._toe:
            self._error("dig_below_toe", f"{pointer}/points/0/depth", depth=first.depth, toe=self._toe)
        elif max(depths) > (bottom := self._case.layers[-1].bottom):
            self._error("surface_under_soil", f"{pointer}/points", depth=max(depths), bottom=bottom)
        else:
            self._ground[action.side], self._highest[action.side] = first.depth, min(depths)

    def _refer(self, action: model.RemoveSupport | model.JackSupport, pointer: str) -> None:
        support = action.support
        found = supports_called(support, self._supports)
        if len(found) > 1:
            self._error("ambiguous_support", pointer, name=str(support)[:60], known=Listed(*map(str, found)))
        elif not found:
            in_place = [f"{number} {placed.name[:40]}".strip() for number, placed in self._supports.items()]
            known = Listed(*in_place) if in_place else Phrase("phrase.none")
            if isinstance(support, str):
                self._error("no_such_support.name", pointer, name=support[:60], known=known)
            else:
                self._error("no_such_support", pointer, number=support, known=known)
        elif isinstance(action, model.RemoveSupport):
            del self._supports[found[0]]

    def _dig(self, action: model.Excavate, pointer: str) -> None:
        ground = self._ground[action.side]
        if action.depth < ground:
            self._error("dig_upward", f"{pointer}/depth", depth=action.depth, ground=ground)
        elif action.depth > self._toe:
            self._error("dig_below_toe", f"{pointer}/depth", depth=action.depth, toe=self._toe)
        else:
            self._ground[action.side] = self._highest[action.side] = action.depth
        if action.slope:
            self._rises(action.slope, "near", "far", f"{pointer}/slope", equal=True)
            if action.slope.depth > self._toe:
                self._error(
                    "dig_below_toe", f"{pointer}/slope/depth", depth=action.slope.depth, toe=self._toe
                )

    def _water(self, action: model.SetWater, pointer: str) -> None:
        if action.side in self._watered:
            self._error("water_twice", pointer)
        self._watered.add(action.side)
        if not action.points:
            self._error("missing_value", f"{pointer}/points", name="points")
        for index in range(1, len(action.points)):
            previous, depth = action.points[index - 1].depth, action.points[index].depth
            if depth < previous:
                what = Phrase("phrase.water_point")
                self._error(
                    "out_of_order",
                    f"{pointer}/points/{index}/depth",
                    what=what,
                    depth=depth,
                    previous=previous,
                )

    def _new_soil(self, action: model.ReplaceSoil | model.Backfill, pointer: str) -> None:
        soil, top, ground = action.layer, action.top, self._ground[action.side]
        self._soil(soil, f"{pointer}/layer")
        if soil.bottom <= top:
            where = f"{pointer}/layer/bottom"
            self._error("out_of_order.pair", where, first="top", second="bottom", low=top, high=soil.bottom)
        if action.Ki and (action.Ki < soil.Ka or action.Ki > soil.Kp):
            self._error(
                "coefficient_order", f"{pointer}/Ki", name="Ki", value=action.Ki, Ka=soil.Ka, Kp=soil.Kp
            )
        if isinstance(action, model.ReplaceSoil):
            if top > self._toe and top != self._replaced_to.get(action.side):
                self._on_wall(top, f"{pointer}/top")
            elif soil.bottom <= min(ground, self._highest[action.side]):
                self._error("soil_in_air", f"{pointer}/layer/bottom", bottom=soil.bottom, ground=ground)
            self._replaced_to[action.side] = soil.bottom
        elif soil.bottom < ground:
            self._error("backfill_in_air", f"{pointer}/layer/bottom", bottom=soil.bottom, ground=ground)
        elif top >= ground:
            self._error("backfill_below_ground", f"{pointer}/top", top=top, ground=ground)
        else:
            self._ground[action.side] = top
