"""The seam between the search and the evaluation of a route.

The search, which is `steps`, `moves`, `plans` and `front`, is written once and knows routes only through the
functions here. Each stands for two kernels with the same parameters. The `plain` one is quick, but knows few
rules. The `general` one obeys them all. Numba chooses by whether the problem has `rules`, so the search is
compiled separately for each, and the choice costs nothing while it runs.
"""

from solver.algorithms.anneal.kernels.general import estimates, insertion, pending, summary, trial
from solver.algorithms.anneal.kernels.plain import estimates as plain_estimates
from solver.algorithms.anneal.kernels.plain import insertion as plain_insertion
from solver.algorithms.anneal.kernels.plain import orders, routes, vehicles
from solver.algorithms.anneal.kernels.state import State
from solver.kernels.jit import either, inlined
from solver.kernels.problem import Problem


@inlined
def _never(problem: Problem, stop: int) -> bool:
    return False


@inlined
def _always(problem: Problem, stop: int) -> bool:
    return True


@inlined
def _one(problem: Problem, stop: int) -> int:
    return 1


@inlined
def _nothing(problem: Problem, state: State) -> None:
    pass


@inlined
def _nothing_near(problem: Problem, state: State, centre: int) -> None:
    pass


# A changed route.
update_route = either(routes.update_route, summary.update_route)
close_gap = either(routes.update_route, pending.close_gap)
reprice = either(routes.reprice, summary.reprice)
downsize = either(vehicles.downsize, _nothing)

# The stops that a step has to insert.
is_optional = either(_never, pending.is_optional)
is_inserted_alone = either(_always, pending.is_inserted_alone)
worth = either(_one, pending.worth)
add_optional = either(_nothing_near, pending.add_optional)
put_important_first = either(_nothing, pending.put_important_first)

# Insertions. The search reads only their `price`, and whether `after` is NOWHERE.
no_insertion = either(plain_insertion.no_insertion, insertion.no_insertion)
best_in_new_route = either(plain_insertion.best_in_new_route, insertion.best_in_new_route)
best_nearby = either(plain_insertion.best_nearby, insertion.best_nearby)
best_anywhere = either(plain_insertion.best_anywhere, insertion.best_anywhere)
adds_closed_leg = either(plain_insertion.adds_closed_leg, insertion.adds_closed_leg)
apply_insertion = either(plain_insertion.apply_insertion, insertion.apply_insertion)

# Other moves.
tails_look_good = either(plain_estimates.tails_look_good, estimates.tails_look_good)
reversal_looks_good = either(plain_estimates.reversal_looks_good, estimates.reversal_looks_good)
handover_estimate = either(plain_estimates.handover_estimate, estimates.handover_estimate)
is_straighter = either(orders.is_straighter, trial.is_straighter)
