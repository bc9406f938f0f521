"""The syntax of a .shi file: nested blocks of `Key=value` lines and counted lists."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from math import isfinite
from typing import NamedTuple, NoReturn

from ..._limits import MAX_JSON_DEPTH, MAX_LINES, MAX_PROBLEMS
from ..._problems import CaseError, Messages, Problem

message = Messages("shi")

ROOT = "INPUT DATA"
_MARK = re.compile(r"\[(END OF )?([A-Z][^a-z\[\]]{0,80})\]")
_NUMBER = re.compile(r"[-+]?([0-9]+[.,]?[0-9]*|[.,][0-9]+)([eE][-+]?[0-9]+)?")
_LARGEST = 1e15


class Line(NamedTuple):
    number: int
    text: str

    def fail(self, key: str, /, **values: object) -> NoReturn:
        raise CaseError([message(key, line=self.number, pointer=None, phase=None, **values)])

    def to_number(self, word: str, name: str) -> float:
        value = float(word.replace(",", ".")) if len(word) < 40 and _NUMBER.fullmatch(word) else None
        if value is None or not isfinite(value) or abs(value) > _LARGEST:
            self.fail("not_a_number", name=name, text=word[:40])
        return value

    def row(self, *names: str, named: bool = True) -> tuple[list[float], str]:
        """A number for each name, and the rest of the line."""
        words = self.text.split(None, len(names))
        if len(words) < len(names) + named:
            self.fail("wrong_count", form=", ".join(names + ("name",) * named), text=self.text[:60])
        numbers = [self.to_number(word, name) for word, name in zip(words, names, strict=False)]
        return numbers, "".join(words[len(names) :])

    def first(self, name: str) -> float:
        return self.row(name, named=False)[0][0]

    def whole(self, value: float, name: str, most: int, least: int = 0) -> int:
        if value != int(value) or not least <= value <= most:
            self.fail("out_of_range", name=name, value=value, low=least, high=most)
        return int(value)

    def leading(self, name: str, most: int, least: int = 0) -> int:
        """The whole number that begins the line."""
        return self.whole(self.first(name), name, most, least)


class Block:
    """`[NAME]` … `[END OF NAME]`. Its lines are stripped, and leave out the blank ones."""

    def __init__(self, name: str, start: int) -> None:
        self.name = name
        self.start = self.end = Line(start, name)
        self.lines: list[Line] = []
        self.blocks: list[Block] = []
        self._position = 0
        self._keys: dict[str, Line] | None = None

    def each(self, name: str) -> list["Block"]:
        return [block for block in self.blocks if block.name == name]

    def find(self, name: str) -> "Block | None":
        found = self.each(name)
        if len(found) > 1:
            found[1].start.fail("duplicate_field.block", name=name)
        return found[0] if found else None

    def need(self, name: str) -> "Block":
        return self.find(name) or self.end.fail("missing_line.block", name=name)

    def peek(self) -> str:
        return self.lines[self._position].text if self._position < len(self.lines) else ""

    def take(self, what: str, label: str = "") -> Line:
        """The next line. Where the file labels it, it must hold the label."""
        if self._position == len(self.lines):
            self.end.fail("missing_line", what=what, name=self.name)
        line = self.lines[self._position]
        if label not in " ".join(line.text.lower().split()):
            line.fail("missing_line.other", what=what, text=line.text[:60])
        self._position += 1
        return line

    def finish(self) -> None:
        """A line that the counts do not account for is never passed over."""
        if self._position < len(self.lines):
            line = self.lines[self._position]
            line.fail("unexpected_line", name=self.name, text=line.text[:60])

    def line_of(self, key: str) -> Line | None:
        """The line of `key=value`, with the value as its text."""
        if self._keys is None:
            self._keys = {}
            for line in self.lines:
                name, sign, value = line.text.partition("=")
                if sign and (name := name.strip().lower()).isalnum():
                    if name in self._keys:
                        line.fail("duplicate_field", name=name[:60])
                    self._keys[name] = Line(line.number, value.strip())
        return self._keys.get(key.lower())

    def number(self, key: str) -> float:
        line = self.line_of(key) or self.start.fail("missing_value", key=key, name=self.name)
        return line.to_number(line.text, key)

    def choice(self, key: str, most: int) -> int:
        value = self.number(key)
        return (self.line_of(key) or self.start).whole(value, key, most)


def parse(text: str) -> Block:
    """The block of input data. What follows it, as the results do in a .shd file, is not read."""
    text = text.partition(f"[END OF {ROOT}]")[0] + (f"[END OF {ROOT}]" if f"[END OF {ROOT}]" in text else "")
    if text.count("\n") >= MAX_LINES:
        raise CaseError([Messages("file")("too_large.lines", limit=MAX_LINES)])
    stack: list[Block] = []
    line = Line(1, "")
    for number, raw in enumerate(text.split("\n"), 1):
        line = Line(number, raw.strip())
        mark = _MARK.fullmatch(line.text)
        if not stack:
            if line.text == f"[{ROOT}]":
                stack.append(Block(ROOT, number))
        elif mark and mark[1]:
            block = stack.pop()
            if mark[2] != block.name:
                line.fail("unclosed_block", name=block.name, start=block.start.number)
            block.end = line
            if not stack:
                return block
        elif mark and stack[-1].name not in _FREE_TEXT:
            if len(stack) > MAX_JSON_DEPTH:
                line.fail("unclosed_block", name=stack[-1].name, start=stack[-1].start.number)
            stack.append(Block(mark[2], number))
            stack[-2].blocks.append(stack[-1])
        elif line.text:
            stack[-1].lines.append(line)
    if not stack:
        raise CaseError([message("missing_line.block", line=1, name=ROOT)])
    raise CaseError(
        [message("unclosed_block", line=line.number, name=stack[-1].name, start=stack[-1].start.number)]
    )


_FREE_TEXT = (
    "RUN IDENTIFICATION",
    "SOIL",
    "SHEET PILING ELEMENT",
    "SOIL PROFILES",
    "WATERLEVELS",
    "CONSTRUCTION STAGES",
)
"""They hold no blocks, but names on lines of their own, which may look like one."""


class Faults:
    """Gathers the errors of parts that can be read apart."""

    def __init__(self) -> None:
        self.problems: list[Problem] = []

    @contextmanager
    def noted(self) -> Iterator[None]:
        try:
            yield
        except CaseError as error:
            self.problems += error.problems
            if len(self.problems) >= MAX_PROBLEMS:
                self.check()

    def check(self) -> None:
        if self.problems:
            raise CaseError(sorted(self.problems, key=lambda problem: problem.line or 0)[:MAX_PROBLEMS])
