"""The registry of algorithms. Private. Importing it does not load Numba; starting a search does."""

from typing import Any

from solver.algorithms.anneal import ANNEAL
from solver.algorithms.base import Algorithm
from solver.algorithms.cluster_first import CLUSTER_FIRST
from solver.algorithms.depot_tabu import DEPOT_TABU, SAVINGS
from solver.algorithms.frog_leaping import FROG_LEAPING
from solver.algorithms.moead import MOEAD
from solver.algorithms.two_phase import TWO_PHASE
from solver.errors import InputError

_OFFERED: list[Algorithm[Any]] = [ANNEAL, MOEAD, TWO_PHASE, FROG_LEAPING, CLUSTER_FIRST, DEPOT_TABU, SAVINGS]
ALGORITHMS = {algorithm.name: algorithm for algorithm in _OFFERED}

__all__ = ["ALGORITHMS", "ANNEAL", "algorithm_named"]


def algorithm_named(name: str) -> Algorithm[Any]:
    if name not in ALGORITHMS:
        message = f'There is no algorithm "{name}". Choose from: {", ".join(ALGORITHMS)}.'
        raise InputError(message, option="algorithm")
    return ALGORITHMS[name]
