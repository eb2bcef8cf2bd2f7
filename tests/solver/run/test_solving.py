"""The Python interface: budgets, repeatability, progress, and starting from a plan."""

from dataclasses import replace

import numpy as np
import pytest

from solver import Options, Plan, Route, read, solve, verify
from solver.run import pacing
from tests.support.random_instances import plain, scattered


@pytest.mark.slow
@pytest.mark.parametrize("threads", [1, 3])
@pytest.mark.parametrize("objective", ["cost", "vehicles", "longest"])
def test_the_same_seed_iterations_and_threads_give_the_same_plan(objective, threads):
    instance = scattered(1, 150)
    options = Options(objective=objective, iterations=3001, threads=threads, seed=7)

    first, watched = solve(instance, options), solve(instance, options, on_progress=lambda progress: None)

    assert first.plans == watched.plans
    assert first.iterations == 3001
    assert first.plans != solve(instance, options.model_copy(update={"seed": 8})).plans


@pytest.mark.parametrize("objective", ["cost", "vehicles", "longest"])
def test_stopping_keeps_the_best_plan_so_far(objective):
    heard = []

    result = solve(
        scattered(1, 150),
        Options(objective=objective, seconds=3600),
        on_progress=heard.append,
        should_stop=lambda: len(heard) >= 2,
    )

    assert result.status == "feasible"
    assert getattr(result.plans[0], objective) <= getattr(heard[-1].result.plans[0], objective)
    assert heard[0].improved


def test_between_two_looks_at_the_plan_a_listener_hears_how_far_the_search_is(monkeypatch):
    monkeypatch.setattr(pacing, "REPORT_SECONDS", 3600)
    monkeypatch.setattr(pacing, "PROGRESS_SECONDS", 0)
    heard = []

    result = solve(scattered(1, 150), Options(iterations=2000), on_progress=heard.append)

    assert [progress.improved for progress in heard] == [True] + [False] * (len(heard) - 1)
    assert heard[-1].result.iterations == 2000
    assert result.plans[0].cost < heard[-1].result.plans[0].cost


def test_a_feasible_start_is_never_made_worse():
    instance = scattered(2, 100)
    good = solve(instance, Options(iterations=50_000)).plans[0]

    again = solve(instance, Options(iterations=10, params={"heat": 100}), start_from=good)

    assert again.plans[0].distance <= good.distance
    assert solve(instance, Options(iterations=10)).plans[0].distance > good.distance


def test_a_start_that_breaks_a_rule_is_repaired_and_a_finding_says_so():
    instance = scattered(2, 30)
    overloaded = Plan((Route("0", instance.ids[1:]),))

    result = solve(instance, Options(iterations=1000), start_from=overloaded)

    assert verify(instance, result.plans[0]).feasible
    assert "starting plan breaks a rule" in result.findings[0].message


def test_a_search_that_fails_gives_the_fullest_plan_and_names_what_is_left_out():
    # The fleet carries 20 and 20 are needed, but no stops add up to 10.
    instance = plain([(0, 0), (1, 0), (2, 0), (3, 0), (4, 0)], demand=[4, 4, 4, 8], capacity=(10,), count=2)

    result = solve(instance, Options(iterations=1000))

    assert result.status == "not-found"
    assert len(result.plans[0].unserved) == 1
    assert f'"{result.plans[0].unserved[0]}"' in result.findings[0].message


def test_decimal_loads_may_fill_a_vehicle_exactly():
    # In floating point, 0.1 + 0.2 is more than 0.3.
    instance = plain([(0, 0), (9, 0), (10, 0)], demand=[0.1, 0.2], capacity=(0.3,), count=1)

    assert solve(instance, Options(iterations=100)).plans[0].distance == 20


@pytest.mark.parametrize("scale", [2.0**-30, 2.0**30])
def test_the_scale_of_the_coordinates_does_not_matter(scale):
    instance, options = scattered(3, 60), Options(iterations=5000)

    scaled = solve(replace(instance, coordinates=instance.coordinates * scale), options)

    assert scaled.plans[0].distance / scale == pytest.approx(solve(instance, options).plans[0].distance)


@pytest.mark.parametrize("objective", ["cost", "duration", "vehicles", "longest"])
def test_stops_that_are_all_at_the_depot_cost_nothing(objective):
    instance = plain([(5, 5)] * 9, demand=[1] * 8, capacity=(3,))

    result = solve(instance, Options(objective=objective, iterations=1000))

    assert (result.status, result.plans[0].distance) == ("feasible", 0)


def test_routes_are_still_shortened_when_every_vehicle_must_be_full():
    # Overloading pays well here and is hard to undo: each vehicle takes three stops that add up to 100.
    rng = np.random.default_rng(1)
    pairs = rng.integers(26, 37, (12, 2))
    demand = np.column_stack([pairs, 100 - pairs.sum(axis=1)]).ravel().tolist()
    instance = plain(rng.uniform(0, 100, (37, 2)), demand=demand, capacity=(100,), count=12)
    packed = Plan(tuple(Route("0", instance.ids[first : first + 3]) for first in range(1, 37, 3)))

    result = solve(instance, Options(iterations=30_000), start_from=packed)

    assert result.plans[0].distance < 0.85 * verify(instance, packed).distance


@pytest.mark.slow
def test_routes_are_shortened_to_make_room_under_a_limit_on_duration():
    instance = scattered(1, 300, capacity=10_000, count=3)
    known = solve(instance, Options(objective="longest", iterations=50_000)).plans[0]

    result = solve(instance, Options(max_duration=1.05 * known.longest, iterations=100_000))

    assert result.status == "feasible"


def test_serving_what_fits_says_why_there_is_no_plan_at_all():
    stops = [
        {"id": "Yard", "type": "depot", "x": 0, "y": 0},
        *({"id": name, "x": 3, "y": 4, "skills": "crane"} for name in "ab"),
        {"id": "c", "x": 6, "y": 8, "skills": "welding"},
    ]
    instance = read(stops, fleet=[{"id": "Lorry", "skills": "crane"}, {"id": "Van"}])

    result = solve(instance, Options(iterations=50, serve_what_fits=True, use_all=True))

    assert not result.plans
    assert result.findings[0].message.startswith("No plan was found that obeys every rule.")
    assert result.findings[1].stop == "c"
