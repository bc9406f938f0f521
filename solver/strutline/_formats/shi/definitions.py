"""Read the named things of a .shi file, which its stages then call up."""

from collections.abc import Iterable
from itertools import pairwise
from typing import Generic, NamedTuple, TypeVar

from ... import _limits as limits
from .blocks import Block, Line
from .project import Item, ProfileLayer, Shape, Soil

_Thing = TypeVar("_Thing")

_MOST = limits.MAX_ACTIONS
"""Things of one kind."""
_ANCHOR = ("level", "modulus", "area", "length", "yield", "angle", "height", "side")
_LOAD = ("level", "value", "variable", "favourable")
TABLES = {
    "ANCHORS": _ANCHOR,
    "STRUTS": _ANCHOR,
    "SPRING SUPPORTS": ("level", "rotation", "translation"),
    "RIGID SUPPORTS": ("level", "rotation", "translation"),
    "HORIZONTAL LINE LOADS": _LOAD,
    "MOMENTS": _LOAD,
    "NORMAL FORCES": ("top", "left", "right", "toe", "variable", "favourable"),
}
"""The blocks that hold a row for each item, with their columns."""
_SECANT_SHARES = (0.0, 0.5, 0.8, 1.0)


class Named(Generic[_Thing]):
    """Things by name, in any letter case and spacing. A name that two share is refused where it is used."""

    def __init__(self, block: str, things: Iterable[tuple[str, _Thing]] = ()) -> None:
        self._block = block
        self.things = list(things)
        self._by_key: dict[str, list[tuple[str, _Thing]]] = {}
        for name, thing in self.things:
            self._by_key.setdefault(_key(name), []).append((name, thing))

    def called(self, name: str, line: Line) -> _Thing:
        found = self._by_key.get(_key(name), [])
        found = [pair for pair in found if pair[0] == name] or found
        if len(found) != 1:
            line.fail("ambiguous_name" if found else "unknown_name", name=name[:60], block=self._block)
        return found[0][1]


def _key(name: str) -> str:
    return " ".join(name.lower().split())


class Springs(NamedTuple):
    """How the soils' moduli are to be read."""

    branches: int
    unloading: bool
    secants: bool


class _Row(NamedTuple):
    line: Line
    numbers: list[float]
    soil: str


class Profiles:
    """A profile that no stage uses may name a soil that does not exist, so each is read when it is called."""

    def __init__(self, block: Block, soils: Block) -> None:
        branches = block.take("curves", "curves").leading("curves", limits.MAX_BRANCHES + 1, 1)
        unloading, secants = (bool(block.take(what, what).leading(what, 1)) for what in ("unloading", "cur"))
        self._springs = Springs(branches, unloading, secants)
        self._soils = Named(soils.name, ((_name_of(soil), soil) for soil in _counted(soils, "SOIL")))
        self._read: dict[int, Soil] = {}
        count = block.take("soil profiles", "profiles").leading("soil profiles", _MOST)
        self._profiles = Named(block.name, [_profile(block) for _ in range(count)])
        block.finish()

    def called(self, line: Line) -> tuple[ProfileLayer, ...]:
        layers = tuple(
            ProfileLayer(row.line, row.numbers[1], row.numbers[2], row.numbers[3], self._soil(row))
            for row in self._profiles.called(line.text, line)
        )
        for upper, lower in pairwise(layers):
            if lower.top > upper.top:
                lower.line.fail("out_of_order", level=lower.top, previous=upper.top)
        return layers

    def _soil(self, row: _Row) -> Soil:
        block = self._soils.called(row.soil, row.line)
        if id(block) not in self._read:
            self._read[id(block)] = _soil(block, self._springs)
        return self._read[id(block)]


def _profile(block: Block) -> tuple[str, list[_Row]]:
    name = block.take("name").text
    block.take("X coordinate", "coordinate")
    block.take("Y coordinate", "coordinate")
    if "number of soil layers" not in " ".join(block.peek().lower().split()):
        block.take("CPT")
    count = block.take("soil layers", "layers").leading("soil layers", limits.MAX_LAYERS, 1)
    block.take("Nr", "nr")
    lines = [block.take("soil layer") for _ in range(count)]
    return name, [_Row(line, *line.row("Nr", "level", "excess at top", "excess at bottom")) for line in lines]


def _name_of(block: Block) -> str:
    return block.take("name").text


def _counted(block: Block, name: str) -> list[Block]:
    """The blocks within one, whose first line counts them."""
    line = block.take("number of items", "items")
    inner = block.each(name)
    if line.leading("number of items", _MOST) != len(inner):
        line.fail("wrong_count.blocks", name=name, count=len(inner))
    block.finish()
    return inner


