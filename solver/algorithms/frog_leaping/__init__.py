"""After Luo, Li and Chen: shuffled frog leaping in clusters, readjusted by extremal optimisation."""

from collections.abc import Iterator

from solver import rules
from solver.algorithms.base import Algorithm, Report, Task
from solver.algorithms.frog_leaping.parameters import FrogLeapingParameters
from solver.algorithms.refusal import refusal
from solver.model import Instance
from solver.options import Options


def _search(task: Task[FrogLeapingParameters]) -> Iterator[Report]:
    from solver.algorithms.frog_leaping.search import search

    return search(task)


def _refusal(instance: Instance, options: Options) -> str | None:
    reason = refusal(instance, options, most_stops=1000)
    if not reason and instance.durations is not None and rules.MAX_DURATION.is_used(instance):
        return "This algorithm cannot limit durations when travel times have a matrix of their own."
    return reason


FROG_LEAPING = Algorithm(
    name="frog-leaping",
    summary="A population search for several depots with limited fleets, after Luo, Li and Chen.",
    parameters=FrogLeapingParameters,
    search=_search,
    kernels="frog_leaping",
    supports=(
        rules.CLOSED_LEGS,
        rules.CAPACITY,
        rules.SEVERAL_DEPOTS,
        rules.MAX_DURATION,
        rules.MAX_DISTANCE,
        rules.OPEN_ROUTES,
        rules.OWN_TRAVEL_TIMES,
    ),
    refusal=_refusal,
)
