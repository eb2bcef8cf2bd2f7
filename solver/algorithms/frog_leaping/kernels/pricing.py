"""A price is a length plus penalties, so that the search can pass through plans that break a limit."""

from solver.algorithms.frog_leaping.kernels.state import FrogCounters, Score
from solver.kernels.jit import inlined
from solver.kernels.problem import VehicleRecord

# Heavy weights magnify rounding errors, so a move gets credit for a little less than the penalty it lifts.
CREDIT = 1 - 1e-9


@inlined
def overload(vehicle: VehicleRecord, load: float) -> float:
    return max(0.0, load - vehicle.capacity)


@inlined
def overrun(vehicle: VehicleRecord, length: float, service: float) -> float:
    return max(0.0, length - min(vehicle.max_distance, (vehicle.max_duration - service) / vehicle.pace))


@inlined
def penalty(
    counters: FrogCounters, vehicle: VehicleRecord, length: float, load: float, service: float
) -> float:
    return counters.overload_weight * overload(vehicle, load) + counters.overrun_weight * overrun(
        vehicle, length, service
    )


@inlined
def price(counters: FrogCounters, score: Score) -> float:
    return score.length + counters.overload_weight * score.overload + counters.overrun_weight * score.overrun


@inlined
def copy_score(source: Score, target: Score) -> None:
    target.length, target.overload, target.overrun = source.length, source.overload, source.overrun
