"""Proofs of impossibility under the rules of a working day: what they say, and that they are never wrong."""

import math
from dataclasses import replace
from random import Random

import numpy as np
import pytest

from solver.checks import impossibilities, longest_floor, reach
from solver.checks.stop_bounds import causes_by_stop
from solver.model import Break, Profile, Units, VehicleType
from solver.model.balance import Balance
from tests.support.enumeration import best_plan, best_routes
from tests.support.small_instances import having, road
from tests.support.working_days import working_day

SEEDS = 200
VAN = VehicleType(depot=0, count=1, ids=("van",), skills=frozenset({"crane"}), capacity=(5,))
CAR = VehicleType(depot=0, count=1, ids=("car",), skills=frozenset({"gas"}), capacity=(50,))
LUNCH = Break(duration=30, windows=((0, 20),))
TWO = road(0, 10, 20, fleet=[VAN, CAR])

CAUSES = {
    'Stop "a" cannot be served. No vehicle has the skill welding.': having(
        TWO, skills={"a": ["crane", "welding"]}
    ),
    "No vehicle has the skills crane and gas together": having(TWO, skills={"a": ["crane", "gas"]}),
    'the pickup for "b", cannot be served. No vehicle has the skills crane and gas together': having(
        TWO, skills={"a": ["crane"], "b": ["gas"]}, shipments={"ab": 1}
    ),
    "No vehicle that it allows has the skill gas": having(
        TWO, skills={"a": ["gas"]}, allowed_vehicles={"a": ["van"]}
    ),
    'It allows only vehicle "bus", which the fleet does not have': having(
        TWO, allowed_vehicles={"a": ["bus"]}
    ),
    "Its two ends allow different vehicles": having(
        TWO, allowed_vehicles={"a": ["van"], "b": ["car"]}, shipments={"ab": 1}
    ),
    "hands over 9, but of those that may serve it, the largest vehicle carries 5": having(
        TWO, skills={"a": ["crane"]}, pickup={"a": 9}
    ),
    "need the skill crane hand over 8 in all, but the fleet of 1 vehicle that may serve them": having(
        TWO, skills={"a": ["crane"], "b": ["crane"]}, pickup={"a": 4, "b": 4}
    ),
    'Stop "b", the delivery from "a", needs 60': having(TWO, shipments={"ab": 60}),
    'Stop "a", the delivery from "b", cannot be reached before 60, but its window closes at 50': having(
        road(0, 10, 20, windows={"a": (0, 50), "b": (50, 99)}), shipments={"ba": 1}
    ),
    "distance of at least 40, but the limit is 30": having(
        road(0, 10, -10, max_distance=30), shipments={"ab": 1}
    ),
    "limit on stops is at least 2, but the limit is 1": having(
        road(0, 1, 2, max_stops=1), shipments={"ab": 1}
    ),
    "reached before 8:40, since loading at the depot takes 30 min, but its window closes at 8:20": replace(
        having(road(0, 10, windows={"D": (480, 1080), "a": (480, 500)}), service={"D": 30}),
        units=Units(minutes=True),
    ),
    "reached before 70, since its goods are not ready until 60, but": having(
        road(0, 10, windows={"a": (0, 50)}), release={"a": 60}
    ),
    "release time of 60, but the depot closes at 50": having(
        road(0, 1, windows={"D": (0, 50)}), release={"a": 60}
    ),
    "ends at 100 or later, but routes must end by 95": having(
        road(0, 10, latest=95), several_windows={"a": [(0, 5), (90, 99)]}
    ),
    "takes at least 50 with the driver's break, but the working day lasts only 45": road(
        0, 10, latest=45, breaks=(LUNCH,)
    ),
    "cannot be served on time if the driver also takes the break": road(
        0, 10, service=15, windows={"a": (10, 30)}, breaks=(LUNCH,)
    ),
    "working day begins at 50, but a break must start by 20": road(
        0, 1, windows={"D": (50, 99)}, breaks=(LUNCH,)
    ),
    "driving time of at least 40, but the limit is 39": road(0, 10, speed=0.5, max_driving=39),
    "duration of at least 27, but the limit is 26": having(road(0, 10, max_duration=26), setup={"a": 7}),
    "distance of at least 50, but the limit is 49": road(
        0, -30, 10, depots=2, fleet=[VehicleType(depot=0, end=1, max_distance=49)]
    ),
    "need 24 in all, but the fleet of 1 vehicle carries 20 in 2 trips": road(
        0, 1, 2, 3, demand=[8] * 3, count=1, capacity=(10,), max_trips=2
    ),
    "reached before 90, but": replace(
        road(0, 10, windows={"a": (0, 50)}, profile="bicycle"),
        metric="explicit",
        distances=np.array([[0, 10.0], [10, 0]]),
        profiles={"bicycle": Profile(durations=np.array([[0, 90.0], [90, 0]]))},
    ),
}


