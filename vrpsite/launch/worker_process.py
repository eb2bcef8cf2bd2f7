"""The worker process that `serve` starts, and restarts if it dies."""

import logging
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from vrpsite.ops.subprocesses import end_child, start_child

log = logging.getLogger(__name__)

CHECK_SECONDS = 2.0
GRACE_SECONDS = 10.0


@contextmanager
def worker_process(workers: int) -> Iterator[None]:
    ending = threading.Event()
    keeper = threading.Thread(target=_keep, args=[workers, ending], daemon=True)
    keeper.start()
    try:
        yield
    finally:
        ending.set()
        keeper.join()


def _keep(workers: int, ending: threading.Event) -> None:
    while workers and not ending.is_set():
        child = start_child("vrpsite", "worker", f"--workers={workers}", "--until-stdin-closes")
        while not ending.wait(CHECK_SECONDS):
            if child.poll() is not None:
                log.warning("The worker process ended with status %s. Starting another.", child.returncode)
                break
        end_child(child, GRACE_SECONDS)
