"""What was read from an instance, in words."""

import math
from collections.abc import Iterable
from itertools import repeat

import numpy as np

from solver.model import Floats, Instance, count_depots, end_places
from solver.rules import PLAIN_RULES, RULES
from vrpsite.web.wording import distance_unit, listed, number, option_value

METRICS = {
    "euclidean": "Straight lines",
    "att": "Pseudo-Euclidean (ATT)",
    "geo": "Over the globe",
    "sphere": "Estimated from the great circle",
    "explicit": "From the matrix",
}


def facts(instance: Instance) -> dict[str, str]:
    named = [rule for rule in RULES if rule.violations or rule not in PLAIN_RULES]
    constraints = [rule.label for rule in named if rule.is_used(instance)]
    windows = instance.windows[instance.depots :]
    limited = int(((windows[:, 0] > 0) | np.isfinite(windows[:, 1])).sum())
    minutes = " min" if instance.units.minutes else ""
    source = "By road" if instance.by_road else METRICS[instance.metric]
    if instance.distances_are_times:
        source = "The travel times"
    return {
        "Format": instance.format,
        "Stops": number(instance.stops),
        "Depots": number(count_depots(instance)),
        **({"Other end places": number(len(ends))} if (ends := end_places(instance)) else {}),
        "Constraints": ", ".join(constraints).capitalize() or "None",
        "Total demand": _loads(instance, instance.total_demand) if any(instance.total_demand) else "None",
        **_goods(instance),
        "Time windows": f"At {number(limited)} of the stops" if limited else "None",
        "Service time": span(instance.service[instance.depots :]) + minutes
        if instance.service[instance.depots :].any()
        else "None",
        **_stop_rules(instance, minutes),
        "Distances": source + (", asymmetric" if instance.is_asymmetric else ""),
        **({} if instance.durations is None or instance.by_road else {"Travel times": "From the matrix"}),
        **({"Closed legs": _closed_legs(instance)} if instance.has_closed_legs else {}),
        "Unit": "Kilometres" if distance_unit(instance) == "km" else "The file's own",
        "Rounding": option_value("rounding", instance.rounding),
    }


def _goods(instance: Instance) -> dict[str, str]:
    goods = {}
    if instance.pickup is not None:
        goods["Total pickup"] = _loads(instance, instance.pickup.sum(axis=0).tolist())
    if shipments := instance.shipments:
        total = np.sum([shipment.amount for shipment in shipments], axis=0)
        amounts = f", of {_loads(instance, total.tolist())} in all" if total.any() else ""
        goods["Shipments"] = number(len(shipments)) + amounts
    return goods


def _stop_rules(instance: Instance, minutes: str) -> dict[str, str]:
    """How far the instance uses each of the rarer rules. Those that it does not use are left out."""

    def among(values: Iterable[object] | None) -> str:
        count = sum(map(bool, values)) if values is not None else 0
        return f"At {number(count)} of the stops" if count else ""

    def extent(values: Floats | None, unit: str = "") -> str:
        return span(values.tolist()) + unit if values is not None and values.any() else ""

    stops, optional = slice(instance.depots, None), int(instance.is_optional.sum())
    loadings = [instance.loading_time(each) for each in instance.fleet if not each.open_start]
    said = {
        "Several windows": among(instance.several_windows),
        "Setup time": extent(None if instance.setup is None else instance.setup[stops], minutes),
        "Loading time": extent(np.array(loadings), minutes),
        "Release times": among(instance.release),
        "Skills needed": listed(sorted(frozenset[str]().union(*instance.skills))),
        "Named vehicles": among(ids is not None for ids in instance.allowed_vehicles),
        "Priorities": extent(None if instance.priority is None else instance.priority[stops]),
        "Optional stops": number(optional) if optional else "",
    }
    return {label: text for label, text in said.items() if text}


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
