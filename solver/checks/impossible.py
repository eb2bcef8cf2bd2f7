"""Proofs that no plan serves every stop. They are sound, not complete: finding none promises nothing."""

import math
from collections.abc import Iterator

import numpy as np

from solver.checks.stop_bounds import unservable_stops
from solver.checks.vehicles import capacity_in, hours
from solver.checks.verifier import MARGIN
from solver.model import Finding, Instance, VehicleType
from solver.text.wording import apart, counted, figure, in_dimension, stated

Counts = list[tuple[VehicleType, int]]


def impossibilities(instance: Instance, *, use_all: bool = False) -> list[Finding]:
    fleet = [kind for kind in instance.fleet if kind.count != 0]
    if not fleet:
        return [Finding("The fleet has no vehicles. Add at least one.")]
    causes = unservable_stops(instance, fleet)
    counts = [(kind, kind.count) for kind in fleet if kind.count is not None]
    if len(counts) == len(fleet):
        causes += _too_much_load(instance, counts)
        causes += _too_much_service(instance, counts)
        if not causes:
            causes += _too_many_large_loads(instance, counts)
    if use_all:
        causes += _too_many_vehicles(instance, counts)
    return causes


def _too_much_load(instance: Instance, counts: Counts) -> Iterator[Finding]:
    totals = instance.demand.sum(axis=0).tolist()
    for dimension, total in enumerate(totals):
        room = sum(capacity_in(kind, dimension) * count for kind, count in counts)
        if total > room * MARGIN:
            needed, carried = apart(total, room)
            yield Finding(
                f"The stops need {needed} in all{in_dimension(instance, dimension)}, but the fleet of "
                f"{counted(_size(counts), 'vehicle')} carries {carried}. "
                "Add vehicles or raise their capacity."
            )


def _too_many_large_loads(instance: Instance, counts: Counts) -> Iterator[Finding]:
    """A vehicle takes only so many loads of a given size or more, however much room is left over."""
    for dimension, demand in enumerate(instance.demand.T):
        loads = np.sort(demand[demand > 0])[::-1]
        places = np.zeros(len(loads))
        for kind, count in counts:
            with np.errstate(over="ignore"):  # Room for infinitely many tiny loads is a right answer.
                places += count * np.floor(capacity_in(kind, dimension) * MARGIN / loads)
        if len(short := np.flatnonzero(places < np.arange(1, len(loads) + 1))):
            load = loads[short[0]]
            yield Finding(
                f"{np.count_nonzero(loads >= load):,} stops each need {figure(load)} or more"
                f"{in_dimension(instance, dimension)}, but the fleet of "
                f"{counted(_size(counts), 'vehicle')} has room for only {int(places[short[0]]):,} of them. "
                "Add vehicles, raise their capacity or split an order."
            )


def _too_much_service(instance: Instance, counts: Counts) -> Iterator[Finding]:
    room = error = 0.0
    last_opening = float(instance.windows[:, 0].max())
    for kind, count in counts:
        departs, ends = hours(instance, kind)
        room += count * max(min(kind.max_duration, ends - departs), 0)
        error += count * max(departs, last_opening) * (MARGIN - 1)
    if (total := math.fsum(instance.service.tolist())) > room * MARGIN + error:
        needed, available = stated(instance, "duration", total, room)
        yield Finding(
            f"Service alone takes {needed} in all, but the fleet of {counted(_size(counts), 'vehicle')} "
            f"can work for {available}. Add vehicles or allow longer routes."
        )


def _too_many_vehicles(instance: Instance, counts: Counts) -> Iterator[Finding]:
    if _size(counts) > instance.stops:
        yield Finding(
            f"Every vehicle must serve a stop, but there are {_size(counts):,} vehicles and only "
            f"{counted(instance.stops, 'stop')}. Use fewer vehicles, or let some stay at the depot."
        )


def _size(counts: Counts) -> int:
    return sum(count for _, count in counts)
