"""A whole algorithm in plain Python, to copy when adding one. It is not offered to users."""

from pydantic import Field

from solver import rules
from solver.algorithms.base import Algorithm, NodeRoute, Report
from solver.algorithms.refusal import refusal
from solver.validation import Validated


class NearestParameters(Validated):
    fill: float = Field(
        default=1.0, gt=0, le=1, title="Fill", description="The share of a vehicle's capacity that is used."
    )


def search(task):
    """Drive to the nearest stop that still fits, and start a new route when none does."""
    instance = task.instance
    (vehicle_type,) = instance.fleet  # It supports neither several depots nor a mixed fleet.
    capacity, demand = task.parameters.fill * vehicle_type.capacity[0], instance.demand[:, 0]
    waiting, routes = list(range(instance.depots, instance.size)), [[]]
    # The first plan is finished whatever the budget says. A loop that improves it would ask `reached()`.
    while waiting:
        route = routes[-1]
        fitting = [stop for stop in waiting if not route or demand[[*route, stop]].sum() <= capacity]
        if not fitting:
            routes.append([])
            continue
        here = route[-1] if route else vehicle_type.depot
        route.append(min(fitting, key=lambda stop: instance.legs(here, stop)))
        waiting.remove(route[-1])
    task.budget.take(1)
    yield Report("Building routes", lambda: [[NodeRoute(0, route) for route in routes]])


NEAREST = Algorithm(
    name="nearest",
    summary="Always drives to the nearest stop that fits.",
    parameters=NearestParameters,
    search=search,
    supports=(rules.CAPACITY, rules.OPEN_ROUTES, rules.ASYMMETRIC_DISTANCES),
    refusal=lambda instance, options: refusal(instance, options, most_stops=300),
    searches_on=False,
)
