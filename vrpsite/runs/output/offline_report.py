"""A run as a report holds it: at rest, and with the answers that its page would ask the site for."""

from contextlib import suppress
from typing import Any

from django.db import transaction

from solver.roads import RoadError
from vrpsite.roads.shapes import shapes
from vrpsite.runs.models import Run
from vrpsite.runs.output.choice import PlanChoice
from vrpsite.runs.output.documents import plan_document, run_document
from vrpsite.runs.records.fronts import Figures, landmarks

MOST_VISITS = 200_000  # In all of a report's plans together. About 8 MB, so that it can be mailed.


def report_contents(
    run: Run, address: str, choice: PlanChoice, *, visits: int = MOST_VISITS, replay: bool = True
) -> dict[str, Any]:
    """Its `run`, the `choice` that it opens on, and `answers` by their addresses.

    A large run keeps fewer plans, evenly spread, and always the chosen one.
    """
    room = max(visits // run.instance.stops, 4)
    with transaction.atomic():
        run.lock()
        chosen = choice.plan_in(run)
        shown = [chosen.number] if chosen else []
        run.plans = _spread(
            run.plans, room // 2 if replay else room, [*landmarks(run.plans).values(), *shown]
        )
        if replay:
            run.history = _spread(run.history, max(room - len(run.plans), 2), shown)
        numbers = [plan["number"] for plan in run.plans + run.history * replay] + shown
        stored = list(run.stored_plans.filter(number__in=numbers))
    answers = {f"{address}/plans/{plan.number}": plan_document(run, plan) for plan in stored}
    for plan in stored:
        if run.by_road and run.best and plan.number in (run.best["number"], *shown):
            with suppress(RoadError):
                answers[f"{address}/plans/{plan.number}/roads"] = {
                    "routes": shapes(run.as_read(), plan.routes)
                }
    at_rest = {"state": "unfinished", "active": False, "stopping": False, "phase": ""} if run.active else {}
    opening = {"plan": chosen.number} if chosen else None
    return {"run": run_document(run) | at_rest, "choice": opening, "answers": answers}


def _spread(plans: list[Figures], most: int, also: list[int]) -> list[Figures]:
    """So many, with the first and the last, and `also` the plans of these numbers."""
    if len(plans) <= most:
        return plans
    ranks = {round(at * (len(plans) - 1) / (most - 1)) for at in range(most)}
    return [plan for rank, plan in enumerate(plans) if rank in ranks or plan["number"] in also]
