"""Which of a job's reports is meant, as the one text that names its task and its stored file."""

import json
from typing import NamedTuple

from strutline._report.extent import parse_phases


class Edition(NamedTuple):
    format: str
    """Either xlsx, pdf or workings."""
    lang: str
    phases: str = ""
    """Such as "1-3,8"; empty for all."""
    nodes: bool = False
    firm: str | None = None
    revision: str | None = None

    @property
    def which(self) -> str:
        """A workbook's is as release 1.0 stored it."""
        if self.format == "xlsx":
            return ".".join(filter(None, (self.lang, self.phases)))
        return json.dumps(self, ensure_ascii=False)

    @classmethod
    def called(cls, which: str) -> "Edition":
        if which.startswith("["):
            return cls(*json.loads(which))
        lang, _, phases = which.partition(".")
        return cls("xlsx", lang, phases)

    @property
    def phase_numbers(self) -> list[int] | None:
        return parse_phases(self.phases) if self.phases else None
