"""The three searches of `cluster-first` for one tour, each mechanism by itself."""

import itertools
from dataclasses import replace

import numpy as np
import pytest

from solver import Options, solve
from solver.algorithms.cluster_first.kernels.genetic import cross
from solver.algorithms.cluster_first.parameters import ClusterFirstParameters
from solver.algorithms.cluster_first.tour_searches import TOUR_SEARCHES
from solver.checks import check, plan_of
from solver.examples.generators import random_cities
from solver.kernels.coding import decode
from solver.kernels.packing import pack
from solver.kernels.rng import seeded
from tests.support.random_instances import plain

every_tour_method = pytest.mark.parametrize("tour", TOUR_SEARCHES)


def cities(stops, seed=1):
    return random_cities(stops + 1, depot=1, vehicles=1, seed=seed)


def one_way(stops, seed, **vehicle):
    matrix = np.random.default_rng(seed).uniform(1, 100, (stops + 1, stops + 1)) * (1 - np.eye(stops + 1))
    return replace(plain(np.zeros((stops + 1, 2)), count=1, **vehicle), metric="explicit", distances=matrix)


def search_on(instance, tour, **params):
    stops = instance.stops
    order = np.array([stops, *np.random.default_rng(0).permutation(stops), stops + 1], np.uint32)
    return TOUR_SEARCHES[tour](pack(instance), order, ClusterFirstParameters(**params), seeded(1))


def bred(stops=30, **params):
    """A genetic search whose first population is drawn."""
    search = search_on(cities(stops), "ga", first_tours="random", **params)
    while search.stride == 1:
        search.advance(1, 0)
    return search


def length(instance, iterations, **params):
    return (
        solve(instance, Options(algorithm="cluster-first", iterations=iterations, params=params))
        .plans[0]
        .distance
    )


def legs_of(order):
    return {frozenset(leg) for leg in itertools.pairwise(order.tolist())}


def reversals(stops):
    return stops * (stops - 1) // 2


@every_tour_method
def test_stops_on_a_circle_are_visited_in_turn(tour):
    angles = np.random.default_rng(1).permutation(20) * 2 * np.pi / 20
    circle = plain(np.column_stack([np.cos(angles), np.sin(angles)]), count=1)

    assert length(circle, 50_000, tour=tour, first_tours="random") == pytest.approx(40 * np.sin(np.pi / 20))


@every_tour_method
@pytest.mark.parametrize("open_routes", [False, True])
def test_the_best_length_tallied_is_the_verifiers(tour, open_routes):
    instance = one_way(12, seed=1, open=open_routes)
    search = search_on(instance, tour)

    for _ in range(12):
        search.advance(min(search.stride, 500), 0.5)

    plan = check(instance, plan_of(instance, decode(pack(instance), search.tour.best[:-1])))
    assert plan.feasible
    assert search.tour.lengths.best == pytest.approx(plan.distance)


def test_first_tours_by_nearest_stop_are_far_shorter_than_random_ones():
    assert length(cities(100), 1) < length(cities(100), 1, first_tours="random") / 3


def test_the_first_population_is_ten_different_tours():
    assert len(np.unique(bred().population.members, axis=0)) == 10


def test_partially_matched_crossover_keeps_the_stretch_and_maps_the_clashes():
    population = bred(8).population
    population.members[0, 1:-1] = [0, 1, 2, 3, 4, 5, 6, 7]
    population.members[1, 1:-1] = [2, 6, 4, 0, 5, 7, 1, 3]

    cross(population, 0, 1, 4, 6)

    # 3, 4, 5 take the places of 0, 5, 7. Outside, 3 becomes 0, and 4 becomes 5 and so 7.
    assert population.child[1:-1].tolist() == [2, 6, 7, 3, 4, 5, 1, 0]


