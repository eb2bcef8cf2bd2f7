"""Have Numba load or compile the search with the general evaluation."""

from collections.abc import Iterator

from solver.algorithms.anneal.kernels.general.packing import pack_general
from solver.algorithms.anneal.kernels.warmup import warm_up_on
from solver.kernels.warmup_problem import warmup_instance


def warm_up() -> Iterator[float]:
    return warm_up_on(pack_general(warmup_instance(), "cost", None, use_all=False))
