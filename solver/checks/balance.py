"""Warnings about a balance measure that cannot tell fair plans from unfair ones on this instance."""

from collections.abc import Sequence

from solver.model import CheckedPlan, Finding, Instance
from solver.model.balance import Balance
from solver.rules import RULES


def balance_warnings(instance: Instance, balance: Balance, plans: Sequence[CheckedPlan]) -> list[Finding]:
    if [vehicle_type.count for vehicle_type in instance.fleet] == [1]:
        return [
            Finding("There is only one vehicle, so there is nothing to balance. Give the number of vehicles.")
        ]
    if balance.rewards_one_route and (any(plan.vehicles == 1 for plan in plans) or _one_may_do(instance)):
        return [
            Finding(
                f"One route can serve every stop, and the {balance.measure} of one route is 0 only because "
                "it has no other to differ from. Give the number of vehicles, "
                "so that idle ones count as zero."
            )
        ]
    return []


def _one_may_do(instance: Instance) -> bool:
    """Whether some vehicle is free of every rule that a route can break."""
    limits = [rule for rule in RULES if rule.violations]
    return any(not any(rule.applies_to(instance, each) for rule in limits) for each in instance.fleet)
