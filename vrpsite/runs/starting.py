"""The ways in which a run begins."""

from typing import Any

from django.db import transaction
from django.db.models import F

from solver.algorithms import ANNEAL, algorithm_named
from solver.errors import InputError
from solver.options import Options, apply_options, with_default_objective
from vrpsite.instances.models import StoredInstance
from vrpsite.json_types.stored import FrontRecord, OptionValues, StoredRoute
from vrpsite.ops.limits import QUEUED, RUN_HOURS
from vrpsite.plans.models import UploadedPlan
from vrpsite.runs.models import ACTIVE, Run, StoredPlan
from vrpsite.runs.workers.queue import dispatch

SEEDS = 2**63
TRADED = ("cost", "distance", "duration", "driving")


def with_defaults(stored: StoredInstance, options: Options) -> Options:
    """The options as a run stores them. Defaults are written out, so that a release can change them."""
    RUN_HOURS.check((options.seconds or 0) / 3600, "This budget")
    algorithm = algorithm_named(options.algorithm)
    options = algorithm.implies(with_default_objective(stored.as_read(), options))
    parameters = algorithm.parameters.model_validate(options.params)
    return options.model_copy(update={"params": parameters.model_dump(mode="json")})


def reason_to_decline(stored: StoredInstance, options: Options) -> str | None:
    """Why the solver would refuse this run, or None if it would accept it."""
    try:
        options = with_defaults(stored, options)
        return algorithm_named(options.algorithm).declines(apply_options(stored.as_read(), options), options)
    except InputError as error:
        return str(error)


def reserve_run_numbers(stored: StoredInstance, count: int) -> range:
    """Numbers for the names of new runs, as in "Run 7". Call this inside a transaction."""
    StoredInstance.objects.filter(pk=stored.pk).update(runs_started=F("runs_started") + count)
    stored.refresh_from_db(fields=["runs_started"])
    return range(stored.runs_started - count + 1, stored.runs_started + 1)


@transaction.atomic
def start(
    stored: StoredInstance, options: Options, routes: list[StoredRoute] | None = None, **fields: Any
) -> Run:
    """Create a run and queue it. `routes` are a plan to start from, and `fields` are further columns."""
    unfinished = Run.objects.filter(instance__owner=stored.owner_id, background=False, state__in=ACTIVE)
    QUEUED.check(unfinished.count() + 1, "One more run", "Stop some runs, or wait for them to finish.")
    undecided = {"threads"} - options.model_fields_set  # Only the worker knows which cores are idle.
    run = Run.objects.create(
        instance=stored,
        name=f"Run {reserve_run_numbers(stored, 1)[0]}",
        options=with_defaults(stored, options).model_dump(mode="json", exclude=undecided),
        start=routes,
        **{"by_road": stored.by_road} | fields,
    )
    transaction.on_commit(lambda: dispatch(run.pk), robust=True)
    return run


def run_again(run: Run) -> Run:
    """A new run with the same options and starting plan, and a new seed."""
    return start(
        run.instance, _reseeded(run), run.start, by_road=run.by_road, front=_same_reference_point(run)
    )


@transaction.atomic
def search_longer(plan: StoredPlan, seconds: str | None) -> Run:
    """A new run that starts from this plan, or from the whole front if the run has one.

    It gets so many `seconds`, or else the earlier run's budget.
    """
    run = plan.run
    budget = {"seconds": seconds, "iterations": None} if seconds else {}
    options = _reseeded(run, **({} if run.searches_on else _switch_to_anneal(run)) | budget)
    if not (run.balanced and run.status == "feasible"):
        return start(run.instance, options, plan.routes, by_road=run.by_road)
    routes = {stored.number: stored.routes for stored in run.current_plans()}
    plans = [figures | {"seconds": 0} for figures in run.plans]
    inherited = {
        "status": run.status,
        "plans": plans,
        "history": plans[:1],
        "front": _same_reference_point(run),
    }
    continued = start(run.instance, options, routes[plans[0]["number"]], by_road=run.by_road, **inherited)
    StoredPlan.objects.bulk_create(
        StoredPlan(run=continued, number=number, routes=routes[number]) for number in routes
    )
    return continued


def explore_trade_off(plan: StoredPlan) -> Run:
    """A new run from this plan, which finds a Pareto front of its objective against the longest route."""
    run = plan.run
    if [vehicle_type.count for vehicle_type in run.as_ruled().fleet] == [1]:
        raise InputError(
            "This run has one vehicle, so there is nothing to balance. On the instance's page, "
            "set the number of vehicles and choose a balance."
        )
    objective = run.options["objective"]
    options = _reseeded(
        run,
        **_switch_to_anneal(run),
        objective=objective if objective in TRADED else "cost",
        balance="longest",
        balance_of="duration" if objective in ("duration", "driving") else "distance",
    )
    return start(run.instance, options, plan.routes, by_road=run.by_road)


def serve_what_fits(run: Run) -> Run:
    """The same run again from its best plan, but allowed to leave stops unserved."""
    fullest = run.plan_named(str(run.best["number"])) if run.best else None
    changes: OptionValues = _switch_to_anneal(run) | {"serve_what_fits": True}
    options = Options(**run.options | changes)
    return start(run.instance, options, fullest.routes if fullest else run.start, by_road=run.by_road)


def improve(uploaded: UploadedPlan, seconds: str | None) -> Run:
    """A run that starts from an uploaded plan. Unless that plan is feasible, stops may be left unserved."""
    stored = uploaded.instance
    given: OptionValues = {"seconds": seconds or None, "serve_what_fits": not uploaded.checked.feasible}
    return start(stored, Options(**stored.present_rules | given), uploaded.routes)


def _switch_to_anneal(run: Run) -> OptionValues:
    """The options to change so that `anneal` takes over. Another method's iterations do not carry over."""
    if run.options["algorithm"] == ANNEAL.name:
        return {}
    return {"algorithm": ANNEAL.name, "params": {}, "iterations": None}


def _same_reference_point(run: Run) -> FrontRecord | None:
    """A front record for a follow-up run. Sharing a reference point makes the hypervolumes comparable."""
    return run.front | {"volumes": []} if run.front else None


def _reseeded(run: Run, **changes: Any) -> Options:
    """The run's options with these changes, and with a seed that no run of the instance has used."""
    used = {options["seed"] for options in run.instance.runs.values_list("options", flat=True)}
    seed = run.options["seed"]
    while seed in used:
        seed = (seed + 1) % SEEDS
    return Options(**run.options | changes | {"seed": seed})
