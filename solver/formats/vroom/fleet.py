"""A VROOM problem's vehicles, as vehicle types."""

import math
from collections import Counter
from collections.abc import Container
from dataclasses import replace

from solver.formats.vroom.document import VroomProblem, VroomVehicle
from solver.formats.vroom.places import Places, has_end, has_start
from solver.formats.vroom.time_origin import TimeOrigin
from solver.model import Break, VehicleType
from solver.model.units import DEFAULT_KMH
from solver.text.lines import printable
from solver.text.values import LARGEST_NUMBER

NO_LIMIT = 1e8  # Seconds, which are three years.


def shift_id(vehicle_id: str, rank: int) -> str:
    """VROOM lets an id repeat, which is how a vehicle gets a second shift. A plan needs ids that differ."""
    return vehicle_id if rank == 1 else f"{vehicle_id} (shift {rank})"


def vehicle_ids(problem: VroomProblem) -> list[str]:
    seen: Counter[str] = Counter()
    ids = []
    for vehicle in problem.vehicles:
        seen[vehicle.id] += 1
        ids.append(shift_id(vehicle.id, seen[vehicle.id]))
    return ids


def skills_that_matter(problem: VroomProblem) -> frozenset[str]:
    """Those that some task needs and some vehicle lacks."""
    needed = frozenset().union(*(folded(task.order.skills) for task in problem.tasks))
    return needed - frozenset.intersection(*(folded(vehicle.skills) for vehicle in problem.vehicles))


def folded(skills: set[str]) -> frozenset[str]:
    return frozenset(skill.casefold() for skill in skills)


def fleet_of(
    problem: VroomProblem, places: Places, origin: TimeOrigin, profiles: Container[str]
) -> tuple[VehicleType, ...]:
    """Vehicles that are alike make one type. `profiles` names those with matrices of their own."""
    indexed, skills = problem.has_durations, skills_that_matter(problem)
    alike: dict[VehicleType, list[str]] = {}
    for vehicle, name, depot, end in zip(
        problem.vehicles, vehicle_ids(problem), places.starts, places.ends, strict=True
    ):
        earliest, latest = origin.minutes(vehicle.time_window)
        driving = math.inf if vehicle.max_travel_time is None else vehicle.max_travel_time
        tasks = math.inf if vehicle.max_tasks is None else vehicle.max_tasks
        vehicle_type = VehicleType(
            depot=depot,
            name=vehicle.type,
            capacity=tuple(vehicle.capacity) or (math.inf,),
            max_distance=math.inf if vehicle.max_distance is None else vehicle.max_distance / 1000,
            max_stops=math.inf if tasks > LARGEST_NUMBER else tasks,
            max_driving=math.inf if driving > NO_LIMIT else driving / 60,
            earliest=earliest,
            latest=latest,
            speed=vehicle.speed_factor * (1 if indexed else DEFAULT_KMH / 60),
            own_speed=vehicle.speed_factor != 1,
            open=not has_end(vehicle, indexed=indexed),
            open_start=not has_start(vehicle, indexed=indexed),
            end=None if end == depot else end,
            skills=folded(vehicle.skills) & skills,
            breaks=tuple(
                Break(
                    duration=rest.service / 60,
                    windows=origin.windows(rest.time_windows),
                    max_load=tuple(rest.max_load),
                    name=printable(rest.description),
                )
                for rest in vehicle.breaks
            ),
            profile=vehicle.profile if vehicle.profile in profiles else "",
        )
        alike.setdefault(_with_costs(vehicle_type, vehicle, problem), []).append(name)
    types = [replace(vehicle_type, count=len(ids), ids=tuple(ids)) for vehicle_type, ids in alike.items()]
    return tuple(sorted(types, key=lambda vehicle_type: vehicle_type.depot))


def with_driving_as_distance(vehicle_type: VehicleType) -> VehicleType:
    """The same costs without an hourly one, wherever travel time is in proportion to distance."""
    per_distance = vehicle_type.driving_cost / vehicle_type.speed
    return replace(vehicle_type, distance_cost=vehicle_type.distance_cost + per_distance, driving_cost=0.0)


def _with_costs(vehicle_type: VehicleType, vehicle: VroomVehicle, problem: VroomProblem) -> VehicleType:
    if not problem.has_costs:
        return vehicle_type
    costs, by_matrix = vehicle.costs, bool(problem.profiles[vehicle.profile].costs)
    charged = replace(
        vehicle_type,
        fixed_cost=costs.fixed,
        distance_cost=0.0 if by_matrix else costs.per_km,
        driving_cost=0.0 if by_matrix else costs.per_hour / 60,
        service_cost=costs.per_task_hour / 60,
    )
    return (
        with_driving_as_distance(charged) if problem.has_durations and not problem.has_distances else charged
    )
