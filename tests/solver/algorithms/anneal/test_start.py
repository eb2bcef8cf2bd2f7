"""How a search on a larger instance starts: its first plan and its first temperature."""

import numpy as np
import pytest

from solver import Options, solve
from solver.algorithms.anneal import search
from solver.algorithms.anneal.savings import by_savings
from solver.formats import parse
from solver.kernels.coding import decode
from solver.kernels.packing import pack
from solver.options import apply_options
from tests.support.random_instances import plain
from tests.support.uploads import vrplib

PLAIN = parse(vrplib(300), "plain.vrp")
FEWEST = int(np.ceil(PLAIN.demand.sum() / PLAIN.fleet[0].capacity[0]))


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


@pytest.mark.slow
def test_a_hotter_start_shares_stops_out_better_between_depots(monkeypatch):
    rng = np.random.default_rng(1)
    points, demand = rng.uniform(0, 100, (1506, 2)), rng.integers(1, 10, 1500).tolist()
    instance = plain(points, depots=6, demand=demand, capacity=(100,))

    def total():
        return sum(solve(instance, Options(iterations=40_000, seed=seed)).plans[0].cost for seed in range(3))

    hotter = total()
    monkeypatch.setattr(search, "DEPOTS_SCALE", 1)

    assert hotter < 0.995 * total()
