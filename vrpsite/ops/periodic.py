"""Periodic jobs that survive errors."""

import logging
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from django.db import connection

from vrpsite.ops.outages import outage_message

log = logging.getLogger(__name__)


def repeat(job: Callable[[], None], seconds: float, ending: threading.Event) -> None:
    """Call `job` every so many `seconds` until `ending` is set. Repeated errors are logged once."""
    failing = False
    while not ending.is_set():
        try:
            job()
            failing = False
        except Exception as error:
            if not failing:
                cause = error if outage_message(error) else None
                log.warning("%s: %s Trying again.", type(error).__name__, error, exc_info=cause)
            failing = True
            connection.close()
        ending.wait(seconds)


@contextmanager
def repeating(job: Callable[[], None], seconds: float) -> Iterator[None]:
    """Call `job` every so many `seconds` in a thread, until the `with` block ends."""
    ending = threading.Event()
    threading.Thread(target=repeat, args=[job, seconds, ending], daemon=True).start()
    try:
        yield
    finally:
        ending.set()
