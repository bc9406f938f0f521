"""The Celery application, for Celery's own tools: `celery -A strutline_worker inspect active`."""

from ._queue.celery_app import app

__all__ = ["app"]
