"""How long a search may go on."""

import math
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

MOST_RESERVED = 0.3  # The largest share of the time that `reserve` can set aside.


class Budget:
    """A limit in seconds, in iterations or in both, which the user may cut short.

    A search calls `take` for the steps that it is about to make, and `reached` between rounds of steps.
    `should_stop` tells whether the user has stopped the run.
    """

    def __init__(self, seconds: float, iterations: int | None, should_stop: Callable[[], bool]) -> None:
        self._seconds = seconds
        self._reserved = self._share = 0.0
        self._should_stop = should_stop
        self._started = time.perf_counter()
        self.iteration_limit = iterations or math.inf
        self.iterations = 0

    @property
    def elapsed(self) -> float:
        return time.perf_counter() - self._started

    @property
    def share(self) -> float:
        """The share that is spent, from 0 to 1. With a limit in iterations alone, time plays no part."""
        by_clock = self.elapsed / (self._seconds - self._reserved)
        self._share = min(1.0, max(self._share, by_clock, self.iterations / self.iteration_limit))
        return self._share

    def reached(self, share: float = 1.0) -> bool:
        """Whether this share of the budget is spent, or the user has stopped the run."""
        return self.share >= share or self._should_stop()

    def reserve(self, seconds: float) -> None:
        """End the search this much early, for work that must follow it."""
        self._reserved = min(seconds, MOST_RESERVED * self._seconds)

    def take(self, steps: int) -> int:
        """Count up to `steps` more iterations, and return how many are allowed."""
        steps = int(min(steps, self.iteration_limit - self.iterations))
        self.iterations += steps
        return steps

    @contextmanager
    def paused(self) -> Iterator[None]:
        """Stop the clock, for work that is not on the instance."""
        began = time.perf_counter()
        yield
        self._started += time.perf_counter() - began
