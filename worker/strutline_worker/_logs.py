"""Logs as one JSON object a line, on standard error."""

import logging

from pythonjsonlogger.orjson import OrjsonFormatter


def log_as_json() -> None:
    handler = logging.StreamHandler()
    handler.setFormatter(
        OrjsonFormatter(
            ["levelname", "name", "message"], rename_fields={"levelname": "level"}, timestamp=True
        )
    )
    logging.basicConfig(level=logging.WARNING, handlers=[handler], force=True)
    logging.captureWarnings(True)
    for package in ("strutline_worker", "strutline_api"):
        logging.getLogger(package).setLevel(logging.INFO)
