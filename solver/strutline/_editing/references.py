"""What a case refers to by its place in a list: supports, wall segments and aquifers.

A reference is bound to its target when it is written, and is written again once the edit is over.
In between, the document may be in any state.
"""

from collections.abc import Iterator
from itertools import groupby
from typing import Any, NamedTuple

from .._limits import MAX_EDIT_VISITS
from .._places import with_place
from .._problems import CaseError, Problem
from .patch import Part
from .stale import message

_KEYS = {
    "remove_support": "support",
    "jack_support": "support",
    "attach_wall": "segment",
    "set_wall_stiffness": "segment",
}
_LEVELS = ("left_levels", "right_levels")


class _Binding(NamedTuple):
    holder: Part
    written: Any
    target: Any
    """A support or a segment; for a list of levels, the layers of each aquifer."""


class References:
    def __init__(self, document: Part) -> None:
        self._document = document
        self._bindings: dict[tuple[int, str], _Binding] = {}
        self._visits = 0
        self.bind()

    def bind(self) -> None:
        """Bind each reference that is new, or was changed, to what it means now."""
        self._visits += _size(self._document)
        if self._visits > MAX_EDIT_VISITS:
            raise CaseError([message("too_large.visits", pointer="/edits", limit=MAX_EDIT_VISITS)])
        supports, in_place = self._supports(), []
        for _, action in self._actions():
            key = _KEYS.get(str(action.get("type")))
            if action.get("type") == "install_support":
                in_place.append(action)
            elif key:
                if self._is_new(action, key):
                    items = self._segments() if key == "segment" else supports
                    target = _target(action.get(key), items, in_place)
                    self._bindings[id(action), key] = _Binding(action, action.get(key), target)
                if action["type"] == "remove_support":
                    removed = self._bindings[id(action), key].target
                    in_place = [support for support in in_place if support is not removed]
        for _, holder, key in self._level_lists():
            if self._is_new(holder, key):
                self._bindings[id(holder), key] = _Binding(holder, list(holder[key]), self._aquifers())

    def rewrite(self) -> tuple[list[Problem], list[Problem]]:
        """Point each reference at its target again. Gives the errors and warnings of those with none."""
        errors: list[Problem] = []
        warnings: list[Problem] = []
        places = {"support": self._supports(), "segment": self._segments()}
        numbers = {id(item): number for items in places.values() for number, item in enumerate(items, 1)}
        for pointer, action in self._actions():
            key = _KEYS.get(str(action.get("type")))
            if not key or (target := self._bindings[id(action), key].target) is None:
                continue  # validation speaks of one that never had a target
            if id(target) not in numbers:
                errors.append(message(f"no_target.{key}", pointer=f"{pointer}/{key}", name=action[key]))
                del action[key]  # it would now mean another
            else:
                name = target.get("name") if isinstance(action[key], str) else None
                action[key] = name or numbers[id(target)]
        for pointer, holder, key in self._level_lists():
            warnings += self._relevel(holder, key, pointer)
        return [with_place(e, self._document) for e in errors], [
            with_place(w, self._document) for w in warnings
        ]

    def _is_new(self, holder: Part, key: str) -> bool:
        bound = self._bindings.get((id(holder), key))
        return bound is None or bound.written != holder.get(key)

    def _relevel(self, holder: Part, key: str, pointer: str) -> Iterator[Problem]:
        _, levels, old_aquifers = self._bindings[id(holder), key]
        old_ids, new_ids = (
            [list(map(id, layers)) for layers in aquifers] for aquifers in (old_aquifers, self._aquifers())
        )
        if not levels or not old_ids or not all(type(level) in (int, float, type(None)) for level in levels):
            return
        aquifer_of = {layer: number for number, layers in enumerate(old_ids) for layer in layers}
        sources = [
            list(dict.fromkeys(aquifer_of[n] for n in layers if n in aquifer_of)) for layers in new_ids
        ]
        if sources == [[number] for number in range(len(old_ids))]:
            return
        natural = key == "aquifer_levels"
        # The last natural level serves any further aquifers; a pumping level that is left out is planned.
        levels = levels + [levels[-1] if natural else None] * len(old_ids)
        new: list[float | None] = []
        kept = set()
        for numbers in sources:
            level = next((levels[number] for number in numbers if levels[number] is not None), None)
            kept |= {number for number in numbers if levels[number] == level}
            if natural and level is None:
                level = new[-1] if new else holder.get("level")
                yield message("new_aquifer", pointer=pointer, number=len(new) + 1, level=level)
            new.append(level)
        for number in range(len(old_ids)):
            if number not in kept and levels[number] is not None:
                yield message("no_target.aquifer", pointer=pointer, number=number + 1, level=levels[number])
        holder[key] = new

    def _actions(self) -> Iterator[tuple[str, Part]]:
        for index, phase in _entries(self._document, "phases"):
            for position, action in _entries(phase, "actions"):
                yield f"/phases/{index}/actions/{position}", action

    def _supports(self) -> list[Part]:
        return [action for _, action in self._actions() if action.get("type") == "install_support"]

    def _segments(self) -> list[Part]:
        return [segment for _, segment in _entries(self._document.get("wall"), "segments")]

    def _aquifers(self) -> list[list[Part]]:
        layers = (layer for _, layer in _entries(self._document, "layers"))
        runs = groupby(layers, lambda layer: layer.get("drainage"))
        return [list(run) for drainage, run in runs if drainage == "drained"]

    def _level_lists(self) -> Iterator[tuple[str, Part, str]]:
        holders = [("/water", self._document.get("water"), "aquifer_levels")]
        for index, phase in _entries(self._document, "phases"):
            holders += [(f"/phases/{index}/water", phase.get("water"), key) for key in _LEVELS]
        for pointer, holder, key in holders:
            if isinstance(holder, Part) and isinstance(holder.get(key), list):
                yield f"{pointer}/{key}", holder, key


def _entries(holder: Any, key: str) -> list[tuple[int, Part]]:
    items = holder.get(key) if isinstance(holder, dict) else None
    return (
        [entry for entry in enumerate(items) if isinstance(entry[1], Part)] if isinstance(items, list) else []
    )


def _target(reference: Any, items: list[Part], in_place: list[Part]) -> Part | None:
    if isinstance(reference, str):
        named = [support for support in in_place if support.get("name") == reference]
        return named[0] if len(named) == 1 else None
    is_number = type(reference) in (int, float) and reference in range(1, len(items) + 1)
    return items[int(reference) - 1] if is_number else None


def _size(document: Part) -> int:
    """Its phases and actions, in any state."""
    phases = document.get("phases")
    lists = [phase.get("actions") for _, phase in _entries(document, "phases")]
    return sum(len(entries) for entries in (phases, *lists) if isinstance(entries, list))
