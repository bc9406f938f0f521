"""All that engineers read, from one gettext catalogue for each language. See docs/translating.md."""

from functools import cache
from importlib.resources import files
from typing import Protocol
from unicodedata import east_asian_width

LANGUAGES = ("en", "zh-TW")


@cache
def catalogue(lang: str) -> dict[str, str]:
    """The templates of one of `LANGUAGES`, by key. A key is a section, a dot and a name."""
    import polib  # a run that has nothing to say need not load it

    text = files(__name__).joinpath(f"{lang.replace('-', '_')}.po").read_text(encoding="utf-8")
    return {entry.msgid: entry.msgstr for entry in polib.pofile(text)}


def language(name: str) -> str:
    """One of `LANGUAGES`, from its name in any letter case."""
    for known in LANGUAGES:
        if known.lower() == name.lower():
            return known
    raise ValueError(f"lang must be one of {', '.join(LANGUAGES)}, not {name!r}")


class Phrase:
    """A key and the values for its template, to be said in any language. A value may be a phrase."""

    __slots__ = ("key", "values")

    def __init__(self, key: str, /, **values: object) -> None:
        self.key = key
        self.values = values

    def say(self, lang: str) -> str:
        values = {
            name: value.say(lang) if isinstance(value, Phrase) else value
            for name, value in self.values.items()
        }
        return catalogue(lang)[self.key].format_map(values)


class Listed(Phrase):
    """Phrases, or plain texts, one after another."""

    __slots__ = ("items",)

    def __init__(self, *items: Phrase | str) -> None:
        super().__init__("phrase.comma")
        self.items = items

    def say(self, lang: str) -> str:
        return (
            super().say(lang).join(item if isinstance(item, str) else item.say(lang) for item in self.items)
        )


class Translator(Protocol):
    def __call__(self, label: str, /, *positional: object, **named: object) -> str: ...


def translator(lang: str) -> Translator:
    """From a workbook's label, named by its English, or from a field's name, to its text.

    Symbols need no entry.
    """
    templates = catalogue(language(lang))

    def translate(label: str, /, *positional: object, **named: object) -> str:
        template = templates.get(f"label.{label}") or templates.get(f"field.{label}", label)
        return template.format(*positional, **named)

    return translate


SIDE = {"left": Phrase("phrase.left"), "right": Phrase("phrase.right")}


def printed_width(text: str) -> int:
    """In columns, of which a Chinese character takes two."""
    return len(text) if text.isascii() else sum(2 if east_asian_width(c) in "WF" else 1 for c in text)
