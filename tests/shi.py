"""Writes small files in D-Sheet Piling's format, with only the blocks that Strutline reads."""

from typing import NamedTuple

SOIL = {
    **{
        "SoilType": 2,
        "GrainType": 0,
        "GamDry": 18,
        "GamWet": 20,
        "Cohesion": 0,
        "Phi": 30,
        "Delta": 20,
        "OCR": 1,
    },
    **{"La": 0, "Ln": 0, "Lp": 0, "ShellFactor": 1, "LambdaType": 1, "Lam1": 50, "Lam2": 80, "Lam3": 90},
    **{f"K{end}{branch}": 10000 for end in "bo" for branch in range(5)},
    **{f"CurK{end}{branch}": 12000 / 2 ** (branch - 1) for end in "bo" for branch in (1, 2, 3)},
}
MODEL = (
    *("Sheet piling", "Mixed", "Verification", "Pile loaded by forces", "Pile loaded by displacements"),
    *("Probabilistic", "Check vertical balance", "Trildens", "Diepwand", "Elastic", "Wooden sheet piling"),
)
OPTIONS = {
    "CalcFirstStageInitial": 0,
    "CalcMinorNodesOn": 1,
    "CalcReduceDeltas": 1,
    "InputCalculationType": 0,
}
LISTS = {
    "ANCHORS": "Anchors present in stage",
    "STRUTS": "Struts present in stage",
    "SPRING SUPPORTS": "Spring supports present in stage",
    "RIGID SUPPORTS": "Rigid supports present in stage",
    "UNIFORM LOADS": "Uniform loads in stage",
    "SURCHARGE LOADS": "Surcharge loads in stage",
    "HORIZONTAL LINE LOADS": "Horizontal line loads in stage",
    "MOMENTS": "Moments in stage",
    "NORMAL FORCES": "Normal forces in stage",
}


class Item(NamedTuple):
    block: str
    name: str
    numbers: tuple
    """A row's columns; a uniform load's left and right; or a surcharge's points."""


class Stage(NamedTuple):
    """Each pair is left, right. A surface is a level, or points."""

    surfaces: tuple
    water: tuple
    items: tuple = ()
    culmann: bool = False
    prestress: float = 0
    surcharges: tuple = ((), ())
    top: float | None = None
    profile: int = 0


def soil(modulus=10000, **changes):
    return SOIL | {"Kb1": modulus, "Ko1": modulus} | changes


def block(name, *lines):
    return [f"[{name}]", *lines, f"[END OF {name}]"]


def factor_set(name, **changes):
    loads = {"PermFav": 1, "VarFav": 0}
    values = {f"{kind}LoadFactor{key}": value for kind in ("", "Construct") for key, value in loads.items()}
    ones = (
        *("LoadFactorPermUnfav", "LoadFactorVarUnfav", "EffectFactor", "EffectFactorVarUnfav"),
        *("ConstructLoadFactorPermUnfavCalc", "ConstructLoadFactorVarUnfavCalc", "ResistanceFactor"),
        *("MaterialFactorCohesion", "MaterialFactorTgPhi", "MaterialFactorSubgradeReaction"),
    )
    shifts = (
        "IncRetainingHeightDry",
        "DeltaPassiveSurfaceLevel",
        "DeltaPassivePhreaticLine",
        "DeltaActivePhreaticLine",
    )
    values |= dict.fromkeys(ones, 1) | {f"Geometry{key}": 0 for key in shifts}
    values |= {"GeometryIncRetainingHeight": 10, "GeometryMaxIncRetainingHeight": 0.5} | changes
    return block(f"PARTIAL FACTORS EUROCODE {name}", *(f"{key}={value}" for key, value in values.items()))


def shi(*, wall, profiles, stages, top=0, water_weight=10, springs=(1, 0, 0), model=None, sets=(), **options):
    """`wall` has a toe, EI and width for each element; a profile has a level, a soil, and any excess."""
    flags = {1: 2, 9: 1} | (model or {})
    soils = [layer[1] for profile in profiles for layer in profile]
    surfaces = list(dict.fromkeys(surface for stage in stages for surface in stage.surfaces))
    levels = list(dict.fromkeys(level for stage in stages for level in stage.water))
    lines = [
        *block("VERSION", "Soil=1012", "D-Sheet Piling=1034"),
        *block("SOIL COLLECTION", f"{len(soils)} = number of items", *_soils(soils)),
        *block("RUN IDENTIFICATION", "A test wall"),
        *block("MODEL", *(f"{flags.get(index, 0)} : {name}" for index, name in enumerate(MODEL))),
        *_wall(top, wall),
        *_items(stages),
        *block("WATER", f"{water_weight} Unit weight of water"),
        *_profiles(profiles, soils, springs),
        *_surfaces(surfaces),
        *block(
            "WATERLEVELS",
            f"{len(levels)} Number of Waterlevels",
            "3 Number of Data per Waterlevel",
            *(line for level in levels for line in (f"Water {level}", f"{level}", "0.00", "2")),
        ),
        *block(
            "CONSTRUCTION STAGES",
            f"{len(stages)} Number of Construction stages",
            *(line for number, stage in enumerate(stages, 1) for line in _stage(number, stage, surfaces)),
        ),
        *block(
            "CALCULATION OPTIONS", *(f"{key}={value}" for key, value in (OPTIONS | options).items()), *sets
        ),
    ]
    return "\r\n".join(["INPUT FILE FOR D-SHEET PILING", *block("INPUT DATA", *lines), ""]).encode()


