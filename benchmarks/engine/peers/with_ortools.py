"""OR-Tools' routing library, with guided local search, which its manual recommends. It takes no seed."""

from collections.abc import Iterator
from typing import Any

from ortools.constraint_solver import pywrapcp, routing_enums_pb2

from benchmarks.engine.peers.problem import NEVER, PeerRoute, Problem, Routes


def applies(problem: Problem) -> bool:
    return True


def solve(problem: Problem, seconds: float, seed: int) -> Routes:
    instance, vehicles = problem.instance, problem.vehicles()
    depots = [vehicle_type.depot for vehicle_type in vehicles]
    indices = pywrapcp.RoutingIndexManager(instance.size, len(vehicles), depots, depots)
    model = pywrapcp.RoutingModel(indices)
    rates = {int(vehicle_type.distance_cost) for vehicle_type in vehicles}
    costs = {rate: model.RegisterTransitMatrix((rate * problem.distances).tolist()) for rate in rates}
    for number, vehicle_type in enumerate(vehicles):
        model.SetArcCostEvaluatorOfVehicle(costs[int(vehicle_type.distance_cost)], number)
        model.SetFixedCostOfVehicle(problem.whole(vehicle_type.fixed_cost), number)
    loads = model.RegisterUnaryTransitVector([problem.demand(node) for node in range(instance.size)])
    capacities = [problem.whole(vehicle_type.capacity[0]) for vehicle_type in vehicles]
    model.AddDimensionWithVehicleCapacity(loads, 0, capacities, True, "load")
    if instance.has_windows or problem.limits_duration:
        _add_time(problem, model, indices)

    settings = pywrapcp.DefaultRoutingSearchParameters()
    settings.local_search_metaheuristic = routing_enums_pb2.LocalSearchMetaheuristic.GUIDED_LOCAL_SEARCH
    settings.time_limit.FromMilliseconds(round(1000 * seconds))
    if not (found := model.SolveWithParameters(settings)):
        return []

    def stops_after(index: int) -> Iterator[int]:
        while not model.IsEnd(index := found.Value(model.NextVar(index))):
            yield indices.IndexToNode(index)

    return [PeerRoute(depot, list(stops_after(model.Start(number)))) for number, depot in enumerate(depots)]


def _add_time(problem: Problem, model: Any, indices: Any) -> None:
    services = [[problem.service(node)] for node in range(problem.instance.size)]
    transits = model.RegisterTransitMatrix((problem.times + services).tolist())
    model.AddDimension(transits, NEVER, NEVER, False, "time")
    time = model.GetDimensionOrDie("time")
    for stop in problem.stops:
        time.CumulVar(indices.NodeToIndex(stop)).SetRange(*problem.window(stop))
    for number, vehicle_type in enumerate(problem.vehicles()):
        for end in (model.Start(number), model.End(number)):
            time.CumulVar(end).SetRange(*problem.shift(vehicle_type))
        if problem.limits_duration:
            time.SetSpanUpperBoundForVehicle(problem.whole(vehicle_type.max_duration), number)
