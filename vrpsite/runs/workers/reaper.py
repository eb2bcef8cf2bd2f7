"""Recovering the runs that no worker has. When a worker is killed, huey forgets its task."""

import time

from vrpsite.runs.models import SILENCE_SECONDS, Run, RunState
from vrpsite.runs.workers.queue import dispatch, huey

ROUND_SECONDS = 1.0
GAP_SECONDS = 5.0
BACKLOG = 64  # An experiment's thousands of runs join the queue a few at a time, so that it stays short.


class Reaper:
    """Queues the runs of silent workers again. Each web process and each worker has one."""

    def __init__(self) -> None:
        self._last = self._awake_since = time.time()  # The wall clock, which also counts a laptop's sleep.

    def round(self) -> None:
        """Release the runs whose heartbeat has stopped.

        After a sleep or an outage, all heartbeats are old. So after a gap in its own rounds, the reaper first
        gives the workers time to send new ones.
        """
        silent = list(Run.objects.claimed().silent_for(SILENCE_SECONDS).values_list("pk", flat=True))
        now = time.time()
        if not 0 <= now - self._last < GAP_SECONDS:
            self._awake_since = now
        self._last = now
        if silent and now - self._awake_since >= GAP_SECONDS:
            Run.objects.filter(pk__in=silent).silent_for(SILENCE_SECONDS).release(crashed=True)


def send_missing_messages() -> None:
    """Send a message for each queued run that has none in the queue."""
    queued = Run.objects.filter(state=RunState.QUEUED)
    waiting = {task.args[0] for task in huey.pending()}
    due = (queued.filter(heartbeat=None) | queued.silent_for(SILENCE_SECONDS)).exclude(pk__in=waiting)
    ids = due.order_by("created").values_list("pk", flat=True)
    for run_id in list(ids.filter(background=False)):
        dispatch(run_id)
    for run_id in list(ids.filter(background=True)[: max(BACKLOG - len(waiting), 0)]):
        dispatch(run_id, background=True)
