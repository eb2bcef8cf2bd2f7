"""Simplification (section 3.2): merge near stops into clusters, which are larger farther from a depot."""

import math

import numpy as np

from solver.algorithms.moead.parameters import MoeadParameters
from solver.algorithms.moead.sectors import PolarCoordinates
from solver.kernels.problem import Problem
from solver.kernels.records import column
from solver.model import Instance

Cluster = list[int]
"""Places, in the order in which a vehicle serves them or its reverse."""

CANDIDATES = 8  # A cluster merges only through one of this many nearest neighbours of one of its stops.


def merged(
    instance: Instance, problem: Problem, polar: PolarCoordinates, settings: MoeadParameters
) -> list[Cluster]:
    """The clusters, which together hold every stop. They grow from the stop farthest from a depot inwards."""
    stops = instance.stops
    near = _within_gap(instance, problem, settings.cluster_gap)
    depot_distance = polar.depot_distance
    sizes = np.ceil(settings.cluster_size * depot_distance / (depot_distance.max() or 1)).tolist()
    capacities = column(problem.fleet, "capacity")[polar.vehicle_types].tolist()
    points = polar.points.tolist()

    # A cluster is identified by the stop that it grew from.
    clusters = {stop: [stop] for stop in range(stops)}
    owners = list(range(stops))
    loads = column(problem.places, "demand").tolist()
    for target in np.argsort(-depot_distance, kind="stable").tolist():
        while target in clusters and len(clusters) > settings.cluster_share * stops:
            cluster = clusters[target]
            fitting = [
                (gap, other)
                for stop in cluster
                for gap, neighbour in near[stop]
                if (other := owners[neighbour]) != target
                and len(cluster) + len(clusters[other]) <= sizes[target]
                and loads[target] + loads[other] <= capacities[target]
            ]
            if not fitting:
                break
            _, other = min(fitting)
            for stop in clusters[other]:
                owners[stop] = target
            loads[target] += loads[other]
            clusters[target] = _joined(cluster, clusters.pop(other), points)
    return list(clusters.values())


def _within_gap(instance: Instance, problem: Problem, widest: float) -> list[list[tuple[float, int]]]:
    """For each stop, the (distance, stop) pairs of the stops within the paper's D^T."""
    nodes = column(problem.places, "node").astype(np.intp)
    nearest = problem.adjacent[:, 1 : CANDIDATES + 1]
    gaps = instance.legs(nodes[: instance.stops, None], nodes[nearest])
    limit = widest * gaps[:, 0].mean() if gaps.size else 0
    return [
        [pair for pair in zip(*row, strict=True) if pair[0] <= limit]
        for row in zip(gaps.tolist(), nearest.tolist(), strict=True)
    ]


def _joined(cluster: Cluster, other: Cluster, points: list[list[float]]) -> Cluster:
    """Insert `other` whole, in either direction, where it lengthens the cluster's path least."""

    def gap(one: list[int], another: list[int]) -> float:
        return math.dist(points[one[0]], points[another[0]]) if one and another else 0.0

    def added(choice: tuple[int, Cluster]) -> float:
        at, piece = choice
        before, after = cluster[max(at - 1, 0) : at], cluster[at : at + 1]
        return gap(before, piece) + gap(piece[-1:], after) - gap(before, after)

    pieces = [other, other[::-1]][: len(other)]
    at, piece = min(((at, piece) for at in range(len(cluster) + 1) for piece in pieces), key=added)
    return cluster[:at] + piece + cluster[at:]
