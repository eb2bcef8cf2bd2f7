"""Verify a plan, and explain an impossible instance. Plain NumPy that shares no code with the search."""

from solver.checks.impossible import impossibilities
from solver.checks.rounding import warnings
from solver.checks.trips import plan_of, trips_of
from solver.checks.verifier import check

__all__ = ["check", "impossibilities", "plan_of", "trips_of", "warnings"]
