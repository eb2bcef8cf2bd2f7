"""PyVRP (Wouda, Lan and Kool)."""

import math

import pyvrp

from benchmarks.engine.peers.problem import Problem, Routes


def applies(problem: Problem) -> bool:
    return True


def solve(problem: Problem, seconds: float, seed: int) -> Routes:
    instance = problem.instance
    assert instance.coordinates is not None
    types = [
        pyvrp.VehicleType(
            num_available=vehicle_type.count or instance.stops,
            capacity=[problem.whole(vehicle_type.capacity[0])],
            start_depot=vehicle_type.depot,
            end_depot=vehicle_type.depot,
            fixed_cost=problem.whole(vehicle_type.fixed_cost),
            unit_distance_cost=int(vehicle_type.distance_cost),
            **_hours(problem, problem.shift(vehicle_type)),
            **(
                {"shift_duration": problem.whole(vehicle_type.max_duration)}
                if problem.limits_duration
                else {}
            ),
            **(
                {"max_distance": problem.whole(vehicle_type.max_distance)}
                if vehicle_type.max_distance < math.inf
                else {}
            ),
        )
        for vehicle_type in instance.fleet
    ]
    data = pyvrp.ProblemData(
        locations=[pyvrp.Location(*point) for point in instance.coordinates],
        clients=[
            pyvrp.Client(
                location=stop,
                delivery=[problem.demand(stop)],
                service_duration=problem.service(stop),
                **_hours(problem, problem.window(stop)),
            )
            for stop in problem.stops
        ],
        depots=[pyvrp.Depot(location=depot) for depot in range(instance.depots)],
        vehicle_types=types,
        distance_matrices=[problem.distances],
        duration_matrices=[problem.times],
    )
    found = pyvrp.solve(data, stop=pyvrp.stop.MaxRuntime(seconds), seed=seed, collect_stats=False)
    return [
        (route.start_depot(), [problem.stops[activity.idx] for activity in route if activity.is_client()])
        for route in found.best.routes()
    ]


def _hours(problem: Problem, window: tuple[int, int]) -> dict[str, int]:
    """Without any window, PyVRP can skip its work on time."""
    return {"tw_early": window[0], "tw_late": window[1]} if problem.instance.has_windows else {}
