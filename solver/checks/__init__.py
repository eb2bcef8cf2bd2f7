"""Verify a plan, and explain an impossible instance. Plain NumPy that shares no code with the search."""

from solver.checks.assignment import blame
from solver.checks.floor import longest_floor
from solver.checks.impossible import impossibilities
from solver.checks.left_out import reasons
from solver.checks.roster import kinds_of, vehicle_name
from solver.checks.rounding import warnings
from solver.checks.trips import plan_of, trips_of
from solver.checks.vehicles import capacity_in
from solver.checks.verifier import check

__all__ = [
    "blame",
    "capacity_in",
    "check",
    "impossibilities",
    "kinds_of",
    "longest_floor",
    "plan_of",
    "reasons",
    "trips_of",
    "vehicle_name",
    "warnings",
]
