"""Results in a few lines of words."""

from operator import attrgetter

from solver.model import CheckedPlan, Instance
from solver.model.front import knee
from solver.result import Result


def figure(value: float) -> str:
    """Two decimals at most, but never so few digits that a small distance reads as zero."""
    return f"{value:.4g}" if abs(value) < 10 else f"{value:,.2f}".rstrip("0").rstrip(".")


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def describe_instance(instance: Instance) -> str:
    size = f"{counted(instance.stops, 'stop')}, {counted(instance.depots, 'depot')}"
    return f"{instance.name}: {size}, rounding {instance.rounding}"


def describe_plan(plan: CheckedPlan) -> list[str]:
    rows = {"Distance": plan.distance, "Cost": plan.cost, "Duration": plan.duration}
    rows = {
        name: value for name, value in rows.items() if name == "Distance" or _differs(value, plan.distance)
    }
    rows |= {"Vehicles": plan.vehicles, "Longest route": plan.longest}
    if plan.unserved:
        rows["Stops left out"] = len(plan.unserved)
    return [f"  {name:<16}{figure(value)}" for name, value in rows.items()]


def describe_result(result: Result) -> list[str]:
    lines = [describe_instance(result.instance)]
    if result.status == "impossible" and not result.plans:
        return [*lines, "No plan can serve every stop."]
    effort = f"{result.seconds:.1f} s and {counted(result.iterations, 'iteration')}"
    if len(result.plans) > 1:
        lines.append(
            f"A front of {len(result.plans)} verified plans after {effort} of {result.options.algorithm}."
        )
        return lines + _describe_front(result)
    outcome = "A verified plan" if result.status == "feasible" else "No full plan"
    lines.append(f"{outcome} after {effort} of {result.options.algorithm}.")
    return lines + (describe_plan(result.plans[0]) if result.plans else [])


def _describe_front(result: Result) -> list[str]:
    """The cheapest plan, the knee and the fairest, with what each pays and gains."""
    options = result.options
    plans = sorted(result.plans, key=attrgetter(options.objective))
    points = [(getattr(plan, options.objective), plan.balance or 0.0) for plan in plans]
    paid = (
        "distance"
        if all(plan.cost == plan.distance for plan in plans) and options.objective == "cost"
        else options.objective
    )
    traded = f"{options.balance} {options.balance_of}"
    lines = [f"  {'':10}{paid:>14}{'':10}{traded:>20}{'':10}{'vehicles':>10}"]
    for name, at in (("Cheapest", 0), ("Knee", knee(points)), ("Fairest", -1)):
        if at is not None:
            cost, balance = map(figure, points[at])
            more, less = (
                f"{new / old - 1:+.1%}" if at and old else ""
                for new, old in zip(points[at], points[0], strict=True)
            )
            lines.append(f"  {name:10}{cost:>14}{more:>10}{balance:>20}{less:>10}{plans[at].vehicles:>10}")
    return lines


def _differs(value: float, distance: float) -> bool:
    return figure(value) != figure(distance)
