"""A run's Pareto front, worked out from the figures of its plans."""

import math
from collections.abc import Sequence

from solver.model import Balance, CheckedPlan, Point, hypervolume, knee, nondominated, thinned
from vrpsite.json_types.stored import PlanFigures

REFERENCE_FACTOR = 1.5


def measured_balance(plan: CheckedPlan, balance: Balance) -> float | None:
    """The plan's balance, or None where the number would mislead.

    A plan can look fair because it leaves stops unserved. And a single route has no other route to differ
    from.
    """
    lone = balance.rewards_one_route and plan.vehicles < 2
    return None if lone or plan.missing else plan.balance


def points(plans: Sequence[PlanFigures]) -> list[Point]:
    """The value and the balance of each plan that has a balance."""
    return [(plan["value"], balance) for plan in plans if (balance := plan.get("balance")) is not None]


def best_of(plans: Sequence[PlanFigures]) -> list[PlanFigures]:
    """The Pareto front of these plans, cheapest first. Of two equal plans, the earlier is kept."""
    full = [plan for plan in plans if not plan["unserved"]]
    if not full:
        return list(plans[-1:])
    cheapest = min(full, key=lambda plan: plan["value"])
    if cheapest["balance"] is None:
        return [cheapest]
    full = _measured(full)
    front = [full[at] for at in nondominated(points(full))]
    return [front[at] for at in thinned(points(front))]


def landmarks(plans: Sequence[PlanFigures]) -> dict[str, int]:
    """The numbers of the cheapest plan, the knee and the fairest, as far as the front has them."""
    front = _measured(plans)
    ranks = {"cheapest": 0, "knee": knee(points(front)), "fairest": -1 if front[1:] else None}
    return {name: front[rank]["number"] for name, rank in ranks.items() if front and rank is not None}


def as_fair_as(plans: Sequence[PlanFigures], balance: float) -> PlanFigures | None:
    """The cheapest plan with this balance or better. If there is none, the fairest plan."""
    front = _measured(plans)
    fair_enough = (plan for plan, (_, own) in zip(front, points(front), strict=True) if own <= balance)
    return next(fair_enough, front[-1] if front else None)


def reference_beyond(plan: CheckedPlan, value: float, balance: Balance) -> Point:
    """A reference point for the hypervolume: round numbers beyond the run's first feasible plan.

    If that plan is perfectly balanced, its balance of 0 gives no scale. The work of its busiest route is used
    instead.
    """
    heaviest = max(map(balance.of_route, plan.routes), default=0)
    uneven = plan.balance or heaviest ** (2 if balance.measure == "variance" else 1)
    return _rounded_up(REFERENCE_FACTOR * value), _rounded_up(REFERENCE_FACTOR * uneven)


def volume(plans: Sequence[PlanFigures], reference: Point) -> float:
    """The hypervolume, as a percentage of the area between the origin and the reference point."""
    return 100 * hypervolume(points(plans), reference) / (math.prod(reference) or 1)


def _measured(plans: Sequence[PlanFigures]) -> list[PlanFigures]:
    return [plan for plan in plans if plan.get("balance") is not None]


def _rounded_up(value: float) -> float:
    """To two significant digits."""
    if value <= 0:
        return 1.0
    power = math.floor(math.log10(value)) - 1
    return float(f"{math.ceil(value / 10**power)}e{power}")
