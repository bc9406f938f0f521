"""The broker, as a sender sees it. It may be down, frozen or wiped: no call raises, and none waits long."""

import logging
import time
from collections.abc import Callable
from typing import Any, TypeVar

import redis
from celery import Celery
from kombu.exceptions import KombuError
from redis.backoff import NoBackoff
from redis.retry import Retry

log = logging.getLogger(__name__)

T = TypeVar("T")

TASK = "strutline.work"
EXPRESS, GENERAL = "strutline.express", "strutline.general"
_PULSE = "strutline:pulse"
_PULSE_SECONDS = 6
_TIMEOUTS: dict[str, Any] = {"socket_timeout": 1, "socket_connect_timeout": 1}
_REST_SECONDS = 2


class Broker:
    def __init__(self, url: str) -> None:
        self._redis = redis.Redis.from_url(
            url.replace("redis+socket://", "unix://"), retry=Retry(NoBackoff(), 0), **_TIMEOUTS
        )
        self._celery = Celery(broker=url, set_as_current=False)
        self._celery.conf.update(
            broker_transport_options=_TIMEOUTS | {"max_retries": 0}, broker_pool_limit=64
        )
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

    def wake(self, subject: str | None, *, express: bool = False, unless_waiting: bool = False) -> None:
        """Tell a worker that there is work. If this is lost, the sweeper says so again."""
        queue = EXPRESS if express else GENERAL

        def send() -> None:
            # Asking first also finds a frozen broker, on a connection that gives up at once.
            if not self._redis.llen(queue) or not unless_waiting:
                self._celery.send_task(TASK, [subject], queue=queue, retry=False, ignore_result=True)

        self._try(send)

    def pulse(self) -> None:
        """A worker got a message, or is at work."""
        self._try(lambda: self._redis.set(_PULSE, 1, ex=_PULSE_SECONDS))

    def has_pulse(self) -> bool | None:
        """None if the broker does not answer."""
        return self._try(lambda: bool(self._redis.exists(_PULSE)))

    def count_request(self, client: str) -> int:
        """This client's requests in this minute, on all API hosts."""
        key = f"strutline:requests:{client}:{int(time.time() // 60)}"
        pipeline: Any = self._redis.pipeline(transaction=False)
        counted = self._try(lambda: pipeline.incr(key).expire(key, 120).execute())
        return counted[0] if counted else 0
