"""HGS-CVRP (Vidal), through the package hygese."""

import hygese

from benchmarks.engine.peers.problem import PeerRoute, Problem, Routes


def applies(problem: Problem) -> bool:
    instance = problem.instance
    if len(instance.fleet) > 1 or instance.has_windows or problem.limits_duration:
        return False
    return bool((problem.distances == problem.distances.T).all())  # It reverses routes at no cost.


def solve(problem: Problem, seconds: float, seed: int) -> Routes:
    instance, (vehicle_type,) = problem.instance, problem.instance.fleet
    assert instance.coordinates is not None
    x, y = instance.coordinates.T
    data = {
        "x_coordinates": x,
        "y_coordinates": y,
        "distance_matrix": problem.distances / problem.scale,
        "demands": instance.demand[:, 0],
        "vehicle_capacity": vehicle_type.capacity[0],
    } | ({"num_vehicles": vehicle_type.count} if vehicle_type.count else {})
    search = hygese.Solver(hygese.AlgorithmParameters(timeLimit=seconds, seed=seed), verbose=False)
    return [PeerRoute(vehicle_type.depot, stops) for stops in search.solve_cvrp(data).routes]
