"""What makes one plan better than another."""

from typing import Literal

from solver.model.plan import CheckedPlan

Objective = Literal["cost", "distance", "duration", "driving", "vehicles", "longest"]


def score(plan: CheckedPlan, objective: Objective) -> tuple[float, ...]:
    """Lower is better: the priorities and number of missing stops, the objective, and then distance."""
    return (plan.missed_priority, len(plan.missing), getattr(plan, objective), plan.distance)
