"""The Celery workers that do the tasks, the broker that wakes them, and recovery."""