def test_only_the_fittest_mate_and_a_child_replaces_the_next_best_only_if_shorter():
    search = bred(parents=3, crossover=1, mutation=0.01)
    population, replaced = search.population, set()

    for _ in range(20):
        population.breeding.turn = 0
        before = population.lengths.copy()
        ranking = before.argsort()
        search.advance(3, 0)

        assert (population.lengths <= before).all()
        ranks = np.flatnonzero(population.lengths[ranking] < before[ranking])
        assert (before[ranking[ranks]] <= before[ranking[3]]).all()
        replaced |= set(ranks.tolist())
    assert replaced >= {1, 2, 3}


@pytest.mark.parametrize(("crossover", "spreads"), [(0.8, True), (0, False)])
def test_crossover_spreads_the_best_tour_where_mutation_alone_drifts(crossover, spreads):
    search = bred(crossover=crossover)

    search.advance(2000, 0)

    lengths = search.population.lengths
    assert (np.median(lengths) < 1.15 * lengths.min()) == spreads


def test_a_mutation_may_worsen_any_member_but_the_best():
    search = bred(crossover=0)
    lengths, worsened = search.population.lengths, 0

    for _ in range(300):
        before = lengths.copy()
        search.advance(1, 0)
        worsened += (lengths > before).any()
        assert lengths.min() <= before.min()
    assert worsened > 50


@pytest.mark.parametrize(("mutation", "turns"), [(1, 1), (0.1, 10)])
def test_one_member_in_so_many_mutates(mutation, turns):
    search = bred(crossover=0, mutation=mutation, population=200, parents=1)

    search.advance(10, 0)

    assert search.population.breeding.turn - 1 == pytest.approx(10 * turns, rel=0.6)


@pytest.mark.parametrize("open_routes", [False, True])
def test_a_tabu_move_is_the_best_reversal_even_where_direction_matters(open_routes):
    instance = one_way(12, seed=2, open=open_routes)
    search, matrix = search_on(instance, "tabu"), pack(instance).outbound
    order = search.tour.order.tolist()
    neighbours = [
        [*order[:a], *reversed(order[a : b + 1]), *order[b + 1 :]]
        for a, b in itertools.combinations(range(1, 13), 2)
    ]

    for _ in range(reversals(12)):
        search.advance(1, 0)

    assert search.tour.order.tolist() == min(neighbours, key=lambda way: matrix[way[:-1], way[1:]].sum())


def tabu_moves(stops, moves, **params):
    """For each move: the legs dropped, the legs added, and whether it gave the shortest tour yet."""
    search = search_on(cities(stops), "tabu", **params)
    for _ in range(moves):
        before, best = legs_of(search.tour.order), search.tour.lengths.best
        search.advance(reversals(stops), 0)
        after = legs_of(search.tour.order)
        yield before - after, after - before, search.tour.lengths.best < best


def test_a_dropped_leg_comes_back_early_only_for_the_shortest_tour_yet():
    moves = list(tabu_moves(40, 400, tenure=20))

    early = [
        record
        for now, (_, added, record) in enumerate(moves)
        if any(added & dropped for dropped, *_ in moves[max(now - 10, 0) : now])
    ]

    assert early
    assert all(early)


def test_bans_lapse_after_between_half_the_tenure_and_all_of_it():
    dropped_at, absences = {}, []
    for now, (dropped, added, record) in enumerate(tabu_moves(20, 400, tenure=20)):
        absences += [now - dropped_at[leg] for leg in added if leg in dropped_at and not record]
        dropped_at |= dict.fromkeys(dropped, now)

    assert 10 < min(absences) < 15


@pytest.mark.parametrize(("heat", "climbs"), [(0.5, True), (0, False)])
def test_annealing_accepts_a_longer_tour_only_with_heat(heat, climbs):
    search, lengths = search_on(cities(30), "annealing", heat=heat), []

    for _ in range(200):
        search.advance(50, 0)
        lengths.append(search.tour.lengths.current)

    assert (np.diff(lengths) > 1e-9).any() == climbs


def test_a_run_cools_so_that_even_a_hot_start_ends_well():
    # At a steady temperature of two mean legs the tour would stay about twice as long as it need be.
    hot, usual = (
        length(cities(60), 500_000, tour="annealing", first_tours="random", heat=h) for h in (2, 0.5)
    )

    assert hot < 1.1 * usual
