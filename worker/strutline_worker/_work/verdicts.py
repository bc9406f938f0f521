"""The verdict of a stored job."""

from collections.abc import Mapping
from typing import Any

from sqlalchemy import Row

from strutline._report.verdict import findings, headline, verdict_of
from strutline._wording import Phrase


def stored_verdict(job: Row[Any]) -> Mapping[str, Any] | None:
    """Of a case that was analysed."""
    if job.kind != "case" or "summary" not in (job.outcome or {}):
        return None
    return verdict_of(job.outcome["summary"], (job.outcome.get("error") or {}).get("code"))


def worded_verdict(job: Row[Any]) -> dict[str, Any] | None:
    """With the words for it, so that no front-end need choose its own."""

    def said(phrase: Phrase) -> dict[str, str]:
        return {"detail": phrase.say("en").strip(), "detail_zh": phrase.say("zh-TW")}

    if (verdict := stored_verdict(job)) is None:
        return None
    lines = findings(job.outcome["summary"], verdict)
    return {**verdict, **said(headline(verdict)), "findings": list(map(said, lines))}
