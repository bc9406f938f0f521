"""What a .shi file asks for that Strutline does not model, or does not calculate."""

from collections.abc import Iterator

from ..._limits import MAX_PROBLEMS
from ..._problems import CaseError, Problem
from ..._wording import Phrase
from .blocks import Block, Line, message
from .definitions import TABLES

_VERSION = 1034
_KNOWN_BLOCKS = {
    *TABLES,
    *("VERSION", "RUN IDENTIFICATION", "MODEL", "SHEET PILING", "WATER", "WATERLEVELS", "SURFACES"),
    *("SOIL COLLECTION", "SOIL PROFILES", "SOIL DISPLACEMENTS", "UNIFORM LOADS", "SURCHARGE LOADS"),
    *("CONSTRUCTION STAGES", "CALCULATION OPTIONS"),
    # These have no bearing on a standard calculation.
    *("VERSION EXTERNALS", "CPT LIST", "COMBINED WALL", "VERTICAL BALANCE", "SETTLEMENT BY VIBRATION PARAMS"),
    *(
        "CALCULATION OPTIONS PER STAGE",
        "PROBABILISTIC CALCULATION OPTIONS",
        "PROBABILISTIC CONTROL PARAMETERS",
    ),
}
_FLAGS = 11
_SINGLE_PILE, _PROBABILISTIC, _VERTICAL_BALANCE, _DIAPHRAGM, _ELASTIC, _WOODEN = 0, 5, 6, 8, 9, 10
_CALCULATIONS = {
    1: Phrase("phrase.shi_length"),
    2: Phrase("phrase.shi_verification"),
    3: Phrase("phrase.shi_anchor"),
    4: Phrase("phrase.shi_stability"),
}


def review_scope(root: Block) -> list[Problem]:
    """A warning for each calculation that is left out. Raises `CaseError` for each thing not modelled."""
    model = root.need("MODEL")
    lines = [model.take("model option", ":") for _ in range(_FLAGS)]
    model.finish()
    flags = [line._replace(text=line.text.replace(":", " ")).leading("model option", 2) for line in lines]
    refused = [
        message("not_supported", line=line.number, what=what)
        for line, what in _not_modelled(root, lines, flags)
    ]
    if refused:
        raise CaseError(refused[:MAX_PROBLEMS])

    options, notes = root.need("CALCULATION OPTIONS"), []
    asked = [(lines[_VERTICAL_BALANCE], Phrase("phrase.shi_vertical_balance"))] * flags[_VERTICAL_BALANCE]
    if kind := options.choice("InputCalculationType", len(_CALCULATIONS)):
        asked.append((options.line_of("InputCalculationType") or options.start, _CALCULATIONS[kind]))
    if (vibration := options.line_of("IsVibrationCalculation")) and options.choice(
        "IsVibrationCalculation", 1
    ):
        asked.append((vibration, Phrase("phrase.shi_vibration")))
    notes += [message("standard_calculation", line=line.number, what=what) for line, what in asked]
    if flags[_DIAPHRAGM]:
        notes.append(message("elastic_diaphragm", line=lines[_DIAPHRAGM].number))
    return notes + list(_other_version(root))


def _not_modelled(root: Block, lines: list[Line], flags: list[int]) -> Iterator[tuple[Line, Phrase]]:
    for index, asked, what in (
        (_SINGLE_PILE, flags[_SINGLE_PILE], Phrase("phrase.shi_single_pile")),
        (_PROBABILISTIC, flags[_PROBABILISTIC], Phrase("phrase.shi_probabilistic")),
        (_ELASTIC, not flags[_ELASTIC], Phrase("phrase.shi_plastic_wall")),
        (_WOODEN, flags[_WOODEN], Phrase("phrase.shi_wooden_wall")),
    ):
        if asked:
            yield lines[index], what
    for block in root.blocks:
        if block.name not in _KNOWN_BLOCKS:
            yield block.start, Phrase("phrase.shi_block", name=block.name)
        elif block.name == "SOIL DISPLACEMENTS" and _moves_soil(block):
            yield block.start, Phrase("phrase.shi_soil_displacements")
    for line in root.lines[:1]:
        line.fail("unexpected_line", name=root.name, text=line.text[:60])


def _moves_soil(block: Block) -> bool:
    rows = block.need("TABLE").need("DATA").lines
    return any(line.row("Nr", "level", "displacement", named=False)[0][2] for line in rows)


def _other_version(root: Block) -> Iterator[Problem]:
    block = root.find("VERSION")  # older files have it before the input data
    for line in block.lines if block else ():
        name, _, version = line.text.partition("=")
        if name.strip().lower() == "d-sheet piling" and version.strip() == str(_VERSION):
            return
    yield message("other_version", line=(block or root).start.number, version=_VERSION)