@pytest.mark.parametrize("words", CAUSES)
def test_a_cause_is_given_in_the_terms_of_its_rule(words):
    [cause] = impossibilities(CAUSES[words])

    assert words in cause.message


@pytest.mark.parametrize("words", CAUSES)
def test_optional_stops_never_make_an_instance_impossible(words):
    assert impossibilities(replace(CAUSES[words], prize=np.zeros(CAUSES[words].size))) == []


def test_a_shipment_keeps_only_one_vehicle_busy():
    [cause] = impossibilities(having(road(0, 1, 2, 3, count=3), shipments={"ab": 1}), use_all=True)

    assert "3 vehicles and only 1 shipment and 1 other stop" in cause.message


@pytest.mark.parametrize("most_legs", [reach.MOST_LEGS, 0], ids=["shortest paths", "margins"])
def test_the_only_way_to_the_end_may_lead_through_a_reload(most_legs, monkeypatch):
    monkeypatch.setattr(reach, "MOST_LEGS", most_legs)
    legs = np.where(np.eye(4), 0, math.inf)
    legs[0, 2] = legs[2, 0] = legs[0, 3] = legs[3, 1] = 1  # D-a-D-b-E.
    instance = road(0, 0, 0, 0, depots=2, fleet=[VehicleType(depot=0, end=1, max_trips=2)])
    instance = replace(instance, metric="explicit", distances=legs)

    assert best_plan(instance).feasible
    assert impossibilities(instance) == []


def tightened(instance, random):
    """The instance with one vehicle, whose limits and shift only just allow one of its routes."""
    routes = best_routes(instance, "duration")
    if not routes:
        return instance
    (kind, _), (_, route) = random.choice(list(routes.items()))
    limits = {"max_duration": route.duration, "max_distance": route.distance, "max_driving": route.driving}
    shift = {"earliest": route.leaves, "latest": route.returns}
    vehicle_type = replace(instance.fleet[kind], count=1, capacity=route.load, **limits, **shift)
    prizes = [math.inf if name in route.stops else 0 for name in instance.ids]
    return replace(instance, fleet=(vehicle_type,), prize=np.array(prizes))


@pytest.mark.slow
@pytest.mark.parametrize("most_legs", [reach.MOST_LEGS, 0], ids=["shortest paths", "margins"])
def test_no_proof_rules_out_a_route_or_a_plan_that_exists(most_legs, monkeypatch):
    monkeypatch.setattr(reach, "MOST_LEGS", most_legs)
    proved = 0
    for seed in range(SEEDS):
        day = working_day(seed, 2 + seed % 3)
        for instance in (day, tightened(day, Random(seed))):
            servable = {stop for _, group in best_routes(instance, "distance") for stop in group}
            causes = causes_by_stop(instance, list(instance.fleet), np.arange(instance.depots, instance.size))
            assert servable.isdisjoint(causes), (seed, causes)
            if found := impossibilities(instance):
                proved += 1
                assert not best_plan(instance).feasible, (seed, found)
    assert proved > 15


@pytest.mark.slow
def test_no_plan_has_a_heaviest_route_under_the_floor():
    for seed in range(SEEDS):
        instance = working_day(seed, 2 + seed % 3)
        for objective in ("longest", "duration"):
            plan = best_plan(instance, objective)
            for workload in ("distance", "duration", "load", "stops") if plan.feasible else ():
                heaviest = Balance("longest", workload).of_plan(plan)
                assert longest_floor(instance, workload) <= heaviest + 1e-9, (seed, workload)
