"""What every algorithm owes its users, whichever instance it accepts."""

import gc
import math
import random
from dataclasses import replace
from typing import Literal, get_args, get_origin

import numpy as np
import pytest
from numba.core.dispatcher import Dispatcher

from solver import InputError, Options, Plan, Route, solve, verify
from solver.algorithms import ALGORITHMS
from solver.checks import check, impossibilities, plan_of
from solver.checks.surplus import within_fleet
from solver.model import VehicleType
from solver.model.objective import score
from tests.support.random_instances import mixed, plain
from tests.support.reports import last_report

ITERATIONS = {"depot-tabu": 10, "frog-leaping": 300}
every_algorithm = pytest.mark.parametrize("name", ALGORITHMS)


def fleet_with(**changes):
    return lambda instance: replace(
        instance, fleet=tuple(replace(vehicle_type, **changes) for vehicle_type in instance.fleet)
    )


EASEMENTS = [
    lambda instance: replace(instance, windows=np.full((instance.size, 2), (0, math.inf))),
    lambda instance: replace(instance, metric="euclidean", distances=None),
    lambda instance: replace(instance, fleet=instance.fleet[:1]),
    fleet_with(capacity=(math.inf,)),
    fleet_with(max_duration=math.inf),
    fleet_with(max_distance=math.inf),
    fleet_with(fixed_cost=0.0),
    fleet_with(open=False),
    fleet_with(count=3),
]


def accepted(name, instance):
    """The instance without the rules for which the algorithm declines it, or None if that is not enough."""

    def eased(easements):
        changed = instance
        for ease in easements:
            changed = ease(changed)
        return None if ALGORITHMS[name].declines(changed, ALGORITHMS[name].implies(Options())) else changed

    needed = next(filter(eased, [EASEMENTS, EASEMENTS[:2] + EASEMENTS[3:]]), None)
    if needed is None:
        return None
    for ease in list(needed):
        if eased(fewer := [other for other in needed if other is not ease]):
            needed = fewer
    return eased(needed)


def roomy(name, stops=60):
    """An instance of some size, which any method can serve in full."""
    rng = np.random.default_rng(stops)
    demand = rng.integers(1, 10, stops).tolist()
    return accepted(name, plain(rng.uniform(0, 100, (stops + 2, 2)), depots=2, demand=demand, capacity=(40,)))


def some_variant(name, seed):
    """A value for each parameter that chooses between mechanisms."""
    draw, params = random.Random(seed), {}
    for parameter, field in ALGORITHMS[name].parameters.model_fields.items():
        if field.annotation is bool or get_origin(field.annotation) is Literal:
            params[parameter] = draw.choice(get_args(field.annotation) or [False, True])
    return params


def options_for(name, **changes):
    return Options(**{"algorithm": name, "iterations": ITERATIONS.get(name, 2000)} | changes)


def random_cases(name):
    for seed in range(80):
        instance = accepted(name, mixed(seed, stops=[1, 2, 3, 7, 15, 30][seed % 6]))
        if instance and not impossibilities(instance):
            rule = "finish" if seed % 5 == 0 else "start"
            options = options_for(name, seed=seed, params=some_variant(name, seed), window_rule=rule)
            yield replace(instance, window_rule=rule), options


@pytest.mark.slow
@every_algorithm
def test_each_plan_called_feasible_passes_the_verifier(name):
    results = [solve(instance, options) for instance, options in random_cases(name)]

    feasible = [result for result in results if result.status == "feasible"]
    assert len(feasible) >= max(12, len(results) / 2)
    for result in feasible:
        assert all(
            verify(result.instance, Plan(plan.routes), result.options).feasible for plan in result.plans
        )


@pytest.mark.slow
@every_algorithm
def test_the_last_word_of_a_search_breaks_no_rule(name):
    for instance, options in random_cases(name):
        last = last_report(instance, options)

        for node_routes in last.plans():
            assert check(instance, plan_of(instance, within_fleet(instance, node_routes))).violations == (), (
                options
            )
        for layer in last.sketch():
            nodes = [node for group in getattr(layer, "groups", None) or [] for node in group]
            assert all(type(node) is int and 0 <= node < instance.size for node in nodes)


@every_algorithm
@pytest.mark.parametrize("seed", range(3))
def test_the_same_seed_and_iterations_give_the_same_plans(name, seed):
    options = options_for(name, seed=seed, params=some_variant(name, seed))

    first, watched = solve(roomy(name), options), solve(roomy(name), options, on_progress=lambda _: None)

    assert first.status == "feasible"
    assert first.plans == watched.plans
    assert first.iterations == watched.iterations <= options.iterations


@pytest.mark.parametrize("name", ["moead", "frog-leaping", "cluster-first"])
def test_another_seed_gives_other_plans(name):
    instance = roomy(name, 200)

    assert (
        solve(instance, options_for(name, seed=1)).plans != solve(instance, options_for(name, seed=2)).plans
    )


@every_algorithm
@pytest.mark.parametrize("budget", [{"iterations": 1}, {"iterations": None, "seconds": 1e-6}])
def test_the_smallest_budget_still_gives_a_plan(name, budget):
    assert solve(roomy(name), options_for(name, **budget)).status == "feasible"


@every_algorithm
def test_progress_is_heard_and_stop_keeps_the_plan(name):
    heard = []

    result = solve(
        roomy(name),
        options_for(name, iterations=None, seconds=3600),
        on_progress=heard.append,
        should_stop=lambda: len(heard) >= 2,
    )

    assert result.status == "feasible"
    assert all(progress.phase for progress in heard)
    assert heard[0].result.plans


@every_algorithm
def test_a_feasible_start_is_never_made_worse(name):
    instance = roomy(name)
    good = solve(instance, Options(iterations=20_000)).plans[0]

    result = solve(instance, options_for(name, iterations=5), start_from=good)

    objective = result.options.objective
    assert score(result.plans[0], objective) <= score(good, objective)


@every_algorithm
def test_a_start_that_breaks_rules_and_leaves_stops_out_is_made_whole(name):
    instance = roomy(name)
    broken = Plan((Route("0", instance.ids[2:40]), *(Route("0", (stop,)) for stop in instance.ids[40:50])))

    assert solve(instance, options_for(name), start_from=broken).status == "feasible"


@every_algorithm
def test_stops_at_one_address_are_all_served(name):
    instance = accepted(
        name, plain([(0, 0), (9, 9), *[(5, 5)] * 12], depots=2, demand=[1] * 12, capacity=(5,))
    )

    assert solve(instance, options_for(name)).status == "feasible"


@pytest.mark.slow
@every_algorithm
def test_nothing_compiles_on_the_clock(name):
    def signatures():
        return sum(
            len(each.signatures) for each in gc.get_objects() if type(each) in Dispatcher.__subclasses__()
        )

    ALGORITHMS[name].load_kernels(roomy(name), options_for(name))
    before = signatures()

    for seed in range(8):
        solve(roomy(name), options_for(name, params=some_variant(name, seed)))

    assert 0 < signatures() == before


@pytest.mark.parametrize("name", [name for name in ALGORITHMS if name != "anneal"])
def test_a_published_method_declines_a_mixed_fleet_and_says_why(name):
    instance = roomy(name)
    instance = replace(instance, fleet=(*instance.fleet, VehicleType(depot=0, count=1)))

    with pytest.raises(InputError, match=r"does not handle .*several vehicle types at one depot"):
        solve(instance, options_for(name))
