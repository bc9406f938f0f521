"""What a .shi file defines, in its own terms: kN and m, with levels that rise.

Each item keeps the line that defines it. Items are equal only if they are the same one.
"""

from typing import NamedTuple

from .blocks import Line


class Soil(NamedTuple):
    line: Line
    name: str
    granular: bool
    """Its type is gravel or sand."""
    coarse: bool
    dry_weight: float
    wet_weight: float
    cohesion: float
    phi: float
    delta: float
    OCR: float
    shell_factor: float
    formula: int
    """Of its coefficients: 0 as given, 1 Müller-Breslau's, 2 Kötter's."""
    given: tuple[float, float, float]
    """Ka, K0 and Kp."""
    starts: tuple[float, ...]
    """Of the branches after the first, as shares of the passive limit."""
    top_moduli: tuple[float, ...]
    """The tangents of the branches; and last, if the project uses one, the unloading modulus."""
    bottom_moduli: tuple[float, ...]


class ProfileLayer(NamedTuple):
    line: Line
    top: float
    top_excess: float
    bottom_excess: float
    soil: Soil


class Shape(NamedTuple):
    """A surface or a surcharge."""

    line: Line
    points: tuple[tuple[float, float], ...]
    """A distance from the wall, and a level or a pressure."""
    marks: tuple[float, float] = (1.0, 0.0)
    """Of a surcharge: its `variable` and `favourable`, as those of an item."""


class Element(NamedTuple):
    line: Line
    bottom: float
    stiffness: float
    width: float


class Item(NamedTuple):
    """A support or a load."""

    line: Line
    kind: str
    name: str
    values: dict[str, float]

    def __hash__(self) -> int:
        return self.line.number


class SideState(NamedTuple):
    line: Line
    culmann: bool
    surface: Shape
    water: float
    profile: tuple[ProfileLayer, ...]
    surcharges: tuple[Shape, ...]


class Stage(NamedTuple):
    """All that stands in it, and not what it changes."""

    line: Line
    name: str
    sides: tuple[SideState, SideState]
    top_position: float | None
    """m, if it is imposed."""
    items: dict[Item, float]
    """Each with its prestress, or 0."""

    def each(self, *kinds: str) -> list[Item]:
        return [item for item in self.items if item.kind in kinds]


class Options(NamedTuple):
    initial_stage: bool
    fine: bool
    """Culmann's wedges are found at every node, and not once for each element."""
    reduce_deltas: bool


class Project(NamedTuple):
    title: str
    top: float
    elements: tuple[Element, ...]
    water_weight: float
    water_line: Line
    stages: tuple[Stage, ...]
    options: Options
    levels: frozenset[float]
    """Those of all the supports and loads on the wall, whether or not a stage uses them."""

    @property
    def toe(self) -> float:
        return self.elements[-1].bottom

    def depth(self, level: float) -> float:
        return round(self.top - level, 9) + 0.0
