"""The `*XDO key:value` comments: the report's heading, and how the numbers were derived.

A comment that says more than the case's fields do is kept in `Case.xdo`, and is written back for
as long as it still agrees with them.
"""

import re
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

from .._problems import CaseError
from ..aids import _stiffness as stiffness
from ..aids._catalogue import section_property
from ..aids._common import Units
from ..case import (
    Backfill,
    Buttresses,
    Case,
    DesignAids,
    Layer,
    ModulusRule,
    Project,
    ReplaceSoil,
    SupportSection,
    WallSection,
)
from .rio_syntax import plain, show, to_number

METHODS = {"padfield-mair": "Padfield&Mair", "rido": "RIDO"}
STRESSES = {"effective": "D_E/U_E", "total": "D_E/U_T"}
HEADER_KEYS = ("SaSpCode", "khByDepth", "KaKp", "khD", "khU", "Ana")

_TEXTS = {"ProjectName": "name", "ProjectNo": "number", "Designer": "designer", "Remark": "remark"}
_OTHER_KEYS = (
    "IsDefaultFileName IsUserDefinedFileName IsNoSubject IsDefaultSubject IsUserDefinedSubject "
    "UserDefinedFileName UserDefinedProjectName UserDefinedTitle GWL BTRS WALL TyDU"
)
_SPELLING = {key.lower(): key for key in (*HEADER_KEYS, *_TEXTS, *_OTHER_KEYS.split())}
# No published file shows XDO's layout for bored piles or H-piles, so those are neither read nor written.
_WALLS: dict[str, Any] = {"連續壁": "diaphragm", "鋼板樁": "sheet_pile", "鋼軌樁": "rail"}
_SUPPORTS: dict[str, Any] = {"型鋼": "steel", "樓板/RC板": "slab", "地錨": "anchor"}


class Settings(NamedTuple):
    project: Project
    aids: DesignAids | None
    aquifer_levels: tuple[float, ...]
    walls: dict[int, WallSection]
    supports: dict[int, SupportSection]


def split_comment(comment: str) -> tuple[str, str] | None:
    """A known key, in XDO's spelling, and its value. A wall's key carries its segment: `WALL#1`."""
    match = re.match(r"([^:：]{1,30})[:：](.*)", comment)
    if not match:
        return None
    word, value = plain(match[1]).strip().lower(), match[2].strip()
    if word == "wall":
        return f"WALL#{plain(value).rpartition(',')[2].strip()}", value
    key = word.upper() if re.fullmatch("str-[0-9]{1,4}", word) else _SPELLING.get(word)
    return (key, value) if key else None


def holds_forces(comment: str) -> bool:
    """Whether a kept comment has numbers in the file's unit of force."""
    key, _ = split_comment(comment) or ("", "")
    return key.startswith(("WALL", "STR-", "khD", "khU"))


def join_comment(key: str, value: str) -> str:
    return f"{key.partition('#')[0]}:{value}"


def choice(options: dict[str, str], value: str) -> Any:
    """The option that a comment's value spells, whatever its case and spaces."""
    squeezed = re.sub(r"\s", "", plain(value)).lower()
    return next((option for option, spelling in options.items() if spelling.lower() == squeezed), None)


def read_settings(values: dict[str, str], units: Units) -> Settings:
    def flag(key: str) -> bool:
        return plain(values.get(key, "")).lower() == "true"

    texts: dict[str, Any] = {field: values.get(key, "") for key, field in _TEXTS.items()}
    project = Project(
        **texts,
        heading="none" if flag("IsNoSubject") else "custom" if flag("IsUserDefinedSubject") else "default",
        heading_project=values.get("UserDefinedProjectName", ""),
        heading_subject=values.get("UserDefinedTitle", ""),
        file_name=values.get("UserDefinedFileName", "") if flag("IsUserDefinedFileName") else "",
    )
    aids = DesignAids(
        coefficients=choice(
            {"coulomb": "Coulomb", "caquot-kerisel": "Caquot-Kerisel"}, values.get("KaKp", "")
        ),
        drained_kh=_read_rule(values.get("khD", "")),
        undrained_kh=_read_rule(values.get("khU", "")),
        buttresses=_read_buttresses(values.get("BTRS", "")),
    )
    walls, supports = {}, {}
    for key, value in values.items():
        if re.fullmatch("WALL#[0-9]{1,4}", key) and (wall := _read_wall(value, units)):
            walls[int(key[5:])] = wall
        elif key.startswith("STR-") and (support := _read_support(value, units)):
            supports[int(key[4:])] = support
    levels = tuple(
        level for level in _numbers(values.get("GWL", ""), 0) if level is not None and abs(level) < 1e4
    )
    return Settings(project, aids if aids != DesignAids() else None, levels, walls, supports)


