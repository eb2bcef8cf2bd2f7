"""What a solver process tells its worker. Knows nothing of Django."""

from dataclasses import asdict
from typing import Any, TypedDict

from solver.model import CheckedPlan
from solver.model.objective import Objective, score
from solver.result import Result
from vrpsite.runs.routes import StoredRoute, tracked


class Job(TypedDict):
    """One attempt at a run."""

    file: str
    """The upload, in base 64."""
    filename: str
    options: dict[str, Any]
    start: list[StoredRoute] | None
    seconds: float
    iterations: int
    progress: float
    last_plan: int
    """These four say how far earlier attempts got."""


def measure(objective: Objective) -> str:
    """The figure that the curve follows. Vehicles change too seldom, so their tie-break stands in."""
    return "distance" if objective == "vehicles" else objective


class Reporter:
    """Numbers each new plan. A report lists the figures of all current plans, but only new plans' routes."""

    def __init__(self, job: Job) -> None:
        self._job = job
        self._number = job["last_plan"]
        self._routes = job["start"] or []
        self._known: dict[CheckedPlan, dict[str, Any]] = {}

    def report(self, result: Result, share: float, phase: str) -> dict[str, Any]:
        job = self._job
        seconds = job["seconds"] + result.seconds
        known, routes = {}, []
        for plan in result.plans:
            figures = self._known.get(plan)
            if figures is None:
                self._number += 1
                self._routes = tracked(result.instance, plan, self._routes)
                routes.append((self._number, self._routes))
                figures = {"number": self._number, "seconds": seconds}
                figures |= _figures(plan, result.options.objective)
            known[plan] = figures
        self._known = known
        row = {
            "status": result.status,
            "phase": phase,
            "progress": job["progress"] + (1 - job["progress"]) * share,
            "seconds": seconds,
            "iterations": job["iterations"] + result.iterations,
            "findings": [asdict(finding) for finding in result.findings],
            "plans": list(known.values()),
        }
        return {"row": row, "routes": routes}


def _figures(plan: CheckedPlan, objective: Objective) -> dict[str, Any]:
    return {
        "distance": plan.distance,
        "vehicles": plan.vehicles,
        "longest": plan.longest,
        "unserved": len(plan.unserved),
        "value": getattr(plan, measure(objective)),
        "score": score(plan, objective),
    }
