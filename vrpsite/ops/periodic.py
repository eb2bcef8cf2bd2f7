"""Jobs that go on for as long as their process does, whatever fails meanwhile."""

import logging
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from django.db import connection

from vrpsite.ops.outages import outage_message

log = logging.getLogger(__name__)


def repeat(job: Callable[[], None], seconds: float, ending: threading.Event) -> None:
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
    """In a thread, while this is open."""
    ending = threading.Event()
    threading.Thread(target=repeat, args=[job, seconds, ending], daemon=True).start()
    try:
        yield
    finally:
        ending.set()
