"""The Flask app with no broker. Its jobs run when a test calls `work`."""

import pytest

from strutline_api._http.app import create_app
from strutline_worker._queue.runner import Runner
from strutline_worker._settings import Settings
from strutline_worker._store.database import Database
from strutline_worker._store.ledger import Ledger


class Service:
    def __init__(self, folder, database_url="", open_without_keys=True, **settings):
        broker_url = "redis+socket:///nonexistent/broker.sock"
        self.settings = Settings(
            data_dir=str(folder), database_url=database_url, broker_url=broker_url, **settings
        )
        self.database = Database(self.settings.database)
        self.database.migrate()
        self.ledger = Ledger(self.database, self.settings)
        self.http = create_app(self.settings, open_without_keys=open_without_keys).test_client()

    def work(self):
        runner = Runner(self.settings)
        while self.ledger.first_lane() is not None:
            runner.take_turn()


@pytest.fixture
def make_service(tmp_path):
    return lambda **settings: Service(tmp_path, **settings)


@pytest.fixture
def service(make_service, database_url):
    return make_service(database_url=database_url, max_wait_seconds=0.05)


@pytest.fixture
def http(make_service):
    return make_service().http
