"""Edit a case by JSON Patch: what is derived follows, and what refers to something stays on it."""

from collections.abc import Iterable, Sequence
from typing import Any

from .._derivation import accept, as_given, derive, prepare, recognise
from .._derivation.given import is_added
from .._derivation.records import changed, origin_of, records, with_records
from .._formats.json_case import case_from_dict, case_to_dict, given_case, is_written_out, to_plain
from .._limits import MAX_EDITS, MAX_PROBLEMS
from .._problems import CaseError, Problem
from ..case import Case
from .patch import Part, Patcher, as_parts, parts
from .references import References
from .stale import message, not_followed


class Unfinished(CaseError):
    """The edits could be made, but do not give a valid case. `document` is as they left it."""

    def __init__(self, problems: Iterable[Problem], document: Any = None) -> None:
        super().__init__(problems)
        self.document = document


def edit_case(case: Case, edits: Sequence[dict[str, Any]]) -> Case:
    """The case after a JSON Patch (RFC 6902) of its JSON document. Raises `CaseError`.

    A number that is set is given, and one that is removed is derived. All that is derived follows.
    The new case's `notes` say which given numbers did not, and which levels lost their aquifer.
    """
    case = prepare(case).case
    given = as_given(case)
    return edit_document(case_to_dict(given) | {"follows": list(given._follows)}, edits, case.notes)[0]


def edit_document(
    document: Any, edits: Sequence[Any], notes: Sequence[Problem] = ()
) -> tuple[Case, dict[str, Any]]:
    """The edited case; and the edited document, as it was written but for what had to follow.

    Of the `notes` from reading the case, those on the file as a whole are kept.
    """
    if len(edits) > MAX_EDITS:
        raise CaseError([message("too_large", pointer="/edits", count=len(edits), limit=MAX_EDITS)])
    before = recognise(case_from_dict(document))
    edited = as_parts(document)
    patcher, references = Patcher(edited), References(edited)
    for index, operation in enumerate(edits):
        patcher.apply(operation, index)
        references.bind()
    errors, lost_levels = references.rewrite()
    by_pointer = dict(parts(edited))
    try:
        if errors:
            raise CaseError(errors[:MAX_PROBLEMS])
        given = _with_origins(changed(given_case(edited), _follows=()), before, by_pointer)
        after, warnings = derive(given)
    except CaseError as error:
        if (follows := _still_following(before, by_pointer)) or "follows" in edited:
            edited["follows"] = follows
        raise Unfinished(error.problems, edited) from None
    was = _earlier_pointers(given, after, by_pointer)
    stale = list(not_followed(before, after, was))
    _write_back(edited, given, after)
    of_the_file = [note for note in notes if note.pointer is None]
    return accept(after, [*of_the_file, *lost_levels, *stale, *warnings]), edited


def _still_following(before: Case, by_pointer: dict[str, Part]) -> list[str]:
    """The `follows` of a document in any state."""
    earlier = dict(records(before))
    return [
        f"{pointer}/{origin.name}".rstrip("/")
        for pointer, part in by_pointer.items()
        if part.was in earlier
        for origin in earlier[part.was]._origins
        if origin.written and origin.name not in part.typed
    ]


def _with_origins(given: Case, before: Case, by_pointer: dict[str, Part]) -> Case:
    """Each number that was written out by its rule still is, unless the edit set it."""
    earlier = dict(records(before))

    def inherit(pointer: str, record: Any) -> Any:
        part = by_pointer[pointer]
        old = earlier.get(part.was) if part.was is not None else None
        if old is None or type(old) is not type(record):
            return record
        origins = [origin for origin in old._origins if origin.written and origin.name not in part.typed]
        if pointer == "/water" and origins:  # the levels may since have moved with their aquifers
            origins = [origins[0]._replace(value=record.aquifer_levels)]
        return changed(record, _origins=tuple(origins))

    return with_records(given, inherit)


def _earlier_pointers(given: Case, after: Case, by_pointer: dict[str, Part]) -> dict[str, str]:
    """Of the records that are given. Deriving keeps their order, though it may change what lies between."""

    def pointers(case: Case) -> list[str]:
        whole = [f"{pointer}/" for pointer, record in records(case) if origin_of(record)]
        return [pointer for pointer, _ in records(case) if not f"{pointer}/".startswith(tuple(whole))]

    pairs = zip(pointers(after), pointers(given), strict=True)
    return {now: was for now, then in pairs if (was := by_pointer[then].was) is not None}


def _write_back(document: Part, given: Case, after: Case) -> None:
    """Leave out the numbers that were derived again, and renew the actions that were."""
    for written, old, new in zip(document["phases"], given.phases, after.phases, strict=True):
        own = (
            part
            for part, action in zip(written["actions"], old.actions, strict=True)
            if not origin_of(action)
        )
        standing = {id(action): part for part, action in zip(written["actions"], old.actions, strict=True)}
        written["actions"] = [
            standing.get(id(action)) or as_parts(to_plain(action)) if origin_of(action) else next(own)
            for action in new.actions
            if not is_added(action)
        ]
    by_pointer, remaining = dict(parts(document)), as_given(after)
    for pointer, record in records(remaining):
        for name in [name for name in by_pointer[pointer] if getattr(record, name, "") is None]:
            del by_pointer[pointer][name]
    if after.water.aquifer_levels:
        document["water"]["aquifer_levels"] = list(after.water.aquifer_levels)
    if remaining._follows or "follows" in document or is_written_out(document):
        document["follows"] = list(remaining._follows)
