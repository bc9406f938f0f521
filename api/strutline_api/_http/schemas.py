"""The shapes of the answers, for the OpenAPI document."""

from typing import Any

from marshmallow import INCLUDE, Schema, fields
from marshmallow.validate import OneOf

from strutline_worker._store.states import STATUSES


def _shape(title: str, optional: tuple[str, ...] = (), /, **shape: fields.Field) -> type[Schema]:
    """An answer. Later releases may add fields to any of them."""
    for name, field in shape.items():
        field.required = name not in optional
    return type(title, (Schema,), shape | {"Meta": type("Meta", (), {"unknown": INCLUDE})})


def _maybe(kind: Any, *arguments: Any) -> fields.Field:
    return kind(*arguments, allow_none=True)


def _list(shape: type[Schema]) -> fields.Field:
    return fields.List(fields.Nested(shape))


def _numbers(*names: str) -> dict[str, Any]:
    return {name: fields.List(fields.Float()) for name in names}


Str, Int, Float, Dict = fields.String, fields.Integer, fields.Float, fields.Dict

Note = _shape(
    "Note",
    ("detail_zh", "line", "pointer", "phase"),
    code=Str(),
    detail=Str(),
    detail_zh=Str(),
    line=Int(),
    pointer=Str(),
    phase=Int(),
)
Problem = _shape(
    "Problem",
    ("errors", "given"),
    given=Dict(),
    type=Str(),
    title=Str(),
    status=Int(),
    code=Str(),
    detail=Str(),
    errors=_list(Note),
)
JobError = _shape("JobError", ("phase", "errors"), code=Str(), detail=Str(), phase=Int(), errors=_list(Note))
Progress = _shape("Progress", done=Int(), total=Int())
Finding = _shape("Finding", detail=Str(), detail_zh=Str())
Verdict = _shape(
    "Verdict",
    ("off",),
    passed=_maybe(fields.Boolean),
    failed=fields.List(Str()),
    unchecked=fields.List(Str()),
    off=fields.List(Str()),
    detail=Str(),
    detail_zh=Str(),
    findings=_list(Finding),
)
Job = _shape(
    "Job",
    id=Str(),
    verdict=_maybe(fields.Nested, Verdict),
    kind=Str(),
    name=Str(),
    reference=_maybe(Str),
    batch_id=_maybe(Str),
    status=Str(validate=OneOf(STATUSES)),
    progress=fields.Nested(Progress),
    created_at=fields.DateTime(),
    started_at=_maybe(fields.DateTime),
    finished_at=_maybe(fields.DateTime),
    title=_maybe(Str),
    units=_maybe(Dict),
    summary=_maybe(Dict),
    warnings=_list(Note),
    error=_maybe(fields.Nested, JobError),
    links=Dict(values=Str()),
)
Batch = _shape(
    "Batch",
    id=Str(),
    reference=_maybe(Str),
    status=Str(validate=OneOf(STATUSES)),
    counts=Dict(values=Int()),
    progress=fields.Nested(Progress),
    created_at=fields.DateTime(),
    finished_at=_maybe(fields.DateTime),
    links=Dict(values=Str()),
)
JobPage = _shape("JobPage", items=_list(Job), next_cursor=_maybe(Str))
BatchPage = _shape("BatchPage", items=_list(Batch), next_cursor=_maybe(Str))
Table = _shape("Table", rows=fields.List(Dict()))
SideResult = _shape(
    "SideResult", state=fields.List(Int()), **_numbers("pressure", "water", "active", "passive", "kh")
)
Check = _shape("Check", factor=_maybe(Float), required=_maybe(Float), passed=_maybe(fields.Boolean))
PhaseResult = _shape(
    "PhaseResult",
    number=Int(),
    name=Str(),
    **_numbers("depth", "displacement", "moment", "shear"),
    left=fields.Nested(SideResult),
    right=fields.Nested(SideResult),
    supports=_list(_shape("SupportResult", number=Int(), force=Float())),
    checks=Dict(values=fields.Nested(Check)),
)
Member = _shape(
    "Member",
    ("code", "reason", "reason_zh", "profile", "part_phases"),
    **{name: Str() for name in ("id", "kind", "section", "code", "reason", "reason_zh")},
    **{name: _maybe(Int) for name in ("support", "segment", "phase")},
    utilisation=_maybe(Float),
    passed=_maybe(fields.Boolean),
    governing=_maybe(Str),
    parts=Dict(values=Float(allow_none=True)),
    part_phases=Dict(values=Int(allow_none=True)),
    terms=Dict(values=Float()),
    profile=Dict(),
)
DesignSituation = _shape(
    "DesignSituation",
    id=Str(),
    name=Str(),
    governs=fields.Boolean(),
    factors=Dict(),
    **_numbers("overdig"),
    soils=fields.List(Dict()),
    summary=Dict(),
    failure=_maybe(fields.Nested, JobError),
)
CrossCheck = _shape(
    "CrossCheck",
    ("support", "category", "code", "reason", "reason_zh"),
    **{name: Str() for name in ("id", "kind", "name", "category", "code", "reason", "reason_zh")},
    **{name: _maybe(Float) for name in ("value", "ours", "required")},
    support=Int(),
    phase=_maybe(Int),
    passed=_maybe(fields.Boolean),
    terms=Dict(values=Float()),
)
Result = _shape(
    "Result",
    ("members", "design_situations", "cross_checks"),
    members=_list(Member),
    design_situations=_list(DesignSituation),
    cross_checks=_list(CrossCheck),
    title=Str(),
    units=Dict(),
    engine=Dict(),
    warnings=_list(Note),
    failure=_maybe(fields.Nested, JobError),
    summary=Dict(),
    envelope=Dict(),
    derived=fields.List(Dict()),
    phases=_list(PhaseResult),
)
Step = _shape(
    "Step",
    **{name: Str() for name in ("label", "symbol", "value", "unit")},
    formula=_maybe(Str),
    numbers=_maybe(Str),
    conditions=fields.List(Str()),
)
Working = _shape(
    "Working",
    **{name: Str() for name in ("id", "title", "part", "source")},
    phase=_maybe(Int),
    notes=fields.List(Str()),
    tables=fields.List(Dict()),
    steps=_list(Step),
    result=_maybe(Str),
    verdict=_maybe(Str),
)
Workings = _shape(
    "Workings",
    notice=_maybe(Str),
    **{name: _list(Working) for name in ("checks", "members", "cross_checks", "situations", "settlement")},
)
StudyResult = _shape(
    "StudyResult", kind=Str(), title=Str(), answer=Str(), warnings=_list(Note), display=Dict()
)
Validation = _shape(
    "Validation",
    valid=fields.Boolean(),
    warnings=_list(Note),
    case=Dict(),
    derived=fields.List(Dict()),
    sections=fields.List(Dict()),
)
Edited = _shape(
    "Edited",
    valid=fields.Boolean(),
    warnings=_list(Note),
    given=Dict(),
    case=Dict(),
    derived=fields.List(Dict()),
    sections=fields.List(Dict()),
)
Conversion = _shape("Conversion", format=Str(), text=Str(), warnings=_list(Note), case=Dict())
Survey = _shape(
    "Survey",
    survey=Int(),
    **{name: _maybe(Str) for name in ("sheet", "casing", "date", "column", "axis")},
    unit=Str(),
    depth_unit=Str(),
    rows_used=Int(),
    left_out=fields.List(Dict()),
    notes=_list(Note),
    detail=Str(),
    detail_zh=Str(),
    **_numbers("depth", "displacement"),
)
Surveys = _shape(
    "Surveys", surveys=_list(Survey), others=fields.List(Dict()), choice=_maybe(fields.Nested, Note)
)
Secret = _shape("Secret", secret=Str())
Health = _shape("Health", ("queues",), status=Str(), queues=Dict(values=fields.Boolean()))
