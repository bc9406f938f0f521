"""A program that was written against a release keeps working."""

import pkgutil
from dataclasses import fields, replace
from importlib import import_module

import pytest

import strutline
from harness.cases import SMALL
from tests.in_process import Service
from tests.paths import RELEASES

from .surface import NEEDS, surface


@pytest.fixture(scope="module")
def facts(tmp_path_factory):
    http = Service(tmp_path_factory.mktemp("surface")).http
    return surface(http.get("/openapi.json").json, http.get("/metrics").text)


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)
def test_every_name_flag_route_and_field_is_still_there_and_none_is_newly_needed(facts, release):
    promised = set((release / "surface.txt").read_text(encoding="utf-8").splitlines())
    assert len(promised) > 1000
    assert sorted(fact for fact in promised - facts if NEEDS not in fact) == []
    assert [fact for fact in facts - promised if NEEDS in fact and fact.partition(NEEDS)[0] in promised] == []


def test_only_the_documented_modules_are_public():
    public = {
        f"{package}.{module.name}"
        for package in ("strutline", "strutline_worker", "strutline_api")
        for module in pkgutil.iter_modules(import_module(package).__path__)
        if not module.name.startswith("_")
    }
    assert public == {
        "strutline_worker.celery",
        "strutline.aids",
        "strutline.case",
        "strutline.studies",
        "strutline_api.wsgi",
    }


def test_a_result_shows_only_what_its_document_does():
    def shown(record):
        names = {*dir(type(record)), *(field.name for field in fields(record))}
        return {name for name in names if not name.startswith("_")}

    result = strutline.analyse(replace(strutline.parse_case(SMALL), design=strutline.case.Design()))
    document = result.to_dict()
    assert shown(result) - set(document) == {"case", "to_dict", "to_json"}
    assert shown(result.phases[0]) - set(document["phases"][0]) == {"leftover_moment", "leftover_shear"}
