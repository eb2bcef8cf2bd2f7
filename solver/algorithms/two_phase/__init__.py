"""Gulic, Lucanin and Skorin-Kapov: greedy routes, then fewer vehicles by insertion in parallel."""

from collections.abc import Iterator

from solver import rules
from solver.algorithms.base import Algorithm, Report, Task
from solver.algorithms.refusal import refusal
from solver.algorithms.two_phase.parameters import TwoPhaseParameters
from solver.model import Instance
from solver.options import Options


def _search(task: Task[TwoPhaseParameters]) -> Iterator[Report]:
    from solver.algorithms.two_phase.search import search

    return search(task)


def _refusal(instance: Instance, options: Options) -> str | None:
    return refusal(instance, options, most_stops=50_000, objectives=("vehicles", "cost"))


def _implies(options: Options) -> Options:
    """The paper counts only vehicles, so they stand in for the default objective."""
    plain = options.objective == "cost" and not options.balance
    return options.model_copy(update={"objective": "vehicles"}) if plain else options


TWO_PHASE = Algorithm(
    name="two-phase",
    summary="A very quick plan with few vehicles, for time windows. It ignores distance.",
    parameters=TwoPhaseParameters,
    search=_search,
    kernels="two_phase",
    supports=(
        rules.CLOSED_LEGS,
        rules.TIME_WINDOWS,
        rules.CAPACITY,
        rules.VEHICLE_COSTS,
        rules.OPEN_ROUTES,
        rules.ASYMMETRIC_DISTANCES,
        rules.OWN_TRAVEL_TIMES,
        rules.NO_COORDINATES,
    ),
    refusal=_refusal,
    implies=_implies,
    searches_on=False,
)
