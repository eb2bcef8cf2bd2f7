"""The plan under construction: the Python side of both phases' kernels."""

from concurrent.futures import Executor
from typing import get_args

import numpy as np

from solver.algorithms.base import NodeRoute, Report, Task
from solver.algorithms.two_phase.kernels import greedy, reduction
from solver.algorithms.two_phase.kernels.routes import empty_routes, write_route
from solver.algorithms.two_phase.parameters import Criterion, TwoPhaseParameters
from solver.kernels.coding import encode, split
from solver.kernels.packing import pack
from solver.kernels.records import column, record, record_array
from solver.model import Floats, Instance
from solver.model.sketch import Paths, Sketch

ROUND = 10_000_000  # How many candidate stops are evaluated between two checks of the budget.
BATCH = 64  # How many stops are offered to the other routes at once.


class Construction:
    def __init__(self, task: Task[TwoPhaseParameters]) -> None:
        self._problem = problem = pack(task.instance, with_neighbours=False)
        self._state = empty_routes(problem)
        self._threads = task.options.threads
        self._sizes = column(self._state.routes, "size")
        self._nodes = column(problem.places, "node")
        self._removed: list[np.ndarray] = []

        taken = np.zeros(problem.features.stops, bool)
        given = split(problem, encode(problem, task.start))
        for number, route in enumerate(given):
            greedy.adopt(problem, self._state, number, route[1:], taken)
        stops = np.flatnonzero(~taken)
        self._unrouted = record_array(
            greedy.Unrouted, len(stops), stop=stops, due=_due_times(task.instance)[self._nodes[stops]]
        )
        self._greedy = record(
            greedy.Greedy,
            criterion=get_args(Criterion).index(task.parameters.criterion),
            route=len(given),
            unvisited=len(stops),
            **task.parameters.model_dump(include={"x", "y", "z"}),
        )

    def extend(self) -> bool:
        """Add stops greedily for a short while, and return whether none is left to add."""
        steps = ROUND // max(self._greedy.unvisited, 1)
        return greedy.extend(self._problem, self._state, self._greedy, self._unrouted, steps)

    def routes_by_size(self) -> list[int]:
        return sorted(np.flatnonzero(self._sizes).tolist(), key=self._sizes.__getitem__)

    def eliminate_route(self, route: int, threads: Executor) -> None:
        """Move the route's stops to the other routes. Stops that fit nowhere stay in it."""
        problem, state = self._problem, self._state
        stops, receivers = self._stops_of(route), np.flatnonzero(self._sizes)
        receivers = receivers[receivers != route]
        before = [np.copy(np.asarray(rows)) for rows in state] if self._rest_may_be_late else []
        for first in range(0, len(stops), BATCH):
            batch = stops[first : first + BATCH]
            reduction.accept(problem, state, route, batch, receivers, self._offers(batch, receivers, threads))
        if not self._sizes[route]:
            self._removed.append(stops)
        elif not reduction.keep_the_rest(problem, state, route):
            for rows, saved in zip(state, before, strict=False):
                np.copyto(np.asarray(rows), saved)

    @property
    def _rest_may_be_late(self) -> bool:
        """Whether removing a stop can delay the next, because a detour can beat the direct leg."""
        features = self._problem.features
        return bool(features.windows and (features.rounding or not features.triangular))

    def _offers(self, stops: np.ndarray, receivers: np.ndarray, threads: Executor) -> np.ndarray:
        """Each receiver's best position for each stop. The threads share the receivers."""
        offers = np.empty((len(receivers), len(stops)), np.int64)

        def ask(thread: int) -> None:
            share = slice(
                len(receivers) * thread // self._threads, len(receivers) * (thread + 1) // self._threads
            )
            reduction.offer(self._problem, self._state, stops, receivers[share], offers[share])

        others = threads.map(ask, range(1, self._threads))
        ask(0)
        list(others)
        return offers

    def report(self, phase: str) -> Report:
        return Report(phase, lambda: [self._node_routes()], sketch=self._sketch)

    def _node_routes(self) -> list[NodeRoute]:
        routes = np.flatnonzero(self._sizes).tolist()
        return [NodeRoute(0, self._nodes[self._stops_of(route)].tolist()) for route in routes]

    def _sketch(self) -> Sketch:
        routes = [self._nodes[stops].tolist() for stops in self._removed]
        return (Paths("Routes removed", routes),) if routes else ()

    def _stops_of(self, route: int) -> np.ndarray:
        stops = np.empty(self._sizes[route], np.uint32)
        write_route(self._state, route, stops)
        return stops


def _due_times(instance: Instance) -> Floats:
    """When each window closes. A window that never closes counts as closing with the last that does."""
    last = float(instance.windows[np.isfinite(instance.windows)].max())
    return np.minimum(instance.windows[:, 1], last)
