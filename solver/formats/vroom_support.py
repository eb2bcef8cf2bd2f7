"""What a VROOM problem asks for that Routefront cannot honour, and what it can pass over."""

from collections.abc import Iterator

from solver.errors import InputError
from solver.formats.text import quoted
from solver.formats.vroom_document import Part, Problem, Vehicle
from solver.model import Finding

# Keys that state a rule, whenever they hold anything but zero or nothing.
RULES = {
    "shipments",
    "breaks",
    "steps",
    "setup",
    "setup_per_type",
    "service_per_type",
    "max_travel_time",
    "per_task_hour",
    "costs",
}


def refuse_unsupported(problem: Problem) -> None:
    if names := list(dict.fromkeys(_unsupported(problem))):
        raise InputError(
            f"This VROOM problem uses what Routefront does not support: {'; '.join(names)}. "
            f"Take {'these' if names[1:] else 'this'} out of the file."
        )


def passed_over(problem: Problem) -> list[Finding]:
    keys = dict.fromkeys(key for key, _ in _other_keys(problem) if key not in RULES)
    names = ", ".join(map(quoted, list(keys)[:10]))
    return [Finding(f"These keys are unknown, and were passed over: {names}.")] if keys else []


def _other_keys(problem: Problem) -> Iterator[tuple[str, object]]:
    costs = (vehicle.costs for vehicle in problem.vehicles)
    parts: list[Part] = [problem, problem.tables, *problem.jobs, *problem.vehicles, *costs]
    for part in parts:
        yield from (part.model_extra or {}).items()


def _unsupported(problem: Problem) -> Iterator[str]:
    jobs, vehicles, tables = problem.jobs, problem.vehicles, problem.tables
    for key, value in _other_keys(problem):
        if key in RULES and value:
            yield 'a "costs" matrix' if key == "costs" else f'"{key}"'
    if not set().union(*(job.skills for job in jobs)) <= set.intersection(*(v.skills for v in vehicles)):
        yield '"skills" that some vehicle lacks'
    if len({job.priority for job in jobs}) > 1:
        yield 'jobs of different "priority"'
    if any(any(job.pickup) for job in jobs) and any(any(job.delivery or job.amount) for job in jobs):
        yield '"pickup" beside "delivery"'
    if any(job.time_windows[1:] for job in jobs):
        yield 'several "time_windows" at one job'
    if len({vehicle.profile for vehicle in vehicles}) > 1:
        yield 'more than one "profile"'
    if tables.distances and problem.has_costs and any(vehicle.costs.per_hour for vehicle in vehicles):
        yield 'a "per_hour" cost (3600 unless given) beside other costs and a "distances" matrix'
    for vehicle in vehicles:
        yield from _unsupported_of(vehicle, timed=bool(tables.durations), measured=bool(tables.distances))


def _unsupported_of(vehicle: Vehicle, *, timed: bool, measured: bool) -> Iterator[str]:
    if vehicle.start is None and vehicle.start_index is None:
        yield 'a vehicle without a "start"'
    elif not timed and vehicle.end not in (None, vehicle.start):
        yield 'an "end" away from the "start", without a matrix'
    if timed and not measured and (vehicle.costs.per_km or vehicle.max_distance is not None):
        yield '"per_km" or "max_distance" without a "distances" matrix'
