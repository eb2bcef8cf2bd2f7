"""The main loop of a worker process: huey's threads, their solver processes, and the reaper."""

import logging
import socket
import subprocess
import threading
from contextlib import suppress

from django.db import Error

from solver.kernels import GENERAL_ENGINE, kernels_are_compiled
from solver.version import __version__
from vrpsite.ops.periodic import repeat
from vrpsite.ops.signals import handlers_kept
from vrpsite.ops.subprocesses import end_child, start_child
from vrpsite.runs.models import Worker
from vrpsite.runs.workers.queue import huey, solver_pool
from vrpsite.runs.workers.reaper import ROUND_SECONDS, Reaper, send_missing_messages

log = logging.getLogger(__name__)

POLL_SECONDS = 0.05
SHUTDOWN_SECONDS = 5.0


def execute_runs(workers: int, ending: threading.Event) -> None:
    """Work until `ending` is set. Runs in progress then go back to the queue, with their best plans."""
    if compiling := not kernels_are_compiled():
        log.info("Compiling the solver in the background. This happens once, and takes about a minute.")
    general_is_due = not kernels_are_compiled(GENERAL_ENGINE)
    compiler: subprocess.Popen[bytes] | None = None
    worker, reaper = Worker(host=socket.gethostname(), slots=workers, version=__version__), Reaper()

    def housekeeping() -> None:
        nonlocal compiling, compiler
        reaper.round()
        send_missing_messages()
        worker.beat()  # Last, so that a worker that cannot reach the queue does not count as alive.
        if compiling and kernels_are_compiled():
            compiling = False
            log.info("The solver is compiled.")
        if general_is_due and not (compiling or compiler):
            log.info("Compiling the rules of a working day, such as shipments. Only runs that use them wait.")
            compiler = start_child("vrpsite.runs.workers.compiler_main")
        elif compiler:
            compiler.poll()  # So that it does not stay a zombie.

    solver_pool.open(workers)
    consumer = huey.create_consumer(
        workers=workers,
        periodic=False,
        initial_delay=POLL_SECONDS,
        max_delay=POLL_SECONDS,
        shutdown_timeout=SHUTDOWN_SECONDS,
    )
    consumer.scheduler = threading.Thread(daemon=True)  # Nothing is scheduled, and huey's would poll for it.
    try:
        with handlers_kept():
            consumer.start()
        repeat(housekeeping, ROUND_SECONDS, ending)
    finally:
        consumer.stop_flag.set()
        solver_pool.closing.set()
        consumer.stop(graceful=True)
        solver_pool.close()
        if compiler:
            end_child(compiler, grace=0)
        with suppress(Error):
            Worker.objects.filter(pk=worker.pk).delete()
