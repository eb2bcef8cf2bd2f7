"""VROOM's JSON problems. `document` checks their shape, and this module turns them into an instance."""

import math
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from solver.errors import InputError
from solver.formats.base import Format, InputFile
from solver.formats.closed_legs import close_marked_legs, closed_legs_finding
from solver.formats.size_checks import OTHER_ROWS, SPLIT
from solver.formats.vroom.document import Location, VroomJob, VroomProblem, VroomVehicle, refusal
from solver.formats.vroom.keys import review
from solver.formats.vroom.support import ignored_rules, refuse_unsupported
from solver.formats.vroom.time_origin import TimeOrigin
from solver.limits import MATRIX, NESTING, STOPS
from solver.model import Finding, Floats, Instance, Units, VehicleType
from solver.model.distances import between
from solver.model.objective import Objective
from solver.model.units import DEFAULT_KMH
from solver.text.lines import quoted

TOP_LEVEL_LIST = re.compile(r'"(jobs|shipments|vehicles)"\s*:\s*\[')
FIRST_ROW = re.compile(rb'"(?:durations|distances|matrix)"\s*:\s*\[\s*\[')
BRACKETS = re.compile(r'"(?:[^"\\]|\\.)*+"?|([][{}])')  # Outside strings.
# Roads may later take the place of estimates. Their legs are taken to last at most this many times as long.
SLOWEST_ROAD = 3


class VroomPlace(NamedTuple):
    location: Location | None
    row: int | None
    column: int | None
    """In the matrix. A depot has the column of its vehicles' end, so that the way back leads there."""


def recognises(file: InputFile) -> bool:
    """The head of a file may hold nothing but a matrix, so there any JSON object counts."""
    return file.text.lstrip().startswith("{") and (file.head_only or bool(TOP_LEVEL_LIST.search(file.text)))


def screen(file: InputFile) -> None:
    data = file.data
    steps = (1 if mark in "[{" else -1 for mark in BRACKETS.findall(file.text) if mark)
    NESTING.check(max(accumulate(steps)), "The JSON's nesting")
    STOPS.check(data.count(b'"id"') - 10 * OTHER_ROWS, "The number of jobs and vehicles", SPLIT)
    if row := FIRST_ROW.search(data):
        MATRIX.check(data.count(b",", row.end(), data.find(b"]", row.end())) + 1, "Its matrix", SPLIT)


def read(file: InputFile) -> Instance:
    """A stored file was accepted once and may have runs, so a rule that is ignored is then only a finding."""
    problem = VroomProblem.of(file.text)
    refuse_unsupported(problem)
    misnamed, ignored = review(problem)
    faults = [*misnamed, *ignored_rules(problem)]
    if faults and not file.stored:
        raise refusal(faults)
    if faults:
        ignored.insert(
            0, Finding(f"Plans ignore a part of this file. Fix it and upload it again. {refusal(faults)}")
        )
    _refuse_inconsistent(problem)
    jobs, tables = problem.jobs, problem.tables
    vehicle_depots = [_depot_of(vehicle, indexed=bool(tables.durations)) for vehicle in problem.vehicles]
    depots = list(dict.fromkeys(vehicle_depots))
    places = [*depots, *(VroomPlace(job.location, job.location_index, job.location_index) for job in jobs)]
    located = all(place.location for place in places)
    coordinates = np.array([place.location for place in places])[:, ::-1].copy() if located else None
    demand, loads = _demand(problem)
    durations = _matrix(tables.durations, "durations", places) / 60 if tables.durations else None
    distances = _matrix(tables.distances, "distances", places) / 1000 if tables.distances else durations
    origin = TimeOrigin.of(problem, _slowest_legs(problem, durations, coordinates))
    names = ("",) * len(depots) + tuple(job.description for job in jobs)
    windows = [*[None] * len(depots), *(next(iter(job.time_windows or ()), None) for job in jobs)]
    ids = (*_depot_ids(len(depots), jobs), *(job.id for job in jobs))
    findings = [*_findings(problem, depots), *closed_legs_finding(ids, durations, distances)]
    return Instance(
        name=file.name,
        format=FORMAT.name,
        ids=ids,
        depots=len(depots),
        fleet=_fleet(problem, [depots.index(home) for home in vehicle_depots], origin),
        demand=np.pad(demand, ((len(depots), 0), (0, 0))),
        service=np.array([0] * len(depots) + [job.service / 60 for job in jobs]),
        windows=np.array([origin.minutes(window) for window in windows]),
        metric="sphere" if durations is None else "explicit",
        coordinates=coordinates,
        geographic=located,
        distances=distances,
        durations=durations,
        objective=_objective(problem),
        units=Units(kilometres=durations is None or bool(tables.distances), minutes=True, loads=loads),
        details={"Name": names} if any(names) else {},
        findings=(*map(Finding, origin.notes), *findings, *ignored),
    )


