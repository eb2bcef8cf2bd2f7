"""Routefront's own engine: ruin and recreate under simulated annealing. Start at `search`.

The method is slack induction by string removals (SISR) of Christiaens and Vanden Berghe (2020).
"""

from collections.abc import Iterator
from dataclasses import replace

from solver import rules
from solver.algorithms.anneal.limits_as_loads import limits_used, with_limits_as_loads
from solver.algorithms.anneal.parameters import AnnealParameters
from solver.algorithms.base import Algorithm, Report, Task
from solver.model import Instance
from solver.model.loads import MOST_DIMENSIONS, searched_dimensions
from solver.options import Options, balance_of


def _search(task: Task[AnnealParameters]) -> Iterator[Report]:
    from solver.algorithms.anneal.search import search  # Loads Numba, which listing the algorithms must not.

    return search(replace(task, instance=with_limits_as_loads(task.instance)))


def _refusal(instance: Instance, options: Options) -> str | None:
    dimensions = len(searched_dimensions(with_limits_as_loads(instance), balance_of(instance, options)))
    if dimensions <= MOST_DIMENSIONS:
        return None
    reason = (
        f"This algorithm handles up to {MOST_DIMENSIONS} load dimensions, "
        f"and {dimensions} limit this instance."
    )
    counted = [f"Its {limit.rule.label} count as one." for limit in limits_used(instance)]
    return " ".join([reason, *counted])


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
        rules.MAX_STOPS,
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
