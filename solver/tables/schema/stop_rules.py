"""The fields that state what a stop asks of its vehicle and of the plan, besides a delivery.

A field without patterns is found by its values or by the columns beside it.
"""

from solver.tables.schema.field_spec import SURE, FieldSpec, Pattern
from solver.tables.schema.roles import FLEET, STOPS

OF_A_VEHICLE = "id code number name fixed"
LEFT_OUT = (
    *("skip", "skipped", "skipping", "unassigned", "unserved", "unvisited", "undelivered", "unplanned"),
    *("missed", "dropped", "omission", "rejection", "outsourcing", "not served", "not serving"),
    *("not visited", "not delivered", "non delivery"),
)

STOP_RULES = (
    FieldSpec(
        "pickup",
        "Pickup",
        STOPS,
        "load",
        patterns=(
            Pattern("pickup", "demand amount load number count weight volume pallets parcels boxes", SURE),
        ),
        repeats=True,
        was_refused_as="pickups",
    ),
    FieldSpec("action", "Pickup or delivery", STOPS, was_refused_as="pickups"),
    FieldSpec("shipment", "Shipment", STOPS, repeats=True, was_refused_as="shipments"),
    FieldSpec(
        "setup",
        "Setup time",
        STOPS,
        "duration",
        headers=("set up", "parking time"),
        patterns=(Pattern("setup", "stop place time duration", SURE),),
        is_copied=True,
    ),
    FieldSpec(
        "loading",
        "Loading time",
        ("depots",),
        "duration",
        patterns=(
            Pattern("service", "depot vehicle time duration", SURE),
            Pattern("loading|load time|duration", "depot vehicle", SURE),
            Pattern("loading", "depot vehicle", SURE),
        ),
        was_refused_as="loading",
    ),
    *(
        FieldSpec(
            f"{name}_2",
            f"{label}, further window",
            STOPS,
            "moment",
            repeats=True,
            was_refused_as="second-window",
        )
        for name, label in (("earliest", "Earliest"), ("latest", "Latest"), ("window", "Earliest-latest"))
    ),
    FieldSpec(
        "release",
        "Release time",
        STOPS,
        "moment",
        patterns=(Pattern("release", "order depot time day earliest from", SURE),),
        was_refused_as="release",
    ),
    FieldSpec(
        "skills",
        "Skills",
        STOPS + FLEET,
        patterns=(Pattern("skill", "stop order vehicle driver id name code type", SURE),),
        repeats=True,
        default_hint="none",
        was_refused_as="skills",
    ),
    FieldSpec(
        "vehicle",
        "Vehicle",
        STOPS,
        patterns=(
            Pattern("vehicle|driver", OF_A_VEHICLE, SURE),
            Pattern("obliged|assigned vehicle|driver", OF_A_VEHICLE, SURE),
        ),
        was_refused_as="vehicle",
    ),
    FieldSpec(
        "vehicle_type",
        "Vehicle type",
        STOPS,
        patterns=(Pattern("vehicle type", "", SURE), Pattern("obliged vehicle type", "", SURE)),
        was_refused_as="skills",
    ),
    FieldSpec(
        "priority",
        "Priority",
        STOPS,
        patterns=(Pattern("priority", "stop order code number type level", SURE),),
        was_refused_as="priority",
    ),
    FieldSpec(
        "prize",
        "Prize",
        STOPS,
        "number",
        patterns=(Pattern("prize", "stop order", SURE),),
        similar_headers=tuple(f"{how} cost" for how in LEFT_OUT),
        was_refused_as="prizes",
    ),
    FieldSpec(
        "required",
        "Must be served",
        STOPS,
        headers=("required", "mandatory", "must be served"),
        was_refused_as="prizes",
    ),
    FieldSpec("optional", "May be left out", STOPS, headers=("optional",), was_refused_as="prizes"),
)
