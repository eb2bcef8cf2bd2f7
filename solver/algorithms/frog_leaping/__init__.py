"""After Luo, Li and Chen: shuffled frog leaping in clusters, readjusted by extremal optimisation."""

from collections.abc import Iterator

from solver.algorithms.base import Algorithm, Report, Task
from solver.algorithms.fit import features, refusal
from solver.algorithms.frog_leaping.parameters import FrogLeapingParameters
from solver.model import Instance
from solver.options import Options


def _search(task: Task[FrogLeapingParameters]) -> Iterator[Report]:
    from solver.algorithms.frog_leaping.search import search

    return search(task)


def _declines(instance: Instance, options: Options) -> str | None:
    reason = refusal(
        instance,
        options,
        handles=(
            "capacities",
            "several depots",
            "limits on duration",
            "limits on distance",
            "open routes",
            "travel times of their own",
        ),
        most_stops=1000,
    )
    if not reason and instance.durations is not None and "limits on duration" in features(instance):
        return "This method cannot limit durations when travel times have a matrix of their own."
    return reason


FROG_LEAPING = Algorithm(
    name="frog-leaping",
    summary="A population search for several depots with limited fleets, after Luo, Li and Chen.",
    parameters=FrogLeapingParameters,
    search=_search,
    kernels="frog_leaping",
    declines=_declines,
)
