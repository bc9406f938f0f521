"""The states of a job, and the changes allowed between them."""

QUEUED, RUNNING, SUCCEEDED, FAILED, CANCELLED = STATUSES = (
    "queued",
    "running",
    "succeeded",
    "failed",
    "cancelled",
)
UNFINISHED = (QUEUED, RUNNING)

REACHED_FROM = {
    QUEUED: (RUNNING, FAILED),  # its worker was lost, or a client asked for a retry
    RUNNING: (QUEUED,),
    SUCCEEDED: UNFINISHED,
    FAILED: UNFINISHED,
    CANCELLED: UNFINISHED,
}

SINGLE, PROMPT, BULK = range(3)
"""Lanes, the most urgent first: single jobs; what a client is waiting for; batches and studies."""
LANE_NAMES = ("single", "prompt", "bulk")

QUEUES = ("single", "batch", "reports", "studies", "webhooks")
_QUEUE_OF = {
    "report": "reports",
    "table": "reports",
    "chunk": "studies",
    "finish": "studies",
    "webhook": "webhooks",
}


def queue_of(kind: str, lane: int) -> str:
    return _QUEUE_OF.get(kind) or ("batch" if lane == BULK else "single")


def batch_status(counts: dict[str, int]) -> str:
    if counts[QUEUED] or counts[RUNNING]:
        return QUEUED if counts[QUEUED] == sum(counts.values()) else RUNNING
    return CANCELLED if counts[CANCELLED] else FAILED if counts[FAILED] else SUCCEEDED
