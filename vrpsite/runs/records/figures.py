"""The numbers that a run keeps about each of its plans."""

from solver.model import Objective
from vrpsite.json_types.stored import PlanFigures


def followed_figure(objective: Objective) -> str:
    """The figure that a run's curve shows. The number of vehicles seldom changes, so distance replaces it."""
    return "distance" if objective == "vehicles" else objective


def score_of(figures: PlanFigures) -> list[float]:
    """The plan's `solver.model.score`. Release 0.1 stored it without its first term, the missed priority."""
    score = figures["score"]
    return [0, *score] if len(score) == 3 else score
