"""Instances small enough to work out in one's head, and random ones that use the whole model."""

import math
from dataclasses import replace
from itertools import accumulate, pairwise

import numpy as np

from solver import Instance, Plan, Route
from solver.model import Shipment, VehicleType

ALWAYS = (0, math.inf)
UNSET = {
    **dict.fromkeys(("pickup", "release", "priority", "setup", "service"), 0),
    **{"prize": math.inf, "skills": (), "several_windows": (), "allowed_vehicles": None},
}


def road(*places, depots=1, demand=0, service=0, windows=None, fleet=None, **vehicle):
    """Places along a line, depots first. Depots are "D" and "E"; stops are "a", "b" and so on.

    `demand` has a value for each stop, and `service` may have. Other keywords are fields of `VehicleType`.
    """
    ids = (*"DE"[:depots], *"abcdefghijklmnopqrstuvwxyz"[: len(places) - depots])
    loads = np.array(demand, dtype=float) if demand else np.zeros(len(places) - depots)
    return Instance(
        name="road",
        format="VRPLIB",
        ids=ids,
        depots=depots,
        fleet=tuple(fleet or (VehicleType(depot=depot, **vehicle) for depot in range(depots))),
        demand=np.pad(loads.reshape(len(loads), -1), ((depots, 0), (0, 0))),
        service=np.r_[np.zeros(depots), np.broadcast_to(service, len(loads))],
        windows=np.array([(windows or {}).get(name, ALWAYS) for name in ids], dtype=float),
        coordinates=np.array([(place, 0) for place in places], dtype=float),
    )


def plan(*routes):
    """Each route as its depot and stops, and perhaps a vehicle: "Dab" or "Dab van". A bar is a reload."""

    def route(path, _, vehicle):
        trips = path[1:].split("|")
        return Route(path[0], tuple("".join(trips)), vehicle or None, tuple(accumulate(map(len, trips[:-1]))))

    return Plan(tuple(route(*words.partition(" ")) for words in routes))


def having(instance, *, shipments=None, **values):
    """The instance with values for some nodes by id, such as `pickup={"a": 3}` or `shipments={"ab": 2}`."""
    changes = {}
    for field, given in values.items():
        column = [given.get(name, UNSET[field]) for name in instance.ids]
        if field in ("skills", "allowed_vehicles"):
            changes[field] = tuple(None if each is None else frozenset(each) for each in column)
        elif field == "several_windows":
            spans = [
                (own[0][0], own[-1][1]) if own else span
                for own, span in zip(column, instance.windows, strict=True)
            ]
            changes |= {field: tuple(map(tuple, column)), "windows": np.array(spans, float)}
        else:
            changes[field] = (
                np.array(column, float)[:, None] if field == "pickup" else np.array(column, float)
            )
    if shipments:
        changes["shipments"] = tuple(
            Shipment(pickup=instance.node_of[pickup], delivery=instance.node_of[delivery], amount=(amount,))
            for (pickup, delivery), amount in shipments.items()
        )
    return replace(instance, **changes)


def random_instance(random, stops):
    """Without limits or windows. Legs are short, so that rounding and matrices make detours pay."""
    depots = int(random.integers(1, 3))
    scale = random.choice([0.3, 3, 50])
    size = depots + stops

    def matrix():
        return random.uniform(0, 1, (size, size)) ** 3 * scale * (1 - np.eye(size))

    fleet = [
        VehicleType(
            depot=int(random.integers(depots)), speed=random.choice([1, 0.5, 3]), open=random.random() < 0.3
        )
        for _ in range(random.integers(1, 3))
    ]
    metric = random.choice(["euclidean", "euclidean", "att", "geo", "explicit"])
    return replace(
        road(
            *range(size),
            depots=depots,
            demand=random.choice([0, 0.1, 0.2, 3], (stops, 2)).tolist(),
            service=random.choice([0, 0.1, scale]),
            fleet=fleet,
        ),
        coordinates=random.uniform(0, scale, (size, 2)),
        metric=metric,
        distances=matrix() if metric == "explicit" else None,
        durations=matrix() if random.random() < 0.2 else None,
        rounding=random.choice(["none", "nearest", "ceil", "trunc1"]),
        window_rule=random.choice(["start", "finish"]),
    )


def random_node_routes(random, instance):
    stops = (instance.depots + random.permutation(instance.stops)).tolist()
    cuts = [0, *(at for at in range(1, len(stops)) if random.random() < 0.3), len(stops)]
    return [(int(random.integers(len(instance.fleet))), stops[start:end]) for start, end in pairwise(cuts)]
