"""Call every kernel that Python can call, so that Numba loads or compiles it."""

import numpy as np

from solver.algorithms.frog_leaping.kernels.area import whole_area
from solver.algorithms.frog_leaping.kernels.extremal import new_walk, readjust
from solver.algorithms.frog_leaping.kernels.leaps import adopt, evolve, new_frogs, settle, spawn
from solver.algorithms.frog_leaping.kernels.plans import load, write
from solver.algorithms.frog_leaping.kernels.state import new_state
from solver.kernels.rng import seeded
from solver.kernels.warmup_problem import warmup_problem


def warm_up() -> None:
    area = whole_area(warmup_problem())
    state = new_state(area, seeded(0))
    frogs = new_frogs(area, state, 2)
    load(area, state, np.array([2, 0, 1], np.uint32))
    write(area, state, np.zeros(4, np.uint32))
    adopt(area, state, frogs, 0)
    settle(area, state, frogs, 0)
    spawn(area, state, frogs, 1)
    evolve(area, state, frogs, np.arange(2), 2, 0)
    readjust(area, state, new_walk(area, 1.0), 0, 0.0)
