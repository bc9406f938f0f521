"""Which of a file's surveys a reading means. Where it could mean several, the error lists them."""

from collections.abc import Callable, Sequence
from datetime import datetime
from typing import Any, NoReturn

from .._wording import Listed, Phrase
from . import dates, units
from .cells import as_text, tidy
from .dates import When
from .finding import Found
from .messages import listed, refuse, shown
from .values import Options

_FIELDS = ("casing", "date", "sheet", "axis", "column", "survey")
"""That choose, in the order in which they are offered."""


class Chooser:
    def __init__(self, found: list[Found], date_order: str | None) -> None:
        self._found = found
        named = date_order or next(filter(None, (survey.remarks.date_order for survey in found)), None)
        self._orders = (named,) if named else dates.possible_orders(s.date for s in found if s.date)

    def date_of(self, survey: Found) -> datetime | None:
        return survey.date.under(self._orders) if survey.date else None

    def need_dates(self, surveys: Sequence[Found]) -> None:
        for survey in surveys:
            if survey.date and not self.date_of(survey):
                meanings = listed(as_text(moment) for _, moment in survey.date.readings)
                refuse(
                    "bad_readings.date_order", "date_order", text=shown(survey.date.text), choices=meanings
                )

    def matching(self, options: Options, among: Sequence[Found] | None = None) -> list[Found]:
        """A `date` or a `casing` that the file does not have at all is a label, and chooses nothing."""
        found = list(self._found if among is None else among)
        tests: dict[str, Callable[[Found, Any], bool]] = {
            "survey": lambda survey, number: survey.number == number,
            "sheet": _is_sheet,
            "casing": lambda survey, name: _plain(survey.casing or "") == _plain(name),
            "date": self._is_date,
            "axis": lambda survey, axis: (survey.axis or "A") == axis,
            "column": self._is_column,
        }
        for field, test in tests.items():
            if field in options and (
                field not in ("date", "casing") or any(getattr(s, field) for s in found)
            ):
                kept = [survey for survey in found if test(survey, options[field])]
                if not kept and field == "date":
                    self.need_dates(found)
                if not kept:
                    choices = listed(value for survey in found if (value := self.names_of(survey)[field]))
                    refuse(
                        "bad_readings.no_such", field, name=field, text=shown(options[field]), choices=choices
                    )
                found = kept
        return found if "column" in options or "survey" in options else _most_likely(found, options)

    def lacking_after(self, wanted: Sequence[Found], options: Options) -> list[str]:
        """The dates that the file has a place for but no survey of, past the latest of their casing."""
        if options.keys() & {"date", "column", "survey"}:
            return []
        latest: dict[str | None, datetime] = {}
        for survey in wanted:
            taken = self.date_of(survey) or datetime.max
            latest[survey.casing] = max(taken, latest.get(survey.casing, taken))
        sources = dict.fromkeys(survey.source for survey in (wanted if "sheet" in options else self._found))
        return [
            f"{casing or ''} {as_text(date)}".strip()
            for source in sources
            for casing, when in source.occasions
            if when and (date := when.under(self._orders)) and date > latest.get(casing, datetime.min)
            if casing in latest or not options.keys() & {"casing", "axis"}
        ]

    def one(self, surveys: Sequence[Found]) -> Found:
        if len(surveys) > 1:
            self._refuse_several(surveys)
        return surveys[0]

    def _refuse_several(self, surveys: Sequence[Found]) -> NoReturn:
        names = [self.names_of(survey) for survey in surveys]
        values = {field: [named[field] for named in names] for field in _FIELDS}
        telling = [field for field in _FIELDS if len(set(values[field]) - {None}) > 1]
        if len(telling) > 1 and len({*zip(*(values[f] for f in telling[:-1]), strict=True)}) == len(surveys):
            telling.pop()  # their numbers are a last resort
        offers = [Phrase("read.offer", name=f, choices=listed(v for v in values[f] if v)) for f in telling]
        refuse("bad_readings.several", telling[0], count=len(surveys), offers=Listed(*offers))

    def names_of(self, survey: Found) -> dict[str, str | int | None]:
        """What each field that chooses would have to be."""
        date = self.date_of(survey)
        heading = survey.heading
        return {
            "casing": survey.casing,
            "date": as_text(date) if date else survey.date and survey.date.text,
            "sheet": survey.source.sheet.name,
            "axis": survey.axis,
            "column": heading.text or heading.column,
            "survey": survey.number,
        }

    def _is_date(self, survey: Found, wanted: Any) -> bool:
        when = dates.date_of(tidy(str(wanted)))
        if survey.date is None or when is None:
            return False
        ours, theirs = self.date_of(survey), when.under(self._orders)
        if ours is None or theirs is None:
            return survey.date.day == when.day
        return ours == theirs or (":" not in when.text and ours.date() == theirs.date())

    def _is_column(self, survey: Found, wanted: Any) -> bool:
        for heading in (heading for piece in survey.pieces for heading in piece.columns):
            if heading.column == wanted:
                return True
            names = {heading.text, *heading.parts}
            if isinstance(wanted, str) and _plain(wanted) in {
                _plain(text) for name in names for text in (name, units.without_units(name))
            }:
                return True
            if (
                heading.date
                and not dates.without_dates(str(wanted)).strip()
                and self._is_date(survey, wanted)
            ):
                return True
        return False


def given_date(options: Options) -> datetime | None:
    """Of a survey whose file has none."""
    return read_date(options["date"], "date", options.get("date_order")) if "date" in options else None


def read_date(text: Any, field: str, order: str | None = None) -> datetime:
    when: When | None = dates.date_of(tidy(str(text)))
    if not when or not (moment := when.under([order] if order else dates.ORDERS)):
        refuse("bad_readings.date", field, text=shown(text))
    return moment


def _plain(text: Any) -> str:
    return tidy(str(text)).casefold().replace(" ", "")


def _is_sheet(survey: Found, wanted: Any) -> bool:
    name = survey.source.sheet.name
    return name is not None and (_plain(name) == _plain(wanted) or survey.source.number == wanted)


def _most_likely(found: list[Found], options: Options) -> list[Found]:
    """Of each survey's columns, the cumulative displacement along axis A."""
    wanted = options.get("quantity", "cumulative")

    def rank(survey: Found) -> int:
        quantity = survey.heading.quantity
        return 2 if survey.is_raw else 0 if quantity == wanted else 1 if quantity is None else 3

    def occasion(survey: Found) -> tuple[object, ...]:
        return id(survey.pieces[0].run), survey.casing, survey.date

    found = [survey for survey in found if survey.heading.role != "other"] or found
    # A column gives way only to a better one of its own casing and date, or a survey would be lost unseen.
    with_axis_a = {survey.casing for survey in found if survey.axis != "B"}
    found = [survey for survey in found if survey.axis != "B" or survey.casing not in with_axis_a]
    usable = {(survey.casing, date) for survey in found if rank(survey) < 3 for date in (survey.date, None)}
    found = [survey for survey in found if rank(survey) < 3 or (survey.casing, survey.date) not in usable]
    best = {occasion(survey): rank(survey) for survey in sorted(found, key=rank, reverse=True)}
    return [survey for survey in found if rank(survey) == best[occasion(survey)]]
