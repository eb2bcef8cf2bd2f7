"""Call every kernel that Python can call, so that Numba loads or compiles it."""

from collections.abc import Iterator

import numpy as np

from solver.algorithms.anneal.kernels.front.archive import merge, new_archive, offer_current
from solver.algorithms.anneal.kernels.front.straightening import straighten
from solver.algorithms.anneal.kernels.plans import complete, load, write_best, write_current
from solver.algorithms.anneal.kernels.state import new_state
from solver.algorithms.anneal.kernels.steps import anneal, reinsert_unserved, swap_unserved
from solver.kernels.problem import Problem
from solver.kernels.rng import seeded
from solver.kernels.warmup_problem import warmup_problem


def warm_up() -> Iterator[float]:
    return warm_up_on(warmup_problem())


def warm_up_on(problem: Problem) -> Iterator[float]:
    """Yields about the share of the time of compiling that has passed."""
    state = new_state(problem, seeded(0))
    plan = np.zeros(4, np.uint32)
    load(problem, state, plan[:0])
    yield 0.1
    complete(problem, state, np.arange(2, dtype=np.uint32), False)
    yield 0.3
    reinsert_unserved(problem, state, 0)
    yield 0.5
    swap_unserved(problem, state, 0)
    yield 0.6
    archive = new_archive(2, 2)
    anneal(problem, state, archive, 0)
    yield 0.9
    offer_current(problem, state, archive)
    merge(archive, new_archive(2, 2))
    straighten(problem, state, np.array([2, 0, 1, 3], np.uint32))
    write_best(problem, state, plan)
    write_current(problem, state, plan)
