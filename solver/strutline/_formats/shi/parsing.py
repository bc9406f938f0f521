"""Read the wall and the stages of a .shi file, into its project."""

from typing import Any

from ... import _limits as limits
from . import definitions
from .blocks import Block, Faults, Line
from .definitions import Named, Profiles
from .project import Element, Item, Options, Project, Shape, SideState, Stage

_LISTS = {
    "ANCHORS": "anchors",
    "STRUTS": "struts",
    "SPRING SUPPORTS": "spring supports",
    "RIGID SUPPORTS": "rigid supports",
    "UNIFORM LOADS": "uniform loads",
    "SURCHARGE LOADS": "surcharge loads",
    "HORIZONTAL LINE LOADS": "line loads",
    "MOMENTS": "moments",
    "NORMAL FORCES": "normal forces",
}
"""A stage's lists in their order, by the block that defines their items, with the label of each."""


def read_project(root: Block) -> Project:
    readers = {
        "wall": lambda: _wall(root.need("SHEET PILING")),
        "options": lambda: _options(root.need("CALCULATION OPTIONS")),
        "water": lambda: _water(root.need("WATER")),
        "profiles": lambda: Profiles(root.need("SOIL PROFILES"), root.need("SOIL COLLECTION")),
        "surfaces": lambda: definitions.surfaces(root.need("SURFACES")),
        "levels": lambda: definitions.water_levels(root.need("WATERLEVELS")),
        "UNIFORM LOADS": lambda: definitions.uniform_loads(root.find("UNIFORM LOADS")),
        "SURCHARGE LOADS": lambda: definitions.surcharges(root.find("SURCHARGE LOADS")),
    }
    faults, parts = Faults(), dict[str, Any]()
    for name, read in readers.items():
        with faults.noted():
            parts[name] = read()
    for name in definitions.TABLES:
        with faults.noted():
            parts[name] = definitions.table(name, root.find(name))
    faults.check()

    block = root.need("CONSTRUCTION STAGES")
    count = block.take("stages", "stages").leading("stages", limits.MAX_PHASES, 1)
    stages = tuple(_stage(block, parts) for _ in range(count))
    block.finish()
    names = root.find("RUN IDENTIFICATION")
    title = " / ".join(line.text for line in names.lines) if names else ""
    levels = [item.values.get("level") for name in definitions.TABLES for _, item in parts[name].things]
    top, elements = parts["wall"]
    weight, line = parts["water"]
    return Project(title, top, elements, weight, line, stages, parts["options"], frozenset(levels) - {None})


def _wall(block: Block) -> tuple[float, tuple[Element, ...]]:
    block.take("type")
    top = block.take("level top", "top").first("level top")
    block.take("length", "length").first("length")
    line, elements = block.take("elements", "elements"), block.each("SHEET PILING ELEMENT")
    if line.leading("elements", limits.MAX_LAYERS, 1) != len(elements):
        line.fail("wrong_count.blocks", name="SHEET PILING ELEMENT", count=len(elements))
    block.finish()
    return top, tuple(map(_element, elements))


def _element(block: Block) -> Element:
    level, stiffness, reduction, width = (
        block.number(f"SheetPilingElement{key}") for key in ("Level", "EI", "ReductionFactorEI", "Width")
    )
    return Element(block.start, level, stiffness * reduction, width)


def _options(block: Block) -> Options:
    keys = ("CalcFirstStageInitial", "CalcMinorNodesOn", "CalcReduceDeltas")
    return Options(*(bool(block.choice(key, 1)) for key in keys))


def _water(block: Block) -> tuple[float, Line]:
    line = block.take("unit weight of water", "weight")
    block.finish()
    return line.first("unit weight of water"), line


def _stage(block: Block, parts: dict[str, Any]) -> Stage:
    unnamed = "method left" in " ".join(block.peek().lower().split())
    head = None if unnamed else block.take("name")
    line = block.take("methods", "method")
    methods = [line.whole(number, "method", 2, 1) for number in line.row("method", "method", named=False)[0]]
    surfaces = [_call(block, parts["surfaces"], "surface") for _ in range(2)]
    waters = [_call(block, parts["levels"], "water level") for _ in range(2)]
    profiles = [parts["profiles"].called(block.take("soil profile")) for _ in range(2)]
    position = block.take("top displacement", "displacement").first("top displacement")
    imposed = block.take("use top displacement", "use top").leading("use top displacement", 1)

    items: dict[Item, float] = {}
    surcharges: list[tuple[Shape, ...]] = []
    for kind, label in _LISTS.items():
        counts = block.take(label, label)
        if kind == "SURCHARGE LOADS":
            for number in counts.row(label, label, named=False)[0]:
                count = counts.whole(number, label, limits.MAX_SUPPORTS)
                surcharges.append(tuple(_listed(block, parts[kind], label)[0] for _ in range(count)))
            continue
        for _ in range(counts.leading(label, limits.MAX_SUPPORTS)):
            item, prestress, entry = _listed(
                block, parts[kind], label, prestressed=kind in ("ANCHORS", "STRUTS")
            )
            if item in items:
                entry.fail("duplicate_field", name=item.name[:60])
            items[item] = prestress
    block.take("passive side", "passive side")

    left, right = (
        SideState(line, methods[side] == 2, surfaces[side], waters[side], profiles[side], surcharges[side])
        for side in range(2)
    )
    return Stage(head or line, head.text if head else "", (left, right), position if imposed else None, items)


def _call(block: Block, named: Named[Any], what: str) -> Any:
    line = block.take(what)
    return named.called(line.text, line)


def _listed(
    block: Block, named: Named[Any], what: str, *, prestressed: bool = False
) -> tuple[Any, float, Line]:
    line = block.take(what)
    numbers, name = line.row("Nr", "prestress") if prestressed else line.row("Nr")
    return named.called(name, line), numbers[1] if prestressed else 0.0, line
