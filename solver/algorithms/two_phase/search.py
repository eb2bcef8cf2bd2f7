"""The paper's two procedures: GREEDY, then VEHICLEREDUCTION."""

import math
from collections.abc import Generator, Iterator
from concurrent.futures import ThreadPoolExecutor

from solver.algorithms.base import Report, Task
from solver.algorithms.two_phase.construction import Construction
from solver.algorithms.two_phase.parameters import TwoPhaseParameters


def search(task: Task[TwoPhaseParameters]) -> Iterator[Report]:
    construction = Construction(task)
    built = yield from greedy(task, construction)
    if built and task.parameters.reduce:
        yield from vehicle_reduction(task, construction)


def greedy(task: Task[TwoPhaseParameters], construction: Construction) -> Generator[Report, None, bool]:
    while True:
        built = construction.extend()
        yield construction.report("Building routes greedily")
        if built or task.budget.reached():
            return built


def vehicle_reduction(task: Task[TwoPhaseParameters], construction: Construction) -> Iterator[Report]:
    routes = construction.routes_by_size()
    with ThreadPoolExecutor(task.options.threads) as threads:
        for route in routes[: math.ceil(task.parameters.share * len(routes))]:
            if task.budget.reached():
                return
            task.budget.take(1)
            construction.eliminate_route(route, threads)
            yield construction.report("Removing the smallest routes")
