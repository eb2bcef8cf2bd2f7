"""Every field that a column can have, each declared once.

A field with `is_copied` needs nothing but its declaration. Its headers are recognised, its cells are read and
checked, its values reach the instance, and a vehicle's field gets a box in the site's fleet form. The other
fields, such as coordinates, windows and loads, depend on each other, and so have readers of their own.

The rules of a working day are declared in `stop_rules.py` and `vehicle_rules.py`.
"""

from dataclasses import replace

from solver.tables.schema.field_spec import ANY, LIKELY, POSSIBLE, SURE, FieldSpec, Pattern
from solver.tables.schema.roles import FLEET, PLACES, STOPS, Role
from solver.tables.schema.stop_rules import STOP_RULES
from solver.tables.schema.units import Kind
from solver.tables.schema.vehicle_rules import VEHICLE_RULES

DIMENSIONS = ("weight", "volume", "pallets", "parcels", "boxes")
"""The concepts that name a load dimension."""

# Groups of concepts that several patterns share.
WHO = "stop place order depot vehicle"
WHEN = f"{WHO} driver time window shift service open"
HOW_MUCH = "stop place order depot amount load number count fixed day"
A_DIMENSION = "|".join(DIMENSIONS)

DECLARED = (
    FieldSpec("ignored", "Not used", PLACES + FLEET, repeats=True),
    # In a joined sheet, the id is the key that the sheet shares with the stops.
    FieldSpec(
        "id",
        "Id",
        PLACES + FLEET,
        patterns=(
            Pattern("id", "stop depot number code", SURE, PLACES),
            Pattern("code", "stop depot number", LIKELY + 2, PLACES),
            Pattern("id|code|number", "stop place order depot", LIKELY, PLACES),
            Pattern("id", "vehicle type", SURE, FLEET),
            Pattern("code", "vehicle number", LIKELY + 2, FLEET),
            Pattern("name|vehicle", "", LIKELY + 1, FLEET),
            Pattern("number", "vehicle", LIKELY, FLEET),
            Pattern("driver", "name id", POSSIBLE + 1, FLEET),
            Pattern("id", ANY, POSSIBLE),
        ),
    ),
    FieldSpec(
        "name",
        "Name",
        PLACES,
        patterns=(
            Pattern("name", "stop place depot", SURE),
            Pattern("stop", "", LIKELY),
            Pattern("depot|place", "", POSSIBLE + 1),
        ),
    ),
    FieldSpec(
        "type",
        "Type",
        STOPS + FLEET,
        patterns=(
            Pattern("type", "stop place", SURE, STOPS),
            Pattern("depot", "", POSSIBLE, STOPS),
            Pattern("type", "vehicle name", SURE, FLEET),
        ),
    ),
    FieldSpec(
        "lat",
        "Latitude",
        PLACES,
        "number",
        patterns=(Pattern("lat", f"{WHO} coordinates y", SURE), Pattern("lat", ANY, POSSIBLE)),
    ),
    FieldSpec(
        "lon",
        "Longitude",
        PLACES,
        "number",
        patterns=(Pattern("lon", f"{WHO} coordinates x", SURE), Pattern("lon", ANY, POSSIBLE)),
    ),
    FieldSpec(
        "lat_lon",
        "Latitude, longitude",
        PLACES,
        patterns=(
            Pattern("lat lon", ANY, LIKELY),
            Pattern("coordinates|place", WHO, POSSIBLE, is_fallback=True),
        ),
    ),
    # A header of `lat_lon` that names the longitude first has this field.
    FieldSpec("lon_lat", "Longitude, latitude", PLACES),
    FieldSpec("x", "x", PLACES, "number", patterns=(Pattern("x", f"{WHO} coordinates", SURE),), sign="any"),
    FieldSpec("y", "y", PLACES, "number", patterns=(Pattern("y", f"{WHO} coordinates", SURE),), sign="any"),
    FieldSpec(
        "demand",
        "Demand",
        STOPS,
        "load",
        patterns=(
            Pattern("demand", ANY, SURE),
            Pattern(A_DIMENSION, HOW_MUCH, LIKELY),
            Pattern("amount", "stop order number count load fixed day", POSSIBLE + 1),
            Pattern("load", "stop order", POSSIBLE),
        ),
        repeats=True,
        sign="any",
    ),
    FieldSpec(
        "service",
        "Service time",
        STOPS,
        "duration",
        patterns=(
            Pattern("service", f"{WHO} time duration", SURE),
            Pattern("time place|stop", "", POSSIBLE),
            Pattern("duration", f"{WHO} time", LIKELY),
        ),
        is_copied=True,
    ),
    FieldSpec(
        "count",
        "Number of vehicles",
        FLEET,
        "number",
        patterns=(Pattern("count", "vehicle number max", SURE), Pattern("amount", "vehicle", POSSIBLE)),
        is_limit=True,
        default_hint="one vehicle",
        if_partly_empty="note",
    ),
    FieldSpec("available", "Available", FLEET),
    FieldSpec(
        "depot",
        "Depot",
        FLEET,
        patterns=(
            Pattern("depot", "id code number name from vehicle", SURE),
            Pattern("from place", "id", POSSIBLE),
        ),
    ),
    FieldSpec(
        "capacity",
        "Capacity",
        FLEET,
        "load",
        patterns=(
            Pattern("capacity", ANY, SURE),
            Pattern(A_DIMENSION, f"{HOW_MUCH} vehicle max", LIKELY),
            Pattern("max amount|load", "vehicle", LIKELY),
        ),
        repeats=True,
        is_limit=True,
    ),
    FieldSpec(
        "earliest",
        "Earliest",
        PLACES + FLEET,
        "moment",
        patterns=(
            Pattern("earliest", f"{WHEN} from day", SURE),
            Pattern("from|open", f"{WHEN} day", POSSIBLE + 1),
        ),
    ),
    FieldSpec(
        "latest",
        "Latest",
        PLACES + FLEET,
        "moment",
        patterns=(
            Pattern("latest", f"{WHEN} from to day", SURE),
            Pattern("to|close", f"{WHEN} day", POSSIBLE + 1),
            Pattern("window max", "time", POSSIBLE),
        ),
    ),
    FieldSpec(
        "window",
        "Earliest-latest",
        PLACES + FLEET,
        "moment",
        patterns=(Pattern("window", WHEN, LIKELY), Pattern("shift|time|open|from", f"{WHEN} to", POSSIBLE)),
    ),
    FieldSpec(
        "fixed_cost",
        "Fixed cost",
        FLEET,
        "number",
        patterns=(
            Pattern("fixed cost", ANY, SURE),
            Pattern("cost day", "vehicle", LIKELY, is_fallback=True),
            Pattern("cost vehicle", "", POSSIBLE, is_fallback=True),
        ),
        implies_fleet=True,
        is_copied=True,
        default_hint="0",
        if_partly_empty="note",
    ),
    FieldSpec(
        "distance_cost",
        "Distance cost",
        FLEET,
        "rate",
        patterns=(Pattern("cost distance|variable", "vehicle amount", SURE),),
        implies_fleet=True,
        is_copied=True,
        default_hint="1",
        if_partly_empty="ask for cost",
    ),
    FieldSpec(
        "speed",
        "Speed",
        FLEET,
        "speed",
        patterns=(Pattern("speed", "vehicle max", SURE),),
        implies_fleet=True,
        is_copied=True,
        sign="positive",
        default_hint="default",
    ),
    FieldSpec(
        "max_duration",
        "Longest duration",
        FLEET,
        "duration",
        patterns=(
            Pattern("max duration|time|shift", "vehicle driver fixed day", SURE),
            Pattern("duration", "vehicle shift", LIKELY),
        ),
        is_copied=True,
        sign="positive",
        is_limit=True,
    ),
    FieldSpec(
        "max_distance",
        "Longest distance",
        FLEET,
        "distance",
        patterns=(
            Pattern("range", "vehicle max distance", SURE),
            Pattern("max distance", "vehicle fixed day", SURE),
        ),
        implies_fleet=True,
        is_copied=True,
        sign="positive",
        is_limit=True,
    ),
    FieldSpec(
        "max_stops",
        "Most stops",
        FLEET,
        "whole",
        headers=("max stops", "most stops", "max orders", "max tasks", "max calls"),
        similar_headers=("stops", "orders"),
        implies_fleet=True,
        is_copied=True,
        sign="positive",
        is_limit=True,
        was_refused_as="max-stops",
    ),
    FieldSpec("open", "Ends at its last stop", FLEET, patterns=(Pattern("open", "", LIKELY),)),
    FieldSpec("returns", "Returns to the depot", FLEET, patterns=(Pattern("returns", "to depot", LIKELY),)),
    *STOP_RULES,
    *VEHICLE_RULES,
    FieldSpec(
        "address",
        "Address",
        PLACES,
        patterns=(Pattern("address", ANY, LIKELY), Pattern("town", "name", LIKELY)),
        repeats=True,
    ),
    FieldSpec("phone", "Phone", PLACES, patterns=(Pattern("phone", ANY, LIKELY),), repeats=True),
    FieldSpec("notes", "Notes", PLACES, patterns=(Pattern("notes", ANY, LIKELY),), repeats=True),
)
"""In the order in which the site offers them."""

