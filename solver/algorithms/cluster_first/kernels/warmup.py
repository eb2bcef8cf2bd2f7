"""Call every kernel that Python can call, so that Numba loads or compiles it."""

import numpy as np

from solver.algorithms.cluster_first.kernels.annealing import anneal_tour
from solver.algorithms.cluster_first.kernels.genetic import admit, evolve, new_population
from solver.algorithms.cluster_first.kernels.tabu import new_memory, tabu_search
from solver.algorithms.cluster_first.kernels.tour import draw_order, new_tour
from solver.algorithms.cluster_first.kernels.transfers import Tours, Transfer, choose_transfer
from solver.kernels.records import record
from solver.kernels.rng import seeded
from solver.kernels.warmup_problem import warmup_problem


def warm_up() -> None:
    problem, rng = warmup_problem(), seeded(0)
    order = np.array([2, 0, 1, 3], np.uint32)
    draw_order(problem, order, rng, True)
    tour = new_tour(problem, order)
    anneal_tour(problem, tour, rng, 1.0, 0)
    tabu_search(problem, tour, new_memory(1), rng, 0)
    population = new_population(problem, tour, 2, 1, 1.0, 1.0)
    admit(problem, tour, population, 1, np.inf)
    evolve(problem, tour, population, rng, 0)
    choose_transfer(problem, Tours(order, np.array([0, 4]), np.ones(1), 1.0), record(Transfer))
