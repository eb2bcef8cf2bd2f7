from contextlib import suppress
from datetime import timedelta
from typing import Any

from django.db import models, transaction
from django.db.models import F
from django.db.models.functions import Now
from django.db.models.signals import pre_delete
from django.dispatch import receiver
from django.urls import reverse

from solver.algorithms import algorithm_named
from solver.model import Instance
from solver.options import Options, apply_options
from vrpsite.ids import new_id
from vrpsite.instances.models import StoredInstance, rules_of
from vrpsite.json_types.columns import JSONColumn
from vrpsite.json_types.stored import (
    FrontRecord,
    OptionValues,
    PlanFigures,
    SketchLayer,
    StoredFinding,
    StoredRoute,
)
from vrpsite.runs.records.fronts import as_fair_as, landmarks
from vrpsite.web.names import NAME_LENGTH

FORMAT = 1
MOST_CRASHES = 3
SILENCE_SECONDS = 10.0


class RunState(models.TextChoices):
    """Where a run is in its life. What its search has found is a separate matter: see `Run.status`."""

    QUEUED = "queued"
    PREPARING = "preparing"
    RUNNING = "running"
    FINISHED = "finished"
    STOPPED = "stopped"
    FAILED = "failed"


CLAIMED = (RunState.PREPARING, RunState.RUNNING)
ACTIVE = (RunState.QUEUED, *CLAIMED)
SEARCHED = ("name", "instance__name", "options__algorithm", "state")


class RunQuerySet(models.QuerySet["Run"]):
    """Every change of state is one conditional UPDATE, so that only one of two racing processes wins."""

    def change(self, **fields: Any) -> int:
        """Update the rows, and raise their `version` so that the poller tells their viewers."""
        return self.update(version=F("version") + 1, **fields)

    def claim(self, run_id: str) -> "Run | None":
        """Take a queued run for this worker. None if it is not queued, or another worker was first."""
        run = self.filter(pk=run_id, state=RunState.QUEUED).first()
        if run is None:
            return None
        unclaimed = self.filter(pk=run_id, state=RunState.QUEUED, attempt=run.attempt)
        run.attempt += 1
        return (
            run if unclaimed.change(state=RunState.PREPARING, attempt=run.attempt, heartbeat=Now()) else None
        )

    def stop(self) -> None:
        """Stop queued runs at once, and ask the workers of the others to stop them."""
        self.filter(state__in=ACTIVE).change(stop_requested=True)
        self.filter(state=RunState.QUEUED).change(state=RunState.STOPPED)

    def claimed(self) -> "RunQuerySet":
        return self.filter(state__in=CLAIMED)

    def release(self, *, crashed: bool) -> None:
        """Take runs from a worker that cannot finish them. They keep their plans.

        A run is queued again, unless the user has asked to stop it or it has crashed too often.
        """
        claimed = self.claimed()
        claimed.filter(stop_requested=True).change(state=RunState.STOPPED)
        if crashed:
            claimed.filter(crashes__gte=MOST_CRASHES - 1).change(
                state=RunState.FAILED,
                error=f"The solver died or hung {MOST_CRASHES} times in a row, perhaps for lack of memory.",
            )
        claimed.change(state=RunState.QUEUED, heartbeat=None, phase="", crashes=F("crashes") + int(crashed))

    def silent_for(self, seconds: float) -> "RunQuerySet":
        """The runs whose last heartbeat is older than this, by the database's clock."""
        return self.filter(heartbeat__lt=Now() - timedelta(seconds=seconds))

    def listed(self) -> "RunQuerySet":
        """Without the large columns that lists do not need."""
        return self.defer("history", "front", "start", "findings", "sketch")


