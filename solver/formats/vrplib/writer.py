"""An instance in the plane as a VRPLIB file, which reads back to the same problem but for its rounding."""

import math
from collections.abc import Iterable, Iterator

import numpy as np

from solver.errors import InputError
from solver.model import Instance
from solver.text.values import LARGEST_NUMBER


def vrplib_text(instance: Instance) -> str:
    """Its ids must be whole numbers, as those of the benchmark formats are."""
    limits = {
        (vehicle_type.capacity, vehicle_type.max_duration, vehicle_type.open, vehicle_type.count is None)
        for vehicle_type in instance.fleet
    }
    priced = any(
        vehicle_type.fixed_cost or vehicle_type.distance_cost != 1 for vehicle_type in instance.fleet
    )
    if (
        len(limits) > 1
        or priced
        or any(vehicle_type.max_distance < math.inf for vehicle_type in instance.fleet)
    ):
        raise InputError(
            "Only vehicles that are all alike, without costs or a limit on distance, can be written."
        )
    if not instance.is_benchmark:
        raise InputError("Only an instance from a benchmark file can be written as one.")
    if instance.distances is not None or instance.durations is not None:
        raise InputError("Only an instance without a matrix can be written.")
    return "".join(f"{line}\n" for line in (*_keys(instance), *_sections(instance), "EOF"))


def _keys(instance: Instance) -> Iterator[str]:
    vehicle_type = instance.fleet[0]
    yield f"NAME : {instance.name}"
    yield f"TYPE : {'OVRP' if vehicle_type.open else 'VRP'}"
    yield f"DIMENSION : {instance.size}"
    if vehicle_type.count is not None:
        yield f"VEHICLES : {sum(each.count or 0 for each in instance.fleet)}"
    for key, limit in (
        ("CAPACITY", vehicle_type.capacity[0]),
        ("VEHICLES_MAX_DURATION", vehicle_type.max_duration),
    ):
        if limit < math.inf:
            yield f"{key} : {_figures([limit])}"
    planar = "CEIL_2D" if instance.rounding == "ceil" else "EUC_2D"
    yield f"EDGE_WEIGHT_TYPE : {'ATT' if instance.metric == 'att' else planar}"


def _sections(instance: Instance) -> Iterator[str]:
    assert instance.coordinates is not None
    columns = {
        "NODE_COORD_SECTION": (instance.coordinates, True),
        "DEMAND_SECTION": (
            instance.demand,
            instance.demand.any() or instance.fleet[0].capacity[0] < math.inf,
        ),
        "SERVICE_TIME_SECTION": (instance.service[:, None], instance.service.any()),
        "TIME_WINDOW_SECTION": (np.minimum(instance.windows, LARGEST_NUMBER), instance.has_windows),
    }
    for section, (rows, needed) in columns.items():
        if needed:
            yield section
            yield from (f"{name} {_figures(row)}" for name, row in zip(instance.ids, rows, strict=True))
    if instance.depots > 1 and instance.fleet[0].count is not None:
        homes = [
            instance.ids[vehicle_type.depot]
            for vehicle_type in instance.fleet
            for _ in range(vehicle_type.count or 0)
        ]
        yield "VEHICLES_DEPOT_SECTION"
        yield from (f"{vehicle} {depot}" for vehicle, depot in enumerate(homes, 1))
    yield from ("DEPOT_SECTION", *instance.ids[: instance.depots], "-1")


def _figures(values: Iterable[float]) -> str:
    return " ".join(repr(float(value)).removesuffix(".0") for value in values)
