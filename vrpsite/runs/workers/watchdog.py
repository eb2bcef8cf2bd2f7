"""Watchdogs, which decide when a worker must kill its solver process."""

import time

from solver.options import time_limit
from vrpsite.json_types.process import RunReport
from vrpsite.ops.limits import RUN_HOURS, RUN_MEMORY
from vrpsite.runs.models import Run
from vrpsite.runs.workers.reports import LOAD_SECONDS

STOP_GRACE_SECONDS = 5.0
FRONT_GRACE_SECONDS = 15.0  # The last report of a front may have 200 plans to verify.
OVERRUN_SECONDS = 10.0
OVERRUN_PER_STOP = 0.002
FIRST_REPORT_SECONDS = 900.0  # It may have to compile, on a slow machine.
NEXT_REPORT_SECONDS = 120.0
LONGEST_TICK = 1.0


class AwakeClock:
    """A clock that almost stops while the worker is blocked or asleep, which is not the solver's fault."""

    def __init__(self) -> None:
        self._ticked = time.monotonic()
        self._clock = 0.0

    def tick(self) -> None:
        before, self._ticked = self._ticked, time.monotonic()
        self._clock += min(self._ticked - before, LONGEST_TICK)


class StartupWatchdog(AwakeClock):
    """Times the wait for a solver process to be ready for its job."""

    def __init__(self) -> None:
        super().__init__()
        self.timeout = LOAD_SECONDS

    def note_compiling(self) -> None:
        self.timeout = FIRST_REPORT_SECONDS

    @property
    def hangs(self) -> bool:
        return self._clock > self.timeout


class SearchWatchdog(AwakeClock):
    """Watches a solver process that has its job: its reports, its time and its memory."""

    def __init__(self, run: Run) -> None:
        super().__init__()
        self._grace = FRONT_GRACE_SECONDS if run.balanced else STOP_GRACE_SECONDS
        self._left = min(time_limit(run.solver_options), 3600 * RUN_HOURS.most) - run.seconds
        self._unbounded = time_limit(run.solver_options) > 3600 * RUN_HOURS.most
        self._overrun = OVERRUN_SECONDS + self._grace + OVERRUN_PER_STOP * run.instance.stops
        self._last_report = 0.0
        self._first_report: float | None = None
        self._asked_to_stop: float | None = None

    def note_reports(self, reports: list[RunReport]) -> None:
        if any("seconds" in report["row"] for report in reports):
            self._last_report = self._clock
            self._first_report = self._clock if self._first_report is None else self._first_report

    def note_stop(self) -> None:
        self._asked_to_stop = self._clock if self._asked_to_stop is None else self._asked_to_stop

    @property
    def ignores_stop(self) -> bool:
        return self._asked_to_stop is not None and self._clock - self._asked_to_stop > self._grace

    @property
    def hangs(self) -> bool:
        timeout = FIRST_REPORT_SECONDS if self._first_report is None else NEXT_REPORT_SECONDS
        return self._clock - self._last_report > timeout

    def exceeded_limit(self, megabytes: float) -> str | None:
        """Why the run must fail, or None if it is within its limits."""
        if megabytes > RUN_MEMORY.most:
            return f"The solver exceeded {RUN_MEMORY}. Use fewer threads, or split the instance."
        if self._first_report is not None and self._clock - self._first_report > self._left + self._overrun:
            if self._unbounded:
                return f"The run exceeded {RUN_HOURS}, and was ended."
            return f"The solver ran {self._overrun:.0f} s past its budget, and was ended."
        return None
