"""The checks and the limits of each phase."""

from .._compiled import Table
from .._result import QUANTITIES
from .._result.checks import Assessment, Check, Utilisation
from .._result.record import FrozenDict
from .._staging.pit import Pit, find_pit
from .._wall.wall import Equilibrium, StagedWall
from ..case import Case
from ..case._criteria import CHECKS
from .embedment import Lever, embedment, embedment_strength, find_lever, passive_share
from .heave import heave
from .outcome import no_factor
from .seepage import boiling_and_piping, uplift
from .settlement import settlement
from .strength import strength_reduction


class Assessor:
    """Checks each phase in turn, while the wall still holds that phase's soil."""

    def __init__(self, case: Case, wall: StagedWall, dig: float) -> None:
        self._case = case
        self._wall = wall
        self._limits = case.checks._displacement_limit(dig), case.checks.moment, case.checks.shear
        self._first: Table | None = None
        self._pit: Pit | None = None

    def assess(self, phase: Equilibrium) -> Assessment:
        criteria, wall = self._case.checks, self._wall
        if self._first is None:
            self._first = phase.columns
        share = trough = None
        if pit := find_pit(phase.site):
            lever = find_lever(pit, wall, phase)
            checks = self._of_pit(pit, lever)
            share = passive_share(lever, wall)
            trough = settlement(pit, phase.columns, self._first, criteria)
        else:
            checks = {name: no_factor("not_dug", getattr(criteria, name)) for name in CHECKS}
        required = criteria.strength_reduction
        checks["strength_reduction"] = (
            strength_reduction(wall, phase, required, dug=bool(pit))
            if required
            else no_factor("not_requested", None)
        )
        for name in criteria.off:
            checks[name] = no_factor("switched_off", None)
        return Assessment(FrozenDict(checks), share, self._utilisation(phase), trough)

    def _of_pit(self, pit: Pit, lever: Lever) -> dict[str, Check]:
        criteria, wall = self._case.checks, self._wall
        if not (self._pit and pit.dug is self._pit.dug and pit.retained is self._pit.retained):
            # A phase that only places a support leaves these as they were.
            self._soil = soil = wall.tables.of_pit(pit)
            self._seepage = *boiling_and_piping(pit, soil, criteria), uplift(pit, soil, criteria.uplift)
        self._pit = pit
        boiling, piping, lifting = self._seepage
        by_moments = embedment(lever, wall, criteria)
        return {
            "embedment": by_moments,
            "embedment_strength": embedment_strength(lever, wall, criteria, by_moments["factor"]),
            "heave": heave(pit, self._case, self._soil),
            "boiling": boiling,
            "piping": piping,
            "uplift": lifting,
        }

    def _utilisation(self, phase: Equilibrium) -> FrozenDict[Utilisation]:
        found = {}
        if any(self._limits):
            for name, value, limit in zip(QUANTITIES, phase.largest(), self._limits, strict=True):
                if limit:
                    found[name] = _use(value, limit)
        for support, result in zip(phase.site.supports, phase.supports, strict=True):
            action = support.action
            if action.capacity or action.yield_force:
                width = self._wall.mesh.width_for(action.depth)
                use = _use(abs(result.force), (action.capacity or action.yield_force or 0.0) * width)
                # Without a capacity to say otherwise, a support that yields has failed.
                if result.yielded and not action.capacity:
                    use = Utilisation(**use | {"passed": False})
                found[f"support_{support.number}"] = use
        return FrozenDict(found)


def _use(value: float, limit: float) -> Utilisation:
    return Utilisation(value=value, limit=limit, utilisation=value / limit, passed=value <= limit)
