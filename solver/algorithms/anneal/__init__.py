"""Routefront's own engine: ruin and recreate under simulated annealing. Start at `search`.

The method is slack induction by string removals (SISR) of Christiaens and Vanden Berghe (2020).
"""

from collections.abc import Iterator

from solver import rules
from solver.algorithms.anneal.parameters import AnnealParameters
from solver.algorithms.base import Algorithm, Report, Task
from solver.model import Instance
from solver.model.loads import MOST_DIMENSIONS, searched_dimensions
from solver.options import Options, balance_of


def _search(task: Task[AnnealParameters]) -> Iterator[Report]:
    from solver.algorithms.anneal.search import search  # Loads Numba, which listing the algorithms must not.

    return search(task)


def _refusal(instance: Instance, options: Options) -> str | None:
    if (dimensions := len(searched_dimensions(instance, balance_of(instance, options)))) > MOST_DIMENSIONS:
        return f"This algorithm handles up to {MOST_DIMENSIONS} load dimensions, and {dimensions} bind here."
    return None


ANNEAL = Algorithm(
    name="anneal",
    summary="Routefront's own engine. The best choice for every kind of instance.",
    parameters=AnnealParameters,
    search=_search,
    kernels="anneal",
    supports=(
        rules.CLOSED_LEGS,
        rules.TIME_WINDOWS,
        rules.CAPACITY,
        rules.SEVERAL_DEPOTS,
        rules.SEVERAL_LOAD_DIMENSIONS,
        rules.VEHICLE_COSTS,
        rules.MAX_DURATION,
        rules.MAX_DISTANCE,
        rules.OPEN_ROUTES,
        rules.ASYMMETRIC_DISTANCES,
        rules.OWN_TRAVEL_TIMES,
        rules.NO_COORDINATES,
        rules.MIXED_FLEET,
    ),
    refusal=_refusal,
    parallel=True,
    knows_closed_legs=True,
)
