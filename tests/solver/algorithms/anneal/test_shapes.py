"""Villages, and many parcels at one address, are planned as well as stops that are spread evenly."""

from dataclasses import replace

import numpy as np
import pytest

from solver import Options, solve
from solver.algorithms.anneal import route_counts
from solver.kernels.packing import pack
from solver.kernels.records import column
from solver.model import VehicleType
from tests.support.random_instances import plain

pytestmark = pytest.mark.slow


def centres(seed, count):
    return np.random.default_rng(seed).uniform(-100, 100, (count, 2))


def around(places, each, spread):
    """The first place is the depot. Each of the others has `each` stops, in no order."""
    rng = np.random.default_rng(0)
    stops = rng.permutation(np.repeat(places[1:], each, axis=0))
    return np.vstack([places[:1], stops + rng.normal(0, spread, stops.shape)])


def best_of(instance, iterations=30_000, **options):
    return solve(instance, Options(iterations=iterations, **options)).plans[0]


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize(("each", "spread"), [(12, 0), (40, 0), (40, 0.001), (150, 0.001)])
def test_clusters_are_toured_like_single_stops(seed, each, spread):
    places = centres(seed, 16)

    plan = best_of(plain(around(places, each, spread)), 100_000)

    assert len(plan.routes) == 1
    assert plan.distance == pytest.approx(best_of(plain(places)).distance, rel=0.005)


def test_more_clusters_get_more_chains():
    places = centres(1, 161)

    plan = best_of(plain(around(places, 20, 0.001)), 500_000)

    assert plan.distance < 1.02 * best_of(plain(places)).distance


@pytest.mark.parametrize(
    "vehicle",
    [{"capacity": (5,)}, {"max_distance": 450}, {"max_duration": 450}, {"open": True, "count": 2}],
    ids=str,
)
def test_clusters_are_shared_out_no_worse_than_single_stops(vehicle):
    places = centres(5, 16)
    clusters = plain(around(places, 32, 0.001), demand=[1 / 32] * 32 * 15, **vehicle)

    plan = best_of(clusters, 200_000)

    assert plan.distance < 1.005 * best_of(plain(places, demand=[1] * 15, **vehicle)).distance


@pytest.mark.parametrize(
    "options",
    [
        {"objective": "vehicles"},
        {"objective": "duration"},
        {"objective": "driving"},
        {"balance": "variance"},
        {"threads": 2},
        {"serve_what_fits": True},
    ],
    ids=str,
)
def test_every_kind_of_search_joins_clusters(options):
    places = centres(6, 13)

    plan = best_of(plain(around(places, 40, 0.001)), 100_000, **options)

    assert plan.distance == pytest.approx(best_of(plain(places)).distance, rel=0.005)


def test_the_longest_route_among_clusters_is_as_short_as_among_single_stops():
    places = centres(7, 13)

    plan = best_of(plain(around(places, 40, 0.001), count=3), 200_000, objective="longest")

    assert plan.longest < 1.005 * best_of(plain(places, count=3), objective="longest").longest


SIX = np.array([(0, 0), (100, 0), (110, -10), (110, 10), (120, 0), (130, -10), (130, 10)], float)


@pytest.mark.parametrize("each", [4, 40])
@pytest.mark.parametrize("depots", [[(0, 0), (200, 0)], [(200, 0), (0, 0)]], ids=["far first", "near first"])
def test_a_route_of_clusters_moves_to_the_better_depot(depots, each):
    instance = plain([*depots, *around(SIX, each, 0)[1:]], depots=2)

    assert best_of(instance).distance == pytest.approx(best_of(plain([(200, 0), *SIX[1:]])).distance)


@pytest.mark.parametrize("each", [3, 40])
@pytest.mark.parametrize("spread", [0, 0.001])
@pytest.mark.parametrize(
    ("costs", "routes"),
    [({"fixed_cost": 900}, 1), ({"distance_cost": 4}, 1), ({"fixed_cost": 2000}, 6)],
    ids=str,
)
def test_one_lorry_or_six_vans_are_chosen_by_their_cost(costs, routes, spread, each):
    vans = VehicleType(depot=0, count=10, capacity=(each,), fixed_cost=100)
    fleet = (vans, VehicleType(depot=0, count=1, capacity=(6 * each,), **costs))
    instance = replace(plain(around(SIX, each, spread), demand=[1] * 6 * each), fleet=fleet)

    assert len(best_of(instance).routes) == routes


def valley_with_slots(seed):
    """Half the stops have a slot of three hours. The unit is the second."""
    rng = np.random.default_rng(seed)
    along = rng.uniform(-3000, 3000, 260)
    points = np.column_stack([along, 500 * np.sin(along / 700) + rng.normal(0, 25, 260)])
    opens = 3600.0 * rng.integers(1, 7, 260) * (rng.random(260) < 0.5)
    windows = np.column_stack([opens, np.where(opens, opens + 3 * 3600, 10 * 3600)])
    instance = plain([(0, 1200), *points])
    return replace(instance, windows=np.vstack([(0, 13 * 3600), windows]), service=np.r_[0, [90.0] * 260])


def test_trying_route_counts_shortens_a_few_long_routes_with_slots(monkeypatch):
    def total():
        return sum(best_of(valley_with_slots(seed), 100_000).distance for seed in (0, 4, 5))

    with_trials = total()
    monkeypatch.setattr(route_counts, "FEW_ROUTES", 0)

    assert with_trials < 0.98 * total()


def test_the_very_first_plan_joins_clusters():
    assert len(best_of(plain(around(centres(2, 41), 60, 0.001)), iterations=1).routes) == 1


@pytest.mark.parametrize("each", [50, 500], ids=["with a matrix", "without"])
def test_neighbours_reach_beyond_a_crowded_address_and_leave_no_stop_out(each):
    problem = pack(plain(around(centres(1, 9), each, 0)), by_address=True)
    address, stops = column(problem.places, "x"), np.arange(8 * each)

    assert (problem.adjacent[:, 0] == stops).all()
    assert all(len(set(row)) == len(row) for row in problem.adjacent.tolist())
    assert all(len(set(row)) > 1 for row in address[problem.neighbours].tolist())
    assert set(problem.neighbours.ravel()) == set(stops)
