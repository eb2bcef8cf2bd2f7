"""The registry of rules: everything that an instance can ask of a plan. Private.

The verifier, the proofs of impossibility, the reasons for unserved stops and the instance's page all loop
over `RULES`. An algorithm or a file writer lists the rules that it supports, and `unsupported` names the
others. So a new rule is declined everywhere until somebody adds support for it, and is never ignored.
CONTRIBUTING.md has the recipe for adding one.
"""

from collections.abc import Collection

from solver.model import Instance
from solver.rules.base import Rule
from solver.rules.capacity import CAPACITY, SEVERAL_LOAD_DIMENSIONS
from solver.rules.closed_legs import CLOSED_LEGS
from solver.rules.fleet import MIXED_FLEET, OPEN_ROUTES, SEVERAL_DEPOTS, VEHICLE_COSTS
from solver.rules.max_distance import MAX_DISTANCE
from solver.rules.max_duration import MAX_DURATION
from solver.rules.max_stops import MAX_STOPS
from solver.rules.time_windows import TIME_WINDOWS
from solver.rules.travel import ASYMMETRIC_DISTANCES, NO_COORDINATES, OWN_TRAVEL_TIMES

# The order matters: a stop that cannot be served is explained by the first rule that it breaks.
RULES: tuple[Rule, ...] = (
    CLOSED_LEGS,
    CAPACITY,
    TIME_WINDOWS,
    MAX_DURATION,
    MAX_DISTANCE,
    MAX_STOPS,
    SEVERAL_LOAD_DIMENSIONS,
    SEVERAL_DEPOTS,
    MIXED_FLEET,
    VEHICLE_COSTS,
    OPEN_ROUTES,
    ASYMMETRIC_DISTANCES,
    OWN_TRAVEL_TIMES,
    NO_COORDINATES,
)


def unsupported(instance: Instance, supported: Collection[Rule]) -> list[str]:
    """The labels of the rules that the instance uses and that are not among the supported ones."""
    return [rule.label for rule in RULES if rule not in supported and rule.is_used(instance)]


__all__ = [
    "ASYMMETRIC_DISTANCES",
    "CAPACITY",
    "CLOSED_LEGS",
    "MAX_DISTANCE",
    "MAX_DURATION",
    "MAX_STOPS",
    "MIXED_FLEET",
    "NO_COORDINATES",
    "OPEN_ROUTES",
    "OWN_TRAVEL_TIMES",
    "RULES",
    "SEVERAL_DEPOTS",
    "SEVERAL_LOAD_DIMENSIONS",
    "TIME_WINDOWS",
    "VEHICLE_COSTS",
    "Rule",
    "unsupported",
]
