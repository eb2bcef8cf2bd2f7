"""Reading and writing routes. Writing a route activates the stops that the descent should revisit."""

import numpy as np

from solver.algorithms.frog_leaping.kernels.area import Area
from solver.algorithms.frog_leaping.kernels.pricing import overload, overrun, penalty
from solver.algorithms.frog_leaping.kernels.state import FrogState, Visit
from solver.kernels.jit import inlined, kernel


@inlined
def visit(state: FrogState, route: int, position: int) -> Visit:
    found: Visit = state.visits[np.uint32(route), np.uint32(position)]
    return found


@inlined
def pair(one: int, other: int) -> int:
    """A number that stands for two places, in either order."""
    return int(min(one, other)) * 2**32 + int(max(one, other))


@inlined
def has_vehicle(area: Area, state: FrogState, depot: int) -> bool:
    return bool(state.used[depot] < area.fleet[depot].count)


@inlined
def activate(state: FrogState, stop: int) -> None:
    if not state.stops[stop].active:
        state.stops[stop].active = True
        state.active[state.counters.active] = stop
        state.counters.active += 1


@inlined
def deactivate_all(state: FrogState) -> None:
    for index in range(state.counters.active):
        state.stops[state.active[index]].active = False
    state.counters.active = 0


@inlined
def clear(area: Area, state: FrogState) -> None:
    state.counters.end = len(area.fleet)
    state.used[:] = 0


@inlined
def open_route(state: FrogState, depot: int) -> int:
    index = state.counters.end
    state.counters.end += 1
    state.used[depot] += 1
    state.routes[index].depot, state.routes[index].penalty = depot, 0.0
    return index


@kernel
def close_if_empty(state: FrogState, index: int) -> None:
    """Remove the route if it has no stops. The last route in use then takes its number."""
    if state.routes[index].stops:
        return
    state.used[state.routes[index].depot] -= 1
    state.counters.end -= 1
    last = state.counters.end
    state.routes[index] = state.routes[last]
    for position in range(state.routes[index].stops + 2):
        state.visits[index, position] = state.visits[last, position]
    for position in range(state.routes[index].stops):
        state.stops[visit(state, index, position + 1).place].route = index


@kernel
def set_route(area: Area, state: FrogState, index: int, stops: np.ndarray) -> None:
    """Give a route these stops. Activates those with new neighbours, or all if its penalty rose."""
    route, size = state.routes[index], len(stops)
    vehicle = area.fleet[route.depot]
    length = load = service = 0.0
    before = visit(state, index, 0).place = vehicle.start
    for position in range(1, size + 2):
        place = stops[position - 1] if position <= size else vehicle.end
        length += area.legs[before, place]
        load += area.places[place].demand
        service += area.places[place].service
        here = visit(state, index, position)
        here.place, here.length, here.load, here.service = place, length, load, service
        before = place
    former = route.penalty
    route.stops, route.length, route.load, route.service = size, length, load, service
    route.overload, route.overrun = overload(vehicle, load), overrun(vehicle, length, service)
    route.penalty = penalty(state.counters, vehicle, length, load, service)
    for position in range(1, size + 1):
        stop = state.stops[stops[position - 1]]
        links = pair(visit(state, index, position - 1).place, visit(state, index, position + 1).place)
        if links != stop.links or route.penalty > former:
            activate(state, stops[position - 1])
        stop.route, stop.position, stop.links = index, position, links
