"""What was read from an instance, in words."""

import math
from collections.abc import Iterable

import numpy as np

from solver.model import Instance
from vrpsite.wording import distance_unit, number, option_value

METRICS = {
    "euclidean": "Straight lines",
    "att": "Pseudo-Euclidean (ATT)",
    "geo": "Over the globe",
    "explicit": "From the matrix",
}


def facts(instance: Instance) -> dict[str, str]:
    demand = instance.demand.sum(axis=0)
    windows = instance.windows[instance.depots :]
    limited = int(((windows[:, 0] > 0) | np.isfinite(windows[:, 1])).sum())
    one_way = instance.distances is not None and not np.array_equal(instance.distances, instance.distances.T)
    return {
        "Format": instance.format,
        "Stops": number(instance.stops),
        "Depots": number(instance.depots),
        "Total demand": " / ".join(number(total) for total in demand) if demand.any() else "None",
        "Time windows": f"At {number(limited)} of the stops" if limited else "None",
        "Service time": span(instance.service[instance.depots :]) if instance.service.any() else "None",
        "Distances": METRICS.get(instance.metric, instance.metric) + (", asymmetric" if one_way else ""),
        "Unit": "Kilometres" if distance_unit(instance) == "km" else "The file's own",
        "Rounding": option_value("rounding", instance.rounding),
    }


def file_rules(instance: Instance) -> dict[str, str]:
    """What holds for each rule that the user leaves empty."""
    at_depot: dict[int, float] = {}
    for kind in instance.fleet:
        at_depot[kind.depot] = at_depot.get(kind.depot, 0) + (math.inf if kind.count is None else kind.count)
    return {
        "vehicles": span(at_depot.values()),
        "capacity": span(limit for kind in instance.fleet for limit in kind.capacity),
        "max_duration": span(kind.max_duration for kind in instance.fleet),
        "rounding": option_value("rounding", instance.rounding),
        "window_rule": option_value("window_rule", instance.window_rule),
    }


def span(values: Iterable[float]) -> str:
    ordered = sorted(values) or [0]
    low, high = ("unlimited" if end == math.inf else number(end) for end in (ordered[0], ordered[-1]))
    return low if low == high else f"{low} to {high}"
