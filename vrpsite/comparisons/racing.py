"""A race: one run of every algorithm that fits, on the same budget."""

from django.db import transaction

from solver.algorithms import ALGORITHMS
from solver.errors import InputError
from solver.options import Options
from vrpsite.comparisons.models import Comparison
from vrpsite.instances.models import StoredInstance
from vrpsite.runs.starting import reason_to_decline, start


@transaction.atomic
def race(stored: StoredInstance, options: Options) -> Comparison:
    """Start the runs of a race, and return their comparison.

    The algorithm that `options` name keeps its parameters. The other algorithms use their defaults.
    """
    # Once `threads` is set explicitly, no run takes idle cores, so the race is fair.
    options = options.model_copy(update={"threads": options.threads})
    entrants = [
        options if name == options.algorithm else options.model_copy(update={"algorithm": name, "params": {}})
        for name in ALGORITHMS
    ]
    if len(fitting := [entrant for entrant in entrants if not reason_to_decline(stored, entrant)]) < 2:
        raise InputError(
            f"A race needs two algorithms, but only {options.algorithm} fits this instance and these options."
        )
    return Comparison.of([start(stored, entrant) for entrant in fitting], "Race")
