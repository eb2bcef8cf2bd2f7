"""The phases of a run: build routes, find room for every stop, then anneal towards the objective."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor

from solver.algorithms.anneal.cooling import cool_until
from solver.algorithms.anneal.crew import Crew
from solver.algorithms.anneal.fleet import fewest_routes, find_room
from solver.algorithms.anneal.front import explore
from solver.algorithms.anneal.longest import shortest_longest
from solver.algorithms.anneal.parameters import AnnealParameters
from solver.algorithms.base import Report, Task
from solver.kernels.coding import encode
from solver.kernels.packing import pack
from solver.options import balance_of


def search(task: Task[AnnealParameters]) -> Iterator[Report]:
    options = task.options
    balance = balance_of(task.instance, options)
    problem = pack(task.instance, options.objective, balance, use_all=options.use_all)
    with ThreadPoolExecutor(options.threads) as threads:
        crew = Crew(problem, task, threads)
        crew.load(encode(problem, task.start))
        yield crew.report("Building routes")
        if not (yield from find_room(crew, 1.0, "Finding room for every stop")):
            return
        if balance:
            yield from explore(crew, balance, options.seed)
        elif options.objective == "vehicles":
            yield from fewest_routes(crew)
        elif options.objective == "longest":
            yield from shortest_longest(crew)
        else:
            yield from cool_until(crew, 1.0, "Shortening routes")
