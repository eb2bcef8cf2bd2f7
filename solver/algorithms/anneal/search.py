"""The phases of a run: build routes, find room for every stop, then anneal."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor

from solver.algorithms.anneal.annealer import Annealer
from solver.algorithms.anneal.crew import Crew
from solver.algorithms.anneal.parameters import AnnealParameters
from solver.algorithms.base import Report, Task
from solver.kernels.coding import encode
from solver.kernels.packing import pack

HEAT = (0.6, 0.01)
TIMED_HEAT = (1.5, 0.03)
ROUND = 1000


def search(task: Task[AnnealParameters]) -> Iterator[Report]:
    problem = pack(task.instance, task.options.objective, use_all=task.options.use_all)
    with ThreadPoolExecutor(task.options.threads) as threads:
        crew = Crew(problem, task, threads)
        for member in crew.members:
            member.load(encode(problem, task.start))
        yield crew.report("Building routes")
        while crew.leader.standing[0] and not task.budget.spent:
            crew.round(Annealer.squeeze, 200)
            yield crew.report("Finding room for every stop")
        crew.regroup()
        first, last = TIMED_HEAT if problem.traits.windows else HEAT
        while not task.budget.spent:
            heat = first * (last / first) ** task.budget.share
            crew.round(lambda member, steps: member.anneal(steps, heat), ROUND)
            yield crew.report("Shortening routes")
