"""Threads that anneal one plan together."""

import numpy as np
import pytest

from solver import Options, solve
from solver.algorithms.anneal.decomposition import districts
from solver.formats import parse
from tests.support.planners import deliveries
from tests.support.uploads import solomon, vrplib

pytestmark = pytest.mark.slow

PLAIN = parse(vrplib(300), "plain.vrp")
FEWEST = int(np.ceil(PLAIN.demand.sum() / PLAIN.fleet[0].capacity[0]))


@pytest.mark.parametrize(
    ("instance", "rules"),
    [
        (PLAIN, {}),
        (PLAIN, {"vehicles": FEWEST + 1}),
        (PLAIN, {"capacity": 16}),
        (parse(solomon(220), "windows.txt"), {"vehicles": "unlimited", "capacity": 60}),
        (deliveries(240, vans=40), {}),
    ],
    ids=["plain", "few vehicles", "uneven loads", "windows", "mixed fleet"],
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
