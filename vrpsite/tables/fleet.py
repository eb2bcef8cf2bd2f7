"""The form in which vehicle types are entered by hand."""

from typing import Any, NamedTuple

from solver.model import Units
from solver.tables import ENTERED, VEHICLE_FIELDS, EnteredVehicles, TableReading
from vrpsite.tables.draft_tables import DraftTables


class FormField(NamedTuple):
    change: str
    part: str
    label: str
    value: str
    hint: str
    """What an empty field means."""


def entered_fleet(tables: DraftTables) -> list[dict[str, Any]]:
    faults = tables.row_faults.get(ENTERED, {})
    depots = {point.id: f"{point.id} {point.name}" for point in tables.reading.points if point.depot}
    return [
        {
            "vehicles": vehicles,
            "entries": _entries(tables.reading, vehicles),
            "depots": _depots(depots, vehicles.depot),
            "faults": [fault.message for fault in faults.get(row, ())],
        }
        for row, vehicles in enumerate(tables.recipe.fleet, 1)
    ]


def _depots(present: dict[str, str], chosen: str) -> dict[str, str]:
    """The depots to choose among. A place that is no longer a depot stays listed until another is chosen."""
    if chosen:
        return {chosen: chosen} | present
    return present if len(present) > 1 else {}


def _entries(reading: TableReading, vehicles: EnteredVehicles) -> list[FormField]:
    assumed = Units(kilometres=reading.geographic, minutes=reading.geographic)
    units = reading.preview.units if reading.preview else assumed
    limits_first = sorted(VEHICLE_FIELDS.values(), key=lambda spec: not spec.is_limit)

    def typed(part: str, label: str, hint: str) -> FormField:
        return FormField("vehicles", part, label, getattr(vehicles, part), hint)

    return [
        typed("id", "Name", "such as Van"),
        typed("count", "How many", "as needed"),
        *(
            FormField("capacity", key, _capacity(reading, key), vehicles.capacity.get(key, ""), "no limit")
            for key in reading.dimensions
        ),
        typed("earliest", "Shift starts", "such as 8:00" if units.minutes else "any time"),
        typed("latest", "Shift ends", "such as 17:00" if units.minutes else "any time"),
        *(typed(spec.name, spec.heading(units), spec.default_hint) for spec in limits_first),
    ]


def _capacity(reading: TableReading, key: str) -> str:
    return f"Capacity: {label}" if (label := reading.dimensions[key]) else "Capacity"
