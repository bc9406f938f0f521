"""A .shi file's verification, as design situations: only where the program's dumps confirm the procedure.

That is Eurocode 7's first and third approaches, on level ground, with no factor on resistance.
"""

from ..._problems import Problem
from ...case import Design, PartialFactors
from .blocks import Block, message
from .project import Project, Stage

_VERIFICATION, _EUROCODE = 2, 1
_SETS = {0: {"DA1-1": "DA1 SET1", "DA1-2": "DA1 SET2"}, 2: {"DA3": "DA3"}}
_NEUTRAL = {
    "ResistanceFactor": 1.0,
    "MaterialFactorSubgradeReaction": 1.0,
    "GeometryIncRetainingHeightDry": 0.0,
    "GeometryDeltaPassiveSurfaceLevel": 0.0,
    "GeometryDeltaPassivePhreaticLine": 0.0,
    "GeometryDeltaActivePhreaticLine": 0.0,
}
"""No dump shows what any other value does in these approaches."""
_OVERDIG = ("GeometryIncRetainingHeight", "GeometryMaxIncRetainingHeight")
_ON_EFFECTS = ("EffectFactor", "EffectFactorVarUnfav")
_ON_LOADS = (
    *("LoadFactorPermUnfav", "LoadFactorVarUnfav"),
    *("ConstructLoadFactorPermUnfavCalc", "ConstructLoadFactorVarUnfavCalc"),
)
_ON_THE_WALL = ("HORIZONTAL LINE LOADS", "MOMENTS")
_FAVOURABLE = ("LoadFactorPermFav", "LoadFactorVarFav")


def confirmed_design(options: Block, project: Project) -> Design | None:
    if (_given(options, "InputCalculationType"), _given(options, "VerifyType")) != (_VERIFICATION, _EUROCODE):
        return None
    names = _SETS.get(int(options.number("EuroCodePartialFactorSet")), {})
    found = {name: options.find(f"PARTIAL FACTORS EUROCODE {block}") for name, block in names.items()}
    loaded = any(stage.each(*_ON_THE_WALL) for stage in project.stages)
    blocks = {name: block for name, block in found.items() if block and _is_confirmed(block, loaded=loaded)}
    overdigs = {tuple(map(block.number, _OVERDIG)) for block in blocks.values()}
    if len(blocks) < len(names) or len(overdigs) != 1 or not all(map(_is_plain, project.stages)):
        return None
    percent, limit = overdigs.pop()
    return Design(
        approach="custom",
        situations=tuple(_factors(name, block) for name, block in blocks.items()),
        overdig_ratio=percent / 100,
        overdig_limit=limit,
        overdig_rule="by_phase",
    )


def with_verification(notes: list[Problem], options: Block) -> list[Problem]:
    """In place of the warning that it is not made."""
    line = (options.line_of("InputCalculationType") or options.start).number
    made = message("standard_calculation.situations", line=line)
    return [made if note.line == line else note for note in notes]


def _is_plain(stage: Stage) -> bool:
    """The program's overdig is known only between two level surfaces, and its factors not on axial loads."""
    levels = [{level for _, level in side.surface.points} for side in stage.sides]
    loaded = stage.each(*_ON_THE_WALL)
    has_pit = levels[0] != levels[1]
    return (
        all(len(side) == 1 for side in levels) and (has_pit or not loaded) and not stage.each("NORMAL FORCES")
    )


def _given(block: Block, key: str) -> float | None:
    return block.number(key) if block.line_of(key) else None


def _is_confirmed(block: Block, *, loaded: bool) -> bool:
    """`loaded` says whether any load is on the wall itself."""
    neutral = all(_given(block, key) == value for key, value in _NEUTRAL.items())
    alike = all(_given(block, key) == _given(block, f"Construct{key}") for key in _FAVOURABLE)
    # A set factors either the effects or the loads.
    one_way = any(all(_given(block, key) == 1 for key in keys) for keys in (_ON_EFFECTS, _ON_LOADS))
    return neutral and (alike or not loaded) and one_way


def _factors(name: str, block: Block) -> PartialFactors:
    on_variable, on_cohesion = block.number("EffectFactorVarUnfav"), block.number("MaterialFactorCohesion")
    return PartialFactors(
        name=name,
        on_friction=block.number("MaterialFactorTgPhi"),
        on_cohesion=on_cohesion,
        on_Su=on_cohesion,
        on_permanent=block.number("LoadFactorPermUnfav"),
        on_variable=block.number("LoadFactorVarUnfav") * on_variable,
        on_favourable_permanent=block.number("LoadFactorPermFav"),
        on_favourable_variable=block.number("LoadFactorVarFav"),
        on_structural_permanent=block.number("ConstructLoadFactorPermUnfavCalc"),
        on_structural_variable=block.number("ConstructLoadFactorVarUnfavCalc") * on_variable,
        on_effects=block.number("EffectFactor"),
    )
