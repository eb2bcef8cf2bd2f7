"""The planner's page: the plan's totals, a row for each route, and the stops that are in no route."""

from solver.checks.left_out import reasons
from solver.checks.matching import vehicle_name, vehicle_types_of
from solver.formats.driver_sheets.cells import (
    DEPOT,
    END,
    REASON,
    RULE,
    START,
    STOP,
    VEHICLE,
    VEHICLES,
    Columns,
    Measures,
    PageCell,
    PlanPage,
    details_of,
    given,
    table_of,
)
from solver.model import CheckedPlan, Floats, Instance
from solver.model.objective import Objective


def summary_page(instance: Instance, measures: Measures, plan: CheckedPlan, objective: Objective) -> PlanPage:
    facts: dict[str, PageCell] = {
        "Stops served": f"{instance.stops - len(plan.unserved):,} of {instance.stops:,}",
        "Optional stops skipped": len(plan.skipped) or None,
        VEHICLES: plan.vehicles,
        measures.distance_heading: plan.distance,
        "Duration": measures.span(plan.duration),
        "Driving time": measures.span(plan.driving) if objective == "driving" else None,
        "Cost": plan.cost if plan.cost != plan.distance or plan.missed_prizes else None,
        "Missed prizes in the cost": plan.missed_prizes or None,
        "Missed priority": plan.missed_priority or None,
    }
    tables = [
        table_of("Routes", _routes(instance, measures, plan)),
        table_of("Stops left out", _missing(instance, plan)),
        table_of("Broken rules", {RULE: [violation.message for violation in plan.violations]}),
        table_of("Optional stops skipped", _stops(instance, plan.skipped, "Prize", instance.prize)),
    ]
    return PlanPage(
        instance.name, given(facts | measures.distance_source), [table for table in tables if table.columns]
    )


def _routes(instance: Instance, measures: Measures, plan: CheckedPlan) -> Columns:
    routes, vehicle_types = plan.routes, vehicle_types_of(instance, plan)
    dimensions = range(instance.demand.shape[1])
    has_reloads = any(route.reloads for route in routes)
    is_priced = any(route.cost != route.distance for route in routes)
    return {
        "Route": range(1, len(routes) + 1),
        VEHICLE: [
            vehicle_name(vehicle_type, route.vehicle)
            for route, vehicle_type in zip(routes, vehicle_types, strict=True)
        ],
        DEPOT: [route.depot for route in routes],
        "Ends at": [route.end for route in routes],
        "Stops": [len(route.stops) for route in routes],
        "Trips": [len(route.trips) if has_reloads else None for route in routes],
        "Most aboard": [measures.amount(route.load) for route in routes],
        "Capacity": [measures.amount([each.capacity_in(at) for at in dimensions]) for each in vehicle_types],
        START: [measures.moment(route.leaves) for route in routes],
        END: [measures.moment(route.returns) for route in routes],
        "Duration": [measures.span(route.duration) for route in routes],
        measures.distance_heading: [route.distance for route in routes],
        "Cost": [route.cost if is_priced else None for route in routes],
    }


def _missing(instance: Instance, plan: CheckedPlan) -> Columns:
    found = reasons(instance, plan) if plan.missing and not plan.violations else []
    why = {finding.stop: finding.message for finding in found}
    columns = _stops(instance, plan.missing, "Priority", instance.priority)
    return columns | {REASON: [why.get(stop) for stop in plan.missing]}


def _stops(instance: Instance, stops: tuple[str, ...], heading: str, worth: Floats | None) -> Columns:
    """The stops with their details, and with what each is worth under the heading."""
    nodes = [instance.node_of[stop] for stop in stops]
    values = [None if worth is None else float(worth[node]) or None for node in nodes]
    return {STOP: stops, **details_of(instance, nodes), heading: values}
