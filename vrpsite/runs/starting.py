"""The ways in which a run begins."""

from typing import Any

from django.db import transaction
from django.db.models import F

from solver.algorithms import algorithm_named
from solver.options import Options
from vrpsite.instances.models import StoredInstance
from vrpsite.runs.models import Run, StoredPlan
from vrpsite.runs.workers.queue import dispatch

SEEDS = 2**63


@transaction.atomic
def start(stored: StoredInstance, options: Options, routes: list[dict[str, Any]] | None = None) -> Run:
    StoredInstance.objects.filter(pk=stored.pk).update(runs_started=F("runs_started") + 1)
    stored.refresh_from_db(fields=["runs_started"])
    # Defaults are stored too, so that the run still says what it did after a release changes them.
    parameters = algorithm_named(options.algorithm).parameters.model_validate(options.params)
    run = Run.objects.create(
        instance=stored,
        name=f"Run {stored.runs_started}",
        options=options.model_dump(mode="json") | {"params": parameters.model_dump(mode="json")},
        start=routes,
    )
    transaction.on_commit(lambda: dispatch(run.pk), robust=True)
    return run


def repeat(run: Run) -> Run:
    return start(run.instance, _reseeded(run), run.start)


def carry_on(plan: StoredPlan, seconds: str | None) -> Run:
    """A new run from this plan, for so many seconds or else with the same budget."""
    budget = {"seconds": seconds, "iterations": None} if seconds else {}
    return start(plan.run.instance, _reseeded(plan.run, **budget), plan.routes)


def _reseeded(run: Run, **changes: Any) -> Options:
    used = {options["seed"] for options in run.instance.runs.values_list("options", flat=True)}
    seed = run.options["seed"]
    while seed in used:
        seed = (seed + 1) % SEEDS
    return Options(**run.options | changes | {"seed": seed})
