"""A .shi file's text as a case that follows D-Sheet Piling's rules."""

from dataclasses import replace
from itertools import pairwise
from math import floor

from ... import case as model
from ..._derivation import accept
from ..._limits import MAX_ACTIONS
from ..._problems import CaseError, Problem
from ..._validation import review
from ...aids._common import tidy
from ...case import Case
from .blocks import message, parse
from .parsing import read_project
from .project import Project
from .scope import review_scope
from .soils import Columns
from .stages import Phases
from .verification import confirmed_design, with_verification

_ELEMENTS = 20
"""D-Sheet Piling's elements are shorter than this share of the wall."""
_PARTS = 5
"""Into which it cuts each."""
_SHORTEST_CUT = 0.025


def read_shi(text: str, notes: tuple[Problem, ...] = ()) -> Case:
    root = parse(text)
    left_out = review_scope(root)
    project, options = read_project(root), root.need("CALCULATION OPTIONS")
    where = {"": root.start.number, "/design": options.start.number}
    if design := confirmed_design(options, project):
        left_out = with_verification(left_out, options)
    case = _to_case(project, design, where)

    def locate(problem: Problem) -> Problem:
        pointer = problem.pointer or ""
        while pointer not in where:
            pointer = pointer.rpartition("/")[0]
        return replace(problem, line=where[pointer])

    try:
        warnings = review(case)
    except CaseError as error:
        raise CaseError(sorted(map(locate, error.problems), key=lambda problem: problem.line or 0)) from None
    return accept(replace(case, notes=(*notes, *left_out, *case.notes)), warnings, locate)


def _to_case(project: Project, design: model.Design | None, where: dict[str, int]) -> Case:
    """Fills `where` with the line of each part, by its pointer."""
    if project.toe >= project.top:
        project.elements[-1].line.fail("out_of_order", level=project.toe, previous=project.top)
    higher = max(project.stages[0].sides, key=lambda side: side.surface.points[0][1])
    ground, water = project.depth(higher.surface.points[0][1]), project.depth(higher.water)
    columns = Columns(project, ground)
    start = [piece for piece in columns.pieces(higher.profile, higher.culmann) if piece.top >= ground]
    if not start:
        higher.surface.line.fail("out_of_order", level=project.toe, previous=higher.surface.points[0][1])

    where |= {"/water": project.water_line.number, "/ground": higher.surface.line.number}
    where |= {f"/layers/{index}": columns.lines[id(piece.layer)].number for index, piece in enumerate(start)}
    where |= {f"/wall/segments/{index}": part.line.number for index, part in enumerate(project.elements)}
    changes = Phases(project, columns, start, water, marked=design is not None)
    phases, count = [], 0
    for index, stage in enumerate(project.stages):
        actions = list(changes.actions(stage))
        if (count := count + len(actions)) > MAX_ACTIONS:
            stage.line.fail("too_large", limit=MAX_ACTIONS)
        where[f"/phases/{index}"] = stage.line.number
        where |= {f"/phases/{index}/actions/{place}": line.number for place, (_, line) in enumerate(actions)}
        phases.append(model.Phase(name=stage.name, actions=tuple(action for action, _ in actions)))

    segments = tuple(
        model.WallSegment(
            bottom=project.depth(element.bottom),
            stiffness=tidy(element.stiffness),
            acting_width=None if element.width == 1 else element.width,
        )
        for element in project.elements
    )
    uses_wedges = any(side.culmann for stage in project.stages for side in stage.sides)
    ends = _element_ends(project)
    steps = () if project.options.fine else tuple(ends[1:-1])
    return Case(
        title=project.title,
        units="kN",
        earth_pressure="padfield-mair",
        element_length=tidy(1.01 * ends[-1] / (_ELEMENTS * _PARTS)),
        nodes=_nodes(ends),
        wall=model.Wall(segments=segments),
        ground=ground,
        layers=tuple(piece.layer for piece in start),
        water=model.Water(level=water, unit_weight=project.water_weight),
        phases=tuple(phases),
        rules=model.Rules(
            pressure_history="pressure",
            cohesive_gap=False,
            soil_change="keep",
            support_gap=False,
            existing_loads=project.options.initial_stage,
        ),
        wedges=model.Wedges(
            tension_crack=False,
            surface_pressure=False,
            limited_friction=project.options.reduce_deltas,
            steps=steps,
        )
        if uses_wedges
        else None,
        design=design,
        datum=model.Datum(wall_top=project.top, elevations=True),
        notes=(*columns.notes.values(), *_uneven_ground(project)),
    )


def _uneven_ground(project: Project) -> list[Problem]:
    surfaces = (side.surface for stage in project.stages for side in stage.sides)
    uneven = [surface for surface in surfaces if len({level for _, level in surface.points}) > 1]
    return [message("uneven_ground", line=surface.line.number) for surface in uneven[:1]]


def _element_ends(project: Project) -> list[float]:
    """The depths of the ends of D-Sheet Piling's elements, from the top to the toe."""
    levels = {project.top, *(element.bottom for element in project.elements), *project.levels}
    for side in (side for stage in project.stages for side in stage.sides):
        levels.update((side.surface.points[0][1], side.water), (layer.top for layer in side.profile))
    fixed = sorted((level for level in levels if project.toe <= level <= project.top), reverse=True)
    longest = (project.top - project.toe) / _ELEMENTS
    ends = [0.0]
    for upper, lower in pairwise(fixed):
        count = floor((upper - lower) / longest) + 1  # in plain doubles, with no tolerance
        ends += [project.depth(upper + (lower - upper) * (index + 1) / count) for index in range(count)]
    return ends


def _nodes(ends: list[float]) -> tuple[float, ...]:
    """A short element is left whole, as slivers would spoil the equations."""
    nodes = []
    for upper, lower in pairwise(ends):
        count = _PARTS if lower - upper > _SHORTEST_CUT else 1
        nodes += [round(upper + (lower - upper) * index / count, 6) for index in range(count)]
    return tuple(nodes[1:])
