"""What keeps all runs waiting although the database answers."""

from django.db import connection

from vrpsite.ops.outages import DISK_FULL, disk_is_full
from vrpsite.runs.models import Worker
from vrpsite.runs.workers.queue import queue_outage


def current_outage() -> str | None:
    """A sentence for people. Workers fall silent in both cases, but starting another would not help."""
    if connection.vendor == "sqlite" and disk_is_full():
        return DISK_FULL
    # A worker beats only after it has reached the queue, and a queue that is away may be slow to say so.
    return None if Worker.objects.alive().exists() else queue_outage()
