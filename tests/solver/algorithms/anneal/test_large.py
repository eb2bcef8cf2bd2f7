"""What only larger instances use: the savings start, threads that share one plan, and regions."""

from dataclasses import replace

import numpy as np
import pytest

from solver import Options, solve
from solver.algorithms.anneal import route_counts, search
from solver.algorithms.anneal.decomposition import districts, regions
from solver.algorithms.anneal.savings import by_savings
from solver.checks import check, plan_of
from solver.formats import parse
from solver.kernels.coding import decode
from solver.kernels.packing import pack
from solver.options import apply_options
from tests.support.planners import deliveries
from tests.support.random_instances import plain, real_fleet, scattered
from tests.support.uploads import solomon, vrplib

PLAIN = parse(vrplib(300), "plain.vrp")
FEWEST = int(np.ceil(PLAIN.demand.sum() / PLAIN.fleet[0].capacity[0]))
SKEWED = np.random.default_rng(1).uniform(50, 100, (61, 61)) * (1 - np.eye(61))


def test_savings_serve_each_stop_once_within_capacity_or_give_nothing():
    routes = [stops for _, stops in decode(pack(PLAIN), by_savings(pack(PLAIN), PLAIN))]

    assert sorted(stop for stops in routes for stop in stops) == list(range(1, 301))
    assert max(PLAIN.demand[stops].sum() for stops in routes) <= PLAIN.fleet[0].capacity[0]
    assert len(routes) <= FEWEST + 2
    short = apply_options(PLAIN, Options(vehicles=len(routes) - 1))
    assert not len(by_savings(pack(short), short))


def test_the_first_plan_is_already_within_a_tenth_of_a_searched_one():
    first, later = (solve(PLAIN, Options(iterations=steps)).plans[0].distance for steps in (1, 50_000))
    assert later < first < 1.1 * later


@pytest.mark.parametrize(
    ("instance", "rules"),
    [
        (PLAIN, {}),
        (PLAIN, {"vehicles": FEWEST + 1}),
        (PLAIN, {"capacity": 16}),
        (parse(solomon(220), "windows.txt"), {"vehicles": "unlimited", "capacity": 60}),
        (deliveries(240, vans=40), {}),
    ],
    ids=["plain", "few vehicles", "awkward loads", "windows", "mixed fleet"],
)
def test_districts_improve_one_plan_within_the_fleet_and_repeat(instance, rules, monkeypatch):
    borders, divide = [], districts.DistrictSearch._divide
    monkeypatch.setattr(districts.DistrictSearch, "_divide", lambda *given: borders.append(divide(*given)))
    options = Options(iterations=20_000, threads=2, **rules)

    result, again = solve(instance, options), solve(instance, options)

    assert len(borders) > 4
    assert (result.status, result.iterations, result.plans) == ("feasible", 20_000, again.plans)
    alone = solve(instance, options.model_copy(update={"threads": 1}))
    assert result.plans[0].cost < 1.03 * alone.plans[0].cost


@pytest.mark.parametrize("threads", [1, 3])
@pytest.mark.parametrize(
    "instance",
    [
        scattered(1, 60),
        scattered(2, 60, capacity=14),
        replace(scattered(3, 60), metric="explicit", coordinates=None, distances=SKEWED),
        apply_options(parse(solomon(60), "windows.txt"), Options(vehicles="unlimited", capacity=40)),
        real_fleet(1, 60),
        deliveries(60, vans=10),
    ],
    ids=["plain", "awkward loads", "matrix", "windows", "few of each type", "mixed fleet"],
)
def test_regions_keep_every_rule_know_their_cost_and_repeat(instance, threads, monkeypatch):
    seen, merge = [], regions.RegionSearch._merge

    def watched(self, outcomes):
        merge(self, outcomes)
        problem, plans = self._annealers.problem, (np.concatenate(self._routes), self._best)
        current, best = (check(instance, plan_of(instance, decode(problem, plan))) for plan in plans)
        assert current.feasible
        assert current.cost - best.cost == pytest.approx(self._above_best, abs=1e-6)
        seen.append(best.cost)

    monkeypatch.setattr(regions.RegionSearch, "_merge", watched)
    monkeypatch.setattr(route_counts, "FEW_ROUTES", 0)  # They would take this small budget.
    options = Options(iterations=35_000 * threads, threads=threads)

    result = solve(instance, options)

    assert len(seen) > 2
    assert seen == sorted(seen, reverse=True)
    assert result.plans[0].cost <= seen[-1] + 1e-6
    assert result.plans == solve(instance, options).plans


def test_regions_mend_what_a_hasty_cooling_left(monkeypatch):
    monkeypatch.setattr(search, "useful_steps", lambda annealers: 1000)
    instance, options = scattered(1, 150), Options(iterations=100_000)
    with_regions = solve(instance, options).plans[0].cost
    monkeypatch.setattr(regions, "suits", lambda annealers: False)

    assert with_regions < 0.995 * solve(instance, options).plans[0].cost


def test_a_hotter_start_shares_stops_out_better_between_depots(monkeypatch):
    rng = np.random.default_rng(1)
    points, demand = rng.uniform(0, 100, (1506, 2)), rng.integers(1, 10, 1500).tolist()
    instance = plain(points, depots=6, demand=demand, capacity=(100,))

    def total():
        return sum(solve(instance, Options(iterations=40_000, seed=seed)).plans[0].cost for seed in range(3))

    hotter = total()
    monkeypatch.setattr(search, "DEPOTS_SCALE", 1)

    assert hotter < 0.995 * total()
