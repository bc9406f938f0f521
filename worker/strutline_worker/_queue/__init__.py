"""The Celery tasks and their queues, what feeds them from the database, and recovery."""
