"""Finding out, in a web process, whether something keeps all runs waiting."""

import time

from channels.db import database_sync_to_async

from vrpsite.json_types.browser import Condition
from vrpsite.ops.outages import DATABASE_DAMAGED, DISK_FULL, outage_message
from vrpsite.runs.models import Worker
from vrpsite.runs.workers.availability import current_outage

CHECK_SECONDS = 1.0
CHECKS_BEFORE_NO_WORKER = 4  # A worker takes a few seconds to start.


def condition_for_error(error: Exception) -> Condition:
    """The condition to show after an error in reading the database."""
    known: dict[str, Condition] = {DISK_FULL: "disk-full", DATABASE_DAMAGED: "damaged-database"}
    return known.get(outage_message(error) or "", "no-database")


class ConditionMonitor:
    """Checks the workers and the queue, at most once per `CHECK_SECONDS`."""

    def __init__(self) -> None:
        self._condition: Condition = "open"
        self._due = 0.0
        self._checks_without_worker = 0

    async def current(self) -> Condition:
        if time.monotonic() >= self._due:
            self._condition = await database_sync_to_async(self._check)()
            self._due = time.monotonic() + CHECK_SECONDS
        return self._condition

    def _check(self) -> Condition:
        if outage := current_outage():
            return "disk-full" if outage == DISK_FULL else "no-queue"
        self._checks_without_worker = (
            0 if Worker.objects.alive().exists() else self._checks_without_worker + 1
        )
        return "no-worker" if self._checks_without_worker >= CHECKS_BEFORE_NO_WORKER else "open"
