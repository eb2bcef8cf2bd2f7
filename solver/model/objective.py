"""What makes one plan better than another."""

from typing import Literal

from solver.model.plan import CheckedPlan

Objective = Literal["cost", "distance", "duration", "driving", "vehicles", "longest"]


def score(plan: CheckedPlan, objective: Objective) -> tuple[float, ...]:
    """Lower is better: stops left out first, then the objective, then distance to break a tie."""
    return (len(plan.unserved), getattr(plan, objective), plan.distance)
