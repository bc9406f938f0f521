"""The spec of each kind of study."""

import re
from typing import Any

from marshmallow import Schema, fields
from marshmallow.validate import Length, OneOf, Range, Regexp

from .._formats.fields import Flag, Items, Number, NumberOrName, Strict, Text, Whole
from .._limits import MAX_NAME, MAX_SURVEY_ROWS, MAX_SURVEYS
from .._readings.dates import ORDERS
from .._readings.units import NAMES
from ..case._criteria import CHECKS

_UNITS = {"displacement": "mm", "moment": "F·m/m", "shear": "F/m", "support_force": "F", "settlement": "mm"}

MAX_RUNS = 20_000
MAX_VARIABLES = 30


def _number(**options: Any) -> Number:
    return Number(validate=Range(-1e12, 1e12), **options)


def _positive(**options: Any) -> Number:
    return Number(validate=Range(1e-6, 1e12), **options)


def _some(schema: type[Schema], most: int = MAX_VARIABLES) -> Items:
    return Items(fields.Nested(schema), most, required=True, validate=Length(min=1))


def _kind(name: str) -> Text:
    return Text(required=True, validate=OneOf([name]))


_LIMITS: dict[str, Any] = {
    name: _positive(metadata={"description": unit}) for name, unit in _UNITS.items()
} | {name: Number(validate=Range(0.1, 100)) for name in CHECKS}
Limits: Any = Strict.from_dict(_LIMITS, name="StudyLimits")


class _Spec(Strict):
    case = fields.Raw(
        required=True,
        metadata={
            "description": "A JSON case, or a .RIO or .shi file's text. On the command line, also its name."
        },
    )
    limits = fields.Nested(Limits, load_default=dict)
    whole_verdict = Flag(
        metadata={"description": "Also hold each run to every check, limit and member that the case requires"}
    )


class _Variable(Strict):
    pointer = Text(required=True, validate=Length(2, 200))


class SweepVariable(_Variable):
    values = Items(_number(), MAX_RUNS, validate=Length(min=1))
    min = _number()
    max = _number()
    count = Whole(validate=Range(2, MAX_RUNS))


class Sweep(_Spec):
    kind = _kind("sweep")
    variables = _some(SweepVariable)
    mode = Text(validate=OneOf(["grid", "list", "tornado"]), load_default="grid")
    rank_by = Text(validate=OneOf(list(_LIMITS)), load_default="displacement")


class ShortestWall(_Spec):
    kind = _kind("shortest_wall")
    step = Number(validate=Range(0.01, 100), load_default=0.1)
    min_depth = Number(validate=Range(0.01, 1e4))
    max_depth = Number(validate=Range(0.01, 1e4))


class Preloads(_Spec):
    kind = _kind("preloads")
    supports = Items(Whole(validate=Range(min=1)), 12, validate=Length(min=1))
    max_preload_ratio = Number(validate=Range(0.05, 1), load_default=0.7)


class RandomVariable(_Variable):
    distribution = Text(required=True, validate=OneOf(["normal", "lognormal", "uniform", "triangular"]))
    mean = _number()
    sd = _positive()
    min = _number()
    mode = _number()
    max = _number()


class Correlation(Strict):
    between = Items(Text(), 2, required=True, validate=Length(equal=2))
    value = Number(required=True, validate=Range(-0.999, 0.999))


class MonteCarlo(_Spec):
    kind = _kind("monte_carlo")
    variables = _some(RandomVariable)
    correlations = Items(fields.Nested(Correlation), MAX_VARIABLES**2, load_default=list)
    samples = Whole(validate=Range(10, MAX_RUNS), load_default=1000)
    seed = Whole(validate=Range(0, 2**32), load_default=0)


class FittedVariable(_Variable):
    min = _number(required=True)
    max = _number(required=True)


def _name(about: str, **options: Any) -> NumberOrName:
    return NumberOrName(
        validate=lambda value: Length(max=MAX_NAME)(str(value)), metadata={"description": about}, **options
    )


def _word(*choices: str, about: str) -> Text:
    return Text(validate=OneOf(choices), metadata={"description": about})


class SurveyChoice(Strict):
    """Needed only where a file has several surveys."""

    sheet = _name("Its name, or its number from 1")
    date = _name("Such as 2026-04-02 or 1150402. If the file has no dates, this gives the survey one.")
    casing = Text(validate=Length(max=MAX_NAME), metadata={"description": "Likewise, its name"})
    column = _name("The displacements' heading, or their column's number from 1")
    survey = Whole(validate=Range(1, MAX_SURVEYS), metadata={"description": "Its number in the file"})


class ReadingOptions(SurveyChoice):
    """Needed only where a file does not say, or is wrong."""

    axis = _word("A", "B", about="By default A")
    quantity = _word("cumulative", "change", "incremental", about="What the column holds")
    unit = _word(*NAMES, about="Of the displacements")
    depth_unit = _word(*NAMES, about="Of the depths")
    decimal = _word("point", "comma", about="The decimal mark")
    date_order = _word(*ORDERS, about="Of such as 4/1/26")
    encoding = Text(validate=Regexp(r"^[A-Za-z0-9_-]{1,20}$"), metadata={"description": "Such as cp950"})
    constant = Number(validate=Range(1, 1e7), metadata={"description": "A probe's count where sin θ is 1"})
    casing_top = Number(validate=Range(-500, 500), metadata={"description": "m below the wall top"})
    top_elevation = Number(validate=Range(-1e4, 1e4), metadata={"description": "m: that of the wall top"})


