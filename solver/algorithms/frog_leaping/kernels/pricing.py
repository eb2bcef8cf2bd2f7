"""A price is a length plus penalties, so that the search can pass through plans that break a limit."""

from solver.algorithms.frog_leaping.kernels.state import FrogCounters, Score
from solver.kernels.jit import inlined
from solver.kernels.problem import VehicleRecord

# Heavy weights magnify rounding errors, so a move gets credit for a little less than the penalty it lifts.
CREDIT = 1 - 1e-9


@inlined
def overload(vehicle_type: VehicleRecord, load: float) -> float:
    return max(0.0, load - vehicle_type.capacity)


@inlined
def overrun(vehicle_type: VehicleRecord, length: float, service: float) -> float:
    return max(
        0.0,
        length - min(vehicle_type.max_distance, (vehicle_type.max_duration - service) / vehicle_type.pace),
    )


@inlined
def penalty(
    counters: FrogCounters, vehicle_type: VehicleRecord, length: float, load: float, service: float
) -> float:
    return counters.overload_weight * overload(vehicle_type, load) + counters.overrun_weight * overrun(
        vehicle_type, length, service
    )


@inlined
def price(counters: FrogCounters, score: Score) -> float:
    return score.length + counters.overload_weight * score.overload + counters.overrun_weight * score.overrun


@inlined
def copy_score(source: Score, target: Score) -> None:
    target.length, target.overload, target.overrun = source.length, source.overload, source.overrun
