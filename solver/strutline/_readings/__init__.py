"""Inclinometer readings, as site staff and readouts save them. docs/readings.md has the rules.

A file becomes sheets of cells, those become tables under headings, and each table holds surveys.
Only the surveys that a reading chooses are turned into numbers.
"""

from .choosing import read_date
from .reader import File
from .survey import Survey
from .workbook import unpacked_size

__all__ = ["File", "Survey", "read_date", "unpacked_size"]
