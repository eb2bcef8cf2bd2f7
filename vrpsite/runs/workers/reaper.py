"""Finding the runs that nobody is working on. A killed worker loses its huey task without a trace."""

from vrpsite.runs.models import Run, State
from vrpsite.runs.workers.queue import dispatch, huey

SILENCE_SECONDS = 10.0


def reap() -> None:
    Run.objects.silent_for(SILENCE_SECONDS).release(crashed=True)
    queued = Run.objects.filter(state=State.QUEUED)
    due = queued.filter(heartbeat=None)
    if not huey.pending_count():
        due |= queued.silent_for(SILENCE_SECONDS)
    for run_id in list(due.order_by("created").values_list("pk", flat=True)):
        dispatch(run_id)
