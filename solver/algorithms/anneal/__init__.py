"""Routefront's own engine: string removal and reinsertion under simulated annealing."""

from collections.abc import Iterator

from solver.algorithms.anneal.parameters import AnnealParameters
from solver.algorithms.base import Algorithm, Report, Task


def _search(task: Task[AnnealParameters]) -> Iterator[Report]:
    from solver.algorithms.anneal.search import search  # Loads Numba, which listing the algorithms must not.

    return search(task)


ANNEAL = Algorithm(
    name="anneal",
    summary="Routefront's own engine. The best choice for every kind of instance.",
    parameters=AnnealParameters,
    search=_search,
)
