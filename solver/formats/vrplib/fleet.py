"""The vehicles of a TSPLIB or VRPLIB file."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from solver.errors import InputError
from solver.formats.vrplib.dialect import is_tsp
from solver.formats.vrplib.keywords import Keywords
from solver.model import Finding, VehicleType
from solver.text.values import NumberColumn, NumberTable, number, positive, vehicle_count

VEHICLE_DEPOTS = "VEHICLES_DEPOT_SECTION"
# Each section has one row per vehicle, and sets this field of the vehicle's type.
VEHICLE_SECTIONS = {
    VEHICLE_DEPOTS: ("depot", NumberColumn("depot")),
    "CAPACITY_SECTION": ("capacity", NumberColumn("capacity")),
    "VEHICLES_FIXED_COST_SECTION": ("fixed_cost", NumberColumn("fixed cost")),
    "VEHICLES_UNIT_DISTANCE_COST_SECTION": ("distance_cost", NumberColumn("distance cost")),
    "VEHICLES_MAX_DISTANCE_SECTION": ("max_distance", NumberColumn("longest distance")),
    "VEHICLES_MAX_DURATION_SECTION": ("max_duration", NumberColumn("longest duration")),
}


def read_fleet(file: Keywords, depots: Sequence[int], findings: list[Finding]) -> list[VehicleType]:
    """The vehicle types. `depots` holds the depots' ids; assumptions go to `findings`."""
    key = file.keys.get("VEHICLES")
    count = vehicle_count(key.text, key.number) if key else None
    vehicle_type = VehicleType(
        depot=0,
        count=count or (1 if is_tsp(file) else None),
        capacity=(_capacity(file, findings),),
        max_duration=min(_limit(file, name, findings) for name in ("DISTANCE", "VEHICLES_MAX_DURATION")),
        open=file.word("TYPE") == "OVRP",
    )
    vehicles = _listed(file, count)
    if (count := count or len(vehicles)) and len(depots) > 1 and VEHICLE_DEPOTS not in file.sections:
        findings.append(Finding(f"Without a {VEHICLE_DEPOTS}, VEHICLES means {count:,} at each depot."))
    if vehicles:
        return _types(file, vehicle_type, vehicles, depots)
    return [replace(vehicle_type, depot=node) for node in range(len(depots))]


def _capacity(file: Keywords, findings: list[Finding]) -> float:
    if (key := file.keys.get("CAPACITY")) is None:
        if "DEMAND_SECTION" in file.sections and "CAPACITY_SECTION" not in file.sections:
            findings.append(Finding("The file gives demands but no CAPACITY, so it sets no limit on loads."))
        return math.inf
    if is_tsp(file):
        raise InputError(
            f"TYPE {file.word('TYPE')} has no CAPACITY. Change the type to CVRP, or remove the capacity.",
            line=key.number,
        )
    return positive(key.text, "CAPACITY", key.number)


def _limit(file: Keywords, name: str, findings: list[Finding]) -> float:
    if (key := file.keys.get(name)) is None:
        return math.inf
    if not (limit := number(key.text, name, key.number)):
        findings.append(Finding(f"{name} is 0, which was taken to mean no limit."))
    return limit or math.inf


def _listed(file: Keywords, count: int | None) -> dict[int, dict[str, float]]:
    """What the vehicle sections say of each vehicle, by its id."""
    vehicles: dict[int, dict[str, float]] = {}
    for name, (field, column) in VEHICLE_SECTIONS.items():
        if (section := file.sections.get(name)) is None:
            continue
        if (key := file.keys.get(name.removesuffix("_SECTION"))) is not None:
            raise InputError(
                f"{name} and {name.removesuffix('_SECTION')} are both given. Keep only one.", line=key.number
            )
        table = NumberTable(section.rows, [column])
        if not table.ids or len(table.ids) != (count or len(table.ids)):
            raise InputError(
                f"{name} has {len(table.ids):,} rows, but needs one for each "
                f"{f'of the {count:,} VEHICLES' if count else 'vehicle'}.",
                line=section.line,
            )
        if vehicles and vehicles.keys() != set(table.ids):
            raise InputError(
                f"{name} lists other vehicles than the section before. Use the same ids.", line=section.line
            )
        for vehicle, value in zip(table.ids, table.values(column)[:, 0].tolist(), strict=True):
            vehicles.setdefault(vehicle, {})[field] = value
    return vehicles


def _types(
    file: Keywords, vehicle_type: VehicleType, vehicles: dict[int, dict[str, float]], depots: Sequence[int]
) -> list[VehicleType]:
    """Vehicles that are alike make one type. Without a depot of their own, each depot has them all."""
    alike: dict[VehicleType, list[str]] = {}
    for row, (vehicle, stated) in enumerate(vehicles.items()):
        values: dict[str, Any] = dict(stated)
        if "capacity" in values:
            values["capacity"] = (values["capacity"],)
        if (depot_id := values.pop("depot", None)) is not None and depot_id not in depots:
            raise InputError(
                f"Vehicle {vehicle} is at node {depot_id:.15g}, which DEPOT_SECTION does not list.",
                line=file.sections[VEHICLE_DEPOTS].rows[row].number,
            )
        for node in range(len(depots)) if depot_id is None else [depots.index(depot_id)]:
            alike.setdefault(replace(vehicle_type, depot=node, **values), []).append(str(vehicle))
    types = [replace(each, count=len(ids), ids=tuple(ids)) for each, ids in alike.items()]
    return sorted(types, key=lambda each: each.depot)
