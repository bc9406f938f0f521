"""A case with a wall of another length."""

from .._derivation.given import is_added
from .._derivation.records import changed, origin_of
from ..case import Action, Case, ReplaceSoil, ScalePressures, SetWater
from ._edits import Edits, removing, setting


def has_fixed_water(case: Case) -> bool:
    """Pressures that are given as numbers, and so do not follow the toe."""
    return any(len(water.points) > 1 and not origin_of(water) for _, water in case._actions(SetWater))


def _segments_to(case: Case, toe: float) -> int:
    return 1 + sum(segment.bottom < toe - 0.002 for segment in case.wall.segments[:-1])


def _is_reached(action: Action, toe: float, segments: int) -> bool:
    """What was done to wall or soil that a shorter wall does not reach goes with it."""
    if isinstance(action, ReplaceSoil | ScalePressures):
        return action.top < toe
    return (getattr(action, "segment", None) or 0) <= segments


def with_toe(case: Case, toe: float) -> Case:
    """What follows from the toe is still to be derived."""
    count, segments = _segments_to(case, toe), case.wall.segments
    segments = (*segments[: count - 1], changed(segments[count - 1], bottom=toe))
    phases = tuple(
        changed(phase, actions=tuple(action for action in phase.actions if _is_reached(action, toe, count)))
        for phase in case.phases
    )
    return changed(case, wall=changed(case.wall, segments=segments), phases=phases)


def toe_edits(case: Case, toe: float) -> Edits:
    """The same change, of the case as given."""
    count = _segments_to(case, toe)
    dropped = [f"/wall/segments/{index}" for index in range(count, len(case.wall.segments))]
    dropped += [
        f"/phases/{index}/actions/{position}"
        for index, phase in enumerate(case.phases)
        for position, action in enumerate(phase.actions)
        if not (_is_reached(action, toe, count) or is_added(action))
    ]
    return removing(dropped) + setting({f"/wall/segments/{count - 1}/bottom": toe})
