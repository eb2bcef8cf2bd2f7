"""VROOM's JSON problems. `document` checks their shape, and this module turns them into an instance."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise
from typing import Self

from solver.formats.base import Format, InputFile
from solver.formats.closed_legs import closed_legs_finding
from solver.formats.size_checks import OTHER_ROWS, SPLIT
from solver.formats.vroom.document import VroomProblem, refusal
from solver.formats.vroom.faults import TASK_TYPES, ignored_rules, inconsistencies
from solver.formats.vroom.fleet import fleet_of, vehicle_ids
from solver.formats.vroom.keys import review
from solver.formats.vroom.places import Places
from solver.formats.vroom.plain import load_names, plain_form
from solver.formats.vroom.stops import stop_fields
from solver.formats.vroom.time_origin import TimeOrigin
from solver.formats.vroom.travel import Travel
from solver.limits import MATRIX, NESTING, STOPS
from solver.model import Finding, Instance, Plan, Route, Units
from solver.model.objective import Objective
from solver.text.lines import quoted

TOP_LEVEL_LIST = re.compile(r'"(jobs|shipments|vehicles)"\s*:\s*\[')
FIRST_ROW = re.compile(rb'"(?:durations|distances|matrix)"\s*:\s*\[\s*\[')
BRACKETS = re.compile(r'"(?:[^"\\]|\\.)*+"?|([][{}])')  # Outside strings.


@dataclass(frozen=True)
class Reading:
    """A request and its instance, with what is needed to answer in the request's own terms."""

    problem: VroomProblem
    instance: Instance
    origin: TimeOrigin

    @classmethod
    def of(cls, file: InputFile, *, exact: bool = False) -> Self:
        """A stored file was accepted once and may have runs, so a rule that is ignored is only a finding.

        An `exact` reading, for VROOM's answer, need not match the results of release 0.1.
        """
        problem = VroomProblem.of(file.text)
        misnamed, harmless = review(problem)
        ignored = [*misnamed, *ignored_rules(problem)]
        if faults := [*([] if file.stored else ignored), *inconsistencies(problem)]:
            raise refusal(faults)
        if file.stored:
            ignored += _lift_limits_of_zero(problem)
        places = Places.of(problem)
        MATRIX.check(len(places.nodes) if problem.has_durations else 0, "Its number of places", SPLIT)
        travel = Travel.of(problem, places)
        origin = TimeOrigin.of(problem, travel.slowest_legs(problem, places), exact=exact)
        instance = _instance(file.name, problem, places, travel, origin)
        instance = plain_form(instance, problem.dimensions, exact=exact) or instance
        warnings = [f"Plans ignore a part of this file. Fix it and upload it again. {refusal(ignored)}"]
        findings = (*instance.findings, *map(Finding, warnings if ignored else []), *harmless)
        return cls(problem, replace(instance, findings=findings), origin)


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
    return Reading.of(file).instance


def reads_alike_when_stored(instance: Instance) -> bool:
    """If not, the instance must be stored as a snapshot: see `_lift_limits_of_zero`."""
    return instance.format != FORMAT.name or all(each.max_driving for each in instance.fleet)


def _lift_limits_of_zero(problem: VroomProblem) -> list[str]:
    """Release 0.1 took a "max_travel_time" of 0 for no limit, and its stored plans must stay valid."""
    parked = [vehicle for vehicle in problem.vehicles if vehicle.max_travel_time == 0]
    for vehicle in parked:
        vehicle.max_travel_time = None
    return [
        f'{vehicle.title} has a "max_travel_time" of 0, which to VROOM means that it may not drive. '
        "Remove the key if you meant no limit."
        for vehicle in parked
    ]


def _instance(
    name: str, problem: VroomProblem, places: Places, travel: Travel, origin: TimeOrigin
) -> Instance:
    notes = [*origin.notes, *_notes(problem, places)]
    return Instance(
        name=name,
        format=FORMAT.name,
        ids=places.ids,
        depots=places.depots,
        fleet=fleet_of(problem, places, origin, travel.profiles),
        metric="explicit" if problem.has_durations else "sphere",
        coordinates=places.coordinates,
        geographic=places.geographic,
        distances=travel.distances,
        durations=travel.durations,
        profiles=travel.profiles,
        objective=_objective(problem),
        units=Units(
            kilometres=problem.has_distances or not problem.has_durations,
            minutes=True,
            loads=load_names(problem.dimensions) if problem.dimensions > 1 else (),
        ),
        findings=(*map(Finding, notes), *closed_legs_finding(places.ids, *travel.matrices)),
        starting_plan=_starting_plan(problem, places),
        **stop_fields(problem, places, origin),
    )


def _objective(problem: VroomProblem) -> Objective:
    """Unless vehicles have costs, VROOM minimises travel time, without waiting or service.

    With only time matrices and one speed, that is the distance already, and so the cost.
    """
    speeds = {vehicle.speed_factor for vehicle in problem.vehicles}
    same_as_distance = problem.has_durations and not problem.has_distances and len(speeds) == 1
    return "cost" if problem.has_costs or same_as_distance else "driving"


def _starting_plan(problem: VroomProblem, places: Places) -> Plan | None:
    keys = ((task.type, task.part.id) for task in problem.tasks)
    stop_of = dict(zip(keys, places.ids[places.depots :], strict=True))
    routes = []
    for vehicle, name, depot in zip(problem.vehicles, vehicle_ids(problem), places.starts, strict=True):
        stops = tuple(stop_of[step.type, step.id or ""] for step in vehicle.steps if step.type in TASK_TYPES)
        if stops:
            routes.append(Route(places.ids[depot], stops, name))
    return Plan(tuple(routes)) if routes else None


def _notes(problem: VroomProblem, places: Places) -> Iterator[str]:
    if any(job.amount and job.delivery and job.amount != job.delivery for job in problem.jobs):
        yield 'Where a job has both, "delivery" counts and "amount" does not, as in VROOM.'
    if places.coordinates is not None and not places.geographic:
        yield "Some locations are not [longitude, latitude], so all are drawn as points of a plane."
    homes = (
        places.nodes[start] for start, end in zip(places.starts, places.ends, strict=True) if start == end
    )
    if any(home.row != home.column for home in homes):
        yield (
            "Some vehicles end away from their start, at a place without coordinates of its own. "
            "Distances and times include the way there, but plans show it as the way back to the depot."
        )
    if any(vehicle.costs.per_km and problem.profiles[vehicle.profile].costs for vehicle in problem.vehicles):
        yield 'Where a profile has a "costs" matrix, it replaces "per_km", as in VROOM.'
    steps = (step for vehicle in problem.vehicles for step in vehicle.steps)
    if any(step.model_fields_set & {"service_at", "service_after", "service_before"} for step in steps):
        yield 'Times among the "steps" are not used, as in VROOM outside its plan mode.'
    shifts = sorted((vehicle.id, vehicle.time_window or (0, math.inf)) for vehicle in problem.vehicles)
    for (name, earlier), (other, later) in pairwise(shifts):
        if name == other and later[0] < earlier[1]:
            yield f"Vehicle {quoted(name)} has shifts that overlap. As in VROOM, each is another vehicle."
            return


FORMAT = Format(name="VROOM", recognises=recognises, screen=screen, read=read)
