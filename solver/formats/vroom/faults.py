"""What can be wrong with a VROOM problem whose every value has the right shape."""

import math
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from solver.formats.vroom.document import DEFAULT_PER_HOUR, VroomProblem, VroomVehicle, Window, on_the_globe
from solver.text.lines import quoted
from solver.text.wording import counted

# As OSRM, openrouteservice and Valhalla call it.
CAR_PROFILES = ("car", "driving", "driving-car", "auto")
MILLISECONDS = (1.2e12, 1.99e12)  # From 2008 to 2033.
HIGHEST_PRIORITY = 100
TASK_TYPES = ("job", "pickup", "delivery")


def inconsistencies(problem: VroomProblem) -> Iterator[str]:
    """A message for each fault that leaves no instance to build."""
    if not problem.tasks:
        yield 'This VROOM problem has no "jobs" and no "shipments". Add at least one.'
    elif missing := list(_missing_matrices(problem)):
        yield from missing
    else:
        yield from _task_faults(problem)
        yield from _matrix_faults(problem) if problem.has_durations else _off_the_globe(problem)
        for vehicle in problem.vehicles:
            yield from _place_faults(vehicle, indexed=problem.has_durations)
            yield from _break_faults(vehicle)
        yield from _uneven_amounts(problem)
        yield from _step_faults(problem)


def ignored_rules(problem: VroomProblem) -> Iterator[str]:
    """A message for each part of the file that the instance would ignore, although it can be built."""
    has_matrix = problem.has_durations or problem.matrices
    for vehicle in problem.vehicles:
        for key, place, index in _ends(vehicle):
            if not has_matrix and place is None and index is not None:
                yield f'{vehicle.title} has "{key}_index", but there is no matrix. Give it {_ARTICLED[key]}.'
    for profile in problem.profiles:
        yield from _ignored_profile(problem, profile)
    for job in problem.jobs:
        if any(job.amount) and job.pickup and not job.delivery:
            yield (
                f'Job {quoted(job.id)} has an "amount", which VROOM ignores beside a "pickup". '
                'Rename it to "delivery", or remove it.'
            )
    for owner, window in problem.windows:
        if stamps := [moment for moment in window if MILLISECONDS[0] < moment < MILLISECONDS[1]]:
            yield (
                f"{owner.title} has {stamps[0]:.0f} in its window, which looks like milliseconds. "
                "Give all times in seconds."
            )
            return


_ARTICLED = {"start": 'a "start"', "end": 'an "end"'}


def _ends(vehicle: VroomVehicle) -> list[tuple[str, object, int | None]]:
    return [("start", vehicle.start, vehicle.start_index), ("end", vehicle.end, vehicle.end_index)]


def _ignored_profile(problem: VroomProblem, profile: str) -> Iterator[str]:
    if profile in problem.matrices:
        return
    said = f'A vehicle has the "profile" {quoted(profile)}, but'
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


def _missing_matrices(problem: VroomProblem) -> Iterator[str]:
    for vehicle in problem.vehicles:
        matrices, profile = problem.profiles[vehicle.profile], quoted(vehicle.profile)
        if problem.matrices and not matrices.durations:
            yield f'The "matrices" have no "durations" for the profile {profile}. Add them.'
        elif problem.has_distances and not matrices.distances:
            yield f'The "matrices" have "distances" for one profile, but not for {profile}. Add them.'
        needs_distances = vehicle.costs.per_km or vehicle.max_distance is not None
        if needs_distances and problem.has_durations and not problem.has_distances:
            yield (
                f'{vehicle.title} has "per_km" or "max_distance", but the "matrices" have no "distances" '
                f"for the profile {profile}. Add them."
            )
        if matrices.costs and vehicle.costs.per_hour != DEFAULT_PER_HOUR:
            yield (
                f'{vehicle.title} has a "per_hour" cost, but the "costs" matrix of the profile {profile} '
                "already says what travel costs. Remove one of them."
            )


def _matrix_faults(problem: VroomProblem) -> Iterator[str]:
    """An index is held against the smallest matrix, since the instance has every leg for every profile."""
    sizes = {}
    for profile, matrices in problem.profiles.items():
        for key in ("durations", "distances", "costs"):
            name = f"the matrix of {key}" + (f" for {quoted(profile)}" if len(problem.profiles) > 1 else "")
            if rows := getattr(matrices, key):
                sizes[name] = size = len(rows)
                for rank in [rank for rank, row in enumerate(rows) if len(row) != size][:1]:
                    yield (
                        f"Row {rank:,} of {name} has a length of {len(rows[rank]):,}. "
                        f"The matrix has {size:,} rows, so each needs {size:,} values."
                    )
    name, size = min(sizes.items(), key=lambda item: item[1])
    for owner, key, index in problem.indices:
        if index >= size:
            yield f'{owner.title} has the "{key}" {index}, but {name} has rows 0 to {size - 1:,}.'


