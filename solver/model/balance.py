"""How unevenly a plan shares out its work. Lower is fairer."""

import math
from dataclasses import dataclass
from typing import Literal

from solver.model.plan import CheckedPlan, CheckedRoute

Measure = Literal["longest", "variance", "range"]
Workload = Literal["distance", "duration", "load", "stops"]


@dataclass(frozen=True)
class Balance:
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
        return self.measure != "longest" and self.workload in ("distance", "duration")

    def of_route(self, route: CheckedRoute) -> float:
        if self.workload == "stops":
            return len(route.stops)
        if self.workload == "load":
            return route.load[0]
        return route.distance if self.workload == "distance" else route.duration

    def of_plan(self, plan: CheckedPlan) -> float:
        shares = [self.of_route(route) for route in plan.routes]
        shares += [0.0] * (max(self.fleet, 1) - len(shares))
        if self.measure == "variance":
            mean = math.fsum(shares) / len(shares)
            return math.fsum((share - mean) ** 2 for share in shares) / len(shares)
        return max(shares) - (min(shares) if self.measure == "range" else 0)
