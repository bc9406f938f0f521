"""Dates: ISO, Minguo, with the month's name, and those whose order only the rest of the file can tell."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from datetime import datetime, timedelta
from functools import lru_cache
from typing import NamedTuple

from . import words
from .cells import Cell, as_text

ORDERS = ("dmy", "mdy", "ymd")
_MINGUO = 1911
_YEARS = range(1980, 2100)
_EXCEL_EPOCH = datetime(1899, 12, 30)
_MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"]
_MONTH = f"(?:{'|'.join(_MONTHS)})[a-z]{{0,6}}"
_YEAR_MARK, _MONTH_MARK, _DAY_MARK = words.DATE_MARKS
_DATE = re.compile(
    r"(?<![0-9])(?<![0-9][.,])(?:"
    r"(?P<first>[0-9]{1,4})(?P<mark>[-/._])(?P<second>[0-9]{1,2})(?P=mark)(?P<third>[0-9]{1,4})"
    rf"|(?P<year>[0-9]{{2,4}}) ?{_YEAR_MARK} ?(?P<month>[0-9]{{1,2}}) ?{_MONTH_MARK} ?"
    rf"(?P<day>[0-9]{{1,2}}) ?{_DAY_MARK}?"
    rf"|(?P<spelled>[0-9]{{1,2}}[- ]?{_MONTH}\.?|{_MONTH}\.? [0-9]{{1,2}}(?:st|nd|rd|th)?(?=[, ]))"
    r"[-, ]{0,2}(?P<of>[0-9]{4}|[0-9]{2})"
    r"|(?P<packed>[0-9]{7,8})"
    r")(?![0-9]|[.,][0-9])"
    r"(?:[ T_]+(?P<hour>[0-9]{1,2}):(?P<minute>[0-9]{2})(?::[0-9.]+)? ?(?P<half>[ap]m)?)?",
    re.IGNORECASE,
)
_HINT = re.compile(
    r"\b(d{1,2}[-/.]m{1,2}[-/.]y|m{1,2}[-/.]d{1,2}[-/.]y|y{1,4}[-/.]m{1,2}[-/.]d)", re.IGNORECASE
)


class When(NamedTuple):
    text: str
    readings: tuple[tuple[str, datetime], ...]
    """What it would mean in each order in which it is a date."""

    def under(self, orders: Iterable[str]) -> datetime | None:
        """None if those orders disagree. A date that can be read only one way is read so."""
        moments = {moment for order, moment in self.readings if order in orders} or {
            m for _, m in self.readings
        }
        return moments.pop() if len(moments) == 1 else None

    @property
    def day(self) -> tuple[tuple[str, object], ...]:
        """The same for any time of one day."""
        return tuple((order, moment.date()) for order, moment in self.readings)


def date_of(cell: Cell | None, *, or_serial: bool = False) -> When | None:
    """The first date in a cell. Where a date is expected, it may be a spreadsheet's count of days."""
    if cell is None:
        return None
    text = as_text(cell)
    if or_serial and re.fullmatch(r"[3-6][0-9]{4}(\.[0-9]+)?", text):
        text = as_text(_EXCEL_EPOCH + timedelta(minutes=round(1440 * float(text))))
    return _first_date(text)


@lru_cache(maxsize=1024)
def _first_date(text: str) -> When | None:
    return next((when for _, when in dates_in(text)), None)


def dates_in(text: str) -> Iterator[tuple[re.Match[str], When]]:
    for match in _DATE.finditer(text):
        hour = int(match["hour"] or 0)
        hour = hour % 12 + 12 * (match["half"].lower() == "pm") if match["half"] else hour
        readings = []
        for order, (year, month, day) in _parts(match):
            with suppress(ValueError):
                if year in _YEARS:
                    clock = timedelta(hours=hour, minutes=int(match["minute"] or 0))
                    readings.append((order, datetime(year, month, day) + clock))
        if readings:
            yield match, When(match[0].strip(), tuple(readings))


def without_dates(text: str) -> str:
    return _DATE.sub(" ", text)


def _parts(match: re.Match[str]) -> list[tuple[str, tuple[int, int, int]]]:
    """An order of "" stands for any."""
    if match["year"]:
        return [("", (_leading_year(match["year"]), int(match["month"]), int(match["day"])))]
    if packed := match["packed"]:
        return [("", (_leading_year(packed[:-4]), int(packed[-4:-2]), int(packed[-2:])))]
    if spelled := match["spelled"]:
        day, month = re.findall("[0-9]+", spelled)[0], re.findall("[a-z]{3}", spelled.lower())[0]
        return [("", (_trailing_year(match["of"]), _MONTHS.index(month) + 1, int(day)))]
    first, second, third = match["first"], int(match["second"]), match["third"]
    if len(first) > 2:
        return [("", (_leading_year(first), second, int(third)))]
    found = [("ymd", (_leading_year(first), second, int(third)))] if len(first) == 2 else []
    if len(third) > 1:
        year = _trailing_year(third)
        found += [("dmy", (year, second, int(first))), ("mdy", (year, int(first), second))]
    return found


def _leading_year(digits: str) -> int:
    """One of three digits is of the Minguo calendar, and so is one of two that would lie far ahead."""
    year = int(digits)
    return year if year > 999 else year + _MINGUO if year >= 70 else 2000 + year


def _trailing_year(digits: str) -> int:
    year = int(digits)
    return year if year > 99 else 1900 + year if year >= 80 else 2000 + year


def order_named_in(text: str) -> str | None:
    """From such as "Date (m/d/y)"."""
    match = _HINT.search(text)
    return {"d": "dmy", "m": "mdy", "y": "ymd"}[match[0][0].lower()] if match else None


def possible_orders(dates: Iterable[When]) -> tuple[str, ...]:
    """Those in which every one of a file's dates can be read."""
    orders = set(ORDERS)
    for when in dates:
        if when.readings[0][0]:
            orders &= {order for order, _ in when.readings}
    return tuple(order for order in ORDERS if order in orders)
