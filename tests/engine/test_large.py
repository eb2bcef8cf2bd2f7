"""What only larger instances use: the savings start, and threads that share one plan."""

import numpy as np
import pytest

from solver import Options, solve
from solver.algorithms.anneal import districts
from solver.algorithms.anneal.savings import by_savings
from solver.formats import parse
from solver.kernels.coding import decode
from solver.kernels.packing import pack
from solver.options import configured
from tests.site.planners import deliveries
from tests.site.samples import solomon, vrplib

PLAIN = parse(vrplib(300), "plain.vrp")
FEWEST = int(np.ceil(PLAIN.demand.sum() / PLAIN.fleet[0].capacity[0]))


def test_savings_serve_each_stop_once_within_capacity_or_give_nothing():
    routes = [stops for _, stops in decode(pack(PLAIN), by_savings(pack(PLAIN), PLAIN))]

    assert sorted(stop for stops in routes for stop in stops) == list(range(1, 301))
    assert max(PLAIN.demand[stops].sum() for stops in routes) <= PLAIN.fleet[0].capacity[0]
    assert len(routes) <= FEWEST + 2
    short = configured(PLAIN, Options(vehicles=len(routes) - 1))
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
    borders, share_out = [], districts.Districts.share_out
    monkeypatch.setattr(districts.Districts, "share_out", lambda *given: borders.append(share_out(*given)))
    options = Options(iterations=20_000, threads=2, **rules)

    result, again = solve(instance, options), solve(instance, options)

    assert len(borders) > 4
    assert (result.status, result.iterations, result.plans) == ("feasible", 20_000, again.plans)
    alone = solve(instance, options.model_copy(update={"threads": 1}))
    assert result.plans[0].cost < 1.03 * alone.plans[0].cost
