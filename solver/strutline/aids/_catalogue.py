"""The steel sections in `data`, in metres and kilograms, and their names as people type them."""

import csv
import re
from difflib import get_close_matches
from functools import cache, lru_cache
from importlib.resources import files
from math import pi
from typing import Any
from unicodedata import normalize

from .._problems import CaseError
from ._common import message

Section = dict[str, Any]
"""Its `name` and `source`, and those of its properties that the source gives."""

STEEL_DENSITY = 7850.0
_PILE_COLUMNS = {
    "width": ("width_mm", 1e-3),
    "height": ("height_mm", 1e-3),
    "area": ("area_cm2_per_m", 1e-4),
    "inertia": ("inertia_cm4_per_m", 1e-8),
    "section_modulus": ("modulus_cm3_per_m", 1e-6),
    "mass": ("mass_kg_per_m2", 1.0),
}
_BRIEF = {"h": ("area", "inertia"), "sheet_pile": ("inertia",), "rail": ("inertia",)}
_ROMAN = {"2": "II", "3": "III", "4": "IV", "5": "V", "6": "VI"}


def _rows(name: str) -> list[dict[str, str]]:
    text = files(__package__).joinpath("data", name).read_text(encoding="utf-8")
    return list(csv.DictReader(text.splitlines()))


def _h_section(height: float, width: float, web: float, flange: float, radius: float) -> Section:
    """From millimetres. Four figures, as the standard prints them."""
    inner = height - 2 * flange
    fillet = (1 - pi / 4) * radius**2
    offset = radius * (10 - 3 * pi) / (12 - 3 * pi)  # of the fillet's centroid from the flange, or the web
    own_inertia = (1 - 5 * pi / 16) * radius**4 - fillet * offset**2
    area = width * height - (width - web) * inner + 4 * fillet
    inertia = (width * height**3 - (width - web) * inner**3) / 12
    inertia += 4 * (own_inertia + fillet * (inner / 2 - offset) ** 2)
    weak = (2 * flange * width**3 + inner * web**3) / 12 + 4 * (
        own_inertia + fillet * (web / 2 + offset) ** 2
    )
    properties = {
        **{"height": height * 1e-3, "width": width * 1e-3, "web": web * 1e-3, "flange": flange * 1e-3},
        **{"area": area * 1e-6, "mass": area * 1e-6 * STEEL_DENSITY},
        **{"inertia": inertia * 1e-12, "section_modulus": 2 * inertia / height * 1e-9},
        **{"weak_inertia": weak * 1e-12, "weak_section_modulus": 2 * weak / width * 1e-9},
    }
    name = f"H{height:g}x{width:g}x{web:g}x{flange:g}"
    return {"name": name} | {key: float(f"{value:.4g}") for key, value in properties.items()}


def _sheet_pile(row: dict[str, str]) -> Section:
    given = {key: float(row[column]) * scale for key, (column, scale) in _PILE_COLUMNS.items() if row[column]}
    return {"name": row["name"]} | {key: float(f"{value:.9g}") for key, value in given.items()}


@cache
def catalogue() -> dict[str, dict[str, Section]]:
    """By family and name. A sheet pile's properties are for one metre of wall."""
    sources = {row["source"]: row["citation"] for row in _rows("sources.csv")}
    beams = [
        _h_section(*(float(value) for key, value in row.items() if key != "source"))
        | {"source": sources[row["source"]]}
        for row in _rows("h_sections.csv")
    ]
    piles = [_sheet_pile(row) | {"source": sources[row["source"]]} for row in _rows("sheet_piles.csv")]
    rails: list[Section] = [{"name": "JIS 50kg", "inertia": 1.96e-5, "source": sources["xdo"]}]
    families = {"h": beams, "sheet_pile": piles, "rail": rails}
    return {family: {row["name"]: row for row in rows} for family, rows in families.items()}


def sections(*, details: bool = False) -> dict[str, dict[str, dict[str, Any]]]:
    """By family ("h", "sheet_pile", "rail") and name: the area, m², and the second moment, m⁴.

    With `details`, all that is known of each, in m and kg, and its source.
    """
    return {
        family: {
            name: {
                key: value
                for key, value in row.items()
                if key != "name" and (details or key in _BRIEF[family])
            }
            for name, row in rows.items()
        }
        for family, rows in catalogue().items()
    }


@lru_cache(maxsize=512)
def find_section(family: str, name: str) -> Section | None:
    """An H section may be named by its first sizes; by its height alone, it is the square one."""
    rows, typed = catalogue()[family].values(), _plain(name[:80])
    if family != "h":
        typed = re.sub(r"(?<=SP)([2-6])(?!\d)", lambda digit: _ROMAN[digit[1]], typed)
        return next((row for row in rows if _plain(row["name"]) == typed), None)
    if not (match := re.fullmatch(r"(?:R?H)?((?:[0-9.]+X){0,3}[0-9.]+)", typed)):
        return None
    sizes = [re.sub(r"\.0*$", "", size) for size in match[1].split("X")]
    for wanted in (sizes * 2, sizes) if len(sizes) == 1 else (sizes,):
        found = [row for row in rows if row["name"][1:].split("x")[: len(wanted)] == wanted]
        if len(found) == 1:
            return found[0]
    return None


def section_named(family: str, name: str) -> Section:
    """Raises `CaseError`, with the nearest names."""
    if found := find_section(family, name):
        return found
    spelled = {_plain(known): known for known in catalogue()[family]}
    nearest = ", ".join(spelled[key] for key in get_close_matches(_plain(name[:80]), spelled, 5, 0.0))
    raise CaseError([message("unknown_name.section", pointer="/name", value=str(name)[:60], nearest=nearest)])


def section_property(family: str, name: str, quantity: str) -> float:
    section = section_named(family, name)
    if quantity not in section:
        raise CaseError(
            [message("missing_value.section", pointer=f"/{quantity}", name=quantity, section=section["name"])]
        )
    return section[quantity]


def _plain(name: str) -> str:
    return re.sub(r"[\s\-‐‑–—−_]", "", normalize("NFKC", name)).upper().replace("×", "X").replace("*", "X")
