"""What a VROOM problem asks for that Routefront cannot honour."""

from collections.abc import Iterator

from solver.errors import InputError
from solver.formats.vroom.document import VroomJob, VroomProblem, VroomVehicle
from solver.formats.vroom.keys import UNSUPPORTED, unknown_keys
from solver.text.lines import quoted

# As OSRM, openrouteservice and Valhalla call it.
CAR_PROFILES = ("car", "driving", "driving-car", "auto")
NO_LIMIT = 1e8  # Seconds, which are three years.
MILLISECONDS = (1.2e12, 1.99e12)  # From 2008 to 2033.


def refuse_unsupported(problem: VroomProblem) -> None:
    if names := list(dict.fromkeys(_unsupported(problem))):
        raise InputError(
            f"This VROOM problem uses what Routefront does not support: {'; '.join(names)}. "
            f"Remove {'these' if names[1:] else 'this'} from the file."
        )


def ignored_rules(problem: VroomProblem) -> Iterator[str]:
    """A message for each part of the file that the instance would ignore, although it can be built."""
    for vehicle in problem.vehicles:
        name = f"Vehicle {quoted(vehicle.id)}"
        if (vehicle.model_extra or {}).get("max_travel_time") == 0:
            yield (
                f'{name} has a "max_travel_time" of 0, which to VROOM means that it may not drive. '
                "Remove the vehicle, or remove the key if you meant no limit."
            )
        if not problem.tables.durations and vehicle.end is None and vehicle.end_index is not None:
            yield f'{name} has an "end_index", but there is no matrix. Give it an "end".'
    yield from _ignored_profile(problem)
    for job in problem.jobs:
        if any(job.amount) and job.pickup and not job.delivery:
            yield (
                f'Job {quoted(job.id)} has an "amount", which VROOM ignores beside a "pickup". '
                'Rename it to "delivery", or remove it.'
            )
    for part, window in problem.windows:
        if stamps := [moment for moment in window if MILLISECONDS[0] < moment < MILLISECONDS[1]]:
            noun = "Job" if isinstance(part, VroomJob) else "Vehicle"
            yield (
                f"{noun} {quoted(part.id)} has {stamps[0]:.0f} in its window, which looks like milliseconds. "
                "Give all times in seconds."
            )
            return


def _ignored_profile(problem: VroomProblem) -> Iterator[str]:
    profile = problem.vehicles[0].profile
    if profile in problem.matrices:
        return
    said = f'The vehicles have the "profile" {quoted(profile)}, but'
    if problem.matrices and problem.matrix:
        yield (
            f'{said} "matrices" lacks that profile. '
            'Move "matrix" into "matrices", since VROOM ignores it when both are given.'
        )
    elif problem.matrix and profile not in CAR_PROFILES:
        yield f'{said} "matrix" is for "car" only. Put it in "matrices", under that profile and "durations".'
    elif not problem.matrices and profile not in CAR_PROFILES:
        yield (
            f"{said} without a matrix Routefront has travel times for cars only. "
            'Add "matrices" for that profile, or remove "profile" to plan as for cars.'
        )


def _unsupported(problem: VroomProblem) -> Iterator[str]:
    jobs, vehicles, tables = problem.jobs, problem.vehicles, problem.tables
    for _, part, key, value in unknown_keys(problem):
        endless = key == "max_travel_time" and isinstance(value, int | float) and value > NO_LIMIT
        if key in UNSUPPORTED[type(part)] and value and not endless:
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


def _unsupported_of(vehicle: VroomVehicle, *, timed: bool, measured: bool) -> Iterator[str]:
    if vehicle.start is None and vehicle.start_index is None:
        yield 'a vehicle without a "start"'
    elif not timed and vehicle.end not in (None, vehicle.start):
        yield 'an "end" away from the "start", without a matrix'
    if timed and not measured and (vehicle.costs.per_km or vehicle.max_distance is not None):
        yield '"per_km" or "max_distance" without a "distances" matrix'
