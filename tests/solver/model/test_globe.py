"""Latitude and longitude: estimated distances, speeds, clock times, and storing such an instance."""

from dataclasses import fields, replace

import numpy as np
import pytest

from solver import InputError, Options, solve
from solver.formats import snapshot
from solver.kernels import packing
from solver.model import Finding, Units, VehicleType
from solver.model.units import clock
from tests.solver.algorithms.anneal.annealing import annealed
from tests.support.globe import REAL, on_the_globe
from tests.support.random_instances import real_fleet


def test_a_degree_of_the_equator_is_111_km_even_across_the_date_line():
    assert on_the_globe([(0, 179.5), (0, -179.5)]).legs(0, 1) == pytest.approx(111.195, abs=1e-3)


def test_detour_lengthens_each_leg_and_speed_sets_its_time():
    (route,) = (
        solve(on_the_globe([(0, 0), (0, 1)]), Options(iterations=1, detour=1.5, speed=90)).plans[0].routes
    )

    assert (route.distance, route.duration) == pytest.approx((333.585, 222.39), abs=0.01)


def test_a_vehicle_that_states_its_speed_keeps_it():
    drone = VehicleType(depot=0, speed=REAL.speed(120), own_speed=True)

    result = solve(replace(on_the_globe([(0, 0), (0, 1)]), fleet=(drone,)), Options(iterations=1, speed=10))

    assert result.plans[0].duration == pytest.approx(111.195, abs=0.01)


@pytest.mark.parametrize("option", ["speed", "detour"])
def test_an_option_that_a_matrix_would_override_is_refused(option):
    matrix = 1 - np.eye(2)
    instance = replace(on_the_globe([(0, 0), (0, 1)]), metric="explicit", distances=matrix, durations=matrix)

    with pytest.raises(InputError, match="Leave it out") as refusal:
        solve(instance, Options(**{option: 2}))
    assert refusal.value.option == option


@pytest.mark.parametrize("centre", [(48, 11), (-37, 180), (89.5, 0), (-89.5, 0)])
def test_distances_computed_on_the_fly_match_the_verifier(monkeypatch, centre):
    monkeypatch.setattr(packing, "MATRIX_LIMIT", 0)
    points = np.add(centre, np.random.default_rng(1).uniform(-0.5, 0.5, (40, 2)))

    annealer, plan = annealed(replace(on_the_globe(points), detour=1.3), "cost")

    assert annealer.state.best.cost == pytest.approx(plan.distance, rel=1e-10)


def test_the_instances_own_objective_holds_unless_one_is_named():
    instance = replace(on_the_globe([(0, 0), (0, 1)]), objective="duration")

    assert solve(instance, Options(iterations=1)).options.objective == "duration"
    assert solve(instance, Options(iterations=1, objective="cost")).options.objective == "cost"


@pytest.mark.parametrize(
    ("minutes", "shown"),
    [(0, "0:00"), (485.4, "8:05"), (539.6, "9:00"), (1440, "24:00"), (1470, "0:30 +1 day")],
)
def test_clock_times(minutes, shown):
    assert clock(minutes) == shown


@pytest.mark.parametrize("seed", range(8))
def test_a_snapshot_gives_back_every_field(seed):
    instance = real_fleet(seed, stops=4)
    details = {"Name": tuple(f"Bäckerei\n{node}" for node in range(instance.size))}
    instance = replace(
        instance, units=Units(loads=("kg",)), details=details, findings=(Finding("Note", "3"),)
    )

    loaded = snapshot.load(snapshot.dump(instance))

    for field in fields(instance):
        ours, theirs = getattr(instance, field.name), getattr(loaded, field.name)
        assert np.array_equal(ours, theirs) if isinstance(ours, np.ndarray) else ours == theirs, field.name
