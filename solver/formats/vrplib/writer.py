"""An instance in the plane as a VRPLIB file. It reads back as the same problem, except for its rounding."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from solver import rules
from solver.errors import InputError
from solver.formats.vrplib.node_sections import LKH_NO_WINDOW, LKH_SECTION
from solver.model import Floats, Instance
from solver.text.values import LARGEST_NUMBER
from solver.text.wording import series

SUPPORTED = (
    *(rules.CAPACITY, rules.TIME_WINDOWS, rules.MAX_DURATION, rules.SEVERAL_DEPOTS, rules.OPEN_ROUTES),
    *(rules.PICKUPS, rules.SHIPMENTS, rules.PRIZES),
    *(rules.SEVERAL_TRIPS, rules.LOADING_TIMES, rules.RELEASE_TIMES),
)
"""The rules that this writer can state. It declines an instance that uses any other."""


def vrplib_text(instance: Instance) -> str:
    """Raises `InputError` if the file would not state the same problem."""
    if not instance.is_benchmark:  # Its ids may not be whole numbers, and its times may have units.
        raise InputError("Only an instance from a benchmark file can be written as a VRPLIB file.")
    if instance.distances is not None or instance.durations is not None:
        raise InputError("An instance with a matrix cannot be written as a VRPLIB file.")
    if labels := rules.unsupported(instance, SUPPORTED) or _unstated(instance):
        raise InputError(f"An instance with {series(labels)} cannot be written as a VRPLIB file.")
    if len({replace(each, depot=0, ids=(), count=each.count and 1) for each in instance.fleet}) > 1:
        raise InputError(
            "An instance whose depots have different vehicles cannot be written as a VRPLIB file."
        )
    return "".join(f"{line}\n" for line in (*_keys(instance), *_sections(instance), "EOF"))


def _unstated(instance: Instance) -> list[str]:
    """The combinations of supported rules that the format cannot state."""
    first, prize = instance.fleet[0], instance.prize
    has_loads = instance.demand.any() or instance.pickup is not None
    deliveries = {shipment.delivery for shipment in instance.shipments}
    free = set() if prize is None else set(np.flatnonzero(instance.is_optional & (prize == 0)).tolist())
    combinations = {
        "both shipments and other loads": instance.shipments and has_loads,
        "both shipments and open routes": instance.shipments and first.open,
        "both an unlimited fleet and several trips": first.max_trips > 1 and first.count is None,
        "loading times but only one trip": first.max_trips == 1 and instance.service[: instance.depots].any(),
        "a prize of 0": free - deliveries,
    }
    return [label for label, applies in combinations.items() if applies]


def _keys(instance: Instance) -> Iterator[str]:
    vehicle_type = instance.fleet[0]
    yield f"NAME : {instance.name}"
    yield f"TYPE : {'PDPTW' if instance.shipments else 'OVRP' if vehicle_type.open else 'VRP'}"
    yield f"DIMENSION : {instance.size}"
    if vehicle_type.count is not None:
        yield f"VEHICLES : {sum(each.count or 0 for each in instance.fleet)}"
    for key, limit in (
        ("CAPACITY", vehicle_type.capacity[0]),
        ("VEHICLES_MAX_DURATION", vehicle_type.max_duration),
        ("VEHICLES_MAX_RELOADS", vehicle_type.max_trips - 1 or math.inf),
    ):
        if limit < math.inf:
            yield f"{key} : {_figures([limit])}"
    planar = "CEIL_2D" if instance.rounding == "ceil" else "EUC_2D"
    yield f"EDGE_WEIGHT_TYPE : {'ATT' if instance.metric == 'att' else planar}"


def _sections(instance: Instance) -> Iterator[str]:
    for section, values in _node_sections(instance).items():
        if values is not None:
            yield section
            rows = values.reshape(instance.size, -1)
            yield from (f"{name} {_figures(row)}" for name, row in zip(instance.ids, rows, strict=True))
    depot_ids = [instance.ids[each.depot] for each in instance.fleet for _ in range(each.count or 0)]
    for section, is_needed in (
        ("VEHICLES_DEPOT_SECTION", instance.depots > 1),
        ("VEHICLES_RELOAD_DEPOT_SECTION", instance.fleet[0].max_trips > 1),
    ):
        if is_needed and depot_ids:
            yield section
            yield from (f"{vehicle} {depot}" for vehicle, depot in enumerate(depot_ids, 1))
    yield from ("DEPOT_SECTION", *instance.ids[: instance.depots], "-1")


def _node_sections(instance: Instance) -> dict[str, Floats | None]:
    """Each section's values, or None if the section is not needed."""
    sections = {"NODE_COORD_SECTION": instance.coordinates}
    windows = np.minimum(instance.windows, LARGEST_NUMBER) if instance.has_windows else None
    if instance.shipments:
        sections[LKH_SECTION] = _shipment_rows(instance, windows)
    else:
        has_loads = instance.demand.any() or instance.fleet[0].capacity[0] < math.inf
        sections["DEMAND_SECTION"] = instance.demand if has_loads else None
        sections["BACKHAUL_SECTION"] = instance.pickup
        sections["SERVICE_TIME_SECTION"] = instance.service if instance.service.any() else None
        sections["TIME_WINDOW_SECTION"] = windows
    sections["RELEASE_TIME_SECTION"] = instance.release
    if instance.prize is not None:
        sections["PRIZE_SECTION"] = np.where(instance.is_optional, instance.prize, 0)
    return sections


def _shipment_rows(instance: Instance, windows: Floats | None) -> Floats:
    partners = np.zeros((instance.size, 2))
    for shipment in instance.shipments:
        partners[shipment.delivery, 0] = int(instance.ids[shipment.pickup])
        partners[shipment.pickup, 1] = int(instance.ids[shipment.delivery])
    hours = np.tile(LKH_NO_WINDOW, (instance.size, 1)) if windows is None else windows
    return np.column_stack([instance.collected - instance.delivered, hours, instance.service, partners])


def _figures(values: Iterable[float]) -> str:
    return " ".join(repr(float(value)).removesuffix(".0") for value in values)
