"""Call every kernel that Python can call, so that Numba loads or compiles it."""

import numpy as np

from solver.algorithms.two_phase.kernels.greedy import Greedy, Unrouted, adopt, extend
from solver.algorithms.two_phase.kernels.reduction import accept, keep_the_rest, offer
from solver.algorithms.two_phase.kernels.routes import empty_routes, write_route
from solver.kernels.records import record, record_array
from solver.kernels.warmup_problem import warmup_problem


def warm_up() -> None:
    problem = warmup_problem()
    state = empty_routes(problem)
    stops, receivers, offers = np.zeros(0, np.uint32), np.zeros(0, np.int64), np.zeros((0, 0), np.int64)
    adopt(problem, state, 0, stops, np.zeros(2, bool))
    extend(problem, state, record(Greedy), record_array(Unrouted, 2), 0)
    write_route(state, 0, stops)
    offer(problem, state, stops, receivers, offers)
    accept(problem, state, 0, stops, receivers, offers)
    keep_the_rest(problem, state, 0)
