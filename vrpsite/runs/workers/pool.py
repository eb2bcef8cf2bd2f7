"""A worker process: huey's threads, their standby solver processes, and the reaper."""

import logging
import signal
import threading

from django.db import DatabaseError, connection

from solver.kernels import kernels_are_compiled
from vrpsite.runs.workers.queue import huey, standby
from vrpsite.runs.workers.reaper import reap

log = logging.getLogger(__name__)

POLL_SECONDS = 0.05
REAP_SECONDS = 1.0
SHUTDOWN_SECONDS = 5.0


def execute_runs(workers: int, ending: threading.Event) -> None:
    """Work until `ending` is set. Runs in progress then go back to the queue, with their best plans."""
    if compiling := not kernels_are_compiled():
        log.info("Compiling the solver in the background. This happens once, and takes about a minute.")
    standby.open(workers)
    consumer = huey.create_consumer(
        workers=workers,
        periodic=False,
        initial_delay=POLL_SECONDS,
        max_delay=POLL_SECONDS,
        shutdown_timeout=SHUTDOWN_SECONDS,
    )
    try:
        consumer.start()
        for number in (signal.SIGINT, signal.SIGTERM):  # In place of the handlers that huey has just set.
            signal.signal(number, lambda *_: ending.set())
        while not ending.is_set():
            try:
                reap()
            except DatabaseError as error:
                log.warning("The database does not answer: %s", error)
                connection.close()
            if compiling and kernels_are_compiled():
                compiling = False
                log.info("The solver is compiled.")
            ending.wait(REAP_SECONDS)
    finally:
        consumer.stop_flag.set()
        standby.closing.set()
        consumer.stop(graceful=True)
        standby.close()
