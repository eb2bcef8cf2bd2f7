"""Plain typed data: instances, fleets, plans and distances. Private, but for what `solver` exports."""

from solver.model.balance import Balance
from solver.model.distances import GEO_RADIUS, Floats, Metric, Nodes, Rounding
from solver.model.fleet import Break, Profile, VehicleType, Window
from solver.model.front import Point, hypervolume, knee, nondominated, thinned
from solver.model.instance import Instance, Shipment, WindowRule
from solver.model.layout import layout_of
from solver.model.loads import capacities
from solver.model.objective import Objective, score
from solver.model.places import count_depots, end_places
from solver.model.plan import CheckedPlan, CheckedRoute, Finding, Goods, Plan, Route, TakenBreak, Visit
from solver.model.sketch import Layer
from solver.model.step import Step, StepKind
from solver.model.units import Units

__all__ = [
    "GEO_RADIUS",
    "Balance",
    "Break",
    "CheckedPlan",
    "CheckedRoute",
    "Finding",
    "Floats",
    "Goods",
    "Instance",
    "Layer",
    "Metric",
    "Nodes",
    "Objective",
    "Plan",
    "Point",
    "Profile",
    "Rounding",
    "Route",
    "Shipment",
    "Step",
    "StepKind",
    "TakenBreak",
    "Units",
    "VehicleType",
    "Visit",
    "Window",
    "WindowRule",
    "capacities",
    "count_depots",
    "end_places",
    "hypervolume",
    "knee",
    "layout_of",
    "nondominated",
    "score",
    "thinned",
]
