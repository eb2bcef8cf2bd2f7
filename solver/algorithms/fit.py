"""Whether a published method fits: it names what it handles, and declines the rest with the reason."""

import math
from collections.abc import Callable, Collection, Iterator
from typing import Literal, get_args

import numpy as np

from solver.model import Instance, VehicleType
from solver.model.objective import Objective
from solver.options import Options

Feature = Literal[
    "time windows",
    "capacities",
    "several depots",
    "several load dimensions",
    "several vehicle types at one depot",
    "vehicle costs",
    "limits on duration",
    "limits on distance",
    "open routes",
    "distances that differ by direction",
    "travel times of their own",
    "stops without coordinates",
]


def _any_vehicle(test: Callable[[VehicleType], bool]) -> Callable[[Instance], bool]:
    return lambda instance: any(map(test, instance.fleet))


def _capacities_bind(instance: Instance) -> bool:
    return any((instance.demand.sum(axis=0) > kind.capacity).any() for kind in instance.fleet)


def _one_way(instance: Instance) -> bool:
    return instance.distances is not None and not np.array_equal(instance.distances, instance.distances.T)


def _timed_apart(instance: Instance) -> bool:
    """Travel times differ from the distances, and some rule depends on them."""
    apart = instance.durations is not None or any(kind.speed != 1 for kind in instance.fleet)
    return apart and (instance.has_windows or any(kind.max_duration < math.inf for kind in instance.fleet))


def _driving_follows_distance(instance: Instance) -> bool:
    """Every leg takes every vehicle a time in one proportion to its length, so shortest is quickest."""
    one_speed = len({kind.speed for kind in instance.fleet}) == 1
    return one_speed and (instance.durations is None or instance.distances_are_times)


_TESTS: dict[Feature, Callable[[Instance], bool]] = {
    "time windows": lambda instance: instance.has_windows,
    "capacities": _capacities_bind,
    "several depots": lambda instance: len({kind.depot for kind in instance.fleet}) > 1,
    "several load dimensions": lambda instance: instance.demand.shape[1] > 1,
    "several vehicle types at one depot": lambda instance: instance.has_mixed_fleet,
    "vehicle costs": _any_vehicle(lambda kind: kind.fixed_cost != 0 or kind.distance_cost != 1),
    "limits on duration": _any_vehicle(lambda kind: kind.max_duration < math.inf),
    "limits on distance": _any_vehicle(lambda kind: kind.max_distance < math.inf),
    "open routes": _any_vehicle(lambda kind: kind.open),
    "distances that differ by direction": _one_way,
    "travel times of their own": _timed_apart,
    "stops without coordinates": lambda instance: instance.coordinates is None,
}


def features(instance: Instance) -> Iterator[Feature]:
    return (feature for feature in get_args(Feature) if _TESTS[feature](instance))


def refusal(
    instance: Instance,
    options: Options,
    *,
    handles: Collection[Feature],
    most_stops: int,
    objectives: Collection[Objective] = ("cost", "distance"),
    fronts: bool = False,
    use_all: bool = False,
) -> str | None:
    """The first reason why a method with these abilities does not fit, if there is one."""
    if lacking := [feature for feature in features(instance) if feature not in handles]:
        listed = " or ".join(filter(None, [", ".join(lacking[:-1]), lacking[-1]]))
        return f"This method does not handle {listed}, which the instance has."
    if instance.stops > most_stops:
        return f"This method handles up to {most_stops:,} stops, and the instance has {instance.stops:,}."
    as_distance = options.objective == "driving" and _driving_follows_distance(instance)
    if ("distance" if as_distance else options.objective) not in objectives:
        return f'This method cannot minimise "{options.objective}". Choose {" or ".join(objectives)}.'
    if options.balance and not fronts:
        return "This method gives one plan, not a front. Leave the balance out."
    if options.serve_what_fits:
        return "This method cannot choose which stops to leave out. Serve them all, or choose anneal."
    if options.use_all and not use_all:
        return "This method cannot promise to use every vehicle."
    return None
