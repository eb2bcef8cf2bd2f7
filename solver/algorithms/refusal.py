"""Reasons for which a published method declines a run, other than the instance's rules."""

from collections.abc import Collection

from solver.model import Instance
from solver.model.objective import Objective
from solver.options import Options


def _driving_follows_distance(instance: Instance) -> bool:
    """Every leg takes every vehicle a time in one proportion to its length, so shortest is quickest."""
    one_speed = len({vehicle_type.speed for vehicle_type in instance.fleet}) == 1
    return one_speed and (instance.durations is None or instance.distances_are_times)


def refusal(
    instance: Instance,
    options: Options,
    *,
    most_stops: int,
    objectives: Collection[Objective] = ("cost", "distance"),
    fronts: bool = False,
    use_all: bool = False,
) -> str | None:
    """The first reason why a method with these abilities does not fit, if there is one.

    Args:
        instance: The instance with the options applied.
        options: The options of the run.
        most_stops: The largest instance that the method takes.
        objectives: What the method can minimise.
        fronts: Whether the method can give a front.
        use_all: Whether the method can promise that every vehicle serves a stop.
    """
    if instance.stops > most_stops:
        return f"This algorithm handles up to {most_stops:,} stops, and the instance has {instance.stops:,}."
    as_distance = options.objective == "driving" and _driving_follows_distance(instance)
    if ("distance" if as_distance else options.objective) not in objectives:
        return f'This algorithm cannot minimise "{options.objective}". Choose {" or ".join(objectives)}.'
    if options.balance and not fronts:
        return "This algorithm gives one plan, not a front. Leave the balance out."
    if options.serve_what_fits:
        return "This algorithm cannot choose which stops to leave out. Serve them all, or choose anneal."
    if options.use_all and not use_all:
        return "This algorithm cannot promise to use every vehicle."
    return None
