"""Restating an instance in the terms of an algorithm that lacks some of its rules."""

from dataclasses import replace
from typing import Any

from solver.algorithms.base import Algorithm
from solver.kernels.closed_legs import with_legs_opened
from solver.model import Instance, VehicleType
from solver.rules import LOADING_TIMES, PRIORITIES


def simplified_for(algorithm: Algorithm[Any], instance: Instance) -> Instance:
    """What the algorithm searches. Its plans are still verified against the instance itself."""
    if PRIORITIES not in algorithm.supports and PRIORITIES.is_used(instance):
        instance = replace(instance, priority=None)
    if LOADING_TIMES not in algorithm.supports and LOADING_TIMES.is_used(instance):
        instance = _already_loaded(instance)
    return instance if algorithm.knows_closed_legs else _with_long_legs(instance)


def _already_loaded(instance: Instance) -> Instance:
    """With one trip for each vehicle, loading only delays its start and uses up some of its duration."""

    def loaded(vehicle_type: VehicleType) -> VehicleType:
        loading = instance.loading_time(vehicle_type)
        ready = max(vehicle_type.earliest, float(instance.windows[vehicle_type.depot, 0])) + loading
        return replace(
            vehicle_type,
            earliest=ready if instance.has_windows else 0.0,
            max_duration=max(vehicle_type.max_duration - loading, 0.0),
        )

    service = instance.service.copy()
    service[: instance.depots] = 0
    return replace(instance, service=service, fleet=tuple(map(loaded, instance.fleet)))


def _with_long_legs(instance: Instance) -> Instance:
    """The instance with its closed legs open but very long."""
    if not instance.has_closed_legs:
        return instance
    opened, _ = with_legs_opened(instance, "distance")
    return replace(opened, durations=None) if instance.durations is None else opened
