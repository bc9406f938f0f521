"""The broker, as a sender sees it. It may be down, frozen or wiped: no call raises, and none waits long."""

import logging
import time
from collections.abc import Callable, Collection, Iterable
from typing import Any, NamedTuple, TypeVar

import orjson
import redis
from celery import Celery
from kombu.exceptions import KombuError
from redis.backoff import NoBackoff
from redis.retry import Retry

from .._store.turns import Message
from .configuration import PROBE, broker_queue, celery_settings, probe_queue, split_tls, task_name

log = logging.getLogger(__name__)

T = TypeVar("T")

_PULSE_SECONDS = 6
_TIMEOUTS: dict[str, Any] = {"socket_timeout": 1, "socket_connect_timeout": 1}
_REST_SECONDS = 2


class Backlog(NamedTuple):
    messages: int
    last_served: dict[int, str]
    """By lane. If this is lost, the round of parties only begins anew."""


class Broker:
    def __init__(self, url: str) -> None:
        plain, tls = split_tls(url.replace("redis+socket://", "unix://"))
        self._redis: Any = redis.Redis.from_url(
            plain, retry=Retry(NoBackoff(), 0), decode_responses=True, **_TIMEOUTS, **tls
        )
        self._celery = Celery(set_as_current=False)
        self._celery.conf.update(celery_settings(url, max_retries=0, **_TIMEOUTS), broker_pool_limit=64)
        self._rest_until = 0.0

    def _try(self, call: Callable[[], T]) -> T | None:
        if time.monotonic() < self._rest_until:
            return None
        try:
            return call()
        except (redis.RedisError, KombuError, OSError) as error:
            log.warning("The broker is out of reach: %s", error)
            self._rest_until = time.monotonic() + _REST_SECONDS
            return None

    def _pipeline(self) -> Any:
        return self._redis.pipeline(transaction=False)

    def backlog(self, queue: str) -> Backlog | None:
        found = self._try(
            self._pipeline().llen(broker_queue(queue)).hgetall(f"strutline:turns:{queue}").execute
        )
        return Backlog(found[0], {int(lane): party for lane, party in found[1].items()}) if found else None

    def send(self, message: Message) -> bool:
        """Its arguments are for an operator to read. A worker finds the work by the message's id."""
        detail = [message.argument] if message.argument and message.kind != "webhook" else []
        arguments = message.subjects + detail

        def send() -> bool:
            self._redis.hset(f"strutline:turns:{message.queue}", message.lane, message.party)
            name = task_name(message.kind, message.queue)
            self._celery.send_task(name, arguments, task_id=message.id, retry=False)
            return True

        return bool(self._try(send))

    def waiting(self, queue: str) -> set[str] | None:
        """The ids of the messages that no worker has taken yet."""
        found = self._try(lambda: self._redis.lrange(broker_queue(queue), 0, -1))
        return None if found is None else {orjson.loads(message)["headers"].get("id") for message in found}

    def revoke(self, task_ids: Collection[str]) -> None:
        """With the signal of a soft time limit, so that the task can hand back what is still wanted."""

        def revoke() -> None:
            self._redis.ping()  # finds a frozen broker, on a connection that gives up at once
            self._celery.control.revoke(list(task_ids), terminate=True, signal="SIGUSR1")

        if task_ids:
            self._try(revoke)

    def probe(self, worker: str) -> None:
        """Ask one worker for a pulse, by the way that work reaches it."""

        def send() -> None:
            if not self._redis.llen(probe_queue(worker)):
                self._celery.send_task(PROBE, queue=probe_queue(worker), retry=False)

        self._try(send)

    def pulse(self, names: Iterable[str]) -> None:
        """A worker got a message, or is at work. The names are its own and those of its queues."""
        pipeline = self._pipeline()
        for name in names:
            pipeline.set(f"strutline:pulse:{name}", 1, ex=_PULSE_SECONDS)
        self._try(pipeline.execute)

    def pulses(self, names: Collection[str]) -> dict[str, float | None] | None:
        """The age of each one's last pulse, s, if it has a recent one. None if the broker does not answer."""
        pipeline = self._pipeline()
        for name in names:
            pipeline.pttl(f"strutline:pulse:{name}")
        if (left := self._try(pipeline.execute)) is None:
            return None
        return {
            name: _PULSE_SECONDS - ms / 1000 if ms > 0 else None for name, ms in zip(names, left, strict=True)
        }

    def count_request(self, client: str) -> int:
        """This client's requests in this minute, on all API hosts."""
        key = f"strutline:requests:{client}:{int(time.time() // 60)}"
        counted = self._try(self._pipeline().incr(key).expire(key, 120).execute)
        return counted[0] if counted else 0
