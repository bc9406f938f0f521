"""Finds English that is left in Chinese text."""

import re

# What stays in Latin letters: names, units, formats, and what the user types.
KEPT = re.compile(
    r"""\{.*?\}|`.*?`|".*?"|[\w.]*_[\w.]+|/v1/\w+|\b(?:[A-Z][a-zöü]+|units|encoding|undrained|pointer|level|points"""
    r"|true|false|path|value|from|gzip|xlsx|mrad)\b"
)


def english_in(text):
    return re.findall("[a-z]{4,}", KEPT.sub("", text))
