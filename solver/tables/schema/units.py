"""The kinds of value that a cell may hold, and the units of each kind."""

from dataclasses import dataclass
from typing import Literal

Kind = Literal["text", "number", "whole", "load", "moment", "duration", "distance", "speed", "rate", "hourly"]
"""It chooses a column's parser and units.

A moment is a time of day, a rate is a cost per distance, and "hourly" is a cost per time.
"""


@dataclass(frozen=True)
class Unit:
    label: str
    factor: float
    """To kilometres, minutes, km/h, kilograms, cubic metres or a cost per hour."""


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
    "hourly": {"h": Unit("per hour", 1), "min": Unit("per minute", 60), "s": Unit("per second", 3600)},
}
"""A column's unit applies to its bare numbers. A cell such as `8:30` or `2 h` states its own unit."""
