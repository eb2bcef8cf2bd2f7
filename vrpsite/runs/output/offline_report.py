"""The data in a run's report, which is the run's page as a single file that works offline."""

from contextlib import suppress

from django.db import transaction

from solver.roads import RoadError
from solver.rules import is_plain
from vrpsite.json_types.browser import ReportContents
from vrpsite.json_types.stored import PlanFigures
from vrpsite.roads.shapes import shapes
from vrpsite.runs.models import Run
from vrpsite.runs.output.choice import PlanChoice
from vrpsite.runs.output.documents import plan_document, run_document, verified_plan
from vrpsite.runs.records.fronts import landmarks

MOST_VISITS = 200_000  # In all of a report's plans together. About 8 MB, so that it can be mailed.


def report_contents(
    run: Run, address: str, choice: PlanChoice, *, visits: int = MOST_VISITS, replay: bool = True
) -> ReportContents:
    """The run's document, and the responses that its page at `address` would fetch.

    The plans hold at most about `visits` stops in all. So a large run keeps fewer plans, evenly spaced, but
    always the plan of `choice`. Without `replay`, the plans of the run's history are left out.
    """
    weight = 1 if is_plain(run.as_read()) else 2  # Breaks, reloads and loads about double a plan's size.
    room = max(visits // (weight * run.instance.stops), 4)
    with transaction.atomic():
        run.lock()
        chosen = choice.plan_in(run)
        shown = [chosen.number] if chosen else []
        run.plans = _spread(
            run.plans, room // 2 if replay else room, [*landmarks(run.plans).values(), *shown]
        )
        if replay:
            run.history = _spread(run.history, max(room - len(run.plans), 2), shown)
        numbers = [plan["number"] for plan in run.plans + (run.history if replay else [])] + shown
        stored = list(run.stored_plans.filter(number__in=numbers))
    contents = ReportContents(
        run=run_document(run),
        choice={"plan": chosen.number} if chosen else None,
        answers={f"{address}/plans/{plan.number}": plan_document(run, plan) for plan in stored},
    )
    for plan in stored:
        if run.by_road and run.best and plan.number in (run.best["number"], *shown):
            with suppress(RoadError):
                roads = shapes(run.as_ruled(), verified_plan(run, plan))
                contents["answers"][f"{address}/plans/{plan.number}/roads"] = {"routes": roads}
    if run.active:  # The report will get no updates, so it must not look live.
        contents["run"] |= {"state": "unfinished", "active": False, "stopping": False, "phase": ""}
    return contents


def _spread(plans: list[PlanFigures], most: int, also: list[int]) -> list[PlanFigures]:
    """`most` evenly spaced plans, including the first and the last, plus those numbered in `also`."""
    if len(plans) <= most:
        return plans
    ranks = {round(at * (len(plans) - 1) / (most - 1)) for at in range(most)}
    return [plan for rank, plan in enumerate(plans) if rank in ranks or plan["number"] in also]
