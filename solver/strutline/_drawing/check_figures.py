"""The figures of the checks: the heave circle, a wall's steel, and the settlement."""

from collections.abc import Mapping, Sequence
from math import asin, cos, pi, sin

import numpy as np

from .._report.table import figures, fixed
from .._report.words import Words
from .._result import Array
from .._result.design import Member
from .._staging.pit import find_pit
from .._staging.site import Site
from ..case import CageZone
from ..case._soil import other_side
from .canvas import FAINT, GREY, RED, Box, Canvas, Pen, corners
from .diagrams import (
    FILL,
    LEGEND,
    SECOND,
    SECTION_WIDTH,
    SOLID,
    THIN,
    WIDTH,
    Curve,
    Diagram,
    draw_diagrams,
    draw_legend,
)
from .frame import ticks
from .section import FOOT, Sections


def heave_figure(sections: Sections, site: Site, terms: Mapping[str, float]) -> str:
    """The weakest circle, and that through the toe."""
    pit, words = find_pit(site), sections.words
    assert pit
    centre, radius, behind = terms["pivot_depth"], terms["radius"], other_side(pit.side)
    frame = sections.frame(150.0, 85.0, reach=radius, down_to=centre + radius)
    canvas = Canvas(150.0, frame.box.bottom + FOOT + LEGEND, words("heave"))

    def arc(size: float) -> list[tuple[float, float]]:
        end = pi - asin(min(max(pit.dug.depth - centre, 0.0) / size, 1.0))
        return [frame.at(behind, size * cos(a), centre + size * sin(a)) for a in np.linspace(0, end, 80)]

    sections.draw(canvas, frame, site)
    pivot, weakest, bold = frame.at(behind, 0, centre), arc(radius), Pen(RED, 0.6)
    legend = [(words("Weakest circle"), bold)]
    if radius > terms["toe_radius"] + 1e-3:
        canvas.line(arc(terms["toe_radius"]), SECOND)
        legend.append((words("Circle through the toe"), SECOND))
    canvas.line(weakest, bold)
    canvas.line([pivot, weakest[0], frame.at(behind, radius, pit.retained.depth)], Pen(RED, 0.25))
    canvas.arrow(pivot, weakest[20], Pen(RED, 0.3), 2.0)
    middle = (pivot[0] + weakest[20][0]) / 2, (pivot[1] + weakest[20][1]) / 2
    canvas.label(middle, f"X = {fixed(radius)} m", "middle", frame.box, RED)
    x, y = frame.at(behind, radius / 2, centre)
    canvas.arrow((x, y - 7), (x, y), Pen(RED, 0.6), 2.4)
    canvas.label((x + 1, y - 4), "W", "start", frame.box, RED)
    draw_legend(canvas, canvas.height - LEGEND / 2, legend)
    return canvas.svg()


def steel_figure(sections: Sections, member: Member, cage: Sequence[CageZone]) -> str:
    """What a diaphragm wall needs down its depth, beside what its cage gives."""
    words, profile = sections.words, member.profile
    assert profile
    frame = sections.frame(SECTION_WIDTH, 95.0)
    canvas = Canvas(WIDTH, frame.box.bottom + FOOT + LEGEND, words("Steel needed down the wall"))
    sections.draw(canvas, frame, sections.deepest())
    depth = np.array(profile["depth"])
    edges = np.clip(np.repeat([0.0, *(zone.bottom for zone in cage)], 2)[1:-1], depth[0], depth[-1])

    def diagram(name: str, title: str, unit: str, given: Sequence[float]) -> Diagram:
        needed = np.array(profile[name], float)
        known = ~np.isnan(needed)
        curves = [Curve(depth[known], needed[known], SOLID, FILL, (1,))] if known.any() else []
        curves += [Curve(edges, np.repeat(given, 2), SECOND)] if cage else []
        return Diagram(words(title), unit, 0.0, max([0.0, *needed[known], *given]), curves)

    stirrups = [zone.stirrup_steel / (zone.stirrup_spacing or np.inf) for zone in cage]
    diagrams = [
        diagram("left_steel", "Left face", "cm²/m", [zone.left_steel for zone in cage]),
        diagram("right_steel", "Right face", "cm²/m", [zone.right_steel for zone in cage]),
        diagram("needed_stirrups", "Stirrups", "cm²/m²", stirrups),
    ]
    draw_diagrams(canvas, frame, diagrams, None)
    legend = [(words("Needed"), SOLID)] + [(words("cage"), SECOND)] * bool(cage)
    draw_legend(canvas, canvas.height - LEGEND / 2, legend)
    return canvas.svg()


def trough_figure(words: Words, distances: Array, settlements: Array) -> str:
    box = Box(14.0, 9.0, 148.0, 48.0)
    canvas = Canvas(150.0, 50.0, words("settlement"))
    furthest, deepest = float(distances[-1]), max(1.15 * float(settlements.max()), 0.01)

    def at(distance: float, settlement: float) -> tuple[float, float]:
        x = box.left + (box.right - box.left) * distance / furthest
        return x, box.top + (box.bottom - box.top) * settlement / deepest

    curve = list(map(at, distances.tolist(), settlements.tolist()))
    canvas.area([at(0, 0), *curve, at(furthest, 0)], FILL)
    for distance in ticks(0, furthest, 10):
        canvas.line([at(distance, 0), at(distance, deepest)], Pen(FAINT, 0.12))
        canvas.text((at(distance, 0)[0], box.top - 2), figures(distance), "middle", GREY)
    for settlement in ticks(0, deepest, 6):
        canvas.line([at(0, settlement), at(furthest, settlement)], Pen(FAINT, 0.12))
        canvas.text((box.left - 1.5, at(0, settlement)[1]), figures(settlement), "end", GREY)
    canvas.area(corners(box), "none", THIN)
    canvas.line(curve, SOLID)
    canvas.text(((box.left + box.right) / 2, 2.5), words("Distance (m)"), "middle")
    canvas.text((box.right - 2, box.bottom - 3), words("Settlement (mm)"), "end")
    return canvas.svg()
