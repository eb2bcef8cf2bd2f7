"""Numbers and the solver's option values, as pages say them."""

from collections.abc import Sequence
from typing import Any

from solver.model import Instance
from solver.text import figure

CHOICES = {
    "objective": {
        "cost": "Lowest cost",
        "distance": "Shortest distance",
        "duration": "Shortest duration",
        "driving": "Least driving time",
        "vehicles": "Fewest vehicles, then distance",
        "longest": "Shortest longest route",
    },
    "balance": {
        "longest": "Lighten the busiest route",
        "range": "Narrow the range between routes",
        "variance": "Lower the variance of the routes",
    },
    "balance_of": {
        "distance": "Distance",
        "duration": "Duration",
        "load": "Load",
        "stops": "Number of stops",
    },
    "rounding": {
        "none": "Not rounded",
        "nearest": "Nearest whole number",
        "ceil": "Up to a whole number",
        "trunc1": "Down to one decimal",
    },
    "window_rule": {"start": "Start inside the window", "finish": "Finish inside the window"},
}
# The figures that a run can follow. The distance is named by its instance, where it may be a travel time.
MEASURES = {"cost": "Cost", "duration": "Duration", "driving": "Driving time", "longest": "Longest route"}


def number(value: float) -> str:
    """With separators, and two decimals unless it is whole. Tiny values keep their digits."""
    return figure(value, zeros="drop if whole")


def listed(names: Sequence[str], most: int = 8) -> str:
    """The first names, separated by commas, and how many more there are."""
    return ", ".join(names[:most]) + (f" and {number(len(names) - most)} more" if names[most:] else "")


def time_span(seconds: float) -> str:
    """In the largest unit that gives a whole number."""
    for unit, size in (("h", 3600), ("min", 60)):
        if seconds % size == 0:
            return f"{number(seconds / size)} {unit}"
    return f"{number(seconds)} s"


def option_value(name: str, value: Any) -> str:
    if isinstance(value, bool):
        return "Yes" if value else "No"
    if isinstance(value, int | float) and name != "seed":
        return number(value)
    return CHOICES.get(name, {}).get(value, str(value))


def distance_unit(instance: Instance) -> str:
    return "km" if instance.metric == "geo" or instance.units.kilometres else "units"
