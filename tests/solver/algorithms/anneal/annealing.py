"""A short search with `anneal`'s kernels alone, and the verifier's account of its plan."""

import numpy as np

from solver.algorithms.anneal.annealer import Annealer
from solver.algorithms.anneal.parameters import AnnealParameters
from solver.checks import check, plan_of
from solver.kernels import packing
from solver.kernels.coding import decode, encode
from solver.kernels.rng import seeded


def annealed(instance, objective, work=lambda annealer, temperature: annealer.anneal(100, temperature)):
    problem = packing.pack(instance, objective)
    annealer = Annealer(problem, seeded(1), AnnealParameters(), objective)
    annealer.load(encode(problem, []))
    annealer.reinsert_unserved(500)
    if annealer.is_complete:
        for temperature in np.geomspace(1, 0.01, 20):
            work(annealer, temperature)
    return annealer, check(instance, plan_of(instance, decode(problem, annealer.best_plan())))