def _numbers(value: str, at_least: int) -> list[Any]:
    numbers = [to_number(word.strip()) for word in plain(value).split(",")]
    return numbers + [None] * (at_least - len(numbers))


def _read_rule(value: str) -> ModulusRule | None:
    match = re.fullmatch(r"(N|SU)\[(.+)\]", plain(value).upper().replace(" ", ""))
    if match and (factor := to_number(match[2])) and factor > 0:
        return ModulusRule(rule="N" if match[1] == "N" else "Su", factor=factor)
    return None


def _read_buttresses(value: str) -> Buttresses | None:
    _, side, top, bottom, width, length, count = _numbers(value, 7)[:7]
    if not plain(value).upper().startswith("Y") or None in (top, bottom) or not (width and length and count):
        return None
    return Buttresses(
        side="left" if side == 1 else "right",
        top=top,
        bottom=bottom,
        length=length,
        count=int(count),
        width=width,
    )


def _read_wall(value: str, units: Units) -> WallSection | None:
    words, numbers = [word.strip() for word in plain(value).split(",")], _numbers(value, 17)
    kind = _WALLS.get(words[0])
    # One published diaphragm wall lacks a blank column, so ψ is counted from the end.
    if (
        not kind
        or len(words) not in ((16, 17) if kind == "diaphragm" else (17,))
        or not numbers[len(words) - 3]
    ):
        return None
    section = WallSection(type=kind, reduction=numbers[len(words) - 3])
    if kind == "diaphragm":
        return replace(section, thickness=numbers[1], concrete_strength=numbers[5])
    name, inertia = (words[7], numbers[13]) if kind == "sheet_pile" else (words[8], numbers[12])
    section = replace(section, name=name, spacing=numbers[9] if kind == "rail" else None)
    return replace(
        section,
        inertia=None if inertia == _listed(kind, name, "inertia") else inertia,
        modulus=None if numbers[11] == round(stiffness.modulus(section, units)) else numbers[11],
    )


def _read_support(value: str, units: Units) -> SupportSection | None:
    words, numbers = [word.strip() for word in plain(value).split(",")], _numbers(value, 12)
    kind = _SUPPORTS.get(words[0].upper())
    if not kind or len(words) != 12 or not (numbers[9] and numbers[10]):
        return None
    section = SupportSection(type=kind, length=numbers[9], reduction=numbers[10])
    if kind == "slab":
        return replace(section, concrete_strength=numbers[2], thickness=numbers[3])
    return replace(
        section,
        name=words[1],
        count=int(numbers[5] or 1),
        area=None if numbers[8] == _listed("h", words[1], "area") else numbers[8],
        modulus=None if numbers[6] == round(stiffness.modulus(section, units)) else numbers[6],
    )


def _listed(family: str, name: str, quantity: str) -> float | None:
    with suppress(CaseError):
        return section_property(family, name, quantity)
    return None


def new_layers(case: Case) -> list[Layer]:
    return [a.layer for phase in case.phases for a in phase.actions if isinstance(a, ReplaceSoil | Backfill)]


