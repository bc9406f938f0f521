import gc
import os

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import pytest
from hypothesis import HealthCheck, settings

from harness.postgres import Postgres
from harness.service import serve
from tests.in_process import Service
from tests.needs import if_installed

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")
gc.set_threshold(100_000)  # as the product does: with the libraries loaded, collecting is slow


@pytest.fixture(scope="session")
def postgres():
    with if_installed():
        server = Postgres()
    yield server
    server.close()


@pytest.fixture(params=["sqlite", "postgresql"])
def database_url(request):
    """Empty for SQLite, the default."""
    return request.getfixturevalue("postgres").new_database() if request.param == "postgresql" else ""


@pytest.fixture
def make_service(tmp_path):
    made = []

    def make(**settings):
        made.append(Service(tmp_path, **settings))
        return made[-1]

    yield make
    for service in made:
        service.close()


@pytest.fixture
def service(make_service, database_url):
    return make_service(database_url=database_url, max_wait_seconds=0.05)


@pytest.fixture
def http(make_service):
    return make_service().http


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    """A running service that tests share, so each must allow for the others' work in it."""
    with serve(tmp_path_factory.mktemp("shared")) as server:
        yield server


def pytest_collection_modifyitems(items):
    """The files that start servers go first, so that the quick ones fill up the end of a parallel run."""
    slow = {item.path for item in items if item.get_closest_marker("slow")}
    items.sort(
        key=lambda item: (item.path not in slow, item.path.parent.name not in ("worker", "deploy", "web"))
    )
