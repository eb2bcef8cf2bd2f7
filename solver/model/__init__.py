"""Plain typed data: instances, fleets, plans and distances. Private, but for what `solver` exports."""

from solver.model.distances import Floats, Metric, Nodes, Rounding
from solver.model.instance import Instance, VehicleType, WindowRule
from solver.model.plan import CheckedPlan, CheckedRoute, Finding, Plan, Route, Visit
from solver.model.units import Units

__all__ = [
    "CheckedPlan",
    "CheckedRoute",
    "Finding",
    "Floats",
    "Instance",
    "Metric",
    "Nodes",
    "Plan",
    "Rounding",
    "Route",
    "Units",
    "VehicleType",
    "Visit",
    "WindowRule",
]
