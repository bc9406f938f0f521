import gc
import os

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import pytest
from hypothesis import HealthCheck, settings

from harness.postgres import Postgres
from tests.in_process import Service
from tests.needs import if_installed

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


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
    made.clear()
    gc.collect()  # closes their connections, of which PostgreSQL has only so many


@pytest.fixture
def service(make_service, database_url):
    return make_service(database_url=database_url, max_wait_seconds=0.05)


@pytest.fixture
def http(make_service):
    return make_service().http
