"""The tabu search over which depot serves each stop."""

import math
from dataclasses import replace

import numpy as np
import pytest

import solver
from solver.algorithms.base import Task
from solver.algorithms.budget import Budget
from solver.algorithms.depot_tabu import search
from solver.algorithms.depot_tabu.depots import Depots
from solver.algorithms.depot_tabu.kernels.steps import advance, new_tabu, start
from solver.algorithms.depot_tabu.kernels.territories import new_territories
from solver.algorithms.depot_tabu.parameters import DepotTabuParameters
from solver.checks import check, plan_of
from solver.checks.surplus import within_fleet
from solver.errors import InputError
from solver.kernels.coding import decode
from solver.kernels.records import column
from solver.model import VehicleType
from tests.support.random_instances import mixed, plain

# Stop 2 is nearer to depot 0, but the route from depot 1 to stop 3 passes close by.
BORDER = plain([(0, 0), (100, 0), (48, 30), (53, 30)], depots=2)


def three_depots(seed, stops=30, **vehicle):
    rng = np.random.default_rng(seed)
    demand = rng.integers(1, 10, stops).tolist()
    return plain(rng.uniform(0, 100, (stops + 3, 2)), depots=3, demand=demand, capacity=(30,), **vehicle)


def solved(instance, iterations, seed=1, **params):
    options = solver.Options(algorithm="depot-tabu", iterations=iterations, seed=seed, params=params)
    return solver.solve(instance, options)


class Search:
    """A search that goes one move at a time."""

    def __init__(self, instance, **params):
        self.instance, parameters = instance, DepotTabuParameters(**params)
        budget = Budget(math.inf, None, lambda: False)
        task = Task(instance=instance, options=solver.Options(), parameters=parameters, budget=budget)
        self.depots = Depots(instance, "cost", parameters)
        self.tabu = search.first_decomposition(task, self.depots)
        self.status, self.depot_of = self.tabu.status, self.tabu.territories.depot_of

    def advance(self, work=10**9):
        return advance(self.depots.problem, self.depots.state, self.tabu, 1, work)

    def move(self):
        """Make one, and say which stop moved where."""
        before = self.depot_of.copy()
        assert self.advance() == 1
        (stop,) = np.flatnonzero(before != self.depot_of)
        return stop, self.depot_of[stop]

    def afresh(self, depot_of):
        """Route these territories from nothing, and give the verifier's stranded stops and cost."""
        problem, state, instance = self.depots.problem, self.depots.state, self.instance
        neighbourhood = self.tabu.neighbourhood._replace(gaps=self.tabu.neighbourhood.gaps.copy())
        tabu = new_tabu(new_territories(problem, state, depot_of), neighbourhood, 0, 0, self.tabu.rng)
        start(problem, state, tabu)
        node_routes = decode(problem, tabu.best[: tabu.status.best_length])
        driven = check(instance, plan_of(instance, within_fleet(instance, node_routes)))
        assert not driven.violations
        cost = sum(check(instance, plan_of(instance, [node_route])).cost for node_route in node_routes)
        return len(driven.unserved) - np.count_nonzero(depot_of < 0), cost

    def neighbours(self):
        """The cost after each move of one stop to another depot."""
        stops, depots = np.arange(self.instance.stops), range(self.instance.depots)
        moves = [(stop, depot) for stop in stops for depot in depots if depot != self.depot_of[stop]]
        return {move: self.afresh(np.where(stops == move[0], move[1], self.depot_of))[1] for move in moves}


def test_a_stop_leaves_its_nearest_depot_when_that_shortens_the_plan():
    assert solver.solve(BORDER, solver.Options(algorithm="savings")).plans[0].vehicles == 2
    assert solved(BORDER, 1, reduction="none").plans[0].vehicles == 1


def test_what_the_search_tallies_is_what_the_verifier_finds():
    instances = [instance for seed in range(60) if (instance := mixed(seed, 14)).depots == 2]
    stranded_seen = 0
    for instance in [*instances, three_depots(1, count=1)]:
        run = Search(instance, reduction="none", penalty=0.1)
        for _ in range(6):
            run.move()
            surplus_stops, cost = run.afresh(run.depot_of)
            assert (run.status.surplus_stops, run.status.cost) == (surplus_stops, pytest.approx(cost))
            stranded_seen += surplus_stops
    assert len(instances) >= 15
    assert stranded_seen


def test_each_move_is_the_cheapest_that_is_not_tabu_unless_a_tabu_one_gives_a_new_best():
    aspired = barred = 0
    for seed in (15, 16):
        run, moved = Search(three_depots(seed, 12), reduction="none", tenure=100), set()
        for _ in range(8):
            costs, best = run.neighbours(), run.status.best_cost
            free = [cost for (stop, _), cost in costs.items() if stop not in moved or cost < best - 1e-6]
            move = run.move()
            assert costs[move] == pytest.approx(min(free))
            aspired += move[0] in moved
            barred += min(costs.values()) < min(free) - 1e-6
            moved.add(move[0])
    assert aspired
    assert barred


def test_the_tabu_list_leads_out_of_a_local_optimum():
    # Without it, the best move from a local optimum is soon undone, and the search goes round in a circle.
    circling, escaping = (solved(three_depots(5), 100, reduction="none", tenure=tenure) for tenure in (0, 5))
    assert escaping.plans[0].cost < circling.plans[0].cost - 1


