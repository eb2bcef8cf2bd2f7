"""The summaries of an instance, a plan and a result that the commands print."""

from functools import partial
from operator import attrgetter

from solver.model import CheckedPlan, Instance, count_depots
from solver.model.front import knee
from solver.model.objective import Objective
from solver.result import Result
from solver.text import counted, wording

# Distances between points of a unit square differ only in their later decimals.
figure = partial(wording.figure, digits=4)


def describe_instance(instance: Instance) -> str:
    facts = [counted(instance.stops, "stop"), counted(count_depots(instance), "depot")]
    if instance.shipments:
        facts.append(counted(len(instance.shipments), "shipment"))
    if instance.metric == "sphere":
        facts.append("distances estimated from great circles")
    if instance.is_benchmark or instance.rounding != "none":
        facts.append(f"rounding {instance.rounding}")
    return f"{instance.name}: {', '.join(facts)}"


def describe_plan(plan: CheckedPlan, instance: Instance, objective: Objective) -> list[str]:
    minutes = " min" if instance.units.minutes else ""
    kilometres = " km" if instance.units.kilometres else ""
    length = minutes if instance.distances_are_times else kilometres
    rows = {"Travel time" if instance.distances_are_times else "Distance": figure(plan.distance) + length}
    for name, value, unit in (("Cost", plan.cost, ""), ("Duration", plan.duration, minutes)):
        if figure(value) != figure(plan.distance):
            rows[name] = figure(value) + unit
    if objective == "driving":
        rows["Driving time"] = figure(plan.driving) + minutes
    rows["Vehicles"] = f"{plan.vehicles:,}"
    if any(route.reloads for route in plan.routes):
        rows["Trips"] = f"{sum(len(route.trips) for route in plan.routes):,}"
    if breaks := sum(len(route.breaks) for route in plan.routes):
        rows["Breaks"] = f"{breaks:,}"
    rows["Longest route"] = figure(plan.longest) + length
    if plan.skipped:
        skipped = counted(len(plan.skipped), "optional stop")
        rows["Skipped"] = f"{skipped}, adding {figure(plan.missed_prizes)} in missed prizes to the cost"
    if plan.missing:
        rows["Stops left out"] = f"{len(plan.missing):,}"
    if plan.missed_priority:
        rows["Missed priority"] = figure(plan.missed_priority)
    return [f"  {name:<16}{value}" for name, value in rows.items()]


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
    if result.plans:
        lines += describe_plan(result.plans[0], result.instance, result.options.objective)
    return lines


def _describe_front(result: Result) -> list[str]:
    """The cheapest plan, the best compromise and the fairest plan, each compared with the cheapest."""
    options = result.options
    plans = sorted(result.plans, key=attrgetter(options.objective))
    points = [(getattr(plan, options.objective), plan.balance or 0.0) for plan in plans]
    paid = (
        "distance"
        if all(plan.cost == plan.distance for plan in plans) and options.objective == "cost"
        else options.objective
    )
    traded = f"{options.balance} {options.balance_of}"
    lines = [f"  {'':16}{paid:>12}{'':10}{traded:>20}{'':10}{'vehicles':>10}"]
    for name, at in (("Cheapest", 0), ("Best compromise", knee(points)), ("Fairest", -1)):
        if at is not None:
            cost, balance = map(figure, points[at])
            more, less = (
                f"{new / old - 1:+.1%}" if at and old else ""
                for new, old in zip(points[at], points[0], strict=True)
            )
            lines.append(f"  {name:16}{cost:>12}{more:>10}{balance:>20}{less:>10}{plans[at].vehicles:>10}")
    return lines
