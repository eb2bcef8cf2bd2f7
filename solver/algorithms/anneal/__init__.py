"""Routefront's own engine: ruin and recreate under simulated annealing. Start at `search`.

The method is slack induction by string removals (SISR) of Christiaens and Vanden Berghe (2020).
"""

from collections.abc import Iterator

from solver.algorithms.anneal.evaluations import GENERAL_RULES, is_general
from solver.algorithms.anneal.parameters import AnnealParameters
from solver.algorithms.base import Algorithm, Report, Task
from solver.kernels import ENGINE, GENERAL_ENGINE
from solver.model import Instance
from solver.options import Options


def _search(task: Task[AnnealParameters]) -> Iterator[Report]:
    from solver.algorithms.anneal.search import search  # Loads Numba, which listing the algorithms must not.

    return search(task)


def _kernels(instance: Instance, options: Options) -> str:
    return GENERAL_ENGINE if is_general(instance, options) else ENGINE


ANNEAL = Algorithm(
    name="anneal",
    summary="Routefront's own engine. The best choice for every kind of instance.",
    parameters=AnnealParameters,
    search=_search,
    kernels=ENGINE,
    variant=_kernels,
    supports=GENERAL_RULES,
    refusal=lambda instance, options: None,
    parallel=True,
    knows_closed_legs=True,
)
