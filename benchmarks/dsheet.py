"""Strutline against D-Sheet Piling: python -m benchmarks.dsheet FOLDER

The folder holds `.shi` files, at any depth, each beside the `.shd` dump that D-Sheet Piling made of it.
Each stage's largest displacement and moment are compared. docs/validation.md has the source and the counts.
"""

import argparse
import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import strutline

STANDARD, UNFACTORED, OTHER = "standard", "unfactored step", "other calculation"
_UNFACTORED = re.compile(r"\[(VERIFY [^\]\n]*SERVICEABILITY LIMIT STATE\))\](.*?)\[END OF \1\]", re.DOTALL)
FACTORED = "factored step"
_FACTORED = re.compile(r"\[(EUROCODE [13][^\]\n]*)\](.*?)\[END OF \1\]", re.DOTALL)
_STAGE = re.compile(
    r"StageNumber=(\d+)\s+CalculationStatus=(\d+)(.*?)\[END OF CONSTRUCTION STAGE\]", re.DOTALL
)
_FORCES = re.compile(r"\[MOMENTS FORCES DISPLACEMENTS\].*?\[DATA\](.*?)\[END OF DATA\]", re.DOTALL)
_SMALL = (1.0, 1.0)
"""mm and kN·m. A difference counts against at least this, as the dumps' own iteration is no finer."""
_BANDS = ((0.01, "within 1 %"), (0.10, "within 10 %"), (float("inf"), "over 10 %"))


class Dump(NamedTuple):
    kind: str
    stages: dict[int, tuple[float, float] | None]
    """The largest displacement and moment, by stage; None where the program found no equilibrium."""


class Row(NamedTuple):
    run: str
    kind: str
    outcome: str
    errors: tuple[float, float] | None
    remark: str


def read_dump(path: Path) -> Dump:
    text = path.read_text(encoding="latin-1").partition("[OUTPUT DATA]")[2]
    kind = STANDARD if re.search(r"\[CALCULATION TYPE\]\s+Standard", text) else OTHER
    if step := _UNFACTORED.search(text):
        kind, text = UNFACTORED, step[2]
    return Dump(kind, _stages(text))


def _stages(text: str) -> dict[int, tuple[float, float] | None]:
    stages: dict[int, tuple[float, float] | None] = {}
    for number, status, body in _STAGE.findall(text):
        table = _FORCES.search(body)
        rows = (
            [[abs(float(word)) for word in row.split()] for row in table[1].strip().splitlines()]
            if table
            else []
        )
        solved = rows and status == "0"
        stages[int(number)] = (max(row[2] for row in rows), max(row[0] for row in rows)) if solved else None
    return stages


def compare(path: Path) -> Row:
    dump = read_dump(path.with_suffix(".shd"))
    try:
        result = strutline.analyse(strutline.read_case(path))
    except strutline.CaseError as error:
        return Row(path.stem, dump.kind, "refused", None, error.problems[0].detail)
    remark = " ".join(dict.fromkeys(warning.code for warning in result.warnings))
    if not dump.stages:
        return Row(path.stem, dump.kind, "no stages dumped", None, remark)

    unsolved = min((number for number, figures in dump.stages.items() if figures is None), default=None)
    failed = result.failure.phase if result.failure and result.failure.phase <= max(dump.stages) else None
    if failed or unsolved:
        outcome = "both collapse" if failed == unsolved else "only one collapses"
        return Row(path.stem, dump.kind, outcome, None, f"stage {failed} here, {unsolved} there; {remark}")
    worst = [0.0, 0.0]
    for number, figures in dump.stages.items():
        phase = result.phases[number - 1]
        for index, (ours, theirs) in enumerate(
            zip((phase.displacement, phase.moment), figures or (), strict=True)
        ):
            worst[index] = max(worst[index], abs(abs(ours).max() - theirs) / max(theirs, _SMALL[index]))
    outcome = next(name for bound, name in _BANDS if max(worst) <= bound)
    return Row(path.stem, dump.kind, outcome, (worst[0], worst[1]), "" if outcome == _BANDS[0][1] else remark)


def compare_situations(path: Path) -> Iterator[Row]:
    """Where the file's partial factors are read: the largest displacement and moment of all stages."""
    text = path.with_suffix(".shd").read_text(encoding="latin-1").partition("[OUTPUT DATA]")[2]
    try:
        situations = strutline.analyse(strutline.read_case(path)).design_situations
    except strutline.CaseError:
        return
    for situation, (_, body) in zip(situations, _FACTORED.findall(text), strict=False):
        stages, run = _stages(body), f"{path.stem} {situation.name}"
        unsolved = min((number for number, figures in stages.items() if figures is None), default=None)
        if failed := (situation.failure or {}).get("phase") or unsolved:
            both = situation.failure and failed == unsolved
            yield Row(run, FACTORED, "both collapse" if both else "only one collapses", None, "")
            continue
        errors = []
        for index, name in enumerate(("displacement", "moment")):
            ours = max(abs(end["value"]) for end in situation.summary[name].values())
            theirs = max(figures[index] for figures in stages.values() if figures)
            errors.append(abs(ours - theirs) / max(theirs, _SMALL[index]))
        outcome = next(name for bound, name in _BANDS if max(errors) <= bound)
        yield Row(run, FACTORED, outcome, (errors[0], errors[1]), "")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    folder = parser.parse_args().folder
    paths = [path for path in sorted(folder.rglob("*.shi")) if path.with_suffix(".shd").exists()]
    if not paths:
        parser.error(f"{folder} has no .shi file with a .shd beside it")
    rows = []
    print(f"{'run':20}{'dump':19}{'outcome':20}{'x, %':>7}{'M, %':>7}  warnings")
    for row in (row for path in paths for row in (compare(path), *compare_situations(path))):
        rows.append(row)
        errors = "".join(f"{100 * error:7.2f}" for error in row.errors or ())
        print(f"{row.run:20}{row.kind:19}{row.outcome:20}{errors:14}  {row.remark}".rstrip(), flush=True)
    print()
    for (kind, outcome), count in sorted(Counter((row.kind, row.outcome) for row in rows).items()):
        print(f"{kind:19}{outcome:20}{count:4}")


if __name__ == "__main__":
    main()
