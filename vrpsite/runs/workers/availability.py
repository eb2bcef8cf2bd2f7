"""Outages that keep all runs waiting although the database can be read."""

from django.db import connection

from vrpsite.ops.outages import DISK_FULL, disk_is_full
from vrpsite.runs.models import Worker
from vrpsite.runs.workers.queue import queue_outage


def current_outage() -> str | None:
    """The message for a full disk or an unusable queue, or None.

    In both cases the workers' heartbeats stop, but starting another worker would not help.
    """
    if connection.vendor == "sqlite" and disk_is_full():
        return DISK_FULL
    # A live worker proves that the queue works. Asking an unavailable queue may take seconds.
    return None if Worker.objects.alive().exists() else queue_outage()
