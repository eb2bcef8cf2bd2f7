"""The huey queue. A message holds only a run's id, so sending one twice does no harm."""

import logging
import os
import time
from typing import Any

from django.conf import settings
from django.db import connection
from django.db.models.functions import Now
from huey import Huey, storage
from huey.serializer import SignedSerializer

from solver.errors import InputError
from vrpsite.ops.databases import postgres
from vrpsite.ops.outages import QueueError, outage_message
from vrpsite.runs.models import Run, RunState
from vrpsite.runs.workers.attempt import Attempt
from vrpsite.runs.workers.queue_file import QueueFile
from vrpsite.runs.workers.solver_process import SolverPool

log = logging.getLogger(__name__)

REDIS = "ROUTEFRONT_REDIS_URL"
RETRY_SECONDS = 1.0


class _Queue(Huey):  # type: ignore[misc]
    def dequeue(self) -> Any:
        """Ignore errors. Huey would log twenty per second, and the worker's main loop logs them too."""
        try:
            return super().dequeue()
        except Exception:
            time.sleep(RETRY_SECONDS)
            return None

    def execute(self, task: Any, timestamp: Any = None) -> None:
        """Skip huey's check for revoked tasks, which would fail while the queue is unavailable."""
        task.execute()


def _storage() -> dict[str, Any]:
    if url := os.environ.get(REDIS, "").strip():
        try:
            from redis import ConnectionPool

            pool = ConnectionPool.from_url(url, socket_timeout=5, socket_connect_timeout=5)
        except (ImportError, ValueError):
            raise InputError(
                f'{REDIS} should look like redis://host:6379/0, and needs Routefront\'s extra "server".'
            ) from None
        return {"storage_class": storage.PriorityRedisStorage, "connection_pool": pool}
    if server := postgres():
        return {"storage_class": storage.PostgresStorage, **server}
    return {"storage_class": QueueFile, "path": settings.DATA_DIRECTORY / "queue.sqlite3"}


huey = _Queue("runs", serializer=SignedSerializer(secret=settings.SECRET_KEY), results=False, **_storage())
solver_pool = SolverPool()


def execute(run_id: str) -> None:
    """The queue's task. Queued messages name this module and function, so neither may be renamed."""
    try:
        if not solver_pool.closing.is_set() and (run := Run.objects.claim(run_id)):
            with solver_pool.lend() as process:
                Attempt(run, process, solver_pool.closing).supervise()
    finally:
        connection.close()


_task = huey.task()(execute)


def dispatch(run_id: str, *, background: bool = False) -> None:
    """Send a queued run's message. If that fails, `send_missing_messages` sends it later."""
    Run.objects.filter(pk=run_id, state=RunState.QUEUED).update(heartbeat=Now())
    try:
        _task(run_id, priority=0 if background else 1)
    except Exception as error:
        cause = error if outage_message(error) else None
        log.warning("The queue is not responding, so a run must wait: %s", error, exc_info=cause)


def queue_outage() -> str | None:
    """Why this process cannot use the queue, or None if it can."""
    try:
        huey.pending_count()
    except QueueError as error:
        return outage_message(error)
    except Exception:
        return "The queue's server is not responding, so runs wait. They resume once it is back."
    return None
