"""The engine against enumeration, on tiny instances with random combinations of all the rules."""

from dataclasses import replace
from random import Random

import pytest

from solver import Options, solve
from solver.checks import plan_of
from tests.support.enumeration import assert_the_best_is_found, best_plan
from tests.support.working_days import working_day

pytestmark = pytest.mark.slow


@pytest.mark.parametrize("seed", range(150))
def test_the_cheapest_plan_is_found_or_else_the_one_that_serves_most(seed):
    assert_the_best_is_found(working_day(seed), "cost", serve_what_fits=True)


@pytest.mark.parametrize("seed", range(200, 215))
def test_the_cheapest_plan_of_seven_stops_is_found(seed):
    assert_the_best_is_found(working_day(seed, 7), "cost")


@pytest.mark.parametrize("seed", range(300, 375))
def test_the_best_plan_by_any_other_objective_is_found(seed):
    objective = ("distance", "duration", "driving", "vehicles", "longest")[seed % 5]

    assert_the_best_is_found(working_day(seed, prizes=False), objective)


@pytest.mark.parametrize("seed", range(400, 430))
def test_the_cheapest_plan_is_found_from_a_start_that_breaks_any_rule(seed):
    instance, random = working_day(seed), Random(seed)
    routes = [(index, []) for index in range(len(instance.fleet))]
    for stop in random.sample(range(instance.depots, instance.size), instance.stops - seed % 2):
        index, nodes = random.choice(routes)
        nodes += [instance.fleet[index].depot, stop] if random.random() < 0.2 else [stop]

    assert_the_best_is_found(instance, "cost", start_from=plan_of(instance, routes), serve_what_fits=True)


@pytest.mark.parametrize("seed", range(500, 530))
def test_the_cheapest_plan_that_uses_every_vehicle_is_found(seed):
    instance = working_day(seed, 5)
    count = 2 if len(instance.fleet) == 1 else 1
    fleet = tuple(replace(each, count=count, ids=each.ids[:count]) for each in instance.fleet)

    assert_the_best_is_found(replace(instance, fleet=fleet), "cost", use_all=True)


@pytest.mark.parametrize("seed", range(600, 620))
def test_a_front_runs_from_the_cheapest_plan_to_the_fairest(seed):
    instance = working_day(seed, 5, prizes=False)
    cheapest, fairest = best_plan(instance, "cost"), best_plan(instance, "longest")

    result = solve(instance, Options(balance="longest", iterations=60_000))

    assert (result.status == "feasible") == cheapest.feasible
    if cheapest.feasible:
        assert all(plan.feasible for plan in result.plans)
        assert min(plan.cost for plan in result.plans) == pytest.approx(cheapest.cost)
        assert min(plan.longest for plan in result.plans) == pytest.approx(fairest.longest)


@pytest.mark.parametrize("seed", range(700, 716))
def test_a_front_by_any_measure_has_only_feasible_plans(seed):
    instance = working_day(seed, 5)
    workload = ("distance", "duration", "load", "stops")[seed % 4]
    measure = ("longest", "range", "variance")[seed % 3]

    result = solve(instance, Options(balance=measure, balance_of=workload, iterations=20_000))

    assert (result.status == "feasible") == best_plan(instance).feasible
    assert result.status != "feasible" or all(plan.feasible for plan in result.plans)
