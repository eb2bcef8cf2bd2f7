"""The published methods solve a matrix with closed legs, and never give a plan that drives one."""

from dataclasses import replace

import numpy as np
import pytest

from solver import Options, solve
from solver.algorithms import ALGORITHMS
from tests.solver.algorithms.closed_legs import closing
from tests.support.random_instances import scattered


def with_closed(name, closed):
    instance = scattered(1, len(closed) - 1, capacity=1000 if name == "cluster-first" else 40)
    if name == "cluster-first":
        instance = replace(instance, fleet=(replace(instance.fleet[0], count=2),))
    if name == "depot-tabu":
        fleet = (instance.fleet[0], replace(instance.fleet[0], depot=1))
        demand = instance.demand * (np.arange(instance.size) > 1)[:, None]
        instance = replace(instance, depots=2, fleet=fleet, demand=demand)
    return closing(instance, closed | closed.T)


@pytest.mark.parametrize("name", ALGORITHMS)
def test_a_few_closed_legs_are_driven_round(name):
    closed = np.random.default_rng(0).random((31, 31)) < 0.03
    closed[0] = closed[:, 0] = False

    result = solve(with_closed(name, closed), Options(algorithm=name, iterations=300))

    assert result.status == "feasible"
    assert all(plan.feasible for plan in result.plans)


@pytest.mark.parametrize("name", ALGORITHMS)
def test_a_dead_end_gives_no_plan(name):
    closed = np.zeros((13, 13), bool)
    closed[5] = True
    closed[5, 6] = False  # The only way to stop 5 is also the only way back.

    result = solve(with_closed(name, closed), Options(algorithm=name, iterations=300))

    assert result.status != "feasible"
