"""Routefront's own engine: string removal and reinsertion under simulated annealing."""

from collections.abc import Iterator

from solver.algorithms.anneal.parameters import AnnealParameters
from solver.algorithms.base import Algorithm, Report, Task
from solver.model import Instance
from solver.options import Options


def _search(task: Task[AnnealParameters]) -> Iterator[Report]:
    from solver.algorithms.anneal.search import search  # Loads Numba, which listing the algorithms must not.

    return search(task)


def _declines(instance: Instance, _options: Options) -> str | None:
    if (dimensions := instance.demand.shape[1]) > 1:
        return f"This algorithm handles one load dimension, and the instance has {dimensions}."
    return None


ANNEAL = Algorithm(
    name="anneal",
    summary="Routefront's own engine. The best choice for every kind of instance.",
    parameters=AnnealParameters,
    search=_search,
    kernels="anneal",
    declines=_declines,
)
