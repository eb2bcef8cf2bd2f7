"""The phases of a run: build routes, find room for every stop, then anneal towards the objective.

Start reading here. docs/contributor/engine.md describes each phase.
"""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import partial

from solver.algorithms.anneal import route_counts, savings
from solver.algorithms.anneal.annealers import Annealers, packed
from solver.algorithms.anneal.closed_legs import avoid_closed_legs
from solver.algorithms.anneal.cooling import cool, useful_steps
from solver.algorithms.anneal.decomposition import districts, regions
from solver.algorithms.anneal.evaluations import is_general
from solver.algorithms.anneal.fleet import fewest_routes, find_room
from solver.algorithms.anneal.front.explore import explore
from solver.algorithms.anneal.limits_as_loads import with_limits_as_loads
from solver.algorithms.anneal.longest import shortest_longest
from solver.algorithms.anneal.parameters import AnnealParameters
from solver.algorithms.anneal.unserved import serve_most
from solver.algorithms.base import Report, Task
from solver.kernels.coding import encode
from solver.options import balance_of

SERVE_ALL_SHARE = 0.2  # The share of the budget in which a run that may leave stops out tries to serve all.
WHOLE_SHARE = 0.25  # After this share of the budget, regions are cooled instead of the whole plan.
DEPOTS_SCALE = 2.5  # Scales the first temperature: moving a cluster to another depot takes a higher one.


def search(task: Task[AnnealParameters]) -> Iterator[Report]:
    if not (general := is_general(task.instance, task.options)):
        task = replace(task, instance=with_limits_as_loads(task.instance))
    instance, options = task.instance, task.options
    balance = balance_of(instance, options)
    problem = packed(instance, options, balance, general=general)
    with ThreadPoolExecutor(options.threads) as threads:
        annealers = Annealers(problem, task, threads)
        fresh_for_cost = not (
            task.start or balance or task.impossible or options.objective in ("vehicles", "longest")
        )
        by_savings = fresh_for_cost and savings.suits(problem)
        annealers.load(savings.by_savings(problem, instance) if by_savings else encode(problem, task.start))
        yield annealers.report("Building routes")
        serve_all_until = 0.0 if task.impossible else SERVE_ALL_SHARE if options.serve_what_fits else 1.0
        if instance.has_closed_legs and not annealers.leader.is_complete:
            yield from avoid_closed_legs(
                annealers, max(serve_all_until, SERVE_ALL_SHARE) / 2, "Finding open roads"
            )
        complete = yield from find_room(annealers, serve_all_until, "Finding room for every stop")
        if not complete and not (options.serve_what_fits and (yield from serve_most(annealers))):
            return
        if balance:
            yield from explore(annealers, balance, options.seed)
        elif options.objective == "vehicles":
            yield from fewest_routes(annealers)
        elif options.objective == "longest":
            yield from shortest_longest(annealers)
        else:
            depots = {vehicle_type.depot for vehicle_type in instance.fleet}
            if fresh_for_cost and not problem.features.windows and len(depots) > 1:
                annealers.temperature_scale *= DEPOTS_SCALE
            if not task.start and route_counts.suits(annealers):
                yield from route_counts.try_route_counts(annealers, "Shortening routes")
            yield from _cheapest(annealers, options.seed, "Shortening routes")


def _cheapest(annealers: Annealers, seed: int, phase: str) -> Iterator[Report]:
    """Cool the whole plan, in districts if they suit it, and then its regions."""
    cooling = (
        districts.DistrictSearch(annealers, seed).cool
        if districts.suits(annealers)
        else partial(cool, annealers, 1.0)
    )
    while not annealers.budget.reached():
        yield from cooling(useful_steps(annealers) / (2 if regions.suits(annealers) else 1), phase)
        if annealers.budget.reached(WHOLE_SHARE) and regions.suits(annealers):
            yield from regions.RegionSearch(annealers, seed).rework(phase)
