"""Seeded random instances that mix every rule the engine knows."""

import math
from dataclasses import replace

import numpy as np

from solver.model import Instance, VehicleType


def plain(points, *, depots=1, demand=None, **vehicle):
    """Stops in the plane, after the depots, with one vehicle type at each depot."""
    size = len(points)
    return Instance(
        name="test",
        format="none",
        ids=tuple(str(node) for node in range(size)),
        depots=depots,
        fleet=tuple(VehicleType(depot=depot, **vehicle) for depot in range(depots)),
        demand=np.array([0] * depots + list(demand or [0] * (size - depots)), float)[:, None],
        service=np.zeros(size),
        windows=np.full((size, 2), (0, math.inf)),
        coordinates=np.array(points, float),
    )


def scattered(seed, stops, capacity=30, **vehicle):
    rng = np.random.default_rng(seed)
    demand = rng.integers(1, 10, stops).tolist()
    return plain(rng.uniform(0, 100, (stops + 1, 2)), demand=demand, capacity=(capacity,), **vehicle)


def mixed(seed, stops):
    """Each rule applies to some seeds. The limits are such that they often bind, and sometimes forbid."""
    rng = np.random.default_rng(seed)

    def sometimes(value, otherwise, chance=0.35):
        return value if rng.random() < chance else otherwise

    depots = sometimes(2, 1)
    size = depots + stops
    instance = plain(
        rng.uniform(0, 100, (size, 2)),
        depots=depots,
        demand=(rng.integers(1, 100, stops) / 10).tolist(),
        count=sometimes(math.ceil(stops / 2 / depots), None),
        capacity=(sometimes(rng.uniform(12, 30), math.inf, 0.7),),
        max_duration=sometimes(rng.uniform(220, 350), math.inf),
        max_distance=sometimes(rng.uniform(220, 300), math.inf, 0.15),
        fixed_cost=sometimes(40.0, 0.0, 0.15),
        open=sometimes(True, False, 0.2),
    )
    at_stops = np.arange(size) >= depots
    opens = rng.uniform(0, 300, size) * at_stops
    closes = np.where(at_stops, np.maximum(opens + rng.choice([0, 40, 200], size), 150), 600)
    matrix = rng.uniform(5, 100, (size, size)) * (1 - np.eye(size))
    return replace(
        instance,
        service=sometimes(rng.uniform(0, 15, size) * at_stops, instance.service, 0.5),
        windows=sometimes(np.column_stack([opens, closes]), instance.windows, 0.45),
        rounding=sometimes(str(rng.choice(["nearest", "ceil", "trunc1"])), "none"),
        **sometimes({"metric": "explicit", "distances": matrix}, {}, 0.25),
    )


def real_fleet(seed, stops):
    """`mixed`, with up to three load dimensions and three vehicle types that differ in anything."""
    instance, rng = mixed(seed, stops), np.random.default_rng([seed, 1])
    dimensions = int(rng.integers(1, 4))
    at_stops = np.arange(instance.size) >= instance.depots

    def vehicle_type():
        changes = {
            "earliest": rng.uniform(0, 120),
            "latest": rng.uniform(350, 600),
            "speed": rng.uniform(0.8, 2),
            "open": True,
            "max_duration": rng.uniform(200, 350),
            "max_distance": rng.uniform(150, 300),
        }
        return VehicleType(
            depot=int(rng.integers(instance.depots)),
            count=int(rng.integers(1, max(3, stops // 2))),
            capacity=tuple(rng.uniform(8, 35, dimensions).tolist()),
            fixed_cost=float(rng.choice([0, 30, 150])),
            distance_cost=float(rng.choice([0.5, 1, 2])),
            **{name: value for name, value in changes.items() if rng.random() < 0.2},
        )

    demand = rng.integers(0, 100, (instance.size, dimensions)) / 10 * at_stops[:, None]
    return replace(instance, demand=demand, fleet=tuple(vehicle_type() for _ in range(3)))
