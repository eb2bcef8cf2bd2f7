"""Which stops are near each other, in space and in time.

Searches try a stop only beside a few others, so that the work per step does not grow with the instance. There
are two lists per stop. `Problem.adjacent` is ordered by distance, and is where stops are removed.
`Problem.neighbours` also allows for time windows, and is where a stop is inserted.
"""

import numpy as np

from solver.model import Floats, Instance, Nodes
from solver.model.distances import on_unit_sphere

ADJACENT = 100  # The length of a row of `Problem.adjacent`.
NEIGHBOURS = 20  # The length of a row of `Problem.neighbours`.
TIMED_NEIGHBOURS = 32  # The same with time windows, which rule out many positions.
WAITING_WEIGHT = 0.2
LATENESS_WEIGHT = 1.0
PER_ADDRESS = 3  # The most stops that a row takes from one address, if there are enough addresses.
_RANKED_BY_TIME = 300  # How many of the nearest in space are ranked again by time.


def curve_order(instance: Instance) -> Nodes:
    """The stops' nodes along a Z-order curve, so that near stops are near in memory too."""
    if instance.coordinates is None:
        return np.arange(instance.depots, instance.size)
    points = instance.coordinates[instance.depots :]
    cells = (points.argsort(axis=0, kind="stable").argsort(axis=0) << 16) // len(points)
    codes = sum(((cells >> bit) & 1) << (2 * bit) for bit in range(16))
    return instance.depots + np.argsort(np.dot(codes, [1, 2]), kind="stable")


def neighbour_lists(
    instance: Instance, nodes: Nodes, matrix: Floats | None, by_address: bool
) -> tuple[np.ndarray, np.ndarray]:
    """`Problem.adjacent` and `Problem.neighbours` for these stops, with their matrix if there is one."""
    count = min(len(nodes), _RANKED_BY_TIME if instance.has_windows else ADJACENT)
    nearest = (_across_addresses if by_address else nearest_stops)(instance, nodes, matrix, count)
    others = nearest[:, 1:]
    if instance.has_windows:
        here, there = nodes[:, None], nodes[others]
        proximity = np.minimum(_proximity(instance, here, there), _proximity(instance, there, here))
        neighbours = np.take_along_axis(
            others, proximity.argsort(kind="stable")[:, :TIMED_NEIGHBOURS], axis=1
        )
    else:
        neighbours = others[:, :NEIGHBOURS]
    return np.array(nearest[:, :ADJACENT], np.uint32, order="C"), np.array(neighbours, np.uint32, order="C")


def nearest_stops(instance: Instance, nodes: Nodes, matrix: Floats | None, count: int) -> Nodes:
    """For each of `nodes`, a row of `count` positions in `nodes`: its own, then others by distance."""
    return _by_tree(instance, nodes, count) if matrix is None else _by_matrix(matrix, count)


def _across_addresses(instance: Instance, nodes: Nodes, matrix: Floats | None, count: int) -> Nodes:
    """Like `nearest_stops`, but with only a few stops from each address.

    Otherwise the stops at a crowded address would have only each other as neighbours. Different rows take
    different stops of an address, so each stop is in about as many rows as any other.
    """
    _, firsts, address, sizes = np.unique(
        _addresses(instance, nodes, matrix),
        axis=0,
        return_index=True,
        return_inverse=True,
        return_counts=True,
    )
    if sizes.max() <= PER_ADDRESS:
        return nearest_stops(instance, nodes, matrix, count)
    between = None if matrix is None else matrix[np.ix_(firsts, firsts)]
    near_addresses = nearest_stops(instance, nodes[firsts], between, min(count, len(firsts)))
    stops, starts = np.argsort(address.ravel(), kind="stable"), np.cumsum(sizes) - sizes
    nearest = np.empty((len(nodes), count), np.intp)
    for own, near in enumerate(near_addresses):
        most = PER_ADDRESS
        while (taken := np.minimum(sizes[near], most)).sum() < count:
            most += 1
        there = np.repeat(near, taken)[:count]
        turns = np.arange(count) - np.repeat(np.cumsum(taken) - taken, taken)[:count]
        ranks = np.arange(sizes[own])
        nearest[stops[starts[own] + ranks]] = stops[starts[there] + (ranks[:, None] + turns) % sizes[there]]
    return nearest


def _addresses(instance: Instance, nodes: Nodes, matrix: Floats | None) -> Floats:
    """A row for each stop, which is the same for those that share both their place and their window."""
    if matrix is None:
        assert instance.coordinates is not None
        return np.column_stack([instance.coordinates[nodes], instance.windows[nodes]])
    together = (matrix == 0) & (matrix.T == 0) | np.eye(len(nodes), dtype=bool)
    return np.column_stack([together.argmax(axis=1), instance.windows[nodes]])


def _by_matrix(matrix: Floats, count: int) -> Nodes:
    both_ways = np.minimum(matrix, matrix.T)
    np.fill_diagonal(both_ways, -1)
    nearest = both_ways.argpartition(count - 1)[:, :count]
    order = np.take_along_axis(both_ways, nearest, axis=1).argsort(kind="stable")
    return np.take_along_axis(nearest, order, axis=1)


def _by_tree(instance: Instance, nodes: Nodes, count: int) -> Nodes:
    from scipy.spatial import KDTree  # Slow to import, and small instances do without it.

    assert instance.coordinates is not None
    points = (instance.coordinates if instance.radians is None else on_unit_sphere(instance.radians))[nodes]
    nearest = np.asarray(KDTree(points).query(points, count)[1], np.intp).reshape(len(nodes), count)
    # Among stops at one address the tree may put another first, or leave the stop itself out.
    own = np.arange(len(nodes))
    nearest[own, (nearest == own[:, None]).argmax(axis=1)] = nearest[:, 0]
    nearest[:, 0] = own
    return nearest


def _proximity(instance: Instance, first: Nodes, second: Nodes) -> Floats:
    """Travel, plus the waiting or lateness that going from one to the other forces (Vidal et al., 2013)."""
    opens, closes = instance.windows[:, 0], instance.latest_start
    travel = instance.travel_times(first, second) / instance.fleet[0].speed
    gap = instance.service[first] + travel
    waiting = np.maximum(opens[second] - gap - closes[first], 0)
    lateness = np.maximum(opens[first] + gap - closes[second], 0)
    return travel + WAITING_WEIGHT * waiting + LATENESS_WEIGHT * lateness
