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
"""Lanes, the most urgent first: single jobs; reports and webhooks; batches and studies."""
LANE_NAMES = ("single", "prompt", "bulk")


def batch_status(counts: dict[str, int]) -> str:
    if counts[QUEUED] or counts[RUNNING]:
        return QUEUED if counts[QUEUED] == sum(counts.values()) else RUNNING
    return CANCELLED if counts[CANCELLED] else FAILED if counts[FAILED] else SUCCEEDED
