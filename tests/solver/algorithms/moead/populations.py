"""Tasks and populations for the tests of `moead`."""

import math
from itertools import pairwise

import solver
from solver.algorithms.base import Task
from solver.algorithms.budget import Budget
from solver.algorithms.moead.parameters import MoeadParameters
from solver.algorithms.moead.population import Population
from solver.options import apply_options


def task_for(instance, iterations=1, *, start=(), vehicles=None, **parameters):
    options = solver.Options(algorithm="moead", balance="variance", vehicles=vehicles)
    return Task(
        instance=apply_options(instance, options),
        options=options,
        parameters=MoeadParameters(**parameters),
        budget=Budget(math.inf, iterations, lambda: False),
        start=start,
    )


def populated(task, clusters=None):
    population = Population(task)
    for _ in range(task.parameters.population):
        population.add_member(clusters or [[stop] for stop in range(task.instance.stops)], task.start)
    return population


def legs_of(routes):
    """The pairs of consecutive stops, whichever way they are driven."""
    return {frozenset(pair) for route in routes for pair in pairwise(route.stops)}
