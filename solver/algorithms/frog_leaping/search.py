"""A run: a first plan at once, then one search after another until the budget is spent."""

from collections.abc import Iterator

from solver.algorithms.base import Report, Task
from solver.algorithms.frog_leaping.first_plan import first_plan
from solver.algorithms.frog_leaping.kernels.area import whole_area
from solver.algorithms.frog_leaping.parameters import FrogLeapingParameters
from solver.algorithms.frog_leaping.phases import multi_phase, single_phase
from solver.algorithms.frog_leaping.reports import Reporter
from solver.algorithms.frog_leaping.subproblem import Subproblem
from solver.kernels.packing import pack
from solver.kernels.problem import Problem
from solver.kernels.rng import seeded


def search(task: Task[FrogLeapingParameters]) -> Iterator[Report]:
    problem = pack(task.instance, "distance", with_neighbours=False)
    reporter = Reporter(problem)
    for phase, subproblem in _iterations(task, problem):
        task.budget.take(1)
        yield reporter.report(phase, subproblem)
        if task.budget.reached():
            return


def _iterations(task: Task[FrogLeapingParameters], problem: Problem) -> Iterator[tuple[str, Subproblem]]:
    parameters, area, rng = task.parameters, whole_area(problem), seeded(task.options.seed)
    first = first_plan(problem, area, rng, task.start)
    yield "Building routes", first
    subproblem = Subproblem(area, rng)
    if task.start:
        subproblem.load(first.best)
    while True:
        if parameters.phases == "multi":
            steps = multi_phase(problem, subproblem, parameters)
        else:
            steps = single_phase(subproblem, parameters.sizes(), parameters.patience)
        for phase in steps:
            yield phase, subproblem
        if not parameters.restart:
            return
        subproblem = Subproblem(area, rng)
