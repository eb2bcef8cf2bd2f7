"""How unevenly a plan shares out its work. Lower is fairer."""

import math
from dataclasses import dataclass
from typing import Literal

from solver.model.plan import CheckedPlan, CheckedRoute

Measure = Literal["longest", "variance", "range"]
Workload = Literal["distance", "duration", "load", "stops"]


@dataclass(frozen=True)
class Balance:
    """What a front trades against cost: a measure of unevenness, applied to the routes' workloads."""

    measure: Measure
    workload: Workload
    fleet: int = 0
    """How many vehicles count, the idle ones as zero. With 0, only the routes used count."""

    @property
    def rewards_one_route(self) -> bool:
        """Whether a single route would score as perfectly even, having no other to differ from."""
        return self.measure != "longest" and self.fleet < 2

    @property
    def rewards_detours(self) -> bool:
        """Whether making a light route longer can improve the balance."""
        return self.measure != "longest" and self.workload in ("distance", "duration")

    def of_route(self, route: CheckedRoute) -> float:
        if self.workload == "stops":
            return len(route.stops)
        if self.workload == "load":
            return (route.carried or route.load)[0]
        return route.distance if self.workload == "distance" else route.duration

    def of_plan(self, plan: CheckedPlan) -> float:
        shares = [self.of_route(route) for route in plan.routes]
        counted = max(self.fleet, len(shares), 1)
        idle = counted - len(shares)
        if self.measure == "variance":
            mean = math.fsum(shares) / counted
            return (math.fsum((share - mean) ** 2 for share in shares) + idle * mean**2) / counted
        return max(shares, default=0) - (min(shares) if self.measure == "range" and not idle else 0)