def describe(case: Case) -> dict[str, str]:
    """The comments that the case's own fields give."""
    project, aids = case.project, case.aids or DesignAids()
    values = {"SaSpCode": METHODS[case.earth_pressure]}
    if not any(layer.khp for layer in case.layers):
        values["khByDepth"] = "Constant"
    if aids.coefficients:
        values["KaKp"] = aids.coefficients.title()
    for key, rule in (("khD", aids.drained_kh), ("khU", aids.undrained_kh)):
        if rule and rule.rule in ("N", "Su"):
            values[key] = f"{rule.rule}[{show(rule.factor)}]"
    if case.undrained:
        values["Ana"] = STRESSES[case.undrained]
    values |= {key: getattr(project, field) for key, field in _TEXTS.items()}
    values |= {
        "IsDefaultFileName": str(not project.file_name),
        "IsUserDefinedFileName": str(bool(project.file_name)),
        "IsNoSubject": str(project.heading == "none"),
        "IsDefaultSubject": str(project.heading == "default"),
        "IsUserDefinedSubject": str(project.heading == "custom"),
        "UserDefinedFileName": project.file_name,
        "UserDefinedProjectName": project.heading_project,
        "UserDefinedTitle": project.heading_subject,
    }
    for number, support in enumerate(case._supports(), 1):
        if support.section:
            with suppress(CaseError):
                values[f"STR-{number}"] = _support_comment(support.section, support.stiffness, case.units)
    for number, segment in enumerate(case.wall.segments, 1):
        if segment.section and segment.section.type in _WALLS.values():
            with suppress(CaseError):
                values[f"WALL#{number}"] = _wall_comment(
                    segment.section, segment.stiffness, number, case.units
                )
    if case.water.aquifer_levels:
        values["GWL"] = ",".join(map(show, case.water.aquifer_levels))
    if b := aids.buttresses:
        numbers = (1 + (b.side == "right"), b.top, b.bottom, b.width, b.length, b.count)
        values["BTRS"] = ",".join(["Y", *map(show, numbers)])
    return values


def _row(width: int, cells: dict[int, Any]) -> str:
    return ",".join(c if isinstance(c := cells.get(index), str) else show(c) for index in range(width))


def _wall_comment(section: WallSection, EI: float, number: int, units: Units) -> str:
    label = next(label for label, kind in _WALLS.items() if kind == section.type)
    E, inertia = round(stiffness.modulus(section, units)), stiffness.inertia(section)
    cells: dict[str, dict[int, Any]] = {
        "diaphragm": {1: section.thickness, 5: section.concrete_strength, 10: E, 13: round(inertia, 6)},
        "sheet_pile": {7: section.name, 11: E, 13: inertia},
        "rail": {8: section.name, 9: section.spacing, 11: E, 12: inertia},
    }
    return _row(17, {0: label, 14: section.reduction, 15: EI, 16: number} | cells[section.type])


def _support_comment(section: SupportSection, R: float, units: Units) -> str:
    label = next(label for label, kind in _SUPPORTS.items() if kind == section.type)
    E = round(stiffness.modulus(section, units))
    cells: dict[int, Any] = {
        0: label,
        8: stiffness.area(section),
        9: section.length,
        10: section.reduction,
        11: R,
    }
    if section.type == "slab":
        return _row(12, cells | {2: section.concrete_strength, 3: section.thickness, 7: E})
    return _row(12, cells | {1: section.name, 5: section.count, 6: E})


def comments_to_write(case: Case) -> tuple[dict[str, str], list[str]]:
    """The keyed comments, with those kept from a file where they still hold, and the others kept."""
    values, others = describe(case), []
    flags = {key: value for key, value in values.items() if key.startswith("Is")}
    for comment in case.xdo:
        if (pair := split_comment(comment)) is None:
            others.append(comment)
        elif (key := pair[0]) not in ("SaSpCode", "Ana", "TyDU"):
            # A comment's meaning rests on no other but the flags and the file name.
            context = flags | {name: values[name] for name in (key, "UserDefinedFileName") if name in values}
            if key not in values or read_settings(context | dict([pair]), case.units) == read_settings(
                context, case.units
            ):
                values[key] = pair[1]
    return values, others
