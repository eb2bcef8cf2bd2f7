"""Coolings of a few neighbouring routes at a time."""

from dataclasses import replace

import numpy as np
import pytest

from solver import Options, solve
from solver.algorithms.anneal import route_counts, search
from solver.algorithms.anneal.decomposition import regions
from solver.checks import check, plan_of
from solver.formats import parse
from solver.kernels.coding import decode
from solver.options import apply_options
from tests.support.planners import deliveries
from tests.support.random_instances import real_fleet, scattered
from tests.support.uploads import solomon

pytestmark = pytest.mark.slow

SKEWED = np.random.default_rng(1).uniform(50, 100, (61, 61)) * (1 - np.eye(61))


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
    ids=["plain", "uneven loads", "matrix", "windows", "few of each type", "mixed fleet"],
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


def test_regions_fix_what_a_hasty_cooling_left(monkeypatch):
    monkeypatch.setattr(search, "useful_steps", lambda annealers: 1000)
    instance, options = scattered(1, 150), Options(iterations=100_000)
    with_regions = solve(instance, options).plans[0].cost
    monkeypatch.setattr(regions, "suits", lambda annealers: False)

    assert with_regions < 0.995 * solve(instance, options).plans[0].cost
