"""A contracted instance stands for the whole one."""

from dataclasses import replace

import numpy as np
import pytest

from solver import Options, solve
from solver.algorithms.anneal.decomposition.chains import Chains
from solver.algorithms.base import Trip
from solver.checks import check, plan_of, trips_of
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
    trips = [Trip(*trip) for trip in trips_of(instance, first)]
    chains = Chains(instance, trips, len(trips) + 6, np.random.default_rng(seed))
    contracted = chains.contracted()
    found = solve(contracted, Options(iterations=500, serve_what_fits=True)).plans[0]

    whole = check(instance, plan_of(instance, chains.expanded(trips_of(contracted, found))))

    assert chains.expanded(chains.trips()) == trips
    assert not whole.violations
    assert whole.cost == pytest.approx(found.cost)
