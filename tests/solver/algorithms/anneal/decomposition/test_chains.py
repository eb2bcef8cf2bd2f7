"""A contracted instance stands for the whole one."""

from dataclasses import replace

import numpy as np
import pytest

from solver import Options, solve
from solver.algorithms.anneal.decomposition.chains import Chains
from solver.algorithms.base import NodeRoute
from solver.checks import check, node_routes_of, plan_of
from tests.support.random_instances import mixed, real_fleet


@pytest.mark.slow
@pytest.mark.parametrize("make", [mixed, real_fleet])
@pytest.mark.parametrize("seed", range(12))
def test_a_plan_of_chains_stands_for_a_sound_plan_that_is_as_long(make, seed):
    instance = make(seed, stops=30)
    instance = replace(
        instance, fleet=tuple(replace(vehicle_type, count=None) for vehicle_type in instance.fleet)
    )
    first = solve(instance, Options(iterations=500, serve_what_fits=True)).plans[0]
    routes = [NodeRoute(*route) for route in node_routes_of(instance, first)]
    chains = Chains(instance, routes, len(routes) + 6, np.random.default_rng(seed))
    contracted = chains.contracted()
    found = solve(contracted, Options(iterations=500, serve_what_fits=True)).plans[0]

    whole = check(instance, plan_of(instance, chains.expanded(node_routes_of(contracted, found))))

    assert chains.expanded(chains.node_routes()) == routes
    assert not whole.violations
    assert whole.cost == pytest.approx(found.cost)
