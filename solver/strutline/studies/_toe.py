"""A case with a wall of another length."""

from .._derivation.records import changed, origin_of, records
from ..case import Action, Case, ReplaceSoil, ScalePressures, SetWater


def has_fixed_water(case: Case) -> bool:
    """Pressures that are given as numbers, and so do not follow the toe."""
    waters = [record for _, record in records(case) if isinstance(record, SetWater)]
    return any(len(water.points) > 1 and not origin_of(water) for water in waters)


def with_toe(case: Case, toe: float) -> Case:
    """What follows from the toe is still to be derived."""
    segments = case.wall.segments
    count = 1 + sum(segment.bottom < toe - 0.002 for segment in segments[:-1])
    segments = (*segments[: count - 1], changed(segments[count - 1], bottom=toe))

    def is_reached(action: Action) -> bool:
        """What was done to wall or soil that the shorter wall does not reach goes with it."""
        if isinstance(action, ReplaceSoil | ScalePressures):
            return action.top < toe
        return (getattr(action, "segment", None) or 0) <= count

    phases = tuple(changed(phase, actions=tuple(filter(is_reached, phase.actions))) for phase in case.phases)
    return changed(case, wall=changed(case.wall, segments=segments), phases=phases)
