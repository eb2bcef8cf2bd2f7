"""Instances small enough to work out in one's head, and random ones that use the whole model."""

import math
from dataclasses import replace
from itertools import pairwise

import numpy as np

from solver import Instance, Plan, Route
from solver.model import VehicleType

ALWAYS = (0, math.inf)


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
    """Each route as its depot and stops, and perhaps a vehicle: "Dab" or "Dab van"."""
    words = [route.partition(" ") for route in routes]
    return Plan(tuple(Route(path[0], tuple(path[1:]), vehicle or None) for path, _, vehicle in words))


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
