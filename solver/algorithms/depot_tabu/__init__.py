"""Tamashiro, Nakamura, Tamaki and Onaga: tabu search over depots' stops, routed by extended savings."""

from collections.abc import Iterator

from solver import rules
from solver.algorithms.base import Algorithm, Report, Task
from solver.algorithms.depot_tabu.parameters import DepotTabuParameters, SavingsParameters
from solver.algorithms.refusal import refusal
from solver.model import Instance
from solver.options import Options

MOST_DEPOTS = 200
_SUPPORTED = (
    rules.CLOSED_LEGS,
    rules.TIME_WINDOWS,
    rules.CAPACITY,
    rules.SEVERAL_DEPOTS,
    rules.VEHICLE_COSTS,
    rules.MAX_DURATION,
    rules.MAX_DISTANCE,
    rules.OPEN_ROUTES,
    rules.ASYMMETRIC_DISTANCES,
    rules.OWN_TRAVEL_TIMES,
    rules.NO_COORDINATES,
)


def _construct(task: Task[SavingsParameters]) -> Iterator[Report]:
    from solver.algorithms.depot_tabu.savings import construct

    return construct(task)


def _search(task: Task[DepotTabuParameters]) -> Iterator[Report]:
    from solver.algorithms.depot_tabu.search import search

    return search(task)


def _refusal(instance: Instance, options: Options, most_stops: int) -> str | None:
    if reason := refusal(instance, options, most_stops=most_stops):
        return reason
    if (depots := len(instance.fleet)) > MOST_DEPOTS:
        return f"This algorithm handles up to {MOST_DEPOTS} depots, and the instance has {depots:,}."
    return None


def _tabu_refusal(instance: Instance, options: Options) -> str | None:
    if len({kind.depot for kind in instance.fleet if kind.count != 0}) < 2:
        return "This algorithm shares stops among several depots, and only one has vehicles. Choose savings."
    return _refusal(instance, options, most_stops=1000)


DEPOT_TABU = Algorithm(
    name="depot-tabu",
    summary="For several depots: searches for which depot serves each stop, and routes them by savings.",
    parameters=DepotTabuParameters,
    search=_search,
    kernels="depot_tabu",
    supports=_SUPPORTED,
    refusal=_tabu_refusal,
)

SAVINGS = Algorithm(
    name="savings",
    summary="A quick plan from the nearest depots: joins the routes that save most distance and waiting.",
    parameters=SavingsParameters,
    search=_construct,
    kernels="depot_tabu",
    supports=_SUPPORTED,
    refusal=lambda instance, options: _refusal(instance, options, most_stops=10_000),
    searches_on=False,
)
