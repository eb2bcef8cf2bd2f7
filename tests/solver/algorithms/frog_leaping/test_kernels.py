"""The parts of frog leaping, one at a time: decoding, the descent, the leap and the extremal move."""

from collections import Counter
from dataclasses import replace
from itertools import combinations, pairwise

import numpy as np
import pytest

import solver
from solver.algorithms.frog_leaping.kernels.area import whole_area
from solver.algorithms.frog_leaping.kernels.extremal import new_walk, readjust
from solver.algorithms.frog_leaping.kernels.leaps import adopt, evolve, new_frogs, settle, spawn
from solver.algorithms.frog_leaping.subproblem import Subproblem
from solver.checks import plan_of
from solver.kernels.coding import decode, encode
from solver.kernels.packing import pack
from solver.kernels.rng import seeded
from tests.support.random_instances import plain, scattered


class Bench:
    """A subproblem for a whole instance, with some random frogs."""

    def __init__(self, instance, frogs=1, seed=1, strictness=100.0):
        self.problem = pack(instance, with_neighbours=False)
        self.subproblem = Subproblem(whole_area(self.problem), seeded(seed), (strictness, strictness))
        self.area, self.state = self.subproblem.area, self.subproblem.state
        self.frogs = new_frogs(self.area, self.state, frogs)
        self.arguments = self.area, self.state, self.frogs
        for frog in range(frogs):
            spawn(*self.arguments, frog)

    def routes(self):
        """Of the plan being worked on, as (depot, nodes)."""
        rows = range(len(self.area.fleet), self.state.counters.end)
        places = [self.state.visits["place"][row, : self.state.routes[row].stops + 1] for row in rows]
        return decode(self.problem, self.area.members[np.concatenate(places)])

    def load(self, routes):
        self.subproblem.load(encode(self.problem, routes))


def length(instance, depot, stops):
    return sum(float(instance.legs(*leg)) for leg in pairwise([depot, *stops, depot]))


def legs_of(routes):
    return {frozenset(leg) for depot, stops in routes for leg in pairwise([depot, *stops, depot])}


def circle(stops):
    """The depot and the stops on a circle, so that the shortest route takes them in order."""
    angles = np.linspace(0, 2 * np.pi, stops + 1, endpoint=False)
    return plain(100 * np.column_stack([np.cos(angles), np.sin(angles)]), count=1)


@pytest.mark.parametrize("seed", range(8))
def test_the_running_totals_equal_the_verifiers_figures_even_when_limits_are_broken(seed):
    rng = np.random.default_rng(seed)
    limits = {"count": 2, "capacity": (22,), "max_duration": 90, "speed": 2, "open": seed % 2 == 1}
    instance = plain(
        rng.uniform(0, 100, (33, 2)), depots=3, demand=rng.integers(1, 10, 30).tolist(), **limits
    )
    instance = replace(instance, service=np.r_[0, 0, 0, rng.uniform(5, 15, 30)])
    bench = Bench(instance, 4, seed, strictness=0.5)
    evolve(*bench.arguments, np.arange(4), 4, 0)
    readjust(bench.area, bench.state, new_walk(bench.area, 1.0), 30, 1.0)

    routes = bench.routes()
    plan = solver.verify(instance, plan_of(instance, routes))
    assert sorted(stop for _, stops in routes for stop in stops) == list(range(3, 33))
    assert max(Counter(depot for depot, _ in routes).values()) <= 2
    overload = sum(max(0, instance.demand[stops].sum() - 22) for _, stops in routes)
    overtime = sum(max(0, route.duration - 90) for route in plan.routes)
    current = bench.state.current
    assert (current.length, current.overload) == pytest.approx((plan.distance, overload), abs=1e-6)
    assert current.overrun == pytest.approx(2 * overtime, abs=1e-6)  # It is a length, driven at speed 2.


def test_a_frogs_keys_decode_to_its_own_plan():
    bench = Bench(scattered(3, 40))
    for _ in range(5):  # Until the descent, which may pass over a move, has nothing left to do.
        settle(*bench.arguments, 0)
    routes = bench.routes()
    bench.load([(0, list(range(1, 41)))])
    settle(*bench.arguments, 0)
    assert len(routes) > 5
    assert sorted(bench.routes()) == sorted(routes)


@pytest.mark.parametrize("seed", range(6))
def test_settling_is_no_worse_than_the_best_cutting_of_the_keys_order(seed):
    # With no neighbours and no vehicle idle, the descent can only turn routes, so the cuts are the split's.
    instance = scattered(seed, 10, capacity=1, count=3)
    instance = replace(instance, fleet=(replace(instance.fleet[0], capacity=(instance.demand.sum() / 2.4,)),))
    bench = Bench(instance, strictness=1e4)
    bench.frogs.keys[0] = bench.area.places["node"][:10] / 11
    settle(bench.area._replace(near=np.zeros((10, 0), np.uint32)), bench.state, bench.frogs, 0)

    def figures(cuts):
        parts = [list(range(*ends)) for ends in pairwise([1, *cuts, 11])]
        over = sum(max(0, instance.demand[part].sum() - instance.fleet[0].capacity[0]) for part in parts)
        return round(over, 6), sum(length(instance, 0, part) for part in parts), parts

    best = min(map(figures, combinations(range(2, 11), 2)))
    assert sorted(sorted(stops) for _, stops in bench.routes()) == best[2]


def test_the_split_overloads_rather_than_use_a_vehicle_that_is_not_there():
    bench = Bench(plain([(0, 0), (1, 0), (2, 0), (3, 0)], demand=[6, 6, 6], capacity=(10,), count=2))
    assert len(bench.routes()) == 2
    assert bench.state.current.overload == pytest.approx(2)


