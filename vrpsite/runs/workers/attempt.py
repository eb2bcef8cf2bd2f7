"""One attempt at a run: hand it to a solver process, and store what that reports."""

import base64
import logging
import threading
import time

from django.core.exceptions import ObjectDoesNotExist
from django.db import connection, transaction
from django.db.models.functions import Now

from solver.kernels import ENGINE, compiled_share, kernels_are_compiled
from solver.version import __version__
from vrpsite.instances.models import bytes_of
from vrpsite.json_types.process import Job, RunChanges, RunReport
from vrpsite.json_types.stored import StoredRoute
from vrpsite.ops.outages import outage_message
from vrpsite.runs.models import CLAIMED, MOST_CRASHES, Run, RunState, StoredPlan
from vrpsite.runs.records.history import thin_history
from vrpsite.runs.workers.reports import compiling_phase
from vrpsite.runs.workers.solver_process import SolverProcess
from vrpsite.runs.workers.watchdog import SearchWatchdog, StartupWatchdog

log = logging.getLogger(__name__)

TICK_SECONDS = 0.05
HEARTBEAT_SECONDS = 1.0
RETRY_SECONDS = 0.5
CRASH_RESET_SECONDS = 60.0  # After so much search, earlier crashes no longer count.

LOADING = "Starting the solver"


class Attempt:
    """Supervises the solver process of one claimed run, in a worker's thread.

    A run that is interrupted gets a further attempt, perhaps in another worker. Every write is conditional on
    the attempt's number, so an attempt that has lost its run cannot change it.
    """

    def __init__(self, run: Run, process: SolverProcess, closing: threading.Event) -> None:
        self._run = run
        self._process = process
        self._closing = closing
        # Empty once the run has ended, is deleted, or has passed to another worker.
        self._row = Run.objects.filter(pk=run.pk, attempt=run.attempt, state__in=CLAIMED)
        self._history = run.history
        self._unsaved_reports: list[RunReport] = []
        self._startup = StartupWatchdog()
        self._watchdog: SearchWatchdog | None = None  # Set once the solver has its job.
        self._next_heartbeat = 0.0

    def supervise(self) -> None:
        """Return when the run has ended or is no longer this attempt's.

        During an outage, reports wait here until they can be stored. The solver process soon exits, because
        its lease is not renewed.
        """
        while True:
            try:
                if not self._step():
                    return
            except ObjectDoesNotExist:  # Its instance has just been deleted.
                return
            except Exception as error:
                log.exception("A run could not be stored.")
                if not outage_message(error):
                    self._fail(
                        f"An internal error occurred ({type(error).__name__}). See the worker's terminal."
                    )
                    return
                connection.close()
                if self._closing.wait(RETRY_SECONDS):
                    return

    def _step(self) -> bool:
        """Do the next thing that is due. Returns whether this attempt still has the run."""
        process, watchdog = self._process, self._watchdog
        if (stop_requested := self._row.values_list("stop_requested", flat=True).first()) is None:
            return False
        (watchdog or self._startup).tick()
        if self._unsaved_reports:
            self._store(self._unsaved_reports)
            self._unsaved_reports = []
        elif self._closing.is_set() or (stop_requested and (watchdog is None or watchdog.ignores_stop)):
            self._row.release(crashed=False)
        elif process.gone:
            self._row.release(crashed=not process.lease_expired)
        elif watchdog is None and process.ready.is_set():
            self._begin()
        else:
            if watchdog and stop_requested:
                process.ask_to_stop()
                watchdog.note_stop()
            self._unsaved_reports = process.collect(TICK_SECONDS)
            if watchdog:
                watchdog.note_reports(self._unsaved_reports)
            if time.monotonic() > self._next_heartbeat:
                self._beat()
        return True

    def _beat(self) -> None:
        """Once per heartbeat: enforce the watchdog's limits, and renew the run's heartbeat and lease."""
        self._next_heartbeat = time.monotonic() + HEARTBEAT_SECONDS
        if self._watchdog is None:
            self._await_solver()
        elif exceeded_limit := self._watchdog.exceeded_limit(self._process.megabytes):
            self._store(self._unsaved_reports)
            self._unsaved_reports = []
            self._fail(exceeded_limit)
        elif self._watchdog.hangs:
            self._row.release(crashed=True)
        elif self._row.update(heartbeat=Now()):
            self._process.renew_lease()

    def _await_solver(self) -> None:
        if not (compiled := kernels_are_compiled()):
            self._startup.note_compiling()
        if not self._startup.hangs:
            self._row.change(
                heartbeat=Now(), phase=LOADING if compiled else compiling_phase(compiled_share(ENGINE))
            )
            return
        self._process.used = True  # So that it is replaced.
        reason = f"The solver did not start within {self._startup.timeout:.0f} s."
        log.warning("%s Starting another.", reason)
        if self._run.crashes + 1 < MOST_CRASHES:
            self._row.release(crashed=True)
        else:
            self._fail(f"{reason} Check that the worker's machine has free memory, and restart the worker.")

    def _fail(self, reason: str) -> None:
        self._row.change(state=RunState.FAILED, error=reason, phase="")

    @transaction.atomic
    def _job(self) -> Job | None:
        run = self._run
        if not self._row.change(
            state=RunState.RUNNING, phase="Reading the instance", solver_version=__version__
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

    def _begin(self) -> None:
        watchdog = SearchWatchdog(self._run)
        if job := self._job():
            self._process.begin(job)
            self._watchdog = watchdog

    def _store(self, reports: list[RunReport]) -> None:
        """Merge the reports into one update of the run, and store the routes of the plans that it keeps."""
        changes: RunChanges = {}
        history = self._history
        routes: dict[int, list[StoredRoute]] = {}
        for report in reports:
            changes |= report["row"]
            routes |= dict(report.get("routes", ()))
            for best in report["row"].get("plans", [])[:1]:
                if not history or best["number"] != history[-1]["number"]:
                    history = thin_history([*history, best])
        if not changes.get("plans"):
            changes.pop("plans", None)  # A resumed run keeps its plan until it has reported one.
        fields: dict[str, object] = dict(changes)
        if history is not self._history:
            fields["history"] = history
        if changes.get("seconds", 0) > self._run.seconds + CRASH_RESET_SECONDS:
            fields["crashes"] = 0
        with transaction.atomic():
            if self._row.change(heartbeat=Now(), **fields) and routes:
                kept = {plan["number"] for plan in changes["plans"] + history}
                self._run.stored_plans.exclude(number__in=kept).delete()
                # If the database's reply to a commit is lost, the same plans are stored again.
                plans = (
                    StoredPlan(run=self._run, number=at, routes=routes[at]) for at in kept & routes.keys()
                )
                StoredPlan.objects.bulk_create(plans, ignore_conflicts=True)
        self._history = history
        if changes.get("state") == "finished" and self._run.background:
            self._process.used = False  # Reuse it: many such runs are shorter than a start.
