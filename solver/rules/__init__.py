"""The registry of rules: everything that an instance can ask of a plan. Private.

The verifier, the proofs of impossibility, the reasons for unserved stops and the instance's page all loop
over `RULES`. An algorithm or a file writer lists the rules that it supports, and `unsupported` names the
others. So a new rule is declined everywhere until somebody adds support for it, and is never ignored.
CONTRIBUTING.md has the recipe for adding one.
"""

from collections.abc import Collection
from weakref import WeakKeyDictionary

from solver.model import Instance
from solver.rules.base import Rule
from solver.rules.breaks import BREAKS
from solver.rules.capacity import CAPACITY, SEVERAL_LOAD_DIMENSIONS
from solver.rules.closed_legs import CLOSED_LEGS
from solver.rules.fleet import (
    HOURLY_COSTS,
    MIXED_FLEET,
    OPEN_ROUTES,
    OPEN_STARTS,
    OTHER_ENDS,
    SEVERAL_DEPOTS,
    VEHICLE_COSTS,
)
from solver.rules.max_duration import MAX_DURATION
from solver.rules.max_stops import MAX_STOPS
from solver.rules.shipments import SHIPMENTS
from solver.rules.skills import NAMED_VEHICLES, SKILLS
from solver.rules.stops import (
    PICKUPS,
    PRIORITIES,
    PRIZES,
    RELEASE_TIMES,
    SETUP_TIMES,
    SEVERAL_WINDOWS,
    TIMES_BY_TYPE,
)
from solver.rules.time_windows import TIME_WINDOWS
from solver.rules.travel import ASYMMETRIC_DISTANCES, NO_COORDINATES, OWN_TRAVEL_TIMES, PROFILES
from solver.rules.travel_limits import MAX_DISTANCE, MAX_DRIVING
from solver.rules.trips import LOADING_TIMES, SEVERAL_TRIPS

# The order matters: a stop that cannot be served is explained by the first rule that it breaks.
RULES: tuple[Rule, ...] = (
    NAMED_VEHICLES,
    SKILLS,
    CLOSED_LEGS,
    CAPACITY,
    TIME_WINDOWS,
    MAX_DURATION,
    MAX_DISTANCE,
    MAX_DRIVING,
    MAX_STOPS,
    BREAKS,
    SHIPMENTS,
    SEVERAL_TRIPS,
    PICKUPS,
    SEVERAL_WINDOWS,
    LOADING_TIMES,
    RELEASE_TIMES,
    SETUP_TIMES,
    TIMES_BY_TYPE,
    PRIORITIES,
    PRIZES,
    SEVERAL_LOAD_DIMENSIONS,
    SEVERAL_DEPOTS,
    MIXED_FLEET,
    VEHICLE_COSTS,
    HOURLY_COSTS,
    OPEN_ROUTES,
    OPEN_STARTS,
    OTHER_ENDS,
    PROFILES,
    ASYMMETRIC_DISTANCES,
    OWN_TRAVEL_TIMES,
    NO_COORDINATES,
)

# An instance that uses no other rules is plain: each route is one trip from its depot, on which the load only
# falls and each stop has one window. Such routes have a faster evaluation than the general one.
PLAIN_RULES = frozenset(
    {
        *(
            CLOSED_LEGS,
            CAPACITY,
            TIME_WINDOWS,
            MAX_DURATION,
            MAX_DISTANCE,
            MAX_STOPS,
            SEVERAL_LOAD_DIMENSIONS,
        ),
        *(SEVERAL_DEPOTS, MIXED_FLEET, VEHICLE_COSTS, OPEN_ROUTES),
        *(ASYMMETRIC_DISTANCES, OWN_TRAVEL_TIMES, NO_COORDINATES),
    }
)
_is_plain: WeakKeyDictionary[Instance, bool] = WeakKeyDictionary()


def unsupported(instance: Instance, supported: Collection[Rule]) -> list[str]:
    """The labels of the rules that the instance uses and that are not among the supported ones."""
    return [rule.label for rule in RULES if rule not in supported and rule.is_used(instance)]


def is_plain(instance: Instance) -> bool:
    """Whether the instance uses only `PLAIN_RULES`."""
    if instance not in _is_plain:
        _is_plain[instance] = not unsupported(instance, PLAIN_RULES)
    return _is_plain[instance]


__all__ = [
    "ASYMMETRIC_DISTANCES",
    "BREAKS",
    "CAPACITY",
    "CLOSED_LEGS",
    "HOURLY_COSTS",
    "LOADING_TIMES",
    "MAX_DISTANCE",
    "MAX_DRIVING",
    "MAX_DURATION",
    "MAX_STOPS",
    "MIXED_FLEET",
    "NAMED_VEHICLES",
    "NO_COORDINATES",
    "OPEN_ROUTES",
    "OPEN_STARTS",
    "OTHER_ENDS",
    "OWN_TRAVEL_TIMES",
    "PICKUPS",
    "PLAIN_RULES",
    "PRIORITIES",
    "PRIZES",
    "PROFILES",
    "RELEASE_TIMES",
    "RULES",
    "SETUP_TIMES",
    "SEVERAL_DEPOTS",
    "SEVERAL_LOAD_DIMENSIONS",
    "SEVERAL_TRIPS",
    "SEVERAL_WINDOWS",
    "SHIPMENTS",
    "SKILLS",
    "TIMES_BY_TYPE",
    "TIME_WINDOWS",
    "VEHICLE_COSTS",
    "Rule",
    "is_plain",
    "unsupported",
]
