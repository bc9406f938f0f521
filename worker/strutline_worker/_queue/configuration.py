"""Celery's settings, as senders and workers share them."""

import ssl
from typing import Any
from urllib.parse import parse_qsl, urlencode, urlsplit

from .._settings import Settings

TASKS = {
    "strutline.solve": "single",
    "strutline.solve_batch": "batch",
    "strutline.report": "reports",
    "strutline.table": "reports",
    "strutline.study_chunk": "studies",
    "strutline.study_finish": "studies",
    "strutline.webhook": "webhooks",
}
"""Each with its queue."""
PROBE = "strutline.probe"
WEBHOOK_SECONDS = 10
GRACE_SECONDS = 45
"""Between a task's time limit and the killing of its process."""

_CERTIFICATE_CHECKS = {"required": ssl.CERT_REQUIRED, "optional": ssl.CERT_OPTIONAL, "none": ssl.CERT_NONE}


def task_name(kind: str, queue: str) -> str:
    if queue == "batch":
        return "strutline.solve_batch"
    return f"strutline.study_{kind}" if queue == "studies" else f"strutline.{kind}"


def broker_queue(name: str) -> str:
    return f"strutline.{name}"


def probe_queue(worker: str) -> str:
    return broker_queue(f"probe.{worker}")


def time_limit(kind: str, settings: Settings) -> float:
    return WEBHOOK_SECONDS if kind == "webhook" else settings.time_limit_seconds


def split_tls(url: str) -> tuple[str, dict[str, Any]]:
    """A broker's URL without its ssl_ options, and those. Unless they say otherwise, all is verified."""
    parts = urlsplit(url)
    if parts.scheme != "rediss":
        return url, {}
    query = dict(parse_qsl(parts.query))
    tls: dict[str, Any] = {name: query.pop(name) for name in list(query) if name.startswith("ssl_")}
    checks = _CERTIFICATE_CHECKS.get(
        tls.get("ssl_cert_reqs", "").lower().removeprefix("cert_"), ssl.CERT_REQUIRED
    )
    by_name = checks != ssl.CERT_NONE and tls.get("ssl_check_hostname", "").lower() not in ("false", "0")
    return parts._replace(query=urlencode(query)).geturl(), tls | {
        "ssl_cert_reqs": checks,
        "ssl_check_hostname": by_name,
    }


def celery_settings(broker_url: str, **transport: Any) -> dict[str, Any]:
    url, tls = split_tls(broker_url)
    return {
        "broker_url": url,
        "broker_use_ssl": tls or False,
        "broker_transport_options": transport,
        "task_routes": {task: {"queue": broker_queue(queue)} for task, queue in TASKS.items()},
        "task_ignore_result": True,
    }
