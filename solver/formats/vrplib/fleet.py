"""The vehicles of a TSPLIB or VRPLIB file."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from typing import Any

from solver.errors import InputError
from solver.formats.nodes import BenchmarkNodes
from solver.formats.vrplib.dialect import LOADS, PICKUP_TYPES, is_tsp
from solver.formats.vrplib.keywords import Keywords
from solver.formats.vrplib.vehicle_sections import (
    ALLOWED_CLIENTS,
    DEPOTS,
    MAX_RELOADS,
    RELOAD_DEPOTS,
    ListedVehicle,
    listed_vehicles,
)
from solver.model import Finding, VehicleType
from solver.text.values import number, positive, vehicle_count, whole

LKH_NO_LIMIT = ("0", "999999")


def read_fleet(file: Keywords, nodes: BenchmarkNodes) -> list[VehicleType]:
    """The vehicle types. Assumptions, and the vehicles that each stop allows, are added to `nodes`."""
    key, findings = file.keys.get("VEHICLES"), nodes.findings
    count = vehicle_count(key.text, key.number) if key else None
    depots = [nodes.ids[row] for row in nodes.depots]
    vehicle_type = VehicleType(
        depot=0,
        count=count or (1 if is_tsp(file) else None),
        capacity=(_capacity(file, findings),),
        max_duration=min(_limit(file, name, findings) for name in ("DISTANCE", "VEHICLES_MAX_DURATION")),
        max_distance=_limit(file, "VEHICLES_MAX_DISTANCE", findings),
        fixed_cost=_cost(file, "VEHICLES_FIXED_COST", 0.0),
        distance_cost=_cost(file, "VEHICLES_UNIT_DISTANCE_COST", 1.0),
        open=file.word("TYPE") == "OVRP",
    )
    vehicles = listed_vehicles(file, count, nodes.ids)
    if (count := count or len(vehicles)) and len(depots) > 1 and DEPOTS not in file.sections:
        findings.append(Finding(f"Without a {DEPOTS}, VEHICLES means {count:,} at each depot."))
    if RELOAD_DEPOTS not in file.sections and (file.has(MAX_RELOADS) or file.has(f"{MAX_RELOADS}_SECTION")):
        findings.append(Finding(f"Without a {RELOAD_DEPOTS}, no vehicle reloads, despite {MAX_RELOADS}."))
    if not vehicles:
        return [replace(vehicle_type, depot=node) for node in range(len(depots))]
    if ALLOWED_CLIENTS in file.sections:
        nodes.allowed_vehicles = _allowed_vehicles(vehicles, set(nodes.ids).difference(depots))
    return _types(file, vehicle_type, vehicles, depots)


def _capacity(file: Keywords, findings: list[Finding]) -> float:
    if (key := file.keys.get("CAPACITY")) is None:
        if any(map(file.has, LOADS)) and "CAPACITY_SECTION" not in file.sections:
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
    if name == "DISTANCE" and file.word("TYPE") in PICKUP_TYPES and key.text in LKH_NO_LIMIT:
        return math.inf
    if not (limit := number(key.text, name, key.number)):
        findings.append(Finding(f"{name} is 0, which was taken to mean no limit."))
    return limit or math.inf


def _cost(file: Keywords, name: str, default: float) -> float:
    return number(key.text, name, key.number) if (key := file.keys.get(name)) else default


def _allowed_vehicles(vehicles: Sequence[ListedVehicle], stops: set[int]) -> dict[int, frozenset[str]]:
    """For each stop that some vehicle may not serve, the vehicles that may."""
    names: dict[int, list[str]] = {stop: [] for stop in stops}
    for vehicle in vehicles:
        name = str(vehicle.id)
        for stop in vehicle.clients & stops:
            names[stop].append(name)
    shared = cache(frozenset[str])  # Many stops allow the same vehicles.
    return {stop: shared(tuple(own)) for stop, own in names.items() if len(own) < len(vehicles)}


def _types(
    file: Keywords, vehicle_type: VehicleType, vehicles: Sequence[ListedVehicle], depots: Sequence[int]
) -> list[VehicleType]:
    """Vehicles that are alike make one type. Without a depot of their own, each depot has them all."""
    key = file.keys.get(MAX_RELOADS)
    max_reloads = whole(key.text, MAX_RELOADS, key.number) if key else math.inf
    alike: dict[tuple[VehicleType, frozenset[int]], list[str]] = {}
    for vehicle in vehicles:
        values: dict[str, Any] = dict(vehicle.values)
        if (own := values.pop("depot", None)) is not None and own not in depots:
            raise InputError(
                f"Vehicle {vehicle.id} is at node {own:.15g}, which DEPOT_SECTION does not list.",
                line=vehicle.lines[DEPOTS],
            )
        reloads = values.pop("max_reloads", max_reloads)
        values["max_trips"] = 1 + reloads if vehicle.reload_depots else 1
        for node in range(len(depots)) if own is None else [depots.index(own)]:
            if reloads:
                _check_reloads(vehicle, depots[node], depots)
            kind = (replace(vehicle_type, depot=node, **values), vehicle.clients.difference(depots))
            alike.setdefault(kind, []).append(str(vehicle.id))
    types = [replace(each, count=len(ids), ids=tuple(ids)) for (each, _), ids in alike.items()]
    return sorted(types, key=lambda each: each.depot)


def _check_reloads(vehicle: ListedVehicle, own: int, depots: Sequence[int]) -> None:
    for other in sorted(vehicle.reload_depots - {own}):
        if other in depots:
            fault = f"of depot {own} reloads at depot {other}. Reloading at another depot is not supported"
        else:
            fault = f"reloads at node {other}, which DEPOT_SECTION does not list"
        raise InputError(
            f"Vehicle {vehicle.id} {fault}. List only the vehicle's own depot.",
            line=vehicle.lines[RELOAD_DEPOTS],
        )
