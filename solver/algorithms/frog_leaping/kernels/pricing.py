"""A price is a length plus penalties, so that the search can pass through plans that break a limit."""

from solver.algorithms.frog_leaping.kernels.state import FrogCounters, Score
from solver.kernels.jit import inlined
from solver.kernels.problem import Kind

# Heavy weights magnify rounding errors, so a move gets credit for a little less than the penalty it lifts.
CREDIT = 1 - 1e-9


@inlined
def overload(kind: Kind, load: float) -> float:
    return max(0.0, load - kind.capacity)


@inlined
def overrun(kind: Kind, length: float, service: float) -> float:
    return max(0.0, length - min(kind.max_distance, (kind.max_duration - service) / kind.pace))


@inlined
def penalty(counters: FrogCounters, kind: Kind, length: float, load: float, service: float) -> float:
    return counters.overload_weight * overload(kind, load) + counters.overrun_weight * overrun(
        kind, length, service
    )


@inlined
def price(counters: FrogCounters, score: Score) -> float:
    return score.length + counters.overload_weight * score.overload + counters.overrun_weight * score.overrun


@inlined
def copy_score(source: Score, target: Score) -> None:
    target.length, target.overload, target.overrun = source.length, source.overload, source.overrun
