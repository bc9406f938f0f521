"""Files of readings. All here are computed or made up; none was measured."""

import base64
from io import BytesIO

import pytest
from openpyxl import Workbook

import strutline
from strutline.studies import describe_readings
from tests.paths import FAULTS

READINGS = FAULTS / "readings"


def workbook(sheets):
    book, stream = Workbook(), BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(list(row))
    book.save(stream)
    return stream.getvalue()


def content(data):
    return {"text": data} if isinstance(data, str) else {"base64": base64.b64encode(data).decode()}


def surveys(data, **options):
    return describe_readings(content(data) | options)["surveys"]


def survey(data, **options):
    (only,) = surveys(data, **options)
    return only


def pairs(found):
    return [(round(z, 6), round(x, 6)) for z, x in zip(found["depth"], found["displacement"], strict=True)]


def notes(found):
    return [note["code"] for note in found["notes"]]


def refusal(data, **options):
    with pytest.raises(strutline.CaseError) as error:
        surveys(data, **options)
    return error.value.problems[0]