SIDES = ("pickup", "delivery")
END_FIELDS = (
    *("id", "name", "lat", "lon", "lat_lon", "lon_lat", "x", "y", "service", "setup"),
    *("earliest", "latest", "window", "earliest_2", "latest_2", "window_2", "address", "phone", "notes"),
)
"""A shipment in one row has each of these twice, as in "pickup_lat" and "delivery_lat"."""


def _of_one_end(spec: FieldSpec, side: str) -> FieldSpec:
    return replace(
        spec,
        name=f"{side}_{spec.name}",
        label=f"{side.title()}: {spec.label.lower()}",
        roles=("stops",),
        headers=(),
        patterns=(),
        is_copied=False,
        was_refused_as="",
    )


_ENDS = [_of_one_end(spec, side) for side in SIDES for spec in DECLARED if spec.name in END_FIELDS]
FIELDS = {spec.name: spec for spec in (*DECLARED, *_ENDS)}
VEHICLE_FIELDS = {spec.name: spec for spec in DECLARED if spec.is_copied and "fleet" in spec.roles}
"""The fields that fill the attribute of `VehicleType` with the same name."""
STOP_FIELDS = {spec.name: spec for spec in DECLARED if spec.is_copied and "stops" in spec.roles}
"""The fields that fill the array of `Instance` with the same name."""
LOAD_FIELDS = ("demand", "pickup")
FURTHER_WINDOW_FIELDS = ("earliest_2", "latest_2", "window_2")
BREAK_FIELDS = tuple(name for name in FIELDS if name.startswith("break_"))
DETAILS = ("name", "address", "phone", "notes")
"""The fields whose text is kept for the drivers, under the field's label in `Instance.details`."""


def fields_of(role: Role) -> dict[str, FieldSpec]:
    """The fields that a column may have in a sheet with this role, by name."""
    return {name: spec for name, spec in FIELDS.items() if role in spec.roles}


def vehicle_limits(kind: Kind) -> list[str]:
    """The names of a vehicle's limits of this kind, any of which a column of such values could be."""
    return [name for name, spec in VEHICLE_FIELDS.items() if spec.is_limit and spec.kind == kind]
