"""Proofs that no plan serves every stop. Each proof is sound, but finding none does not promise a plan."""

from solver.checks.stop_bounds import unservable_stops
from solver.model import Finding, Instance
from solver.rules import RULES
from solver.rules.base import LimitedFleet
from solver.text.wording import counted


def impossibilities(instance: Instance, *, use_all: bool = False) -> list[Finding]:
    """Every cause that can be proved. With `use_all`, each vehicle must also serve a stop."""
    fleet = [vehicle_type for vehicle_type in instance.fleet if vehicle_type.count != 0]
    if not fleet:
        return [Finding("The fleet has no vehicles. Add at least one.")]
    causes = unservable_stops(instance, fleet)
    counts = [(vehicle_type, vehicle_type.count) for vehicle_type in fleet if vehicle_type.count is not None]
    if len(counts) == len(fleet):
        limited = LimitedFleet(counts)
        for rule in RULES:
            if rule.fleet_proof:
                causes += rule.fleet_proof(instance, limited)
        for rule in RULES:
            if rule.finer_fleet_proof and not causes:
                causes += rule.finer_fleet_proof(instance, limited)
    if use_all and (vehicles := sum(count for _, count in counts)) > instance.stops:
        causes.append(
            Finding(
                f"Every vehicle must serve a stop, but there are {vehicles:,} vehicles and only "
                f"{counted(instance.stops, 'stop')}. Use fewer vehicles, or let some stay at the depot."
            )
        )
    return causes
