"""The huey queue. A message holds only a run's id, so sending one twice does no harm."""

from django.conf import settings
from django.db import connection
from django.db.models.functions import Now
from huey import SqliteHuey
from huey.serializer import SignedSerializer

from vrpsite.runs.models import Run, State
from vrpsite.runs.workers.attempt import Attempt
from vrpsite.runs.workers.solver_process import Standby

huey = SqliteHuey(
    "runs",
    filename=str(settings.DATA_DIRECTORY / "queue.sqlite3"),
    serializer=SignedSerializer(secret=settings.SECRET_KEY),
    results=False,
    strict_fifo=True,
)
standby = Standby()


def execute(run_id: str) -> None:
    try:
        if run := Run.objects.claim(run_id):
            with standby.lend() as process:
                Attempt(run, process, standby.closing).see_through()
    finally:
        connection.close()


_task = huey.task()(execute)


def dispatch(run_id: str, *, background: bool = False) -> None:
    Run.objects.filter(pk=run_id, state=State.QUEUED).update(heartbeat=Now())
    _task(run_id, priority=0 if background else 1)