class Run(models.Model):
    """One search on one instance. Workers and web processes know about a run only through this row."""

    id = models.CharField(primary_key=True, max_length=12, default=new_id, editable=False)
    format = models.PositiveSmallIntegerField(default=FORMAT)
    instance = models.ForeignKey(StoredInstance, on_delete=models.CASCADE, related_name="runs")
    name = models.CharField(max_length=NAME_LENGTH)
    created = models.DateTimeField(auto_now_add=True, db_index=True)
    options: "JSONColumn[OptionValues]" = models.JSONField()
    by_road = models.BooleanField(default=False)
    start: "JSONColumn[list[StoredRoute] | None]" = models.JSONField(null=True)
    background = models.BooleanField(default=False)  # An experiment's run. Other runs go first.

    state = models.CharField(max_length=12, choices=RunState, default=RunState.QUEUED, db_index=True)
    version = models.PositiveBigIntegerField(default=0)
    attempt = models.PositiveIntegerField(default=0)
    crashes = models.PositiveIntegerField(default=0)
    # The worker's last sign of life. While queued: when the message was sent, or null if one is due.
    heartbeat = models.DateTimeField(null=True)
    stop_requested = models.BooleanField(default=False)
    error = models.TextField(blank=True)

    solver_version = models.CharField(max_length=40, blank=True)
    # The `status` of the solver's result: "feasible", "not-found" or "impossible".
    status = models.CharField(max_length=12, default="not-found")
    phase = models.TextField(blank=True)
    progress = models.FloatField(default=0)
    seconds = models.FloatField(default=0)
    iterations = models.PositiveBigIntegerField(default=0)
    findings: "JSONColumn[list[StoredFinding]]" = models.JSONField(default=list)
    plans: "JSONColumn[list[PlanFigures]]" = models.JSONField(default=list)
    history: "JSONColumn[list[PlanFigures]]" = models.JSONField(default=list)
    front: "JSONColumn[FrontRecord | None]" = models.JSONField(null=True)
    sketch: "JSONColumn[list[SketchLayer]]" = models.JSONField(default=list)

    objects = RunQuerySet.as_manager()

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("run", args=[self.pk])

    @property
    def active(self) -> bool:
        return self.state in ACTIVE

    @property
    def best(self) -> PlanFigures | None:
        """The figures of the run's best plan. In a Pareto front, that is the cheapest plan."""
        return self.plans[0] if self.plans else None

    @property
    def balanced(self) -> bool:
        """Whether the run looks for a Pareto front."""
        return bool(self.options.get("balance"))

    @property
    def searches_on(self) -> bool:
        """Whether the run's algorithm could improve its plan, given more time."""
        return algorithm_named(self.options["algorithm"]).searches_on

    @property
    def rules(self) -> OptionValues:
        return rules_of(self.solver_options.model_dump(exclude_defaults=True))

    @property
    def solver_options(self) -> Options:
        return Options(**self.options)

    def as_read(self) -> Instance:
        """The run's instance without its options applied, with the distances that the run uses."""
        return self.instance.as_read(self.by_road)

    def as_ruled(self) -> Instance:
        """The run's instance with its options applied."""
        return apply_options(self.as_read(), self.solver_options)

    def lock(self, fields: list[str] | None = None) -> None:
        """Read the row again, and keep the worker from changing it until the transaction ends."""
        self.refresh_from_db(fields=fields, from_queryset=Run.objects.select_for_update())

    def current_plans(self) -> list["StoredPlan"]:
        """The routes of each plan in `plans`. The row is locked, so that a live run cannot drop a plan."""
        with transaction.atomic():
            self.lock(["plans", "history", "front", "status"])
            return list(self.stored_plans.filter(number__in=[plan["number"] for plan in self.plans]))

    def plan_named(self, name: str, balance: str = "") -> "StoredPlan | None":
        """The plan that `name` stands for, or None if the run no longer keeps it.

        `name` is a plan's number, or "cheapest", "knee" or "fairest". A front drops plans as it improves. So
        if `balance` is given, it takes precedence, and selects the cheapest plan that is at least as fair.
        """
        numbers = {str(plan["number"]): plan["number"] for plan in self.plans + self.history}
        number = (numbers | landmarks(self.plans)).get(name)
        with suppress(ValueError):
            if fair := as_fair_as(self.plans, float(balance)):
                number = fair["number"]
        if number is None:
            return None
        if stored := self.stored_plans.filter(number=number).first():
            return stored
        # The run has dropped the plan since its row was read, so look again.
        version = self.version
        self.refresh_from_db()
        return self.plan_named(name, balance) if self.version != version else None


class StoredPlan(models.Model):
    """The routes of one plan in a run's `plans` or `history`. It never changes."""

    run = models.ForeignKey(Run, on_delete=models.CASCADE, related_name="stored_plans")
    number = models.PositiveIntegerField()
    routes: "JSONColumn[list[StoredRoute]]" = models.JSONField()

    class Meta:
        constraints = (models.UniqueConstraint(fields=["run", "number"], name="one_plan_a_number"),)

    def __str__(self) -> str:
        return f"Plan {self.number}"


@receiver(pre_delete, sender=Run)
def _take_from_worker(instance: Run, **_: Any) -> None:
    """Stop the run before it is deleted, or its worker could store a plan in the middle of the deletion."""
    if instance.active:
        Run.objects.filter(pk=instance.pk).update(state=RunState.STOPPED)


class WorkerQuerySet(models.QuerySet["Worker"]):
    def alive(self) -> "WorkerQuerySet":
        return self.filter(heartbeat__gte=Now() - timedelta(seconds=SILENCE_SECONDS))


class Worker(models.Model):
    """A worker process. Only the pages use these rows, to show which workers are alive."""

    id = models.CharField(primary_key=True, max_length=12, default=new_id, editable=False)
    host = models.TextField()
    slots = models.PositiveSmallIntegerField()
    version = models.CharField(max_length=40)
    started = models.DateTimeField(auto_now_add=True)
    heartbeat = models.DateTimeField(db_default=Now())

    objects = WorkerQuerySet.as_manager()

    def __str__(self) -> str:
        return self.host

    def beat(self) -> None:
        if not Worker.objects.filter(pk=self.pk).update(heartbeat=Now()):
            Worker.objects.filter(heartbeat__lt=Now() - timedelta(days=1)).delete()
            Worker.objects.create(pk=self.pk, host=self.host, slots=self.slots, version=self.version)
