"""A frog encodes a plan as one real number per stop, called its key.

The whole part of a key is the stop's depot, and the fraction gives its position in that depot's giant tour.
Decoding splits each giant tour into routes at the least price, by dynamic programming.
"""

import math
from typing import NamedTuple

import numpy as np

from solver.algorithms.frog_leaping.kernels.area import Area
from solver.algorithms.frog_leaping.kernels.ordering import sort_by
from solver.algorithms.frog_leaping.kernels.pricing import overload, overrun, penalty
from solver.algorithms.frog_leaping.kernels.routes import clear, open_route, set_route, visit
from solver.algorithms.frog_leaping.kernels.state import FrogState
from solver.kernels.jit import inlined, kernel

ROUTE_WIDTH = 1e-6  # The keys of one route lie this close, so that routes do not interleave.
STRETCH = 1.5  # The split tries no route that exceeds a limit by more than this factor, unless it must.
UNEVENNESS = 4  # When vehicles are scarce, a route has at most this many times an equal share of stops.


class Decoder(NamedTuple):
    """Row `v` of the tables is for exactly `v` vehicles, and row 0 for any number."""

    order: np.ndarray
    prices: np.ndarray  # At index i, the least price of serving the first i stops of a depot's tour.
    cuts: np.ndarray  # Where the last of those routes begins.


def new_decoder(area: Area, state: FrogState) -> Decoder:
    shape = len(state.routes), area.stops + 1
    return Decoder(np.arange(area.stops, dtype=np.uint32), np.zeros(shape), np.zeros(shape, np.int64))


@kernel
def write_keys(area: Area, state: FrogState, keys: np.ndarray) -> None:
    """Encode the current plan. Routes are ordered by angle, so similar plans have similar keys."""
    for index in range(len(area.fleet), state.counters.end):
        route, depot = state.routes[index], area.places[visit(state, index, 0).place]
        east = north = 0.0
        for position in range(1, route.stops + 1):
            stop = area.places[visit(state, index, position).place]
            east, north = east + stop.x - depot.x, north + stop.y - depot.y
        bearing = (0.5 + math.atan2(north, east) / math.tau) * (1 - 2 * ROUTE_WIDTH)
        for position in range(1, route.stops + 1):
            keys[visit(state, index, position).place] = (
                route.depot + bearing + ROUTE_WIDTH * position / route.stops
            )


@kernel
def read_keys(area: Area, state: FrogState, decoder: Decoder, keys: np.ndarray) -> None:
    """Decode the keys, and make the result the current plan."""
    order = decoder.order
    sort_by(order, keys)
    clear(area, state)
    start = 0
    for end in range(1, area.stops + 1):
        depot = int(keys[order[start]])
        if end == area.stops or int(keys[order[end]]) != depot:
            _split(area, state, decoder, depot, order[start:end])
            start = end


@inlined
def _split(area: Area, state: FrogState, decoder: Decoder, depot: int, tour: np.ndarray) -> None:
    """Cut a depot's tour into routes at the least price, with no more of them than it has vehicles."""
    size, vehicles = len(tour), area.fleet[depot].count
    row = routes = 0
    _extend(area, state, decoder, depot, tour, row)
    end = size
    while end:
        end, routes = decoder.cuts[0, end], routes + 1
    if routes > vehicles:
        for more in range(1, vehicles + 1):
            _extend(area, state, decoder, depot, tour, more)
            if row == 0 or decoder.prices[more, size] < decoder.prices[row, size]:
                row = more
    end = size
    while end:
        start = decoder.cuts[row, end]
        set_route(area, state, open_route(state, depot), tour[start:end])
        end, row = start, max(row - 1, 0)


@kernel
def _extend(area: Area, state: FrogState, decoder: Decoder, depot: int, tour: np.ndarray, row: int) -> None:
    """Fill a row of the tables, by adding one route to the row before it; or for row 0, to itself."""
    vehicle, prices = area.fleet[depot], decoder.prices
    share = -(-len(tour) // vehicle.count)
    longest = UNEVENNESS * share if row else len(tour)
    prices[row, : len(tour) + 1] = np.inf
    prices[0, 0] = 0.0
    for start in range(1 if row == 1 else len(tour)):
        so_far = prices[max(row - 1, 0), start]
        if so_far == np.inf:
            continue
        way = load = service = 0.0
        before = vehicle.start
        for end in range(start, min(len(tour), start + longest)):
            stop = tour[end]
            way += area.legs[before, stop]
            load, service = load + area.places[stop].demand, service + area.places[stop].service
            before, length = stop, way + area.legs[stop, vehicle.end]
            price = so_far + length + penalty(state.counters, vehicle, length, load, service)
            if price < prices[row, end + 1]:
                prices[row, end + 1], decoder.cuts[row, end + 1] = price, start
            hopeless = (
                overload(vehicle, load / STRETCH) + overrun(vehicle, way / STRETCH, service / STRETCH) > 0
            )
            if hopeless and end + 1 - start >= share:
                break
