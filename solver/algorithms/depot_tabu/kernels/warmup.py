"""Call every kernel that Python can call, so that Numba loads or compiles it."""

import numpy as np

from solver.algorithms.depot_tabu.kernels.joins import make_joins, new_joins
from solver.algorithms.depot_tabu.kernels.reduction import NR2, new_neighbourhood
from solver.algorithms.depot_tabu.kernels.routes import measure_reach, new_savings_state, write_routes
from solver.algorithms.depot_tabu.kernels.steps import advance, new_tabu, start
from solver.algorithms.depot_tabu.kernels.territories import new_territories
from solver.kernels.rng import seeded
from solver.kernels.warmup_problem import warmup_problem


def warm_up() -> None:
    problem = warmup_problem()
    state, stops, reach = new_savings_state(problem, 1, 1), np.arange(2, dtype=np.uint32), np.zeros((1, 2))
    measure_reach(problem, state, stops, reach)
    make_joins(problem, state, 0, new_joins(0), new_joins(0))
    write_routes(problem, state, 0, stops, np.zeros(4, np.uint32))
    territories = new_territories(problem, state, np.zeros(2, np.int64))  # Calls `separate` and `list_joins`.
    tabu = new_tabu(territories, new_neighbourhood(reach, NR2, 1), 1, 1, seeded(0))
    start(problem, state, tabu)
    advance(problem, state, tabu, 0, 0)
