"""The fields that state a vehicle's working day: its trips, breaks, ends, hourly costs and profile."""

from solver.tables.schema.field_spec import LIKELY, POSSIBLE, SURE, FieldSpec, Pattern
from solver.tables.schema.roles import FLEET

AXES = {"lat": "latitude", "lon": "longitude", "x": "x", "y": "y"}
OF_A_DAY = "vehicle driver shift day fixed"
OF_A_BREAK = "vehicle driver time window"
OF_A_PLACE = "vehicle driver depot place coordinates"
OF_A_RATE = "vehicle driver duration variable"


def _hourly_cost(name: str, label: str, *patterns: Pattern) -> FieldSpec:
    return FieldSpec(
        name,
        label,
        FLEET,
        "hourly",
        patterns=patterns,
        is_copied=True,
        default_hint="0",
        if_partly_empty="ask for cost",
        was_refused_as="hour-cost",
    )


def _break_time(name: str, label: str, *patterns: Pattern) -> FieldSpec:
    return FieldSpec(
        name,
        label,
        FLEET,
        "moment",
        patterns=patterns,
        repeats=True,
        default_hint="any time",
        was_refused_as="breaks",
    )


def _coordinates(side: str, needs: str, allows: str) -> list[FieldSpec]:
    return [
        FieldSpec(
            f"{side}_{axis}",
            f"{side.title()}: {label}",
            FLEET,
            "number",
            patterns=(Pattern(f"{axis} {needs}", f"{OF_A_PLACE} {allows}", SURE),),
            sign="any",
            default_hint="its depot",
            was_refused_as="start",
        )
        for axis, label in AXES.items()
    ]


VEHICLE_RULES = (
    FieldSpec(
        "max_driving",
        "Longest driving time",
        FLEET,
        "duration",
        patterns=(Pattern("max driving", f"{OF_A_DAY} time duration", SURE),),
        implies_fleet=True,
        is_copied=True,
        sign="positive",
        is_limit=True,
    ),
    FieldSpec(
        "max_trips",
        "Most trips",
        FLEET,
        "whole",
        headers=("most trips", "max trip"),
        patterns=(Pattern("trips", f"{OF_A_DAY} max number count name", SURE),),
        is_copied=True,
        sign="positive",
        is_limit=True,
        default_hint="1",
        was_refused_as="trips",
    ),
    _hourly_cost(
        "duration_cost",
        "Cost per hour",
        Pattern("cost|wage time|duration", f"{OF_A_RATE} shift", SURE),
        Pattern("cost|wage window", OF_A_RATE, SURE),  # "Horaire" is also a word for opening hours.
        Pattern("hourly-wage", f"{OF_A_RATE} cost", SURE),
    ),
    _hourly_cost("driving_cost", "Cost per driving hour", Pattern("cost driving", f"{OF_A_RATE} time", SURE)),
    _hourly_cost("service_cost", "Cost per service hour", Pattern("cost service time", OF_A_RATE, SURE)),
    # Several breaks have a set of these columns each.
    FieldSpec(
        "break_duration",
        "Break",
        FLEET,
        "duration",
        patterns=(Pattern("break", "vehicle driver time duration length", SURE),),
        repeats=True,
        default_hint="no break",
        was_refused_as="breaks",
    ),
    _break_time("break_earliest", "Break starts from", Pattern("break earliest", f"{OF_A_BREAK} from", SURE)),
    _break_time("break_latest", "Break starts by", Pattern("break latest", f"{OF_A_BREAK} from", SURE)),
    _break_time(
        "break_start",
        "Break starts at",
        Pattern("break from|open", OF_A_BREAK, SURE),
        Pattern("break", OF_A_BREAK, POSSIBLE),
    ),
    _break_time("break_end", "Break ends by", Pattern("break to|close", f"{OF_A_BREAK} latest", SURE)),
    _break_time("break_window", "Break from-to", Pattern("break", f"{OF_A_BREAK} from to", LIKELY)),
    FieldSpec(
        "open_start",
        "Starts at its first stop",
        FLEET,
        headers=("open start", "starts at its first stop", "start at first stop", "start anywhere"),
    ),
    *_coordinates("start", "", "from"),
    FieldSpec(
        "end",
        "Ends at",
        FLEET,
        patterns=(Pattern("to|returns", "vehicle depot place id code name", LIKELY),),
        default_hint="its depot",
        was_refused_as="start",
    ),
    *_coordinates("end", "to|returns|stop", ""),
    FieldSpec(
        "profile",
        "Profile",
        FLEET,
        patterns=(Pattern("profile", "vehicle name type id driving", SURE),),
        default_hint="the general matrix",
        was_refused_as="profile",
    ),
)
