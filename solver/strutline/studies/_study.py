"""What all studies share: the case, one run of it, and work cut into chunks."""

from abc import ABC, abstractmethod
from dataclasses import replace
from pathlib import Path
from typing import Any

from .._checks.outcome import CHECKS, lacks_data
from .._formats import is_json, parse_case
from .._formats.json_case import case_from_dict, case_to_dict
from .._formats.text import decode, load_json
from .._limits import MAX_BYTES
from .._problems import CaseError, Problem
from .._result import QUANTITIES, Result
from .._version import __version__
from ._messages import message, refuse
from ._schemas import MAX_RUNS
from ._vary import Document, locate, vary

Run = dict[str, Any]

CHUNK_RUNS = 50
FIGURES = (*QUANTITIES, "support_force", "settlement", *CHECKS)


def read_file(folder: Path | None, name: str, pointer: str) -> bytes:
    if folder is None:
        refuse("bad_spec.file", pointer)
    try:
        with (folder / name).open("rb") as file:
            return file.read(MAX_BYTES + 1)
    except OSError as error:
        refuse("bad_spec.unreadable", pointer, name=name, reason=error.strerror)


class Study(ABC):
    """Chunks are independent, repeatable and plain JSON, so they may run anywhere and in any order."""

    chunk_count: int

    def __init__(self, spec: dict[str, Any], folder: Path | None) -> None:
        self.spec = spec
        self.folder = folder
        self.limits: dict[str, float] = spec["limits"]
        self.warnings: list[Problem] = []
        source = spec["case"]
        if isinstance(source, str):
            is_text = "\n" in source or "\r" in source
            data = source.encode(errors="replace") if is_text else read_file(folder, source, "/case")
        try:
            if isinstance(source, str):
                source = load_json(text) if is_json(text := decode(data)) else case_to_dict(parse_case(data))
            self.case = case_from_dict(source)
        except CaseError as error:
            raise CaseError(replace(p, pointer=f"/case{p.pointer or ''}") for p in error.problems) from None
        required = {name: factor for name, factor in self.limits.items() if name in CHECKS}
        self.document: Document = source | {"checks": (source.get("checks") or {}) | required}
        self.pointers: list[str] = [variable["pointer"] for variable in spec.get("variables", ())]
        self._check_pointers()
        self.prepare()

    @abstractmethod
    def prepare(self) -> None:
        """Check the rest of the spec, and set `chunk_count`."""

    @abstractmethod
    def run_chunk(self, index: int) -> Any: ...

    @abstractmethod
    def conclude(self, chunks: list[Any]) -> tuple[Problem, dict[str, Any]]:
        """The answer in a sentence, and the kind's part of the document."""

    def finish(self, chunks: list[Any]) -> dict[str, Any]:
        answer, found = self.conclude(chunks)
        return {
            "kind": self.spec["kind"],
            "title": self.case.title,
            "units": {"force": self.case.units, "length": "m", "displacement": "mm"},
            "engine": {"name": "strutline", "version": __version__},
            "answer": answer.detail,
            "answer_zh": answer.detail_zh,
            "warnings": [warning.to_dict() for warning in dict.fromkeys(self.warnings)],
            "limits": self.limits,
            **found,
        }

    def _check_pointers(self) -> None:
        written = case_to_dict(self.case)
        for index, pointer in enumerate(self.pointers):
            where = f"/variables/{index}/pointer"
            if pointer in self.pointers[:index]:
                refuse("bad_spec.twice", where, name=pointer)
            try:
                varied = vary(self.document, {})
                locate(varied, pointer)
                value = next(v for d in (varied, written) if (v := _value_at(d, pointer)) is not None)
                if type(value) not in (int, float):
                    raise LookupError(pointer)
                case_from_dict(vary(self.document, {pointer: value}))
            except (LookupError, StopIteration):
                refuse("bad_spec.pointer", where, name=pointer)
            except CaseError as error:
                raise CaseError(
                    replace(p, pointer=f"/case{p.pointer or ''}") for p in error.problems
                ) from None

    def count_runs(self, runs: int) -> None:
        if runs > MAX_RUNS:
            refuse("too_large", "", count=runs, limit=MAX_RUNS)
        self.chunk_count = max(-(-runs // CHUNK_RUNS), 1)

    @staticmethod
    def chunk(index: int) -> slice:
        return slice(index * CHUNK_RUNS, (index + 1) * CHUNK_RUNS)

    def solve(self, document: Document) -> tuple[Run, Result | None]:
        """One run's figures. Only a run whose every phase stood has any."""
        from .._analysis.staged import analyse  # slow to load, and the API only checks specs

        run: Run = dict.fromkeys(("status", "detail", *FIGURES)) | {"unmet": list(self.limits), "lacking": []}
        try:
            result = analyse(case_from_dict(document))
        except CaseError as error:
            return run | {"status": "invalid", "detail": str(error.problems[0])}, None
        if result.failure:
            return run | {"status": result.failure.code, "detail": result.failure.detail}, result
        summary = result.summary
        run |= {name: max(abs(end["value"]) for end in summary[name].values()) for name in QUANTITIES}
        run |= {name: check["factor"] for name, check in summary["checks"].items()}
        run["support_force"] = max(
            (abs(support["extreme_force"]) for support in summary["supports"]), default=0.0
        )
        run["settlement"] = summary["settlement"]["maximum"] if summary["settlement"] else 0.0
        run["lacking"] = [
            name for name in self.limits if name in CHECKS and lacks_data(summary["checks"][name])
        ]
        failed = [name for name, check in summary["checks"].items() if check["passed"] is False] + run[
            "lacking"
        ]
        run["unmet"] = [
            name
            for name, limit in self.limits.items()
            if (name in failed if name in CHECKS else run[name] > limit)
        ]
        return run | {"status": "ok"}, result

    def run_with(self, values: list[float]) -> tuple[Run, Result | None]:
        return self.solve(vary(self.document, dict(zip(self.pointers, values, strict=True))))

    def gather(self, chunks: list[list[Run]]) -> list[Run]:
        runs = [dict(run) for chunk in chunks for run in chunk]
        for run in runs:
            self.warnings += [message("lacks_data", name=name) for name in run.pop("lacking")]
        return runs

    def warn_of_idle(self, ranges: list[tuple[float, float]]) -> None:
        """Say so if a variable changes nothing between the ends of its range."""
        for pointer, ends in zip(self.pointers, ranges, strict=True):
            low, high = (self.solve(vary(self.document, {pointer: end}))[0] for end in ends)
            if ends[0] != ends[1] and low == high and low["status"] == "ok":
                self.warnings.append(message("no_effect", name=pointer))


def _value_at(document: Document, pointer: str) -> Any:
    try:
        container, key = locate(document, pointer)
        return container[key]
    except LookupError:
        return None
