"""One attempt at a run: hand it to a solver process, and store what that reports."""

import base64
import threading
import time
from typing import Any

from django.db import transaction
from django.db.models.functions import Now

from solver.kernels import kernels_are_compiled
from solver.version import __version__
from vrpsite.instances.models import bytes_of
from vrpsite.runs.history import thinned
from vrpsite.runs.models import CLAIMED, Run, State, StoredPlan
from vrpsite.runs.workers.reports import COMPILING, Job
from vrpsite.runs.workers.solver_process import SolverProcess

TICK_SECONDS = 0.05
HEARTBEAT_SECONDS = 1.0
STOP_GRACE_SECONDS = 5.0
FRONT_GRACE_SECONDS = 15.0  # The last report of a front may have 200 plans to verify.

LOADING = "Starting the solver"


class Attempt:
    def __init__(self, run: Run, process: SolverProcess, closing: threading.Event) -> None:
        self._run = run
        self._process = process
        self._closing = closing
        # Empty once the run has ended, is deleted, or has passed to another worker.
        self._row = Run.objects.filter(pk=run.pk, attempt=run.attempt, state__in=CLAIMED)
        self._history: list[dict[str, Any]] = run.history
        self._next_heartbeat = 0.0

    def see_through(self) -> None:
        if not self._process.ready.is_set():
            self._row.change(phase=LOADING if kernels_are_compiled() else COMPILING)
        begun = False
        stop_deadline = None
        while (stop_requested := self._row.values_list("stop_requested", flat=True).first()) is not None:
            now = time.monotonic()
            overdue = stop_deadline is not None and now > stop_deadline
            if self._closing.is_set() or overdue or (stop_requested and not begun):
                self._row.release(crashed=False)
            elif self._process.gone:
                self._row.release(crashed=True)
            elif not begun and self._process.ready.is_set():
                begun = self._begin()
            elif stop_requested and stop_deadline is None:
                self._process.ask_to_stop()
                stop_deadline = now + (FRONT_GRACE_SECONDS if self._run.balanced else STOP_GRACE_SECONDS)
            elif reports := self._process.collect(TICK_SECONDS):
                self._store(reports)
            elif now > self._next_heartbeat:
                self._row.update(heartbeat=Now())
                self._next_heartbeat = now + HEARTBEAT_SECONDS

    @transaction.atomic
    def _job(self) -> Job | None:
        run = self._run
        if not self._row.change(
            state=State.RUNNING, phase="Reading the instance", solver_version=__version__
        ):
            return None
        return Job(
            file=base64.b64encode(bytes_of(run.instance_id, run.by_road)).decode(),
            filename=run.instance.filename,
            options=run.options,
            start=run.stored_plans.get(number=run.best["number"]).routes if run.best else run.start,
            plans=run.plans,
            front=run.front,
            seconds=run.seconds,
            iterations=run.iterations,
            progress=run.progress,
            last_plan=max((plan["number"] for plan in run.plans + run.history), default=0),
        )

    def _begin(self) -> bool:
        if job := self._job():
            self._process.begin(job)
        return job is not None

    @transaction.atomic
    def _store(self, reports: list[dict[str, Any]]) -> None:
        fields: dict[str, Any] = {}
        routes: dict[int, Any] = {}
        for report in reports:
            fields |= report["row"]
            routes |= dict(report.get("routes", ()))
            for best in report["row"].get("plans", [])[:1]:
                if not self._history or best["number"] != self._history[-1]["number"]:
                    self._history = fields["history"] = thinned([*self._history, best])
        if fields.get("state") == State.FINISHED and self._run.background:
            self._process.used = False  # Starting another would take longer than many such runs do.
        if not fields.get("plans"):
            fields.pop("plans", None)  # A resumed run keeps its plan until it has reported one.
        if self._row.change(heartbeat=Now(), **fields) and routes:
            kept = {plan["number"] for plan in fields["plans"] + self._history}
            self._run.stored_plans.exclude(number__in=kept).delete()
            StoredPlan.objects.bulk_create(
                StoredPlan(run=self._run, number=number, routes=routes[number])
                for number in kept & routes.keys()
            )
