"""Instances that the papers' experiments need: random cities, and copies of an instance side by side."""

import math
from dataclasses import replace

import numpy as np

from solver import rules
from solver.errors import InputError
from solver.model import Floats, Instance, VehicleType
from solver.text.wording import series

TILE_GAP = 0.05  # Between two tiles, as a share of their longer side.
NOT_TILED = (rules.OTHER_ENDS, rules.NAMED_VEHICLES, rules.SETUP_TIMES)
"""These rules name other places or vehicles, so every copy would point into the first tile."""


def random_cities(
    cities: int = 180, side: float = 35, depot: int = 100, vehicles: int = 6, seed: int = 1
) -> Instance:
    """Cities 1, 2, ... spread evenly over a square, one of them the depot. Nothing has a load."""
    if not 1 <= depot <= cities:
        raise InputError(f"The depot should be one of the cities 1 to {cities:,}, not {depot}.")
    numbers = [depot, *(city for city in range(1, cities + 1) if city != depot)]
    points = np.random.default_rng(seed).uniform(0, side, (cities, 2))
    return Instance(
        name=f"cities-{cities}-seed-{seed}",
        format="VRPLIB",
        ids=tuple(map(str, numbers)),
        depots=1,
        fleet=(VehicleType(depot=0, count=vehicles),),
        demand=np.zeros((cities, 1)),
        service=np.zeros(cities),
        windows=np.full((cities, 2), (0, math.inf)),
        coordinates=points[np.array(numbers) - 1],
    )


def tiled(instance: Instance, copies: int, *, one_depot: bool = False) -> Instance:
    """Copies in a grid that is as square as can be. Each keeps its depots, or all share one in the middle."""
    if instance.metric not in ("euclidean", "att") or instance.coordinates is None:
        raise InputError(
            "Only an instance with coordinates in a plane can be tiled. "
            "This one has a matrix, or latitudes and longitudes."
        )
    if labels := [rule.label for rule in NOT_TILED if rule.is_used(instance)]:
        raise InputError(f"An instance with {series(labels)} cannot be tiled.")
    if one_depot and len(instance.fleet) > 1:
        raise InputError(
            "The instance has several depots or vehicle types, so its tiles cannot share one depot.",
        )
    depots, stops = np.arange(instance.depots), np.arange(instance.depots, instance.size)
    offsets = _offsets(instance.coordinates, copies)
    if one_depot:
        (vehicle_type,) = instance.fleet
        depots, depot_offsets = np.array([vehicle_type.depot]), offsets.mean(axis=0, keepdims=True)
        fleet = [
            replace(vehicle_type, depot=0, count=vehicle_type.count and vehicle_type.count * copies, ids=())
        ]
    else:
        depot_offsets = offsets
        fleet = [
            replace(vehicle_type, depot=copy * instance.depots + vehicle_type.depot, ids=())
            for copy in range(copies)
            for vehicle_type in instance.fleet
        ]
    originals = np.concatenate([np.tile(depots, len(depot_offsets)), np.tile(stops, copies)])
    shifts = np.concatenate([depot_offsets.repeat(len(depots), axis=0), offsets.repeat(len(stops), axis=0)])
    depot_count = len(depots) * len(depot_offsets)
    # For each copy, how much higher its stops are numbered than the originals.
    steps = [depot_count - instance.depots + copy * len(stops) for copy in range(copies)]
    return replace(
        instance.take(originals),
        name=f"{instance.name}-x{copies}-d{depot_count}",
        ids=tuple(str(node + 1) for node in range(len(originals))),
        depots=depot_count,
        fleet=tuple(fleet),
        coordinates=instance.coordinates[originals] + shifts,
        findings=(),
        address=None,
        starting_plan=None,
        shipments=tuple(
            replace(shipment, pickup=shipment.pickup + step, delivery=shipment.delivery + step)
            for step in steps
            for shipment in instance.shipments
        ),
    )


def _offsets(points: Floats, copies: int) -> Floats:
    """Full rows only, where the number allows it: 6 copies are 3 by 2, and 3 are a row."""
    rows = max(count for count in range(1, math.isqrt(copies) + 1) if copies % count == 0)
    extent = np.ptp(points, axis=0)
    row, column = np.divmod(np.arange(copies), copies // rows)
    offsets: Floats = np.column_stack([column, row]) * (extent + TILE_GAP * extent.max())
    return offsets
