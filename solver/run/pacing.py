"""When a run verifies the search's best plans, and when it tells its listener how far it is.

A search reports far more often than is worth looking. Verifying a plan costs time in proportion to its size,
and the search waits meanwhile. So a small instance is verified five times a second, and a huge one as seldom
as keeps that work to a small share of the run.
"""

import math
import time
from collections.abc import Iterator
from contextlib import contextmanager

REPORT_SECONDS = 0.2  # The shortest time between two verifications.
REPORT_SHARE = 0.04  # The share of the run that verifying may take.
FRONT_SHARE = 0.1  # The same for a front, which has many plans to show.
WATCHED_SECONDS = 3.0  # Rather than wait longer for a large plan, a listener gets a front's share too.
PROGRESS_SECONDS = 1.0  # Between verifications, a listener still hears this often how far the search is.


class Pacer:
    def __init__(self, *, is_front: bool, is_watched: bool) -> None:
        self._is_front = is_front
        self._is_watched = is_watched
        self._next_verification = 0.0
        self._next_progress = 0.0
        self._last_duration = 0.0

    def verification_is_due(self) -> bool:
        return time.perf_counter() >= self._next_verification

    def progress_is_due(self) -> bool:
        return time.perf_counter() >= self._next_progress

    def note_progress(self) -> None:
        self._next_progress = time.perf_counter() + PROGRESS_SECONDS

    @contextmanager
    def verifying(self) -> Iterator[None]:
        """Time a verification, and set the next one by how long it took."""
        began = time.perf_counter()
        yield
        duration = time.perf_counter() - began
        # One slow verification may be only a pause of the machine, so the quicker of two sets the pace.
        self._next_verification = began + self._interval(min(duration, self._last_duration))
        self._last_duration = duration

    def _interval(self, duration: float) -> float:
        shortest = max(REPORT_SECONDS, duration / FRONT_SHARE)
        if self._is_front:
            return shortest
        return max(shortest, min(duration / REPORT_SHARE, WATCHED_SECONDS if self._is_watched else math.inf))
