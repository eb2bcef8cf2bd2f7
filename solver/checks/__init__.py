"""Verify a plan, prove that an instance is impossible, and explain why stops are left out. Private.

What each rule means is in `solver.rules`. The modules here loop over those rules, and import nothing from the
algorithms or their kernels.
"""

from solver.checks.assignment import blame
from solver.checks.floor import longest_floor
from solver.checks.impossible import impossibilities
from solver.checks.left_out import reasons
from solver.checks.matching import vehicle_name, vehicle_types_of
from solver.checks.node_routes import node_routes_of, plan_of
from solver.checks.rounding import warnings
from solver.checks.steps import itinerary
from solver.checks.verifier import check

__all__ = [
    "blame",
    "check",
    "impossibilities",
    "itinerary",
    "longest_floor",
    "node_routes_of",
    "plan_of",
    "reasons",
    "vehicle_name",
    "vehicle_types_of",
    "warnings",
]
