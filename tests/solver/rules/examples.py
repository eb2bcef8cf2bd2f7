"""For each rule, a tiny instance that uses it. A new rule adds its example here.

All are the depot "D" at 0 on a line, and the stops "a", "b" and "c" at 10, 20 and -15. Without any rule, the
route D-a-b-c is among the best, with a distance of 70. A rule that a route can break is set so that this
route breaks it, when vehicle "1" drives it. The limit on trips is broken by reloading after each stop.
"""

import math
from dataclasses import replace

import numpy as np

from solver import rules
from solver.model import Break, Profile, VehicleType
from tests.support.small_instances import having, road

PLACES = (0, 10, 20, -15)


def line(**settings):
    """It takes the keywords of `road`, such as `demand`, `service` and the fields of `VehicleType`."""
    return road(*PLACES, **{"count": 3} | settings)


def with_leg(origin, destination, length):
    distances = np.abs(np.subtract.outer(PLACES, PLACES)).astype(float)
    distances[origin, destination] = length
    return replace(line(), metric="explicit", distances=distances)


def closed_both_ways():
    instance = with_leg(2, 3, math.inf)
    instance.distances[3, 2] = math.inf
    return instance


PLAIN = line()
VAN_AND_CAR = [
    VehicleType(depot=0, name="van", count=1, ids=("1",)),
    VehicleType(depot=0, name="car", count=1, ids=("2",), skills=frozenset({"welding"})),
]
EXAMPLES = {
    rules.CLOSED_LEGS: closed_both_ways(),
    rules.CAPACITY: line(demand=[1, 1, 1], capacity=(2,)),
    rules.TIME_WINDOWS: line(windows={"a": (0, 10), "c": (0, 15)}),
    rules.MAX_DURATION: line(max_duration=45),
    rules.MAX_DISTANCE: line(max_distance=45),
    rules.MAX_STOPS: line(max_stops=2),
    rules.SEVERAL_LOAD_DIMENSIONS: line(demand=[[1, 2]] * 3, capacity=(9, 9)),
    rules.SEVERAL_DEPOTS: road(0, 5, *PLACES[1:], depots=2, count=3),
    rules.MIXED_FLEET: line(fleet=[VehicleType(depot=0, name=name, count=2) for name in ("van", "car")]),
    rules.VEHICLE_COSTS: line(fixed_cost=5),
    rules.OPEN_ROUTES: line(open=True),
    rules.ASYMMETRIC_DISTANCES: with_leg(1, 2, 11),
    rules.OWN_TRAVEL_TIMES: line(speed=2, max_duration=100),
    rules.NO_COORDINATES: replace(with_leg(1, 2, 10), coordinates=None),
    rules.PICKUPS: having(line(capacity=(2,)), pickup={"a": 2, "b": 1}),
    rules.SHIPMENTS: having(line(), shipments={"ba": 1}),
    rules.SKILLS: having(line(fleet=VAN_AND_CAR), skills={"b": ["welding"]}),
    rules.NAMED_VEHICLES: having(line(fleet=VAN_AND_CAR), allowed_vehicles={"b": ["2"]}),
    rules.SEVERAL_WINDOWS: having(line(), several_windows={"b": [(0, 5), (30, 40)]}),
    rules.BREAKS: line(service=4, breaks=(Break(duration=5, windows=((20, 20),)),), latest=80),
    rules.SEVERAL_TRIPS: line(demand=[1, 1, 1], capacity=(1,), count=2, max_trips=2),
    rules.LOADING_TIMES: having(line(), service={"D": 5}),
    rules.RELEASE_TIMES: having(line(), release={"b": 30}),
    rules.PRIORITIES: having(line(), priority={"b": 3}),
    rules.PRIZES: having(line(), prize={"b": 3}),
    rules.OTHER_ENDS: road(0, 5, *PLACES[1:], depots=2, fleet=[VehicleType(depot=0, count=3, end=1)]),
    rules.OPEN_STARTS: line(open_start=True),
    rules.SETUP_TIMES: having(line(), setup={"b": 3}),
    rules.TIMES_BY_TYPE: replace(line(name="van"), service_by_type={"van": (0, 1, 2, 3)}),
    rules.MAX_DRIVING: line(max_driving=45),
    rules.HOURLY_COSTS: line(duration_cost=2),
    rules.PROFILES: replace(
        with_leg(1, 2, 10),
        fleet=(VehicleType(depot=0, count=3, profile="bicycle"),),
        profiles={"bicycle": Profile(durations=with_leg(1, 2, 50).distances)},
    ),
}
