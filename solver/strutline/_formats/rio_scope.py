"""The mechanics that a .RIO file has no way to say."""

from collections.abc import Iterator

from .. import case as model
from .._limits import MAX_PROBLEMS
from .._places import FieldName, action_name, with_place
from .._problems import CaseError
from ..case import Case
from .messages import message

NotInRio = (
    model.SetSurface
    | model.SetLimitMethod
    | model.SurfaceSurcharge
    | model.SetExcessPressure
    | model.RigidSupport
    | model.SetAxialLoad
)
_FIELDS: dict[type, tuple[str, ...]] = {
    model.WallSegment: ("acting_width",),
    model.Layer: ("kh_bottom", "branches", "unloading", "shell_factor", "reversed_friction"),
    model.InstallSupport: ("yield_force", "rotational_stiffness"),
}


def fits_rio(case: Case) -> bool:
    return next(_beyond_rio(case), None) is None


def refuse_beyond_rio(case: Case) -> None:
    """Raises `CaseError`, with the first place of each such thing."""
    first: dict[str, str] = {}
    for pointer, name in _beyond_rio(case):
        first.setdefault(name, pointer)
    problems = [
        message("beyond_rio", pointer=at, what=FieldName(name), key=name) for name, at in first.items()
    ]
    if problems:
        raise CaseError(with_place(problem, case) for problem in problems[:MAX_PROBLEMS])


def _beyond_rio(case: Case) -> Iterator[tuple[str, str]]:
    """The pointer and the name of each."""
    for name, default in vars(model.Rules()).items():
        if case.rules and getattr(case.rules, name) != default:
            yield f"/rules/{name}", name
    if case.nodes:
        yield "/nodes", "nodes"
    if case.wedges and case.wedges.steps:
        yield "/wedges/steps", "steps"
    for index, segment in enumerate(case.wall.segments):
        yield from _fields(segment, f"/wall/segments/{index}")
    for index, layer in enumerate(case.layers):
        yield from _fields(layer, f"/layers/{index}")
    for index, phase in enumerate(case.phases):
        for position, action in enumerate(phase.actions):
            pointer = f"/phases/{index}/actions/{position}"
            if isinstance(action, NotInRio):
                yield pointer, action_name(type(action))
            elif isinstance(action, model.ReplaceSoil | model.Backfill):
                yield from _fields(action.layer, f"{pointer}/layer")
            else:
                yield from _fields(action, pointer)


def _fields(record: object, pointer: str) -> Iterator[tuple[str, str]]:
    for name in _FIELDS.get(type(record), ()):
        value = getattr(record, name)
        if value not in (None, ()) and value is not False:
            yield f"{pointer}/{name}", name
