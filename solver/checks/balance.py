"""When a front cannot say what the user expects of it."""

import math
from collections.abc import Sequence

from solver.model import CheckedPlan, Finding, Instance
from solver.model.balance import Balance


def balance_warnings(instance: Instance, balance: Balance, plans: Sequence[CheckedPlan]) -> list[Finding]:
    if [kind.count for kind in instance.fleet] == [1]:
        return [
            Finding(
                "There is only one vehicle, so there is no work to share out and no balance to trade. "
                "Give the number of vehicles."
            )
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
    load = instance.demand.sum(axis=0)
    return not instance.has_windows and any(
        (load <= kind.capacity).all() and min(kind.max_duration, kind.max_distance) == math.inf
        for kind in instance.fleet
    )
