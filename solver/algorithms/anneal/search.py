"""The phases of a run: build routes, find room for every stop, then anneal towards the objective."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial

from solver.algorithms.anneal import route_counts, savings
from solver.algorithms.anneal.annealers import Annealers
from solver.algorithms.anneal.closed_legs import avoid_closed_legs
from solver.algorithms.anneal.cooling import cool, useful_steps
from solver.algorithms.anneal.decomposition import districts, regions
from solver.algorithms.anneal.fleet import fewest_routes, find_room
from solver.algorithms.anneal.front.explore import explore
from solver.algorithms.anneal.longest import shortest_longest
from solver.algorithms.anneal.parameters import AnnealParameters
from solver.algorithms.anneal.unserved import serve_most
from solver.algorithms.base import Report, Task
from solver.kernels.coding import encode
from solver.kernels.packing import pack
from solver.options import balance_of

SERVE_ALL_SHARE = 0.2  # Of the budget, before a run that may leave stops out settles for that.
WHOLE_SHARE = 0.25  # Of the budget, before coolings of the whole plan give way to those of its regions.
DEPOTS_SCALE = 2.5  # Which depot serves a cluster is settled at a greater heat than the routes are.


def search(task: Task[AnnealParameters]) -> Iterator[Report]:
    options = task.options
    balance = balance_of(task.instance, options)
    problem = pack(task.instance, options.objective, balance, use_all=options.use_all, by_address=True)
    with ThreadPoolExecutor(options.threads) as threads:
        annealers = Annealers(problem, task, threads)
        plain = not (task.start or balance or task.impossible or options.objective in ("vehicles", "longest"))
        saves = plain and savings.suits(problem)
        annealers.load(savings.by_savings(problem, task.instance) if saves else encode(problem, task.start))
        yield annealers.report("Building routes")
        serve_all_until = 0.0 if task.impossible else SERVE_ALL_SHARE if options.serve_what_fits else 1.0
        if task.instance.has_closed_legs and not annealers.leader.is_complete:
            yield from avoid_closed_legs(
                annealers, max(serve_all_until, SERVE_ALL_SHARE) / 2, "Finding open roads"
            )
        whole = yield from find_room(annealers, serve_all_until, "Finding room for every stop")
        if not whole and not (options.serve_what_fits and (yield from serve_most(annealers))):
            return
        if balance:
            yield from explore(annealers, balance, options.seed)
        elif options.objective == "vehicles":
            yield from fewest_routes(annealers)
        elif options.objective == "longest":
            yield from shortest_longest(annealers)
        else:
            if (
                plain
                and not problem.features.windows
                and len({vehicle_type.depot for vehicle_type in task.instance.fleet}) > 1
            ):
                annealers.temperature_scale *= DEPOTS_SCALE
            if not task.start and route_counts.suits(annealers):
                yield from route_counts.try_route_counts(annealers, "Shortening routes")
            yield from _cheapest(annealers, options.seed, "Shortening routes")


def _cheapest(annealers: Annealers, seed: int, phase: str) -> Iterator[Report]:
    cooling = (
        districts.DistrictSearch(annealers, seed).cool
        if districts.suits(annealers)
        else partial(cool, annealers, 1.0)
    )
    while not annealers.budget.reached():
        yield from cooling(useful_steps(annealers) / (2 if regions.suits(annealers) else 1), phase)
        if annealers.budget.reached(WHOLE_SHARE) and regions.suits(annealers):
            yield from regions.RegionSearch(annealers, seed).rework(phase)
