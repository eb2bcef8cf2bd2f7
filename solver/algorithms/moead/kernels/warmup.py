"""Call every kernel that Python can call, so that Numba loads or compiles it."""

import numpy as np

from solver.algorithms.moead.kernels.evolution import breed
from solver.algorithms.moead.kernels.fixing import fix_lowest_bond
from solver.algorithms.moead.kernels.members import create_member, write
from solver.algorithms.moead.kernels.state import new_scope, new_store
from solver.kernels.rng import seeded
from solver.kernels.warmup_problem import warmup_problem


def warm_up() -> None:
    problem = warmup_problem()
    scope, store = new_scope(2, 2, 2, 0.5, seeded(0)), new_store(2, 2, 2)
    places = np.zeros(4, np.uint32)
    create_member(problem, scope, store, 0, np.arange(2), np.zeros(2, np.bool_), places[:0])
    breed(problem, scope, store, 0)
    fix_lowest_bond(problem, store, 0, np.zeros((4, 2)))
    write(problem, store, 0, places)