def test_the_descent_untangles_a_random_order():
    instance = circle(15)
    assert Bench(instance).state.current.length == pytest.approx(length(instance, 0, range(1, 16)))


def test_the_descent_hands_a_route_to_the_depot_beside_it():
    bench = Bench(plain([(0, 0), (100, 0), (99, 5), (101, 5)], depots=2, count=1))
    bench.frogs.keys[0] = 0.1, 0.2
    settle(*bench.arguments, 0)
    assert [depot for depot, _ in bench.routes()] == [1]


def one_generation(seed, keys):
    """Frog 2 is the worst of the memeplex (1, 2), and frog 0 leads. Returns whose keys frog 2 then has."""
    bench = Bench(scattered(1, 60), 3, seed)
    plans = []
    for frog in range(3):
        settle(*bench.arguments, frog)
        plans.append(legs_of(bench.routes()))
    keys(bench.frogs)
    evolve(*bench.arguments, np.array([1, 2]), 2, 0)
    new = legs_of(bench.routes()) - plans[2]
    return len(new & plans[0] - plans[1]), len(new & plans[1] - plans[0])


def test_the_worst_frog_takes_after_the_best_of_its_sub_memeplex():
    def any_leap_pays(frogs):
        frogs.scores["length"][2] = 1e9

    from_leader, from_best = np.sum([one_generation(seed, any_leap_pays) for seed in range(20)], axis=0)
    assert from_best > 2 * from_leader


def test_when_that_leap_fails_it_takes_after_the_best_of_all():
    def twins(frogs):
        # A leap towards a twin lands on the twin's plan, which does not count as a success.
        frogs.keys[1], frogs.links[1], frogs.scores[1] = frogs.keys[2], frogs.links[2], frogs.scores[2]
        frogs.scores["length"][2] = 1e9

    # Frog 1's former plan has no part in this, so its legs appear only by chance.
    from_leader, by_chance = np.sum([one_generation(seed, twins) for seed in range(20)], axis=0)
    assert from_leader > 2 * by_chance


def test_when_both_leaps_fail_it_is_replaced_at_random():
    bench = Bench(scattered(1, 60), 3)
    bench.frogs.scores["length"] = 1, 2, 3  # No leap can beat these.
    before = bench.frogs.keys.copy()
    evolve(*bench.arguments, np.arange(3), 3, 0)
    assert (bench.frogs.keys != before).any(axis=1).tolist() == [False, False, True]


def test_sub_memeplexes_favour_the_better_frogs():
    # Of two drawn from six, the worse is the very worst 1 time in 3 if all are alike, and 1 in 9 if not.
    bench, replaced = Bench(circle(3), 6), Counter()
    for _ in range(600):
        bench.frogs.scores["length"] = range(6)
        evolve(*bench.arguments, np.arange(6), 2, 0)
        replaced[int(bench.frogs.scores["length"].argmax())] += 1
    assert replaced[0] == 0
    assert 40 < replaced[5] < 100


def test_a_frog_that_overtakes_the_others_leads_them():
    bench, memeplex = Bench(scattered(1, 30), 3), np.arange(3)
    bench.frogs.scores["length"] = 1e7, 1e8, 1e9
    assert evolve(*bench.arguments, memeplex, 3, 0) == 2
    assert memeplex.tolist() == [2, 0, 1]


def test_a_frog_adopts_the_plan_being_worked_on():
    instance, routes = circle(4), [(0, [1, 3, 2, 4])]
    bench = Bench(instance)
    bench.load(routes)
    adopt(*bench.arguments, 0)
    assert bench.area.places["node"][bench.frogs.keys[0].argsort()].tolist() == routes[0][1]
    assert bench.frogs.scores[0].length == pytest.approx(length(instance, *routes[0]))


def extremal_moves(tau, stray, route, tries=60):
    """Where single moves from one plan on a circle lead."""
    bench = Bench(circle(len(route)))
    for _ in range(tries):
        bench.load([(0, route)])
        readjust(bench.area, bench.state, new_walk(bench.area, tau), 1, stray)
        yield bench.routes()[0][1]


def test_the_power_law_picks_the_worst_placed_stop():
    # Stop 50 is on the wrong side of the circle. Moves far from it, and from its gap, leave it there.
    route = [*range(1, 20), 50, *range(20, 50), *range(51, 101)]

    def mended(tau):
        return sum(
            frozenset((19, 50)) not in legs_of([(0, end)]) for end in extremal_moves(tau, 1000.0, route)
        )

    assert mended(tau=10) > 50
    assert mended(tau=0) < 35


def test_an_extremal_move_is_kept_though_it_is_worse_unless_it_strays_too_far():
    best = list(range(1, 31))

    def worse(stray):
        return sum(end not in (best, best[::-1]) for end in extremal_moves(1.0, stray, best))

    assert worse(stray=1000.0) > 40
    assert worse(stray=0.0) == 0


@pytest.mark.parametrize(("count", "factor"), [(2, 1.2), (50, 1 / 1.2)])
def test_the_penalty_rises_while_plans_are_overloaded_and_falls_while_they_are_not(count, factor):
    bench = Bench(scattered(1, 30, count=count))  # Two vehicles cannot carry it all.
    before = bench.state.counters.overload_weight
    readjust(bench.area, bench.state, new_walk(bench.area, 1.0), 30, 1.0)
    bench.subproblem.adapt()
    assert bench.state.counters.overload_weight == pytest.approx(factor * before)
