"""The Flask app with no broker. Its jobs run when a test calls `work`."""

from strutline_api._http.app import create_app
from strutline_worker._queue.broker import Broker
from strutline_worker._queue.runner import Runner
from strutline_worker._queue.sweeper import Sweeper
from strutline_worker._settings import Settings
from strutline_worker._store import states, turns
from strutline_worker._store.database import Database
from strutline_worker._store.ledger import Ledger


class Service:
    def __init__(self, folder, database_url="", open_without_keys=True, **settings):
        broker_url = settings.pop("broker_url", "redis+socket:///nonexistent/broker.sock")
        self.settings = Settings(
            data_dir=str(folder), database_url=database_url, broker_url=broker_url, **settings
        )
        self.database = Database(self.settings.database)
        self.database.migrate()
        self.ledger = Ledger(self.database, self.settings.lease_seconds)
        self.broker = Broker(broker_url)
        self.runner = Runner(self.settings, self.broker)
        self.http = create_app(self.settings, open_without_keys=open_without_keys).test_client()
        self._last_served = {queue: {} for queue in states.QUEUES}

    def release(self, queue):
        """The next message that the broker would get."""
        if message := turns.release(self.database, queue, self._last_served[queue]):
            self._last_served[queue][message.lane] = message.party
        return message

    def claim(self, queue):
        return self.ledger.claim(self.release(queue).id)

    def work(self, queues=states.QUEUES):
        """Gives the messages that it ran."""
        done = []
        while message := next(filter(None, map(self.release, queues)), None):
            self.runner.run(message.id)
            done.append(message)
        return done

    def sweep(self, settings=None):
        Sweeper(self.database, self.broker, settings or self.settings).sweep()

    def close(self):
        """PostgreSQL has only so many connections."""
        of_app = self.http.application.extensions["strutline"].database
        for database in (self.database, self.runner._database, of_app):
            database.engine.dispose()
