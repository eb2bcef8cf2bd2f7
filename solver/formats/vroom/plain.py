"""A VROOM problem without the rules of a working day, in the form that most algorithms can solve.

The published methods know loads that leave the depot, and costs per kilometre. So pickups alone become
such loads, `max_tasks` becomes a load of which every job needs 1, and an hour's cost is spread over the
kilometres of an hour. Results of release 0.1 have these loads and costs too, so this form must not change.
"""

import math
from dataclasses import replace

import numpy as np

from solver import rules
from solver.formats.vroom.fleet import with_driving_as_distance
from solver.model import Finding, Instance
from solver.model.units import DEFAULT_KMH


def plain_form(instance: Instance, dimensions: int, *, exact: bool) -> Instance | None:
    """None if the instance has no such form.

    Args:
        instance: With every rule as the request states it.
        dimensions: How many values the request's amounts have.
        exact: The run is for VROOM's answer, which only `anneal` gives. Hourly costs then stay right even
            if roads replace the estimated travel times, and `max_tasks` stays a limit on stops.
    """
    if instance.pickup is not None and not instance.demand.any():
        instance = replace(instance, demand=instance.pickup, pickup=None)
    if instance.durations is None and not exact and any(each.driving_cost for each in instance.fleet):
        note = Finding(f'"per_hour" costs are charged per kilometre, as if driven at {DEFAULT_KMH:g} km/h.')
        fleet = tuple(map(with_driving_as_distance, instance.fleet))
        instance = replace(instance, fleet=fleet, findings=(*instance.findings, note))
    if not rules.is_plain(instance):
        return None
    counts_jobs = any(each.max_stops < math.inf for each in instance.fleet)
    return _with_jobs_as_load(instance, dimensions) if counts_jobs and not exact else instance


def load_names(dimensions: int) -> tuple[str, ...]:
    return tuple(f"amount {rank}" for rank in range(1, dimensions + 1))


def _with_jobs_as_load(instance: Instance, dimensions: int) -> Instance:
    jobs = np.arange(instance.size) >= instance.depots
    return replace(
        instance,
        demand=np.column_stack([instance.demand[:, :dimensions], jobs]),
        fleet=tuple(
            replace(each, capacity=(*each.capacity[:dimensions], each.max_stops), max_stops=math.inf)
            for each in instance.fleet
        ),
        units=replace(instance.units, loads=(*load_names(dimensions), "jobs")),
    )
