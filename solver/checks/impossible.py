"""Proofs that no plan serves every stop that must be served. Finding none does not promise a plan."""

from collections.abc import Iterator

from solver.checks.stop_bounds import unservable_stops
from solver.model import Finding, Instance
from solver.rules import RULES
from solver.rules.base import LimitedFleet
from solver.rules.skills import specialists
from solver.text.wording import counted


def impossibilities(instance: Instance, *, use_all: bool = False) -> list[Finding]:
    """Every cause that can be proved. With `use_all`, each vehicle must also serve a stop."""
    fleet = [vehicle_type for vehicle_type in instance.fleet if vehicle_type.count != 0]
    if not fleet:
        return (
            [Finding("The fleet has no vehicles. Add at least one.")] if len(instance.required_stops) else []
        )
    causes = unservable_stops(instance, fleet)
    counts = [(vehicle_type, vehicle_type.count) for vehicle_type in fleet if vehicle_type.count is not None]
    if len(counts) == len(fleet):
        whole = LimitedFleet(counts, instance.required_stops)
        causes += _too_small(instance, whole)
        for rule in RULES:
            if rule.finer_fleet_proof and not causes:
                causes += rule.finer_fleet_proof(instance, whole)
    for part in specialists(instance, fleet):
        if not causes:
            causes += _too_small(instance, part)
    if use_all and (vehicles := sum(count for _, count in counts)) > instance.stops - len(instance.shipments):
        work = counted(instance.stops, "stop")
        if shipments := len(instance.shipments):
            others = counted(instance.stops - 2 * shipments, "other stop")
            work = f"{counted(shipments, 'shipment')} and {others}"
        causes.append(
            Finding(
                f"Every vehicle must serve a stop, but there are {vehicles:,} vehicles and only {work}. "
                "Use fewer vehicles, or let some stay at the depot."
            )
        )
    return causes


def _too_small(instance: Instance, fleet: LimitedFleet) -> Iterator[Finding]:
    for rule in RULES:
        if rule.fleet_proof:
            yield from rule.fleet_proof(instance, fleet)
