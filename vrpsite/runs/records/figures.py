"""The numbers that a run keeps about each of its plans."""

from solver.model import Objective


def followed_figure(objective: Objective) -> str:
    """The figure that a run's curve shows. The number of vehicles seldom changes, so distance replaces it."""
    return "distance" if objective == "vehicles" else objective
