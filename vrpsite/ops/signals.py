"""The signals that end the site or a worker."""

import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from types import FrameType

HANGUP = getattr(signal, "SIGHUP", None)  # The terminal has closed. Windows has no such signal.
SITE_IS_ENDING = threading.Event()
"""Tells a request that waits for a run to give up, while there is still time to respond."""


def on_ending(handler: Callable[[int, FrameType | None], object]) -> None:
    """Call `handler` on SIGINT and SIGTERM.

    SIGHUP is turned into SIGTERM, which uvicorn handles too. Under `nohup`, SIGHUP stays ignored.
    """
    signal.signal(signal.SIGINT, handler)
    signal.signal(signal.SIGTERM, handler)
    if HANGUP and signal.getsignal(HANGUP) != signal.SIG_IGN:
        signal.signal(HANGUP, lambda *_: signal.raise_signal(signal.SIGTERM))


@contextmanager
def handlers_kept() -> Iterator[None]:
    """Restore the signal handlers after a call into a library that sets its own."""
    numbers = [signal.SIGINT, signal.SIGTERM, *([HANGUP] if HANGUP else [])]
    handlers = {number: signal.getsignal(number) for number in numbers}
    try:
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
