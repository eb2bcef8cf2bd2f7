"""Results in a few lines of words."""

from solver.model import CheckedPlan, Instance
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
    if result.status == "impossible":
        return [*lines, "No plan can serve every stop."]
    outcome = "A verified plan" if result.status == "feasible" else "No full plan"
    effort = f"{result.seconds:.1f} s and {counted(result.iterations, 'iteration')}"
    lines.append(f"{outcome} after {effort} of {result.options.algorithm}.")
    return lines + (describe_plan(result.plans[0]) if result.plans else [])


def _differs(value: float, distance: float) -> bool:
    return figure(value) != figure(distance)
