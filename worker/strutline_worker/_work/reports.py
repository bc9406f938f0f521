"""Build a job's report, or a batch's table."""

from typing import Any

import orjson
from sqlalchemy import Row, select

import strutline
from strutline._report.extent import chosen_phases, format_phases, phases_that_fit, phases_that_fit_a_book
from strutline._result import QUANTITIES
from strutline._wording import Phrase
from strutline.studies import build_study_report

from .._store.client_work import batch_jobs
from .._store.compression import compress, decompress
from .._store.database import Database
from .._store.documents import RUN_AGAIN, TOO_LARGE, NotBuilt
from .._store.editions import Edition
from .._store.ledger import Outcome
from .._store.tables import jobs
from . import comparison
from .solving import read


def build_report(task: Row[Any], job: Row[Any], database: Database) -> Outcome:
    edition = Edition.called(task.argument)
    if job.kind == "case":
        result = _analysed_again(job)
        if edition.format == "xlsx":
            report = _workbook(job, result, edition)
        else:
            notice = _notice(database, job.id, result, edition.lang)
            report = (
                _book(job, result, edition, notice)
                if edition.format == "pdf"
                else _workings(result, edition, notice)
            )
    else:
        document = orjson.loads(decompress(database.stored(job.id, "result") or b""))
        report = build_study_report(document, lang=edition.lang)
    return Outcome(task, files={f"report.{task.argument}": compress(report)})


def _analysed_again(job: Row[Any]) -> strutline.Result:
    try:
        return strutline.analyse(read(job))
    except strutline.CaseError as error:
        first = error.problems[0]
        errors = [problem.to_dict() for problem in error.problems]
        english = Phrase("phrase.run_again", problem=str(first)).say("en")
        chinese = Phrase("phrase.run_again", problem=first.detail_zh).say("zh-TW")
        raise NotBuilt(RUN_AGAIN, english, detail_zh=chinese, errors=errors) from None


def _notice(database: Database, job_id: str, result: strutline.Result, lang: str) -> str:
    """That the job's stored summary says something else, as one from an earlier release may."""

    def gist(summary: Any) -> list[Any]:
        ends = [end for name in QUANTITIES for end in (summary[name] or {}).values()]
        factors = [check["factor"] or 0.0 for check in summary["checks"].values()]
        return [
            summary.get("verdict"),
            *(round(number, 2) for number in (*(e["value"] for e in ends), *factors)),
        ]

    with database.read() as connection:
        outcome = connection.scalar(select(jobs.c.outcome).filter_by(id=job_id))
    return (
        "" if outcome and gist(outcome["summary"]) == gist(result.summary) else Phrase("book.rerun").say(lang)
    )


def _need_room(result: strutline.Result, edition: Edition) -> None:
    chosen = chosen_phases(result, edition.phase_numbers)
    is_pdf = edition.format == "pdf"
    fitting = phases_that_fit_a_book(chosen, nodes=edition.nodes) if is_pdf else phases_that_fit(chosen)
    if len(fitting) < len(chosen):
        phases = format_phases(fitting)
        advice = Phrase("phrase.report_too_large", phases=phases)
        raise NotBuilt(TOO_LARGE, advice.say("en"), detail_zh=advice.say("zh-TW"), phases=phases)


def _workbook(job: Row[Any], result: strutline.Result, edition: Edition) -> bytes:
    _need_room(result, edition)
    source = decompress(job.zstd)
    return strutline.build_report(result, source=source, lang=edition.lang, phases=edition.phase_numbers)


def _book(job: Row[Any], result: strutline.Result, edition: Edition, notice: str) -> bytes:
    from strutline._book import Options, write_book  # it loads the compiled code, as the next does

    _need_room(result, edition)
    options = Options(edition.lang, edition.phase_numbers, edition.nodes, edition.firm, edition.revision)
    return write_book(result, options, decompress(job.zstd), notice)


def _workings(result: strutline.Result, edition: Edition, notice: str) -> bytes:
    from strutline._workings import workings_document

    return orjson.dumps({"notice": notice or None} | workings_document(result, edition.lang))


def build_table(task: Row[Any], database: Database) -> Outcome:
    rows = map(comparison.table_row, batch_jobs(database, task.subject))
    book = comparison.as_workbook(rows, task.argument.partition(".")[0])
    return Outcome(task, files={f"table.{task.argument}": compress(book)})