def _refuse_inconsistent(problem: VroomProblem) -> None:
    if not problem.jobs:
        raise InputError('This VROOM problem has no "jobs". Add at least one job.')
    if (problem.matrices or problem.tables.distances) and not problem.tables.durations:
        profile = quoted(problem.vehicles[0].profile)
        raise InputError(f'The "matrices" have no "durations" for the profile {profile}. Add them.')
    place, start = ("location_index", "start_index") if problem.tables.durations else ("location", "start")
    why = "which a matrix needs" if problem.tables.durations else "and there is no matrix"
    for noun, parts, key in (("Job", problem.jobs, place), ("Vehicle", problem.vehicles, start)):
        for name, count in Counter(part.id for part in parts).most_common(1):
            if count > 1:
                raise InputError(f"{noun} {quoted(name)} is listed {count:,} times. Give each its own id.")
        for part in parts:
            if getattr(part, key) is None:
                raise InputError(f'{noun} {quoted(part.id)} has no "{key}", {why}. Add it.')
    sizes = {len(job.load) for job in problem.jobs if job.load} | {len(v.capacity) for v in problem.vehicles}
    if len(sizes) > 1:
        raise InputError(
            f"Amounts and capacities have {min(sizes)} values in one place and {max(sizes)} in another. "
            'Give every "capacity" and every amount the same number of values.'
        )


def _depot_of(vehicle: VroomVehicle, *, indexed: bool) -> VroomPlace:
    if not indexed:
        return VroomPlace(vehicle.start, None, None)
    if vehicle.end is not None and vehicle.end_index is None:
        raise InputError(f'Vehicle {quoted(vehicle.id)} has an "end" but no "end_index". Add it.')
    end = vehicle.start_index if vehicle.end_index is None else vehicle.end_index
    return VroomPlace(vehicle.start, vehicle.start_index, end)


def _depot_ids(count: int, jobs: Sequence[VroomJob]) -> list[str]:
    ids = ["depot"] if count == 1 else [f"depot {rank}" for rank in range(1, count + 1)]
    for job in jobs:
        if job.id.startswith("depot") and job.id in ids:
            raise InputError(f"Job {quoted(job.id)} has the id of a depot. Give it a number.")
    return ids


def _matrix(rows: list[list[float | None]], name: str, places: Sequence[VroomPlace]) -> Floats:
    if any(len(row) != len(rows) for row in rows):
        raise InputError(f"The matrix of {name} has {len(rows):,} rows, so each needs {len(rows):,} values.")
    origins, destinations = [place.row or 0 for place in places], [place.column or 0 for place in places]
    if (last := max(origins + destinations)) >= len(rows):
        raise InputError(f"An index is {last:,}, but the matrix of {name} has rows 0 to {len(rows) - 1:,}.")
    matrix = np.array(rows, dtype=np.float64)[np.ix_(origins, destinations)]
    matrix[np.isnan(matrix)] = math.inf  # A road server gives null where it finds no route.
    np.fill_diagonal(matrix, 0)
    close_marked_legs(matrix)
    return matrix


def _counts_tasks(problem: VroomProblem) -> bool:
    return any(vehicle.max_tasks is not None for vehicle in problem.vehicles)