def _soils(soils):
    for number, values in enumerate(soils):
        yield from block("SOIL", f"Soil {number}", *(f"Soil{key}={value}" for key, value in values.items()))


def _wall(top, elements):
    lines = [
        "0",
        f"{top} Level top sheet piling",
        f"{top - elements[-1][0]} Length",
        f"{len(elements)} Number of elements",
    ]
    for level, stiffness, width in elements:
        values = {"EI": stiffness, "Width": width, "Level": level, "ReductionFactorEI": 1}
        lines += block(
            "SHEET PILING ELEMENT", "Pile", *(f"SheetPilingElement{k}={v}" for k, v in values.items())
        )
    return block("SHEET PILING", *lines)


def _items(stages):
    used = [item for stage in stages for item in (*stage.items, *stage.surcharges[0], *stage.surcharges[1])]
    for name in LISTS:
        items = [item for item in dict.fromkeys(used) if item.block == name]
        if items and name in ("UNIFORM LOADS", "SURCHARGE LOADS"):
            loads = [line for item in items for line in block("LOAD", item.name, *_load(item))]
            yield from block(name, f"{len(items)} = number of items", *loads)
        elif items:
            rows = [
                " ".join(map(str, (number, *item.numbers, item.name))) for number, item in enumerate(items, 1)
            ]
            yield from block(name, f"{len(items)} Number of items", "Nr Level", *rows)


def _load(item):
    if item.block == "UNIFORM LOADS":
        return [f"UniformLoadLeft={item.numbers[0]}", f"UniformLoadRight={item.numbers[1]}"]
    points = [
        block("POINT", f"SurchargeLoadDistance={x}", f"SurchargeLoadValue={q}") for x, q in item.numbers
    ]
    return [str(len(points)), *(line for point in points for line in point)]


def _profiles(profiles, soils, springs):
    labels = (
        "Number of spring characteristics curves",
        "1/0 : Yes/No Unloading curve",
        "1/0 : Yes/No Use Cur values",
    )
    lines = [f"{value} {label}" for value, label in zip(springs, labels, strict=True)]
    lines += ["", f"{len(profiles)} Number of soil profiles"]
    for number, profile in enumerate(profiles):
        lines += [f"Profile {number}", "0.000 X coordinate", "0.000 Y coordinate", ""]
        lines += [
            f"{len(profile)} Number of soil layers per soil profile",
            "Nr Level Wosp Top Wosp Bott Material Name",
        ]
        for row, (level, values, *excess) in enumerate(profile, 1):
            lines.append(" ".join(map(str, (row, level, *(excess or (0, 0)), f"Soil {soils.index(values)}"))))
    return block("SOIL PROFILES", *lines)


def _surfaces(surfaces):
    lines = [f"{len(surfaces)} Number of surfaces"]
    for number, surface in enumerate(surfaces):
        points = surface if isinstance(surface, tuple) else ((0, surface),)
        lines += [
            f"{number + 1} {len(points)} Surface {number}",
            "0.00 Standard deviation",
            "2 Distribution type",
        ]
        lines += ["Nr X-coord Value", *(f"{row} {x} {level}" for row, (x, level) in enumerate(points, 1))]
    return block("SURFACES", *lines)


def _stage(number, stage, surfaces):
    method = 1 + stage.culmann
    yield from (f"Stage {number}", f"{method} {method} Method Left: any Method Right: any")
    yield from (f"Surface {surfaces.index(surface)}" for surface in stage.surfaces)
    yield from (f"Water {level}" for level in stage.water)
    yield from [f"Profile {stage.profile}"] * 2
    yield from (
        f"{stage.top or 0} Displacement top sheet piling",
        f"{int(stage.top is not None)} Use top displacement",
    )
    for name, label in LISTS.items():
        groups = (
            stage.surcharges if name == "SURCHARGE LOADS" else [[i for i in stage.items if i.block == name]]
        )
        yield " ".join([*(str(len(group)) for group in groups), label])
        prestress = f"{stage.prestress} " * (name in ("ANCHORS", "STRUTS"))
        yield from (f"{row} {prestress}{item.name}" for group in groups for row, item in enumerate(group, 1))
    yield from ("0 Passive side overrule", "")


ANCHOR = Item("ANCHORS", "Upper anchor", (-1.5, 2.1e8, 4e-4, 12, 300, -15, 0, 2))
TRAFFIC = Item("SURCHARGE LOADS", "Traffic", ((1, 20), (6, 20)))
BERM = ((0, -4), (1.5, -4), (4.5, -6))


def anchored(**changes):
    """An anchored wall with a berm in front and a road behind."""
    stages = [
        Stage((-2, 0), (-2, -2), culmann=True),
        Stage((-2, 0), (-2, -2), (ANCHOR,), culmann=True, prestress=60),
        Stage((BERM, 0), (-6, -2), (ANCHOR,), culmann=True, surcharges=((), (TRAFFIC,))),
    ]
    profile = [(0, soil(4000, Cohesion=5, Phi=25, Delta=15)), (-5, soil(SoilType=1))]
    return shi(**{"wall": [(-13, 40000, 1)], "profiles": [profile], "stages": stages} | changes)
