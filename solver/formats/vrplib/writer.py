"""An instance in the plane as a VRPLIB file. It reads back as the same problem, except for its rounding."""

import math
from collections.abc import Iterable, Iterator

import numpy as np

from solver import rules
from solver.errors import InputError
from solver.model import Instance
from solver.text.values import LARGEST_NUMBER
from solver.text.wording import series

SUPPORTED = (rules.CAPACITY, rules.TIME_WINDOWS, rules.MAX_DURATION, rules.SEVERAL_DEPOTS, rules.OPEN_ROUTES)
"""The rules that this writer can state. It declines an instance that uses any other."""


def vrplib_text(instance: Instance) -> str:
    """Raises `InputError` if the file would not state the same problem."""
    if not instance.is_benchmark:  # Its ids may not be whole numbers, and its times may have units.
        raise InputError("Only an instance from a benchmark file can be written as a VRPLIB file.")
    if instance.distances is not None or instance.durations is not None:
        raise InputError("An instance with a matrix cannot be written as a VRPLIB file.")
    if labels := rules.unsupported(instance, SUPPORTED):
        raise InputError(f"An instance with {series(labels)} cannot be written as a VRPLIB file.")
    if (
        len({(each.capacity, each.max_duration, each.open, each.count is None) for each in instance.fleet})
        > 1
    ):
        raise InputError(
            "An instance whose depots have different vehicles cannot be written as a VRPLIB file."
        )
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
        depot_ids = [
            instance.ids[vehicle_type.depot]
            for vehicle_type in instance.fleet
            for _ in range(vehicle_type.count or 0)
        ]
        yield "VEHICLES_DEPOT_SECTION"
        yield from (f"{vehicle} {depot}" for vehicle, depot in enumerate(depot_ids, 1))
    yield from ("DEPOT_SECTION", *instance.ids[: instance.depots], "-1")


def _figures(values: Iterable[float]) -> str:
    return " ".join(repr(float(value)).removesuffix(".0") for value in values)
