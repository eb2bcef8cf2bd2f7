"""The vehicles of a TSPLIB or VRPLIB file."""

import math
from collections.abc import Sequence
from dataclasses import replace

from solver.errors import InputError
from solver.formats.dialect import is_for_a_salesman
from solver.formats.keywords import Keywords, Section
from solver.formats.values import Column, Table, number, positive, vehicle_count
from solver.model import Finding, VehicleType

DEPOT = Column("depot")


def read_fleet(file: Keywords, depots: Sequence[int], findings: list[Finding]) -> list[VehicleType]:
    """One type for each depot that has vehicles. `depots` holds their ids; assumptions go to `findings`."""
    key = file.keys.get("VEHICLES")
    count = vehicle_count(key.text, key.number) if key else None
    kind = VehicleType(
        depot=0,
        count=count or (1 if is_for_a_salesman(file) else None),
        capacity=(_capacity(file, findings),),
        max_duration=min(_limit(file, name, findings) for name in ("DISTANCE", "VEHICLES_MAX_DURATION")),
        open=file.word("TYPE") == "OVRP",
    )
    if section := file.sections.get("VEHICLES_DEPOT_SECTION"):
        homes = _homes(section, count, depots)
        return [
            replace(kind, depot=node, count=len(ids), ids=tuple(ids)) for node, ids in enumerate(homes) if ids
        ]
    if count and len(depots) > 1:
        findings.append(Finding(f"Without a VEHICLES_DEPOT_SECTION, VEHICLES means {count:,} at each depot."))
    return [replace(kind, depot=node) for node in range(len(depots))]


def _capacity(file: Keywords, findings: list[Finding]) -> float:
    if (key := file.keys.get("CAPACITY")) is None:
        if "DEMAND_SECTION" in file.sections:
            findings.append(Finding("The file gives demands but no CAPACITY, so it sets no limit on loads."))
        return math.inf
    if is_for_a_salesman(file):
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


def _homes(section: Section, count: int | None, depots: Sequence[int]) -> list[list[str]]:
    """The ids of the vehicles at each depot."""
    table = Table(section.rows, [DEPOT])
    if not table.ids or len(table.ids) != (count or len(table.ids)):
        raise InputError(
            f"{section.name} has {len(table.ids):,} rows, but needs one for each "
            f"{f'of the {count:,} VEHICLES' if count else 'vehicle'}.",
            line=section.line,
        )
    homes: dict[float, list[str]] = {depot: [] for depot in depots}
    for vehicle, depot, line in zip(table.ids, table.values(DEPOT)[:, 0].tolist(), table.lines, strict=True):
        if depot not in homes:
            raise InputError(
                f"Vehicle {vehicle} is at node {depot:.15g}, which DEPOT_SECTION does not list.",
                line=line.number,
            )
        homes[depot].append(str(vehicle))
    return list(homes.values())
