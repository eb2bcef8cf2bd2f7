"""The meaning of a time that is written as a bare number, such as 510, 8.5, 8.30, 830 or 0.354."""

import re
from datetime import date, timedelta

from solver.model.units import DAY
from solver.tables.cells.clocks import Moment
from solver.tables.cells.errors import BadCellError
from solver.tables.schema.units import UNITS

SERIAL_ZERO, UNIX_ZERO = date(1899, 12, 30), date(1970, 1, 1)
SERIAL_DAYS = (36_526, 73_051)  # The years 2000 to 2099.
UNIX_SECONDS = (1e9, 4e9)
NO_LIMIT = 999
LARGEST_INT32 = 2**31 - 1


def likely_units(cells: dict[str, float], *, timed: bool, geographic: bool) -> tuple[list[str], str | None]:
    """The units that these numbers could be in, and the one to assume, if any is safe."""
    values = [value for value in cells.values() if value > 0]
    if not values:
        return ["min"], "min"
    least, most = min(values), max(values)
    fractions = any(value % 1 for value in values)
    if fractions and (most <= 1 or (most < 2 and any(round(value, 3) != value for value in values))):
        return ["day", "min", "h"], "day" if timed else "min"
    if not timed:
        return ["min"], "min"
    if fractions and SERIAL_DAYS[0] <= least <= most < min(SERIAL_DAYS[1], least + 60):
        return ["day"], "day"
    if is_unix(least):
        return ["s", "min"], "s"
    if most <= 24:
        pointed = fractions and all(round(value % 1 * 100, 6) in range(60) for value in values)
        # No day on the road ends 24 minutes after midnight.
        return ["h", "h.mm", "min"] if pointed else ["h", "min"], "h" if geographic and not pointed else None
    usual = [value for value in values if value < NO_LIMIT]
    if geographic and len(usual) > 1 and 4 <= max(usual) <= 48 and len(set(values) - set(usual)) <= 1:
        return ["h", "min"], None  # Hours that run into the next day, or beside a 9999 for "no limit".
    if not fractions and least >= 100 and most <= 2400 and all(value % 100 < 60 for value in values):
        if any(re.fullmatch(r"0\d{3}", cell) and value for cell, value in cells.items()):
            return ["hhmm"], "hhmm"
        # 420 and 1020 are minutes, since few would write 4:20 and 10:20. 600 and 900 could be either.
        half_hours = most <= DAY and not any(value % 30 for value in values)
        if most >= 600 and (not half_hours or all(value % 100 % 15 == 0 for value in values)):
            return ["min", "hhmm"], None
    is_long = most > 7 * DAY or (
        geographic and sum(value > DAY for value in values) > max(len(values) / 2, 1)
    )
    return (["min", "s"], None) if is_long else (["min"], "min")


def is_unix(value: float) -> bool:
    """Whether the value looks like seconds or milliseconds since 1970."""
    return any(UNIX_SECONDS[0] <= seconds < UNIX_SECONDS[1] for seconds in (value, value / 1000))


def bare_moment(value: float, unit: str) -> Moment | None:
    """The time that a number means in this unit. None for a huge Unix time, which means no limit."""
    if value < 0:
        raise BadCellError("but a time must be 0 or more.")
    if unit in ("hhmm", "h.mm"):
        hours, minutes = divmod(round(value * (100 if unit == "h.mm" else 1)), 100)
        if minutes >= 60 or hours > 48:
            raise BadCellError("which is not a time of day. Write a time such as 8:30.")
        return Moment(hours * 60 + minutes)
    if unit == "day":
        if SERIAL_DAYS[0] <= value < SERIAL_DAYS[1]:
            return Moment(_to_the_minute(value % 1), (SERIAL_ZERO + timedelta(value // 1),))
        return Moment(_to_the_minute(value))
    if unit == "s" and value >= UNIX_SECONDS[0]:
        if not is_unix(value) or value == LARGEST_INT32:
            return None
        days, minutes_in = divmod(value / (60 if value < UNIX_SECONDS[1] else 60_000), DAY)
        return Moment(minutes_in, (UNIX_ZERO + timedelta(days),), zone=0, remark="unix")
    return Moment(value * UNITS["moment"][unit].factor)


def _to_the_minute(days: float) -> float:
    """0.3542 stands for 8:30, although it is three seconds later."""
    minutes = days * DAY
    return float(round(minutes)) if abs(minutes - round(minutes)) < 0.08 else round(minutes * 60) / 60
