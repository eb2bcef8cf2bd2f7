"""The form in which vehicle types are entered by hand.

It shows what nearly every fleet needs, and folds the other rules away under a few headings.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from solver.model import Units
from solver.tables import ENTERED, FIELDS, VEHICLE_FIELDS, EnteredVehicles, TableReading
from vrpsite.tables.draft_tables import DraftTables


@dataclass(frozen=True)
class FormField:
    part: str
    label: str
    value: str | bool
    """A checkbox has True or False."""
    hint: str = ""
    """What an empty field means."""
    choices: Mapping[str, str] = field(default_factory=dict)
    change: str = "vehicles"

    @property
    def is_checkbox(self) -> bool:
        return isinstance(self.value, bool)


@dataclass(frozen=True)
class Fold:
    title: str
    fields: list[FormField]

    @property
    def filled(self) -> int:
        return sum(bool(each.value) for each in self.fields)


def entered_fleet(tables: DraftTables) -> list[dict[str, Any]]:
    faults = tables.row_faults.get(ENTERED, {})
    forms = (VehicleForm(tables, vehicles) for vehicles in tables.recipe.fleet)
    return [
        {
            "vehicles": form.vehicles,
            "entries": form.main_fields(),
            "folds": form.folds(),
            "faults": [fault.message for fault in faults.get(row, ())],
        }
        for row, form in enumerate(forms, 1)
    ]


class VehicleForm:
    """The fields of one vehicle type. One that holds a value is always shown, so that it can be emptied."""

    def __init__(self, tables: DraftTables, vehicles: EnteredVehicles) -> None:
        self.vehicles, self._tables, self._reading = vehicles, tables, tables.reading
        assumed = Units(kilometres=self._reading.geographic, minutes=self._reading.geographic)
        self._units = self._reading.preview.units if self._reading.preview else assumed
        points = self._reading.points
        self._depots = {
            point.id: f"{point.id} {point.name}".strip()
            for point in points
            if point.depot and not point.from_fleet
        }

    def main_fields(self) -> list[FormField]:
        reading, vehicles = self._reading, self.vehicles
        fields = [
            self._field("id", "Name", "such as Van"),
            self._field("count", "How many", "as needed"),
            *(
                FormField(
                    key, _capacity(reading, key), vehicles.capacity.get(key, ""), "no limit", {}, "capacity"
                )
                for key in reading.dimensions
            ),
            self._time("earliest", "Shift starts", "8:00"),
            self._time("latest", "Shift ends", "17:00"),
        ]
        if vehicles.depot or len(self._depots) > 1:
            fields.append(self._choice("depot", "Depot", "This many at every depot", self._depots))
        if vehicles.skills or self._tables.has_column("skills"):
            fields.append(self._field("skills", "Skills", "none"))
        if vehicles.profile or self._tables.may_have_profiles:
            fields.append(self._field("profile", "Profile", "a matrix's name"))
        return fields

    def folds(self) -> list[Fold]:
        limits = [self._declared(name) for name, spec in VEHICLE_FIELDS.items() if spec.is_limit]
        costs = [self._declared(name) for name, spec in VEHICLE_FIELDS.items() if not spec.is_limit]
        rest = [
            self._declared("break_duration"),
            self._time("break_earliest", FIELDS["break_earliest"].label, "12:00"),
            self._time("break_latest", FIELDS["break_latest"].label, "13:30"),
        ]
        return [
            Fold("Limits and trips", limits),
            Fold("Break", rest),
            Fold("Start and end", self._ends()),
            Fold("Costs and speed", costs),
        ]

    def _ends(self) -> list[FormField]:
        vehicles, fields = self.vehicles, []
        if vehicles.end or len(self._depots) > 1:
            fields.append(self._choice("end", FIELDS["end"].label, "Its own depot", self._depots))
        # A matrix has no legs to a place that is given only here.
        if vehicles.end_lat or vehicles.end_lon or (self._reading.geographic and not self._tables.has_matrix):
            fields += [self._declared("end_lat"), self._declared("end_lon")]
        return [*fields, self._declared("open"), self._declared("open_start")]

    def _field(self, part: str, label: str, hint: str, choices: Mapping[str, str] | None = None) -> FormField:
        return FormField(part, label, getattr(self.vehicles, part), hint, choices or {})

    def _declared(self, part: str) -> FormField:
        return self._field(part, FIELDS[part].heading(self._units), FIELDS[part].default_hint)

    def _time(self, part: str, label: str, example: str) -> FormField:
        return self._field(part, label, f"such as {example}" if self._units.minutes else "any time")

    def _choice(self, part: str, label: str, hint: str, present: Mapping[str, str]) -> FormField:
        """A choice that is no longer on offer, such as a former depot, stays listed until another is made."""
        chosen = getattr(self.vehicles, part)
        return self._field(part, label, hint, {chosen: chosen, **present} if chosen else present)


def _capacity(reading: TableReading, key: str) -> str:
    return f"Capacity: {label}" if (label := reading.dimensions[key]) else "Capacity"
