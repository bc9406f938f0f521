"""The query parameters of the routes."""

from typing import Any

from marshmallow import Schema, ValidationError, fields
from marshmallow.validate import Length, OneOf, Range, Regexp

from strutline._formats.fields import Text
from strutline._report.extent import format_phases, parse_phases
from strutline._wording import LANGUAGES
from strutline.case._criteria import CHECKS
from strutline_worker._store.states import STATUSES


class _Language(fields.String):
    def _deserialize(self, value: Any, attr: Any, data: Any, **kwargs: Any) -> Any:
        word = str(value).lower().replace("_", "-")
        return {"en": "en", "zh": "zh-TW", "zh-tw": "zh-TW", "zh-hant": "zh-TW"}.get(word, value)


class LanguageQuery(Schema):
    lang = _Language(validate=OneOf(LANGUAGES), metadata={"description": "The report's language"})


class _Phases(fields.String):
    def _deserialize(self, value: Any, attr: Any, data: Any, **kwargs: Any) -> Any:
        try:
            phases = format_phases(parse_phases(str(value)))
        except ValueError as error:
            raise ValidationError(str(error)) from None
        return Length(max=200)(phases)


class ReportQuery(LanguageQuery):
    phases = _Phases(metadata={"description": "Those that get node tables and charts, such as 1-3,8"})


class CoverQuery(Schema):
    firm = Text(validate=Length(max=120), metadata={"description": "For the PDF, in place of the case's own"})
    revision = Text(validate=Length(max=40), metadata={"description": "Likewise"})
    nodes = fields.Boolean(metadata={"description": "Give the PDF an appendix of node tables"})


class BookQuery(LanguageQuery, CoverQuery):
    phases = _Phases(metadata={"description": "Those that get a page, such as 1-3,8"})


class ArchiveQuery(LanguageQuery, CoverQuery):
    format = fields.List(
        Text(validate=OneOf(["xlsx", "pdf"])), metadata={"description": "By default xlsx; repeat it for both"}
    )


class PhaseQuery(LanguageQuery):
    phase = fields.Integer(
        validate=Range(min=1), metadata={"description": "By default, that of the deepest dig"}
    )


class SectionsQuery(Schema):
    details = fields.Boolean(
        load_default=False, metadata={"description": "Every property, in m and kg, and the source"}
    )


class ReadingQuery(Schema):
    units = Text(
        validate=OneOf(["tf", "kN"]), metadata={"description": "A .RIO file's force unit, if not inferred"}
    )
    encoding = Text(
        validate=Regexp(r"^[A-Za-z0-9_-]{1,20}$"), metadata={"description": "Such as cp950, if not detected"}
    )


class DrawingQuery(PhaseQuery, ReadingQuery):
    pass


class ConvertQuery(ReadingQuery):
    to = Text(validate=OneOf(["json", "rio"]), metadata={"description": "By default, the other format"})
    to_units = Text(validate=OneOf(["tf", "kN"]), metadata={"description": "Give the same wall in this unit"})


class OrderQuery(LanguageQuery):
    reference = Text(
        validate=Length(max=200), metadata={"description": "Your own label, returned and searchable"}
    )
    webhook = Text(validate=Length(max=1000), metadata={"description": "A URL to notify when the work ends"})


class JobQuery(OrderQuery, ReadingQuery):
    off = fields.List(
        Text(validate=OneOf(CHECKS)), metadata={"description": "A check to switch off; repeatable"}
    )


class BatchQuery(JobQuery):
    reports = Text(validate=OneOf(["on_request", "now"]), metadata={"description": "When reports are built"})


class PageQuery(Schema):
    limit = fields.Integer(validate=Range(1, 500), load_default=50)
    cursor = Text(validate=Regexp(r"^[0-9]{1,18}$"), metadata={"description": "The last page's next_cursor"})
    reference = Text(validate=Length(max=200))


class StudyListQuery(PageQuery):
    status = Text(validate=OneOf(STATUSES))


class JobListQuery(StudyListQuery):
    batch = Text(
        validate=Length(max=200), metadata={"description": "A batch's id, or none for single jobs alone"}
    )
