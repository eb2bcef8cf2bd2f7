"""Find a whole Pareto front in one run.

Two groups of annealers take turns. The first anneals for cost alone, and so finds the cheapest end of the
front. The second does the `FrontSearch`, which finds the other plans. Both add to one `FrontArchive`.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from solver.algorithms.anneal.annealer import Annealer
from solver.algorithms.anneal.annealers import Annealers
from solver.algorithms.anneal.cooling import cool_until
from solver.algorithms.anneal.front.archive import FrontArchive
from solver.algorithms.anneal.front.search import FrontSearch
from solver.algorithms.base import NodeRoute, Report
from solver.kernels.coding import split
from solver.model.balance import Balance

PHASE = "Trading cost for balance"
CHEAPEST_UNTIL = 0.6  # Until this share of the budget, every second round goes to the cheapest end.
COLLECT_EVERY = 10  # The cheapest plan is added to the archive once in this many rounds.


def explore(annealers: Annealers, balance: Balance, seed: int) -> Iterator[Report]:
    front = FrontArchive(annealers.problem, annealers.new_annealer(Annealer), annealers.leader.route_size)
    search = FrontSearch(annealers.second_group(), front, balance, np.random.default_rng(seed))
    target_rounds = search.rounds()

    def plans() -> Iterator[Sequence[NodeRoute]]:
        if lone():
            yield annealers.node_routes(front.straightened(annealers.leader.best_plan()))
        else:
            yield from front.node_routes()

    def lone() -> bool:
        """Whether the cheapest plan is one route that counts as perfectly even, and so is the whole front."""
        if not balance.rewards_one_route or len(split(annealers.problem, annealers.leader.best_plan())) > 1:
            return False
        return not front or annealers.leader.state.best.cost <= front.points[0][0]

    collected = None

    def collect() -> None:
        nonlocal collected
        if collected != annealers.leader.score:
            collected = annealers.leader.score
            front.add(annealers.leader.best_plan())

    collect()
    for rounds, _ in enumerate(cool_until(annealers, CHEAPEST_UNTIL, PHASE)):
        if rounds % int(COLLECT_EVERY * front.effort**2) == 0:
            collect()
        if front and annealers.vehicles > 1:
            next(target_rounds, None)
        yield Report(PHASE, plans, len(front))
    collect()
    yield Report(PHASE, plans, len(front))
    has_trade_off = front and annealers.vehicles > 1 and not lone()
    for _ in target_rounds if has_trade_off else cool_until(annealers, 1.0, PHASE):
        yield Report(PHASE, plans, len(front))
    collect()
    yield Report(PHASE, plans, len(front))