def with_numbers(options: dict[str, Any]) -> dict[str, Any]:
    """From a command line or a query, where all is text, a sheet or a column of digits is a number."""
    digits = {
        name: text
        for name in ("sheet", "column")
        if re.fullmatch("[1-9][0-9]{0,2}", text := str(options.get(name)))
    }
    return options | {name: int(text) for name, text in digits.items()}


class _Content(Strict):
    file = Text(validate=Length(max=1000))
    text = Text()
    base64 = Text()


class BaseSurvey(SurveyChoice, _Content):
    """It is subtracted. With no content of its own, it is in the same file."""


class ReadingFile(ReadingOptions, _Content):
    base = fields.Nested(BaseSurvey)


class _Rows(ReadingFile):
    rows = Items(Items(_number(), 2, validate=Length(equal=2)), MAX_SURVEY_ROWS)


class _InPhase(Strict):
    phase = Whole(required=True, validate=Range(min=1))


class Readings(_Rows, _InPhase):
    pass


class StrutLoad(Strict):
    phase = Whole(required=True, validate=Range(min=1))
    support = Whole(required=True, validate=Range(min=1))
    force = _positive(required=True)
    sd = _positive(required=True)


class BackAnalysis(_Spec):
    kind = _kind("back_analysis")
    variables = _some(FittedVariable, 10)
    readings = _some(Readings)
    relative_to_toe = Flag(required=True)
    positive = Text(validate=OneOf(["left", "right"]), required=True)
    sd = _positive(load_default=1.0)
    strut_loads = Items(fields.Nested(StrutLoad), 200, load_default=list)


class Level(Strict):
    alert = _positive()
    action = _positive()


class CasingLevels(Strict):
    displacement = fields.Nested(Level, metadata={"description": "mm"})
    rate = fields.Nested(Level, metadata={"description": "mm a day"})
    share = fields.Nested(Level, metadata={"description": "Of the predicted displacement; 1 is all of it"})


class Levels(CasingLevels):
    support_force = fields.Nested(Level, metadata={"description": "F a support"})
    support_share = fields.Nested(Level, metadata={"description": "Of the predicted force"})


class _Scheduled(Strict):
    phase = Whole(validate=Range(min=1), metadata={"description": "By default, as the schedule has its date"})


class MonitoredReadings(_Rows, _Scheduled):
    levels = fields.Nested(CasingLevels, metadata={"description": "In place of the study's"})


class MonitoredLoad(_Scheduled, Level):
    """Its own `alert` and `action` go before the study's levels for a support's force."""

    support = Whole(required=True, validate=Range(min=1))
    force = Number(required=True, validate=Range(0, 1e12))
    date = _name("Such as 2026-04-02 or 1150402")


class PhaseStart(_InPhase):
    date = _name("The first day that it stands for", required=True)


class Monitoring(_Spec):
    kind = _kind("monitoring")
    readings = Items(fields.Nested(MonitoredReadings), MAX_SURVEYS, load_default=list)
    relative_to_toe = Flag()
    positive = Text(validate=OneOf(["left", "right"]))
    strut_loads = Items(fields.Nested(MonitoredLoad), 5_000, load_default=list)
    schedule = Items(fields.Nested(PhaseStart), 300, load_default=list)
    levels = fields.Nested(Levels, load_default=dict)


class Prices(Strict):
    struts = _positive(required=True, metadata={"description": "A tonne"})
    wales = _positive(metadata={"description": "A tonne; by default, as the struts"})
    wall_steel = _positive(metadata={"description": "A tonne; by default, as the struts"})
    concrete = _positive(metadata={"description": "A cubic metre of wall"})


def _choices(field: fields.Field, about: str) -> Items:
    return Items(field, 200, validate=Length(min=1), metadata={"description": about})


def _sections(about: str) -> Items:
    return _choices(Text(validate=Length(1, MAX_NAME)), about)


class LightestDesign(_Spec):
    kind = _kind("lightest_design")
    supports = _choices(Whole(validate=Range(min=1)), "By default, every steel strut")
    strut_sections = _sections("By default, the square H sections")
    strut_counts = _choices(Whole(validate=Range(1, 10)), "By default, each level keeps its own")
    choose_wales = Flag(load_default=True)
    wale_sections = _sections("By default, every H section")
    wall_sections = _sections("Of sheet piles or H piles; by default, the wall keeps its own")
    wall_thicknesses = _choices(Number(validate=Range(0.1, 5)), "m, of a diaphragm wall")
    toe_depths = _choices(Number(validate=Range(0.01, 1e4)), "m below the wall top")
    prices = fields.Nested(Prices)
    max_runs = Whole(validate=Range(10, MAX_RUNS), load_default=2000)


KINDS: dict[str, type[Schema]] = {
    "sweep": Sweep,
    "shortest_wall": ShortestWall,
    "preloads": Preloads,
    "monte_carlo": MonteCarlo,
    "back_analysis": BackAnalysis,
    "monitoring": Monitoring,
    "lightest_design": LightestDesign,
}