def _soil(block: Block, springs: Springs) -> Soil:
    def number(key: str) -> float:
        return block.number(f"Soil{key}")

    def moduli(end: str) -> tuple[float, ...]:
        if springs.secants:
            tangents = _tangents(block, [number(f"CurK{end}{index}") for index in (1, 2, 3)])
        else:
            tangents = tuple(number(f"K{end}{index}") for index in range(1, springs.branches + 1))
        return (*tangents, number(f"K{end}0")) if springs.unloading else tangents

    shares = (
        _SECANT_SHARES[1:3]
        if springs.secants
        else [number(f"Lam{i}") / 100 for i in range(1, springs.branches)]
    )
    return Soil(
        line=block.start,
        name=block.lines[0].text,
        granular=number("SoilType") in (0, 1),
        coarse=bool(block.choice("SoilGrainType", 1)),
        dry_weight=number("GamDry"),
        wet_weight=number("GamWet"),
        cohesion=number("Cohesion"),
        phi=number("Phi"),
        delta=number("Delta"),
        OCR=number("OCR"),
        shell_factor=number("ShellFactor"),
        formula=block.choice("SoilLambdaType", 2),
        given=(number("La"), number("Ln"), number("Lp")),
        starts=tuple(shares),
        top_moduli=moduli("b"),
        bottom_moduli=moduli("o"),
    )


def _tangents(block: Block, secants: list[float]) -> tuple[float, ...]:
    moves = [
        0.0,
        *(share / (secant or -1.0) for share, secant in zip(_SECANT_SHARES[1:], secants, strict=True)),
    ]
    if any(later <= earlier for earlier, later in pairwise(moves)):
        block.start.fail("bad_secants", name=block.lines[0].text[:60])
    steps = zip(pairwise(_SECANT_SHARES), pairwise(moves), strict=True)
    return tuple((high - low) / (later - earlier) for (low, high), (earlier, later) in steps)


def surfaces(block: Block) -> Named[Shape]:
    found = []
    for _ in range(block.take("surfaces", "surfaces").leading("surfaces", _MOST)):
        head = block.take("surface")
        (_, count), name = head.row("Nr", "points")
        for what in ("standard deviation", "distribution", "nr"):
            block.take(what, what)
        lines = [block.take("point") for _ in range(head.whole(count, "points", limits.MAX_WATER_POINTS, 1))]
        rows = [line.row("Nr", "X", "level", named=False)[0] for line in lines]
        found.append((name, Shape(head, tuple((row[1], row[2]) for row in rows))))
    block.finish()
    return Named(block.name, found)


def water_levels(block: Block) -> Named[float]:
    count = block.take("water levels", "waterlevels").leading("water levels", _MOST)
    size = block.take("data per water level", "data").leading("data per water level", 10, 1)
    found = []
    for _ in range(count):
        name = block.take("name").text
        lines = [block.take("water level") for _ in range(size)]
        level, *_ = (line.to_number(line.text, "water level") for line in lines)
        found.append((name, level))
    block.finish()
    return Named(block.name, found)


def table(name: str, block: Block | None) -> Named[Item]:
    if block is None:
        return Named(name)
    found = []
    count = block.take("number", "number").leading("number", _MOST)
    if count or block.peek():
        block.take("Nr", "nr")
    for _ in range(count):
        line = block.take("row")
        numbers, called = line.row("Nr", *TABLES[name])
        found.append((called, Item(line, name, called, dict(zip(TABLES[name], numbers[1:], strict=True)))))
    block.finish()
    return Named(name, found)


def _marks(load: Block, prefix: str) -> tuple[float, float]:
    """The file's "Permanent" is 1 for a variable load. "Favourable" is 0 by its side, 1 yes, 2 no."""
    variable, favourable = f"{prefix}Permanent", f"{prefix}Favourable"
    return (
        load.choice(variable, 1) if load.line_of(variable) else 1,
        load.choice(favourable, 2) if load.line_of(favourable) else 0,
    )


def uniform_loads(block: Block | None) -> Named[Item]:
    found = []
    for load in _counted(block, "LOAD") if block else ():
        values = {side: load.number(f"UniformLoad{side.title()}") for side in ("left", "right")}
        values["variable"], values["favourable"] = _marks(load, "UniformLoad")
        name = _name_of(load)
        found.append((name, Item(load.start, "UNIFORM LOADS", name, values)))
    return Named("UNIFORM LOADS", found)


def surcharges(block: Block | None) -> Named[Shape]:
    found = []
    for load in _counted(block, "LOAD") if block else ():
        name, line, points = _name_of(load), load.take("points"), load.each("POINT")
        if line.leading("points", limits.MAX_WATER_POINTS) != len(points):
            line.fail("wrong_count.blocks", name="POINT", count=len(points))
        pairs = tuple((p.number("SurchargeLoadDistance"), p.number("SurchargeLoadValue")) for p in points)
        found.append((name, Shape(load.start, pairs, _marks(load, "SurchargeLoad"))))
    return Named("SURCHARGE LOADS", found)
