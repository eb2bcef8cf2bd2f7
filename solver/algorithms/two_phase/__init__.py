"""Gulic, Lucanin and Skorin-Kapov: greedy routes, then fewer vehicles by insertion in parallel."""

from collections.abc import Iterator

from solver.algorithms.base import Algorithm, Report, Task
from solver.algorithms.fit import refusal
from solver.algorithms.two_phase.parameters import TwoPhaseParameters
from solver.model import Instance
from solver.options import Options


def _search(task: Task[TwoPhaseParameters]) -> Iterator[Report]:
    from solver.algorithms.two_phase.search import search

    return search(task)


def _declines(instance: Instance, options: Options) -> str | None:
    return refusal(
        instance,
        options,
        handles=(
            "time windows",
            "capacities",
            "vehicle costs",
            "open routes",
            "distances that differ by direction",
            "travel times of their own",
            "stops without coordinates",
        ),
        most_stops=50_000,
        objectives=("vehicles", "cost"),
    )


def _implies(options: Options) -> Options:
    """The paper counts only vehicles, so they stand in for the default objective."""
    plain = options.objective == "cost" and not options.balance
    return options.model_copy(update={"objective": "vehicles"}) if plain else options


TWO_PHASE = Algorithm(
    name="two-phase",
    summary="Few vehicles under time windows, in a moment. It pays no heed to distance.",
    parameters=TwoPhaseParameters,
    search=_search,
    kernels="two_phase",
    declines=_declines,
    implies=_implies,
    searches_on=False,
)
