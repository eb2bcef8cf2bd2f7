"""A plan cut into chains of stops, and the smaller instance in which each chain is one stop."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from solver.algorithms.base import NodeRoute
from solver.model import Instance

LONG_LEG = 4.0  # A leg of over this many times the mean is taken to separate two clusters.


class Chain(NamedTuple):
    """Consecutive stops that need no waiting if the first service starts between `opens` and `closes`."""

    stops: list[int]
    length: float
    duration: float
    opens: float
    closes: float


class Chains:
    """The chains of one plan, with conversions between the whole instance and the contracted one."""

    def __init__(
        self, instance: Instance, routes: Sequence[NodeRoute], count: int, random: np.random.Generator
    ) -> None:
        """Cut the routes into `count` chains, and also wherever a vehicle has to wait."""
        self._instance, self._routes = instance, routes
        self._chains = _cut(instance, routes, count, random)

    def __len__(self) -> int:
        return len(self._chains)

    def contracted(self) -> Instance:
        """The instance with one stop per chain.

        Any plan for it expands into a plan for the whole instance with the same length and loads. A chain has
        its first stop's value for all per-stop data that is not combined here.
        """
        instance, depots = self._instance, np.arange(self._instance.depots)
        stops, lengths, durations, opens, closes = zip(*self._chains, strict=True)
        entries, exits = (np.r_[depots, [chain[end] for chain in stops]] for end in (0, -1))
        # A chain's length goes on the legs into it, since an open route has no leg out of its last stop.
        distances = instance.legs(exits[:, None], entries) + np.r_[np.zeros(len(depots)), lengths]
        times = instance.travel_times(exits[:, None], entries)
        np.fill_diagonal(distances, 0)
        np.fill_diagonal(times, 0)
        return replace(
            instance.take(entries),
            demand=np.vstack(
                [instance.demand[depots], *(instance.demand[chain].sum(axis=0) for chain in stops)]
            ),
            service=np.r_[instance.service[depots], durations],
            windows=np.vstack([instance.windows[depots], np.column_stack([opens, closes])]),
            window_rule="start",
            metric="explicit",
            rounding="none",
            coordinates=None,
            geographic=False,
            distances=distances,
            durations=times,
            details={},
        )

    def node_routes(self) -> list[NodeRoute]:
        """The plan that was cut, in the nodes of the contracted instance."""
        node_of = {chain.stops[0]: node for node, chain in enumerate(self._chains, self._instance.depots)}
        return [
            NodeRoute(vehicle_type, [node_of[stop] for stop in stops if stop in node_of])
            for vehicle_type, stops in self._routes
        ]

    def expanded(self, routes: Sequence[NodeRoute]) -> list[NodeRoute]:
        """A plan of the contracted instance, in the nodes of the whole one."""
        chains, depots = self._chains, self._instance.depots
        return [
            NodeRoute(vehicle_type, [stop for node in nodes for stop in chains[node - depots].stops])
            for vehicle_type, nodes in routes
        ]


def clusters(instance: Instance, routes: Sequence[NodeRoute]) -> int:
    """How many groups of stops the routes' unusually long legs set apart."""
    legs = np.concatenate([instance.legs_along(np.array(route.stops)) for route in routes])
    return len(routes) + int(np.count_nonzero(legs > LONG_LEG * legs.mean()))


def _cut(
    instance: Instance, routes: Sequence[NodeRoute], count: int, random: np.random.Generator
) -> list[Chain]:
    """Cut half at the longest legs, to separate clusters, and half at random, so clusters can be shared."""
    stops = np.concatenate([route.stops for route in routes])
    previous = np.roll(stops, 1)
    legs = instance.legs(previous, stops)
    # At the lowest speed, so that any vehicle can keep a chain's times.
    times = instance.travel_times(previous, stops) / min(
        vehicle_type.speed for vehicle_type in instance.fleet
    )
    begins = np.isin(stops, [route.stops[0] for route in routes])
    inner = np.flatnonzero(~begins)
    inner, cuts = inner[np.argsort(-legs[inner], kind="stable")], count - len(routes)
    begins[inner[: cuts // 2]] = True
    begins[random.permutation(inner[cuts // 2 :])[: cuts - cuts // 2]] = True
    columns = stops, begins, legs, times, instance.service[stops], instance.windows[stops, 0]
    chains: list[Chain] = []
    for stop, cut, leg, time, service, opens, closes in zip(
        *(column.tolist() for column in (*columns, instance.latest_start[stops])), strict=True
    ):
        if not cut:
            last = chains[-1]
            later = last.duration + time
            window = max(last.opens, opens - later), min(last.closes, closes - later)
            if window[0] <= window[1]:
                last.stops.append(stop)
                chains[-1] = Chain(last.stops, last.length + leg, later + service, *window)
                continue
        chains.append(Chain([stop], 0.0, service, opens, closes))
    return chains
