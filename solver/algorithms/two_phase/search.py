"""The paper's two procedures: GREEDY, then VEHICLEREDUCTION."""

import math
from collections.abc import Generator, Iterator
from concurrent.futures import ThreadPoolExecutor

from solver.algorithms.base import Report, Task
from solver.algorithms.two_phase.draft import Draft
from solver.algorithms.two_phase.parameters import TwoPhaseParameters


def search(task: Task[TwoPhaseParameters]) -> Iterator[Report]:
    draft = Draft(task)
    built = yield from greedy(task, draft)
    if built and task.parameters.reduce:
        yield from vehicle_reduction(task, draft)


def greedy(task: Task[TwoPhaseParameters], draft: Draft) -> Generator[Report, None, bool]:
    while True:
        built = draft.extend()
        yield draft.report("Building routes greedily")
        if built or task.budget.reached():
            return built


def vehicle_reduction(task: Task[TwoPhaseParameters], draft: Draft) -> Iterator[Report]:
    routes = draft.routes_by_size()
    with ThreadPoolExecutor(task.options.threads) as threads:
        for route in routes[: math.ceil(task.parameters.share * len(routes))]:
            if task.budget.reached():
                return
            task.budget.take(1)
            draft.disband(route, threads)
            yield draft.report("Removing the smallest routes")
