"""Runs and plans as browsers and downloads get them. The verifier recomputes each plan before it is sent."""

import math
from collections.abc import Iterable
from typing import cast

from solver import CheckedPlan, Finding, Result, verify
from solver.options import time_limit
from vrpsite.json_types.browser import PlanDocument, RunDocument
from vrpsite.json_types.stored import PlanFigures, ShownFigures
from vrpsite.plans.documents import routes_document
from vrpsite.plans.routes import as_plan
from vrpsite.runs.models import Run, StoredPlan
from vrpsite.runs.records.fronts import landmarks


def run_document(run: Run) -> RunDocument:
    """The run's present state. It holds no ids, because share links get it too."""
    options = run.solver_options
    left = time_limit(options) - run.seconds
    if options.iterations and run.progress:
        left = min(left, run.seconds * (1 - run.progress) / run.progress)
    return {
        "name": run.name,
        "version": run.version,
        "state": run.state,
        "status": run.status,
        "phase": run.phase,
        "progress": run.progress,
        "seconds": run.seconds,
        "iterations": run.iterations,
        "error": run.error,
        "findings": run.findings,
        "sketch": run.sketch,
        "active": run.active,
        "stopping": run.active and run.stop_requested,
        "interrupted": run.attempt > (0 if run.state == "queued" else 1),
        "secondsLeft": max(left, 0) if math.isfinite(left) else None,
        "solverVersion": run.solver_version,
        "plans": _shown(run.plans),
        "history": _shown(run.history),
        "front": {**run.front, "landmarks": landmarks(run.plans)} if run.front else None,
    }


def _shown(plans: list[PlanFigures]) -> list[ShownFigures]:
    return [
        cast(ShownFigures, {key: value for key, value in plan.items() if key != "score"}) for plan in plans
    ]


def plan_document(run: Run, stored: StoredPlan | None) -> PlanDocument | None:
    """A stored plan, verified under the run's options."""
    if stored is None:
        return None
    ruled, keys = run.as_ruled(), [route["key"] for route in stored.routes]
    return routes_document(ruled, verified_plan(run, stored), keys) | {"number": stored.number}


def verified_plans(run: Run, stored: Iterable[StoredPlan]) -> dict[int, CheckedPlan]:
    """The plans by their numbers, shortest first."""
    plans = [(plan.number, verified_plan(run, plan)) for plan in stored]
    return dict(sorted(plans, key=lambda numbered: numbered[1].distance))


def result_of(run: Run, stored: Iterable[StoredPlan]) -> Result:
    """The run as a `Result` with these plans, for the solver's exports."""
    plans = tuple(verified_plans(run, stored).values())
    feasible = bool(plans) and plans[0].feasible
    return Result(
        instance=run.as_ruled(),
        options=run.solver_options,
        status="feasible" if feasible else "impossible" if run.status == "impossible" else "not-found",
        plans=plans,
        findings=tuple(Finding(finding["message"], finding["stop"]) for finding in run.findings),
        iterations=run.iterations,
        seconds=run.seconds,
    )


def verified_plan(run: Run, stored: StoredPlan) -> CheckedPlan:
    return verify(run.as_read(), as_plan(stored.routes), run.solver_options)
