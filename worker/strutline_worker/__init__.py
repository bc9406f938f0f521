"""Job store, queues and tasks. Only `strutline_worker.celery` is public: use the command line or HTTP."""
