"""Numbers, counts and times as people read them: in messages, on the terminal and on pages."""

from collections.abc import Sequence
from typing import Literal

from solver.model import Instance
from solver.model.units import clock

Quantity = Literal["load", "moment", "duration", "distance"]


def figure(
    value: float,
    decimals: int = 2,
    *,
    zeros: Literal["drop", "keep", "drop if whole"] = "drop",
    digits: int | None = None,
) -> str:
    """A number for people, with commas between its thousands.

    Args:
        value: The number.
        decimals: The most decimals to show. A value under 0.1 gets more, so that it does not read as zero.
        zeros: What becomes of trailing zeros. "drop" gives 12.5 and 12, and "drop if whole" gives 12.50
            and 12. "keep" is for a column of a table: every value then has exactly `decimals` decimals.
        digits: Show a value under 10 with this many significant digits.
    """
    fixed = f"{value:z,.{decimals}f}"
    if zeros == "keep":
        return fixed
    if abs(value) < (10 if digits else 0.1) or abs(value) >= 1e15:
        return f"{value:z.{digits or decimals + 1}g}"
    whole, _, fraction = fixed.partition(".")
    if not fraction.strip("0"):
        return whole
    return fixed.rstrip("0") if zeros == "drop" else fixed


def apart(value: float, limit: float) -> tuple[str, str]:
    """Both numbers, with as many decimals as it takes to show that they differ."""
    decimals = next((count for count in range(2, 14) if figure(value, count) != figure(limit, count)), 2)
    return figure(value, decimals), figure(limit, decimals)


def counted(count: int, noun: str) -> str:
    """Such as "1 stop" or "1,200 stops". The noun must form its plural with an s."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def series(words: Sequence[str], conjunction: str = "and") -> str:
    """Such as "a, b and c". There must be at least one word."""
    *others, last = words
    return f"{', '.join(others)} {conjunction} {last}" if others else last


def moment(instance: Instance, value: float) -> str:
    """A point in time: on the clock if the instance counts minutes, and otherwise as a number."""
    return clock(value) if instance.units.minutes else figure(value)


def stated(instance: Instance, quantity: Quantity, value: float, limit: float) -> tuple[str, str]:
    """A value and the limit that it breaks, in the instance's units and precise enough to differ."""
    units = instance.units
    if quantity == "moment" and units.minutes:
        close = clock(value) == clock(limit)
        return clock(value, seconds=close), clock(limit, seconds=close)
    unit = ""
    if quantity == "duration" and units.minutes:
        unit = " min"
    elif quantity == "distance" and units.kilometres:
        unit = " km"
    first, second = apart(value, limit)
    return first + unit, second + unit


def in_dimension(instance: Instance, dimension: int) -> str:
    """The words that follow a load, such as " in pallets". Empty if loads have only one dimension."""
    if instance.demand.shape[1] == 1:
        return ""
    names = instance.units.loads
    return f" in {names[dimension]}" if names else f" in load dimension {dimension + 1}"
