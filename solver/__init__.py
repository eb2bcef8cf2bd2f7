"""Routefront's solver: read an instance, solve it, verify a plan.

The names in `__all__` are the public interface. Every submodule is private and may change.
"""

from solver.errors import InputError
from solver.formats import read_plan, write
from solver.model import CheckedPlan, Finding, Instance, Plan, Route
from solver.options import Options
from solver.reading.files import read
from solver.result import Progress, Result
from solver.run.solving import solve, verify
from solver.version import __version__

__all__ = [
    "CheckedPlan",
    "Finding",
    "InputError",
    "Instance",
    "Options",
    "Plan",
    "Progress",
    "Result",
    "Route",
    "__version__",
    "read",
    "read_plan",
    "solve",
    "verify",
    "write",
]
