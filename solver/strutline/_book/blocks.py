"""The blocks that `book.typ` knows. All their text is data, which it never reads as markup.

It evaluates only formulas, and those are made of the code's own symbols and of numbers.
"""

from collections.abc import Iterable, Sequence
from typing import Any

from .._report.table import Cell, Shown, Table, figures, shown, text_of
from .._report.verdict import verdict_word
from .._report.words import Words
from .._workings.calculation import Step, Working
from .._workings.formula import parse
from .._workings.notation import Numbers, Typeset

Block = dict[str, Any]

_ROWS_KEPT_WHOLE, _LETTERS_KEPT_WHOLE = 20, 1500
"""A larger table may run over a page's end."""


def chapter(title: str, *, new_page: bool = False, appendix: bool = False) -> Block:
    return {"kind": "heading", "level": 1, "text": title, "new_page": new_page, "appendix": appendix}


def heading(title: str, *, new_page: bool = False) -> Block:
    return {"kind": "heading", "level": 2, "text": title, "new_page": new_page, "appendix": False}


def caption(title: str) -> Block:
    """A heading with no number, and no place in the contents."""
    return {"kind": "caption", "text": title}


def paragraph(text: str, *, small: bool = False, leads: bool = False) -> Block:
    """One that `leads` stays on the page of what follows it."""
    return {"kind": "paragraph", "text": text, "small": small, "leads": leads}


def bullets(items: Iterable[str]) -> Block:
    return {"kind": "bullets", "items": list(items)}


def banner(text: str, verdict: str) -> Block:
    return {"kind": "banner", "text": text, "verdict": verdict}


def figure(svg: str, *, leads: bool = False) -> Block:
    return {"kind": "figure", "svg": svg, "leads": leads}


def beside(left: Sequence[Block], right: Sequence[Block], left_share: float = 0.5) -> Block:
    return {"kind": "beside", "left": left, "right": right, "share": left_share}


def equations(*sources: str) -> Block:
    """Each is a symbol, an equals sign and a formula."""
    sides = (source.split(" = ") for source in sources)
    return {"kind": "equations", "items": [" = ".join(Typeset()(parse(s)) for s in both) for both in sides]}


def verdict_cell(words: Words, passed: bool | None) -> Shown:
    word = verdict_word({"passed": passed})
    return Shown(words(word), style=word)


def _is_prose(cells: Iterable[Cell]) -> bool:
    return any(
        isinstance(value, str) and value and style != "number" for value, _, style in map(shown, cells)
    )


def table(source: Table) -> Block:
    rows = [[(text_of(cell), shown(cell).style) for cell in row] for row in source.rows]
    length = sum(len(text) + 100 * text.count("\n") for row in rows for text, _ in row)
    return {
        "kind": "table",
        "title": source.title,
        "heads": list(source.heads),
        "rows": rows,
        "long": len(rows) > _ROWS_KEPT_WHOLE or length > _LETTERS_KEPT_WHOLE,
        "prose": [_is_prose(column) for column in zip(*source.rows, strict=True)],
        "wide": source.wide,
        "note": source.note,
    }


def _step(step: Step, numbers: Numbers) -> Block:
    symbols, substituted = Typeset(), Typeset(numbers)
    forms = [symbols(step.formula), substituted(step.formula)] if step.formula else []
    return {
        "label": step.label,
        "symbol": symbols.symbol(step.symbol),
        "forms": forms,
        "conditions": [(symbols(test), substituted(test)) for test in step.conditions],
        "value": figures(step.value) + ("" if step.unit in ("", "°") else "\u00a0") + step.unit,
    }


def working(source: Working, words: Words, *, titled: bool = False) -> Block:
    """Unless it is `titled`, it follows a heading, and names only its part."""
    numbers, outcome = source.numbers, source.outcome
    steps = [_step(step, numbers) for step in source.steps]
    return {
        "kind": "working",
        "title": source.title if titled else source.part,
        "phase": words("Governing phase {number}", number=source.phase) if source.phase else "",
        "source": words.say("book.source", source=source.source),
        "notes": source.notes,
        "tables": list(map(table, source.tables)),
        "givens": [step for step in steps if not step["forms"]],
        "steps": [step for step in steps if step["forms"]],
        "since": words("since"),
        "result": outcome and outcome.statement,
        "verdict": outcome and outcome.verdict,
        "word": words(outcome.verdict) if outcome and outcome.verdict else "",
    }
