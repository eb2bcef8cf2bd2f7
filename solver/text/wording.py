"""Numbers as findings state them."""

from typing import Literal

from solver.model import Instance
from solver.model.units import clock

Quantity = Literal["load", "moment", "duration", "distance"]


def figure(value: float, decimals: int = 2) -> str:
    if not 0.1 <= abs(value) < 1e15:
        return f"{value:.{decimals + 1}g}"
    return f"{value:,.{decimals}f}".rstrip("0").rstrip(".")


def apart(value: float, limit: float) -> tuple[str, str]:
    """Both numbers, with as many decimals as it takes to show that they differ."""
    decimals = next((count for count in range(2, 14) if figure(value, count) != figure(limit, count)), 2)
    return figure(value, decimals), figure(limit, decimals)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def moment(instance: Instance, value: float) -> str:
    return clock(value) if instance.units.minutes else figure(value)


def stated(instance: Instance, quantity: Quantity, value: float, limit: float) -> tuple[str, str]:
    """Like `apart`, in the instance's units."""
    units = instance.units
    if quantity == "moment" and units.minutes:
        close = clock(value) == clock(limit)
        return clock(value, seconds=close), clock(limit, seconds=close)
    unit = {"duration": " min" * units.minutes, "distance": " km" * units.kilometres}.get(quantity, "")
    first, second = apart(value, limit)
    return first + unit, second + unit


def in_dimension(instance: Instance, dimension: int) -> str:
    if instance.demand.shape[1] == 1:
        return ""
    names = instance.units.loads
    return f" in {names[dimension]}" if names else f" in load dimension {dimension + 1}"
