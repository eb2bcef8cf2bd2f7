"""The numbers that a run keeps about each of its plans."""

from solver.model import Objective


def followed_figure(objective: Objective) -> str:
    """The figure that the curve follows. Vehicles change too seldom, so their tie-break stands in."""
    return "distance" if objective == "vehicles" else objective
