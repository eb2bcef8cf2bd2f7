"""Which of the two evaluations of a route an instance gets. `kernels.evaluation` is the seam between them."""

from solver import rules
from solver.algorithms.anneal.limits_as_loads import with_limits_as_loads
from solver.model import Instance
from solver.model.loads import MOST_DIMENSIONS, searched_dimensions
from solver.options import Options, balance_of

GENERAL_RULES = (
    *rules.PLAIN_RULES,
    rules.PICKUPS,
    rules.SHIPMENTS,
    rules.SKILLS,
    rules.NAMED_VEHICLES,
    rules.SEVERAL_WINDOWS,
    rules.BREAKS,
    rules.SEVERAL_TRIPS,
    rules.LOADING_TIMES,
    rules.RELEASE_TIMES,
    rules.PRIORITIES,
    rules.PRIZES,
    rules.OTHER_ENDS,
    rules.OPEN_STARTS,
    rules.SETUP_TIMES,
    rules.TIMES_BY_TYPE,
    rules.MAX_DRIVING,
    rules.HOURLY_COSTS,
    rules.PROFILES,
)


def is_general(instance: Instance, options: Options) -> bool:
    """Whether the instance, with the options applied, is beyond the plain evaluation."""
    if not rules.is_plain(instance):
        return True
    return (
        len(searched_dimensions(with_limits_as_loads(instance), balance_of(instance, options)))
        > MOST_DIMENSIONS
    )
