"""Watanabe, Sato and Sakakibara: MOEA/D on a problem that is first simplified, and later partly fixed."""

from collections.abc import Iterator

from solver import rules
from solver.algorithms.base import Algorithm, Report, Task
from solver.algorithms.moead.parameters import MoeadParameters
from solver.algorithms.refusal import refusal
from solver.model import Instance
from solver.options import Options


def _search(task: Task[MoeadParameters]) -> Iterator[Report]:
    from solver.algorithms.moead.search import search

    return search(task)


def _refusal(instance: Instance, options: Options) -> str | None:
    if options.balance not in (None, "variance") or options.balance_of != "distance":
        return (
            "This algorithm balances only the variance of the routes' distances. "
            "Choose that or leave the balance out, or choose anneal."
        )
    return refusal(instance, options, most_stops=10_000, fronts=True)


def _implies(options: Options) -> Options:
    plain = options.balance is None and options.objective in ("cost", "distance")
    return options.model_copy(update={"balance": "variance"}) if plain else options


MOEAD = Algorithm(
    name="moead",
    summary="An evolved front of total distance against the variance of route lengths. No time windows.",
    parameters=MoeadParameters,
    search=_search,
    kernels="moead",
    supports=(
        rules.CLOSED_LEGS,
        rules.CAPACITY,
        rules.SEVERAL_DEPOTS,
        rules.OPEN_ROUTES,
        rules.ASYMMETRIC_DISTANCES,
        rules.OWN_TRAVEL_TIMES,
        rules.NO_COORDINATES,
    ),
    refusal=_refusal,
    implies=_implies,
)
