"""How long a search may go on."""

import math
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager


class Budget:
    """A limit in seconds, in iterations or in both, which the user may cut short."""

    def __init__(self, seconds: float, iterations: int | None, should_stop: Callable[[], bool]) -> None:
        self._seconds = seconds
        self._should_stop = should_stop
        self._started = time.perf_counter()
        self.iteration_limit = iterations or math.inf
        self.iterations = 0

    @property
    def elapsed(self) -> float:
        return time.perf_counter() - self._started

    @property
    def share(self) -> float:
        """How much is spent, from 0 to 1. With iterations alone it does not depend on the clock."""
        return min(1.0, max(self.elapsed / self._seconds, self.iterations / self.iteration_limit))

    def reached(self, share: float = 1.0) -> bool:
        """Whether that much is spent, or the user has stopped the run."""
        return self.share >= share or self._should_stop()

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
