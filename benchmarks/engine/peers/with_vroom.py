"""VROOM (Coupey), through pyvroom, at its highest level of exploration. It takes no seed."""

from datetime import timedelta

import vroom

from benchmarks.engine.peers.problem import PeerRoute, Problem, Routes

EXPLORATION = 5


def applies(problem: Problem) -> bool:
    """VROOM limits a route's travel time but not its duration, and costs per distance overflow in it."""
    return not problem.limits_duration and all(
        vehicle_type.distance_cost == 1 for vehicle_type in problem.instance.fleet
    )


def solve(problem: Problem, seconds: float, seed: int) -> Routes:
    model, vehicles, timed = vroom.Input(), problem.vehicles(), problem.instance.has_windows
    model.set_durations_matrix("car", problem.times)
    model.set_costs_matrix("car", problem.distances)
    for number, vehicle_type in enumerate(vehicles):
        vehicle = vroom.Vehicle(
            number,
            start=vehicle_type.depot,
            end=vehicle_type.depot,
            capacity=[problem.whole(vehicle_type.capacity[0])],
            time_window=vroom.TimeWindow(*problem.shift(vehicle_type)) if timed else None,
            costs=vroom.VehicleCosts(fixed=problem.whole(vehicle_type.fixed_cost)),
        )
        model.add_vehicle(vehicle)
    for stop in problem.stops:
        job = vroom.Job(
            stop,
            location=stop,
            delivery=[problem.demand(stop)],
            default_service=problem.service(stop),
            time_windows=[vroom.TimeWindow(*problem.window(stop))] if timed else [],
        )
        model.add_job(job)
    steps = model.solve(EXPLORATION, nb_threads=1, timeout=timedelta(seconds=seconds)).routes
    jobs = steps[steps["type"] == "job"].groupby("vehicle_id")["location_index"]
    return [PeerRoute(vehicles[number].depot, stops.tolist()) for number, stops in jobs]
