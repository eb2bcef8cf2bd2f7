"""What a sheet or a column can be, and the units that it can be in, with labels for people."""

from dataclasses import dataclass
from typing import Literal

Role = Literal["stops", "joined", "depots", "fleet", "distances", "durations", "ignored"]
Kind = Literal["text", "number", "load", "moment", "duration", "distance", "speed", "rate"]

ROLES: dict[Role, str] = {
    "stops": "Stops",
    "joined": "More columns for the stops",
    "depots": "Depots",
    "fleet": "Fleet",
    "distances": "Distance matrix",
    "durations": "Time matrix",
    "ignored": "Not used",
}
MATRICES: dict[Role, Kind] = {"distances": "distance", "durations": "duration"}
ENCODINGS = {
    "utf-8": "Unicode (UTF-8)",
    "utf-16": "Unicode (UTF-16)",
    "cp1252": "Western European (Windows)",
    "cp1250": "Central European (Windows)",
    "cp1251": "Cyrillic (Windows)",
    "cp1253": "Greek (Windows)",
    "cp1254": "Turkish (Windows)",
    "cp1255": "Hebrew (Windows)",
    "cp1256": "Arabic (Windows)",
    "cp1257": "Baltic (Windows)",
    "mac-roman": "Western European (Mac)",
    "cp850": "Western European (DOS)",
    "cp932": "Japanese",
    "gb18030": "Simplified Chinese",
    "cp950": "Traditional Chinese",
    "cp949": "Korean",
}
SEPARATORS = {"\t": "Tab", ";": "Semicolon", ",": "Comma", "|": "Bar"}


@dataclass(frozen=True)
class Unit:
    label: str
    factor: float
    """To kilometres, minutes, km/h, kilograms or cubic metres."""


MILE = 1.609344
TIMES = {"s": Unit("seconds", 1 / 60), "min": Unit("minutes", 1), "h": Unit("hours", 60)}
WEIGHTS = {"kg": Unit("kg", 1), "g": Unit("g", 1e-3), "t": Unit("t", 1e3), "lb": Unit("lb", 0.45359237)}
VOLUMES = {"m3": Unit("m³", 1), "l": Unit("l", 1e-3), "ft3": Unit("ft³", 0.028316846592)}
UNITS: dict[Kind, dict[str, Unit]] = {
    "load": WEIGHTS | VOLUMES,
    "moment": {
        "min": Unit("minutes after midnight", 1),
        "h": Unit("hours after midnight", 60),
        "s": Unit("seconds after midnight", 1 / 60),
        "hhmm": Unit("clock times without a colon", 1),
        "h.mm": Unit("clock times with a point", 1),
        "day": Unit("spreadsheet times, in days", 24 * 60),
    },
    "duration": TIMES
    | {"day": Unit("spreadsheet times, in days", 24 * 60), "ms": Unit("milliseconds", 1 / 60_000)},
    "distance": {"km": Unit("kilometres", 1), "m": Unit("metres", 1e-3), "mi": Unit("miles", MILE)},
    "speed": {"kmh": Unit("km/h", 1), "mph": Unit("mph", MILE)},
    "rate": {"km": Unit("per kilometre", 1), "mi": Unit("per mile", 1 / MILE)},
}
"""They apply to bare numbers: a cell such as `8:30` or `2 h` says its own."""


@dataclass(frozen=True)
class FieldSpec:
    label: str
    roles: tuple[Role, ...]
    kind: Kind = "text"
    repeats: bool = False
    """Several columns of one sheet may have it."""


PLACES: tuple[Role, ...] = ("stops", "joined", "depots")
STOPS: tuple[Role, ...] = ("stops", "joined")
FLEET: tuple[Role, ...] = ("fleet",)
FIELDS = {
    "ignored": FieldSpec("Not used", PLACES + FLEET, repeats=True),
    "id": FieldSpec("Id", PLACES + FLEET),
    "name": FieldSpec("Name", PLACES),
    "type": FieldSpec("Type", STOPS + FLEET),
    "lat": FieldSpec("Latitude", PLACES, "number"),
    "lon": FieldSpec("Longitude", PLACES, "number"),
    "lat_lon": FieldSpec("Latitude, longitude", PLACES),
    "lon_lat": FieldSpec("Longitude, latitude", PLACES),
    "x": FieldSpec("x", PLACES, "number"),
    "y": FieldSpec("y", PLACES, "number"),
    "demand": FieldSpec("Demand", STOPS, "load", repeats=True),
    "service": FieldSpec("Service time", STOPS, "duration"),
    "count": FieldSpec("Number of vehicles", FLEET, "number"),
    "available": FieldSpec("Available", FLEET),
    "depot": FieldSpec("Depot", FLEET),
    "capacity": FieldSpec("Capacity", FLEET, "load", repeats=True),
    "earliest": FieldSpec("Earliest", PLACES + FLEET, "moment"),
    "latest": FieldSpec("Latest", PLACES + FLEET, "moment"),
    "window": FieldSpec("Earliest-latest", PLACES + FLEET, "moment"),
    "fixed_cost": FieldSpec("Fixed cost", FLEET, "number"),
    "distance_cost": FieldSpec("Distance cost", FLEET, "rate"),
    "speed": FieldSpec("Speed", FLEET, "speed"),
    "max_duration": FieldSpec("Longest duration", FLEET, "duration"),
    "max_distance": FieldSpec("Longest distance", FLEET, "distance"),
    "open": FieldSpec("Ends at its last stop", FLEET),
    "returns": FieldSpec("Returns to the depot", FLEET),
    "address": FieldSpec("Address", PLACES, repeats=True),
    "phone": FieldSpec("Phone", PLACES, repeats=True),
    "notes": FieldSpec("Notes", PLACES, repeats=True),
}
"""In a joined sheet, `id` is the key that it shares with the stops."""


def fields_of(role: Role) -> dict[str, FieldSpec]:
    return {name: field for name, field in FIELDS.items() if role in field.roles}
