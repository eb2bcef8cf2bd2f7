"""On instances small enough to enumerate, the engine finds the best plan for every objective."""

import csv
from dataclasses import replace

import numpy as np
import pytest

from solver import Options, read, solve
from tests.support.enumeration import assert_the_best_is_found, every_plan
from tests.support.random_instances import mixed

pytestmark = pytest.mark.slow


@pytest.mark.parametrize("seed", range(30))
@pytest.mark.parametrize("objective", ["cost", "duration", "vehicles", "longest"])
def test_the_best_of_all_plans_is_found(objective, seed):
    assert_the_best_is_found(mixed(seed, stops=5), objective)


@pytest.mark.parametrize("seed", range(20))
def test_the_least_driving_is_found_where_times_do_not_follow_distances(seed):
    instance = mixed(seed, stops=5)
    times = np.random.default_rng(seed).uniform(5, 80, (instance.size,) * 2) * (1 - np.eye(instance.size))
    instance = replace(instance, durations=times)
    best = min((plan.driving for plan in every_plan(instance, "driving")), default=None)

    result = solve(instance, Options(objective="driving", iterations=20_000))

    assert (result.plans[0].driving if result.status == "feasible" else None) == pytest.approx(best)


@pytest.mark.parametrize("seed", range(20))
def test_the_best_plan_that_uses_every_vehicle_is_found(seed):
    instance = mixed(seed, stops=5)
    count = 3 if instance.depots == 1 else 2
    instance = replace(
        instance, fleet=tuple(replace(vehicle_type, count=count) for vehicle_type in instance.fleet)
    )
    plans = every_plan(instance, "distance")
    best = min((plan.cost for plan in plans if plan.vehicles == count * instance.depots), default=None)

    result = solve(instance, Options(use_all=True, iterations=20_000))

    assert (result.plans[0].cost if result.status == "feasible" else None) == pytest.approx(best)


def test_every_tsplib_file_of_up_to_100_nodes_is_solved_to_its_optimum(public_data):
    with (public_data / "best-known.csv").open() as record_array:
        optima = {
            row["instance"]: float(row["distance"])
            for row in csv.DictReader(record_array)
            if row["set"] == "tsplib"
        }
    instances = {path.stem: read(path) for path in (public_data / "tsplib").glob("*.*tsp")}
    small = {name: instance for name, instance in instances.items() if instance.size <= 100}

    found = {name: solve(each, Options(iterations=300_000)).plans[0].distance for name, each in small.items()}

    assert len(found) > 15
    assert found == {name: optima[name] for name in small}
