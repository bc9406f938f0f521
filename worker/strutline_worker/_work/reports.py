"""Build a workbook."""

from typing import Any

import orjson
from sqlalchemy import Row

import strutline
from strutline._report.extent import chosen_phases, format_phases, parse_phases, phases_that_fit
from strutline._wording import Phrase
from strutline.studies import build_study_report

from .._store.client_work import batch_jobs
from .._store.compression import compress, decompress
from .._store.database import Database
from .._store.ledger import Outcome
from .._store.workbooks import TOO_LARGE, NotBuilt
from . import comparison
from .solving import read


def build_report(task: Row[Any], job: Row[Any], database: Database) -> Outcome:
    """Its argument is a language, and then any phases that were chosen."""
    lang, _, phases = task.argument.partition(".")
    if job.kind == "case":
        book = _case_report(job, lang, parse_phases(phases) if phases else None)
    else:
        book = build_study_report(
            orjson.loads(decompress(database.stored(job.id, "result") or b"")), lang=lang
        )
    return Outcome(task, files={f"report.{task.argument}": compress(book)})


def _case_report(job: Row[Any], lang: str, phases: list[int] | None) -> bytes:
    result = strutline.analyse(read(job))
    chosen = chosen_phases(result, phases)
    if len(fitting := phases_that_fit(chosen)) < len(chosen):
        advice = Phrase("phrase.report_too_large", phases=format_phases(fitting))
        raise NotBuilt(
            TOO_LARGE, advice.say("en"), detail_zh=advice.say("zh-TW"), phases=format_phases(fitting)
        )
    return strutline.build_report(result, source=decompress(job.zstd), lang=lang, phases=phases)


def build_table(task: Row[Any], database: Database) -> Outcome:
    rows = map(comparison.table_row, batch_jobs(database, task.subject))
    book = comparison.as_workbook(rows, task.argument.partition(".")[0])
    return Outcome(task, files={f"table.{task.argument}": compress(book)})