def _off_the_globe(problem: VroomProblem) -> Iterator[str]:
    """Only travel that is not in a matrix needs longitudes and latitudes."""
    places = [(f"jobs[{rank}].location", job.location) for rank, job in enumerate(problem.jobs)]
    for rank, shipment in enumerate(problem.shipments):
        places.append((f"shipments[{rank}].pickup.location", shipment.pickup.location))
        places.append((f"shipments[{rank}].delivery.location", shipment.delivery.location))
    for rank, vehicle in enumerate(problem.vehicles):
        places += (f"vehicles[{rank}].start", vehicle.start), (f"vehicles[{rank}].end", vehicle.end)
    for path, place in places:
        if place and not on_the_globe(place):
            yield (
                f"In the VROOM problem, {path} should be [longitude, latitude], within 180 and 90 degrees, "
                f"not [{place[0]:.10g}, {place[1]:.10g}]."
            )


def _task_faults(problem: VroomProblem) -> Iterator[str]:
    key = "location_index" if problem.has_durations else "location"
    why = "which a matrix needs" if problem.has_durations else "and there is no matrix"
    counts = Counter((task.type, task.part.id) for task in problem.tasks)
    ranked = len({task.order.priority for task in problem.tasks}) > 1
    for task in problem.tasks:
        if (count := counts[task.type, task.part.id]) > 1:
            yield f"{task.title} is listed {count:,} times. Give each its own id."
        if getattr(task.part, key) is None:
            yield f'{task.title} has no "{key}", {why}. Add it.'
        if ranked and (task.order.priority > HIGHEST_PRIORITY or task.order.priority % 1):
            yield (
                f'{task.title} has the "priority" {task.order.priority:g}. '
                f"Give it a whole number from 0 to {HIGHEST_PRIORITY}."
            )
        if overlap := _overlap(task.part.time_windows):
            yield f"{task.title} {overlap}"


def _overlap(windows: list[Window]) -> str | None:
    for earlier, later in pairwise(sorted(windows)):
        if later[0] <= earlier[1]:
            return (
                f"has the windows {_shown(earlier)} and {_shown(later)}, which overlap. Join them into one."
            )
    return None


def _shown(window: Window) -> str:
    return f"[{window[0]:.0f}, {window[1]:.0f}]"


def _place_faults(vehicle: VroomVehicle, *, indexed: bool) -> Iterator[str]:
    if indexed:
        for key, place, index in _ends(vehicle):
            if place is not None and index is None:
                yield f'{vehicle.title} has no "{key}_index", which a matrix needs. Add it.'
    if not any(place or (indexed and index is not None) for _, place, index in _ends(vehicle)):
        keys = '"start_index" nor "end_index"' if indexed else '"start" nor "end", and there is no matrix'
        yield f"{vehicle.title} has neither {keys}. Add at least one."


def _break_faults(vehicle: VroomVehicle) -> Iterator[str]:
    """Even a vehicle with nothing else to do must be able to take its breaks, in their order."""
    shift = vehicle.time_window or (0, math.inf)
    clock, counts = shift[0], Counter(rest.id for rest in vehicle.breaks)
    for rank, rest in enumerate(vehicle.breaks):
        name = f"Break {quoted(rest.id)} of vehicle {quoted(vehicle.id)}"
        if counts[rest.id] > 1:
            yield f"{name} is listed {counts[rest.id]:,} times. Give each its own id."
        if overlap := _overlap(rest.time_windows):
            yield f"{name} {overlap}"
        starts = [max(opens, clock) for opens, closes in rest.time_windows or [shift] if closes >= clock]
        if not starts or (clock := min(starts) + rest.service) > shift[1]:
            inside = f" inside the shift {_shown(shift)}" if vehicle.time_window else ""
            after = " after the breaks that are listed before it" if rank else ""
            yield f'{name} cannot be taken{inside}{after}. Change its "time_windows", or remove it.'
            return


def _uneven_amounts(problem: VroomProblem) -> Iterator[str]:
    amounts = [(vehicle.title, '"capacity"', vehicle.capacity) for vehicle in problem.vehicles]
    for vehicle in problem.vehicles:
        amounts += [(vehicle.title, '"max_load"', rest.max_load) for rest in vehicle.breaks if rest.max_load]
    for task in problem.tasks:
        both = (task.delivered, task.collected)
        # Beside a real amount, zeros of any length only say that nothing goes the other way.
        stated = list(filter(any, both)) or [max(both, key=len)]
        amounts += [(task.title, "load", each) for each in stated if each]
    first = problem.vehicles[0]
    for owner, name, amount in amounts:
        if len(amount) != problem.dimensions:
            usual = _counted('"capacity"', first.capacity)
            yield (
                f"{owner} has {_counted(name, amount)}, but vehicle {quoted(first.id)} has {usual}. "
                'Give every "capacity" and every amount the same number of values.'
            )
            return


def _counted(name: str, amount: list[float]) -> str:
    return f"a {name} with {counted(len(amount), 'value')}" if amount else f"no {name}"


def _step_faults(problem: VroomProblem) -> Iterator[str]:
    known = {(task.type, task.part.id) for task in problem.tasks}
    planned = set()
    for vehicle in problem.vehicles:
        for step in vehicle.steps:
            if step.type not in TASK_TYPES:
                continue
            said = f'{vehicle.title} has the {step.type} {quoted(step.id or "")} among its "steps"'
            if step.id is None:
                yield f'{vehicle.title} has a {step.type} without an "id" among its "steps". Add the id.'
            elif (step.type, step.id) not in known:
                yield f"{said}, but there is no such {step.type}. Correct the id, or remove the step."
            elif (step.type, step.id) in planned:
                yield f"{said}, but an earlier step has it too. Remove one of the two."
            planned.add((step.type, step.id))
