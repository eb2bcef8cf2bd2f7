"""Loads that rise and fall along a trip.

Goods from the depot are aboard until their stop, so they must fit beside the highest load before it. Goods
for the depot are aboard after their stop, so they must fit beside the highest load after it. A shipment must
fit at each waypoint between its two ends.
"""

from solver.algorithms.anneal.kernels.general.rules import CHANGE, FROM_DEPOT, TO_DEPOT, Rules
from solver.algorithms.anneal.kernels.general.waypoints import ABOARD, PEAK, RISE, Summaries
from solver.kernels.jit import inlined


@inlined
def weigh(rules: Rules, summaries: Summaries, vehicle_type: int, first: int, last: int) -> bool:
    """Work out the loads of a whole route. False if it is ever over capacity."""
    loads, waypoints = summaries.loads, summaries.waypoints
    for dimension in range(rules.goods.shape[1]):
        loaded = rise = 0.0
        for row in range(last - 1, first, -1):
            loads[row, dimension, RISE] = rise
            if waypoints[row].trip == row:
                if loaded + rise > rules.capacities[vehicle_type, dimension]:
                    return False
                loads[row, dimension, ABOARD] = loaded
                loaded = rise = 0.0
            else:
                loaded += rules.goods[waypoints[row].place, dimension, FROM_DEPOT]
                rise = max(rise + rules.goods[waypoints[row].place, dimension, CHANGE], 0.0)
        aboard = peak = 0.0
        for row in range(first + 1, last):
            if waypoints[row].trip == row:
                aboard = peak = loads[row, dimension, ABOARD]
            else:
                aboard += rules.goods[waypoints[row].place, dimension, CHANGE]
                peak = max(peak, aboard)
            loads[row, dimension, ABOARD], loads[row, dimension, PEAK] = aboard, peak
        # As in VROOM, a break before the first loading counts the first trip's load.
        loads[first, dimension, ABOARD] = loads[first + 1, dimension, ABOARD]
    return True


@inlined
def has_room_until(rules: Rules, summaries: Summaries, vehicle_type: int, stop: int, row: int) -> bool:
    """Whether the stop's goods from the depot can stay aboard until after this waypoint."""
    for dimension in range(rules.goods.shape[1]):
        load = summaries.loads[row, dimension, PEAK] + rules.goods[stop, dimension, FROM_DEPOT]
        if load > rules.capacities[vehicle_type, dimension]:
            return False
    return True


@inlined
def has_room_from(rules: Rules, summaries: Summaries, vehicle_type: int, stop: int, row: int) -> bool:
    """Whether the stop's goods for the depot can go aboard after this waypoint."""
    for dimension in range(rules.goods.shape[1]):
        load = summaries.loads[row, dimension, ABOARD] + summaries.loads[row, dimension, RISE]
        if load + rules.goods[stop, dimension, TO_DEPOT] > rules.capacities[vehicle_type, dimension]:
            return False
    return True


@inlined
def has_room_at(rules: Rules, summaries: Summaries, vehicle_type: int, pickup: int, row: int) -> bool:
    """Whether a shipment fits on the leg that leaves this waypoint."""
    for dimension in range(rules.goods.shape[1]):
        load = summaries.loads[row, dimension, ABOARD] + rules.goods[pickup, dimension, CHANGE]
        if load > rules.capacities[vehicle_type, dimension]:
            return False
    return True


@inlined
def fits_alone(rules: Rules, vehicle_type: int, stop: int) -> bool:
    for dimension in range(rules.goods.shape[1]):
        goods = rules.goods[stop, dimension]
        if max(goods[FROM_DEPOT], goods[TO_DEPOT], goods[CHANGE]) > rules.capacities[vehicle_type, dimension]:
            return False
    return True


@inlined
def is_light_enough(rules: Rules, summaries: Summaries, rest: int, row: int) -> bool:
    """Whether a break may be taken on the leg that leaves this waypoint."""
    for dimension in range(rules.goods.shape[1]):
        if summaries.loads[row, dimension, ABOARD] > rules.goods[rest, dimension, FROM_DEPOT]:
            return False
    return True
