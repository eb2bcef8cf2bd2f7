"""Nallusamy, Duraiswamy, Dhanalaksmi and Parthiban: a k-means cluster for each vehicle, then its tour."""

from collections.abc import Iterator

from solver import rules
from solver.algorithms.base import Algorithm, Report, Task
from solver.algorithms.cluster_first.parameters import ClusterFirstParameters
from solver.algorithms.refusal import refusal
from solver.model import Instance
from solver.options import Options


def _search(task: Task[ClusterFirstParameters]) -> Iterator[Report]:
    with task.budget.paused():  # Importing SciPy is not work on the instance.
        from solver.algorithms.cluster_first.search import search

    return search(task)


def _refusal(instance: Instance, options: Options) -> str | None:
    reason = refusal(instance, options, most_stops=2000, use_all=True)
    if reason is None and any(kind.count is None for kind in instance.fleet):
        return (
            "This algorithm makes one cluster for each vehicle, and the fleet is unlimited. "
            "Give the number of vehicles."
        )
    return reason


CLUSTER_FIRST = Algorithm(
    name="cluster-first",
    summary="Gives each of a fixed number of vehicles a compact area. It has no capacities or time windows.",
    parameters=ClusterFirstParameters,
    search=_search,
    kernels="cluster_first",
    supports=(
        rules.CLOSED_LEGS,
        rules.SEVERAL_LOAD_DIMENSIONS,
        rules.VEHICLE_COSTS,
        rules.OPEN_ROUTES,
        rules.ASYMMETRIC_DISTANCES,
        rules.OWN_TRAVEL_TIMES,
        rules.NO_COORDINATES,
    ),
    refusal=_refusal,
)