def test_the_seed_draws_the_tenures():
    instance = three_depots(2, 60)
    assert len({solved(instance, 60, seed, tenure=3).plans[0].cost for seed in range(6)}) > 1


@pytest.mark.parametrize("reduction", ["nr1", "nr2"])
@pytest.mark.parametrize("keep", [0.1, 0.5])
def test_a_reduction_routes_only_the_nearest_share_of_the_moves(reduction, keep):
    instance = three_depots(3)
    run = Search(instance, reduction=reduction, keep=keep)
    nodes = column(run.depots.problem.places, "node")[: instance.stops]
    known = column(run.tabu.territories.toggled, "known")
    for _ in range(10):
        gaps = np.zeros((3, instance.stops))
        for depot in range(3):
            origins = nodes[run.depot_of == depot] if reduction == "nr2" else np.array([depot])
            gaps[depot] = instance.legs(origins[:, None], nodes).min(axis=0)
        moves = run.depot_of != np.arange(3)[:, None]
        near = moves & (gaps <= np.sort(gaps[moves])[round(keep * 60) - 1])

        known[:] = False
        routed = known.copy()
        while not run.advance(work=1):  # One routing at a time, until the move is made.
            routed = known.copy()
        assert not (routed & moves & ~near).any()
        assert np.count_nonzero(near & ~routed) <= 1  # The last is routed in the call that makes the move.


def test_nr2_lets_a_depot_without_stops_gain_one():
    # Both stops are nearer to depot 0, whose one vehicle carries only one.
    instance = plain([(0, 0), (100, 0), (10, 0), (20, 0)], depots=2, demand=[1, 1], capacity=(1,), count=1)
    assert solved(instance, 3, reduction="nr2").status == "feasible"


def test_the_penalty_steers_the_search_into_the_fleet():
    instance = three_depots(6, count=2)
    assert solved(instance, 30, reduction="none", penalty=0).status == "not-found"
    assert solved(instance, 30, reduction="none").status == "feasible"


def test_a_plan_within_the_fleet_beats_a_cheaper_one_beyond_it():
    # Serving both from depot 0 takes 60 and two vehicles. It has one, so the best is 20 + 160.
    instance = plain([(0, 0), (100, 0), (10, 0), (20, 0)], depots=2, demand=[1, 1], capacity=(1,), count=1)
    result = solved(instance, 20, reduction="none", penalty=0, tenure=0)
    assert (result.status, result.plans[0].cost) == ("feasible", 180)


def test_pausing_inside_an_iteration_changes_nothing(monkeypatch):
    instance = three_depots(4)
    unbroken = solved(instance, 15)
    monkeypatch.setattr(search, "WORK", 1)
    paused = solved(instance, 15)
    assert (paused.plans, paused.iterations) == (unbroken.plans, 15)


def test_stop_is_heard_inside_an_iteration(monkeypatch):
    monkeypatch.setattr(search, "WORK", 1000)
    answers = iter([False, False, False])
    options = solver.Options(algorithm="depot-tabu", iterations=50, params={"reduction": "none"})
    result = solver.solve(three_depots(4), options, should_stop=lambda: next(answers, True))
    assert (result.status, result.iterations) == ("feasible", 0)


def test_a_starting_plan_gives_the_first_territories():
    # All from depot 0, in an order so poor that only the territories are worth having.
    instance = replace(three_depots(5), fleet=tuple(VehicleType(depot=depot) for depot in range(3)))
    given = plan_of(instance, [(0, range(3, instance.size))])
    result = solver.solve(instance, solver.Options(algorithm="depot-tabu", iterations=1), start_from=given)
    assert sum(len(route.stops) for route in result.plans[0].routes if route.depot == "0") >= 29
    assert result.plans[0].cost < solver.verify(instance, given).cost


def test_the_search_ends_when_no_stop_has_a_second_depot():
    result = solved(plain([(0, 0), (100, 0), (5, 0), (95, 0)], depots=2, max_distance=20), 1000)
    assert (result.status, result.iterations) == ("feasible", 0)


@pytest.mark.parametrize("algorithm", ["depot-tabu", "savings"])
def test_the_sketch_outlines_each_depot_with_its_stops(algorithm):
    result = solver.solve(three_depots(6), solver.Options(algorithm=algorithm, iterations=20))
    (territories,) = result._sketch
    drawn = {(group[0], stop) for group in territories.groups for stop in group[1:]}
    assert drawn == {
        (int(route.depot), int(stop)) for route in result.plans[0].routes for stop in route.stops
    }


def test_one_depot_with_vehicles_is_pointed_to_savings():
    with pytest.raises(InputError, match="Choose savings"):
        solved(replace(BORDER, fleet=(VehicleType(depot=0), VehicleType(depot=1, count=0))), 1)


@pytest.mark.slow
def test_nr2_at_a_tenth_loses_under_one_percent_on_the_papers_instance(public_data):
    instance = solver.read(public_data / "cordeau-mdvrptw" / "pr03.txt")
    unlimited = tuple(replace(vehicle_type, count=None, ids=()) for vehicle_type in instance.fleet)
    instance = replace(instance, fleet=unlimited, window_rule="finish")
    full, reduced = (solved(instance, 500, reduction=name, keep=0.1).plans[0] for name in ("none", "nr2"))
    assert reduced.feasible
    assert reduced.cost <= 1.01 * full.cost