def _demand(problem: VroomProblem) -> tuple[Floats, tuple[str, ...]]:
    """The loads, and each dimension's name. `max_tasks` becomes a dimension in which every job needs 1."""
    size = len(problem.vehicles[0].capacity)
    tasks = [1.0] if _counts_tasks(problem) else []
    demand = np.array([(job.load or [0.0] * size) + tasks or [0.0] for job in problem.jobs])
    names = [f"amount {rank}" for rank in range(1, size + 1)] + ["jobs"] * len(tasks)
    return demand, tuple(names) if size > 1 or tasks else ()


def _objective(problem: VroomProblem) -> Objective:
    """Unless vehicles have costs, VROOM minimises travel time, without waiting or service.

    With only a time matrix and one speed, that is the distance already, and so the cost.
    """
    tables, speeds = problem.tables, {vehicle.speed_factor for vehicle in problem.vehicles}
    same_as_distance = tables.durations and not tables.distances and len(speeds) == 1
    return "cost" if problem.has_costs or same_as_distance else "driving"


def _slowest_legs(problem: VroomProblem, durations: Floats | None, coordinates: Floats | None) -> Floats:
    """The seconds of each leg for the slowest vehicle, or 0 if it is closed.

    Without a matrix, there is one row of upper bounds.
    """
    if durations is None:
        assert coordinates is not None
        radii = between(coordinates[:1], coordinates, "sphere")
        durations = SLOWEST_ROAD * (radii + radii.max())[None] * 60 / DEFAULT_KMH
    return np.nan_to_num(durations, posinf=0) * (
        60 / min(vehicle.speed_factor for vehicle in problem.vehicles)
    )


def _fleet(problem: VroomProblem, depots: Sequence[int], origin: TimeOrigin) -> tuple[VehicleType, ...]:
    """Vehicles that are alike make one type."""
    timed, measured = bool(problem.tables.durations), bool(problem.tables.distances)
    counts_tasks, has_costs = _counts_tasks(problem), problem.has_costs
    alike: dict[VehicleType, list[str]] = {}
    for vehicle, depot in zip(problem.vehicles, depots, strict=True):
        speed = vehicle.speed_factor * (1 if timed else DEFAULT_KMH / 60)
        costs = vehicle.costs
        earliest, latest = origin.minutes(vehicle.time_window)
        tasks = [math.inf if vehicle.max_tasks is None else vehicle.max_tasks] if counts_tasks else []
        vehicle_type = VehicleType(
            depot=depot,
            name=vehicle.type,
            capacity=tuple(vehicle.capacity + tasks) or (math.inf,),
            max_distance=math.inf if vehicle.max_distance is None else vehicle.max_distance / 1000,
            earliest=earliest,
            latest=latest,
            fixed_cost=costs.fixed,
            # Without both matrices, travel time is in proportion to distance.
            distance_cost=costs.per_km + (0 if measured else costs.per_hour / 60 / speed) if has_costs else 1,
            speed=speed,
            own_speed=vehicle.speed_factor != 1,
            open=(vehicle.end_index if timed else vehicle.end) is None,
        )
        alike.setdefault(vehicle_type, []).append(vehicle.id)
    types = [replace(vehicle_type, count=len(ids), ids=tuple(ids)) for vehicle_type, ids in alike.items()]
    return tuple(sorted(types, key=lambda vehicle_type: vehicle_type.depot))


def _findings(problem: VroomProblem, depots: Sequence[VroomPlace]) -> list[Finding]:
    notes = []
    if any(job.amount and job.delivery and job.amount != job.delivery for job in problem.jobs):
        notes.append('Where a job has both, "delivery" counts and "amount" does not, as in VROOM.')
    if any(depot.row != depot.column for depot in depots):
        notes.append(
            "Some vehicles end away from their start. Distances and times include that, but the map does not."
        )
    if problem.has_costs and not problem.tables.durations and any(v.costs.per_hour for v in problem.vehicles):
        notes.append(f'"per_hour" costs are charged per kilometre, as if driven at {DEFAULT_KMH:g} km/h.')
    return [Finding(note) for note in notes]


FORMAT = Format(name="VROOM", recognises=recognises, screen=screen, read=read)
