"""A run as a report holds it: at rest, and with the answers that its page would ask the site for."""

from contextlib import suppress
from typing import Any, TypeVar

from django.db import transaction

from solver.roads import RoadError
from vrpsite.roads.shapes import shapes
from vrpsite.runs.documents import plan_document, snapshot
from vrpsite.runs.fronts import landmarks
from vrpsite.runs.models import Run

Kept = TypeVar("Kept")

MOST_VISITS = 200_000  # In all of a report's plans together. About 8 MB, so that it can be mailed.


def saved(run: Run, address: str, *, visits: int = MOST_VISITS, replay: bool = True) -> dict[str, Any]:
    """Its `run`, and `answers` by their addresses. A large run keeps fewer plans, evenly spread."""
    room = max(visits // run.instance.stops, 4)
    with transaction.atomic():
        run.hold()
        marks = set(landmarks(run.plans).values())
        spread = _spread(run.plans, room // 2 if replay else room)
        run.plans = [plan for plan in run.plans if plan["number"] in marks or plan in spread]
        if replay:
            run.history = _spread(run.history, max(room - len(run.plans), 2))
        numbers = [plan["number"] for plan in run.plans + run.history * replay]
        stored = list(run.stored_plans.filter(number__in=numbers))
    answers = {f"{address}/plans/{plan.number}": plan_document(run, plan) for plan in stored}
    for plan in stored:
        if run.by_road and run.best and plan.number == run.best["number"]:
            with suppress(RoadError):
                answers[f"{address}/plans/{plan.number}/roads"] = {
                    "routes": shapes(run.as_read(), plan.routes)
                }
    at_rest = {"state": "unfinished", "active": False, "stopping": False, "phase": ""} if run.active else {}
    return {"run": snapshot(run) | at_rest, "answers": answers}


def _spread(each: list[Kept], most: int) -> list[Kept]:
    """With the first and the last."""
    if len(each) <= most:
        return each
    return [each[round(at * (len(each) - 1) / (most - 1))] for at in range(most)]
