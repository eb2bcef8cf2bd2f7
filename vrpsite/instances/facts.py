"""What was read from an instance, in words."""

import math
from collections.abc import Iterable
from itertools import repeat

import numpy as np

from solver.model import Instance
from solver.rules import RULES
from vrpsite.web.wording import distance_unit, number, option_value

METRICS = {
    "euclidean": "Straight lines",
    "att": "Pseudo-Euclidean (ATT)",
    "geo": "Over the globe",
    "sphere": "Estimated from the great circle",
    "explicit": "From the matrix",
}


def facts(instance: Instance) -> dict[str, str]:
    constraints = [rule.label for rule in RULES if rule.violations and rule.is_used(instance)]
    windows = instance.windows[instance.depots :]
    limited = int(((windows[:, 0] > 0) | np.isfinite(windows[:, 1])).sum())
    minutes = " min" if instance.units.minutes else ""
    source = "By road" if instance.by_road else METRICS[instance.metric]
    if instance.distances_are_times:
        source = "The travel times"
    return {
        "Format": instance.format,
        "Stops": number(instance.stops),
        "Depots": number(instance.depots),
        "Constraints": ", ".join(constraints).capitalize() or "None",
        "Total demand": _loads(instance, instance.total_demand) if any(instance.total_demand) else "None",
        "Time windows": f"At {number(limited)} of the stops" if limited else "None",
        "Service time": span(instance.service[instance.depots :]) + minutes
        if instance.service.any()
        else "None",
        "Distances": source + (", asymmetric" if instance.is_asymmetric else ""),
        **({} if instance.durations is None or instance.by_road else {"Travel times": "From the matrix"}),
        **({"Closed legs": _closed_legs(instance)} if instance.has_closed_legs else {}),
        "Unit": "Kilometres" if distance_unit(instance) == "km" else "The file's own",
        "Rounding": option_value("rounding", instance.rounding),
    }


def _closed_legs(instance: Instance) -> str:
    nodes = np.arange(instance.size)
    closed = int(np.isinf(instance.travel_times(nodes[:, None], nodes)).sum())
    return f"{number(closed)} of {number(instance.size * (instance.size - 1))}, which no route drives"


def _loads(instance: Instance, amounts: Iterable[float]) -> str:
    names = instance.units.loads or repeat("")
    return " / ".join(
        f"{number(amount)} {name}".strip() for amount, name in zip(amounts, names, strict=False)
    )


def idle_rules(instance: Instance) -> list[str]:
    """The run options that could change nothing about this instance, or that one value could not state."""
    idle = {
        "window_rule": not instance.has_windows,
        "vehicles": instance.has_mixed_fleet,
        "capacity": instance.has_mixed_fleet or instance.demand.shape[1] > 1,
        "detour": instance.metric != "sphere",
        "speed": instance.durations is not None
        or all(vehicle_type.own_speed for vehicle_type in instance.fleet)
        or instance.is_benchmark,
    }
    return [name for name, is_idle in idle.items() if is_idle]


def file_rules(instance: Instance) -> dict[str, str]:
    """What the file says for each run option that the user leaves empty."""
    at_depot: dict[int, float] = {}
    for vehicle_type in instance.fleet:
        at_depot[vehicle_type.depot] = at_depot.get(vehicle_type.depot, 0) + (
            math.inf if vehicle_type.count is None else vehicle_type.count
        )
    return {
        "vehicles": span(at_depot.values()),
        "capacity": span(limit for vehicle_type in instance.fleet for limit in vehicle_type.capacity),
        "max_duration": span(vehicle_type.max_duration for vehicle_type in instance.fleet),
        "rounding": option_value("rounding", instance.rounding),
        "window_rule": option_value("window_rule", instance.window_rule),
    } | _estimates(instance)


def _estimates(instance: Instance) -> dict[str, str]:
    speeds = [
        vehicle_type.speed / instance.units.speed(1)
        for vehicle_type in instance.fleet
        if not vehicle_type.own_speed
    ]
    values = {"speed": span(speeds), "detour": number(instance.detour)}
    return {name: value for name, value in values.items() if name not in idle_rules(instance)}


def span(values: Iterable[float]) -> str:
    ordered = sorted(values) or [0]
    low, high = ("unlimited" if end == math.inf else number(end) for end in (ordered[0], ordered[-1]))
    return low if low == high else f"{low} to {high}"
