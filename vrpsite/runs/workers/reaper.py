"""Finding the runs that nobody is working on. A killed worker loses its huey task without a trace."""

from vrpsite.runs.models import Run, State
from vrpsite.runs.workers.queue import dispatch, huey

SILENCE_SECONDS = 10.0
BACKLOG = 64  # An experiment's thousands of runs join the queue a few at a time, so that it stays short.


def reap() -> None:
    Run.objects.silent_for(SILENCE_SECONDS).release(crashed=True)
    queued = Run.objects.filter(state=State.QUEUED)
    waiting = {task.args[0] for task in huey.pending()}
    due = (queued.filter(heartbeat=None) | queued.silent_for(SILENCE_SECONDS)).exclude(pk__in=waiting)
    ids = due.order_by("created").values_list("pk", flat=True)
    for run_id in list(ids.filter(background=False)):
        dispatch(run_id)
    for run_id in list(ids.filter(background=True)[: max(BACKLOG - len(waiting), 0)]):
        dispatch(run_id, background=True)
