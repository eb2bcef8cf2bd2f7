"""The paper's MultiDepotRouting. An iteration can be very short, so the loop is in the kernel `advance`."""

from collections.abc import Iterator
from typing import get_args

from solver.algorithms.base import Report, Task
from solver.algorithms.depot_tabu.depots import Depots
from solver.algorithms.depot_tabu.kernels.reduction import new_neighbourhood
from solver.algorithms.depot_tabu.kernels.steps import TabuState, advance, new_tabu, start
from solver.algorithms.depot_tabu.kernels.territories import new_territories
from solver.algorithms.depot_tabu.parameters import DepotTabuParameters, Reduction
from solver.kernels.rng import seeded

WORK = 1_000_000  # About how many joins are tried between two checks of the budget.


def search(task: Task[DepotTabuParameters]) -> Iterator[Report]:
    budget, depots = task.budget, Depots(task.instance, task.options.objective, task.parameters)
    tabu = first_decomposition(task, depots)
    status = tabu.status
    while True:
        phase = (
            "Fitting the routes to the fleet" if status.best_surplus_stops else "Moving stops between depots"
        )
        yield depots.report(phase, lambda: tabu.best[: status.best_length])
        if status.stuck or budget.reached():
            return
        moves = int(min(WORK, budget.iteration_limit - budget.iterations))
        budget.take(advance(depots.problem, depots.state, tabu, moves, WORK))


def first_decomposition(task: Task[DepotTabuParameters], depots: Depots) -> TabuState:
    """The search before its first move, with the starting plan's territories or the nearest depots'."""
    parameters = task.parameters
    tabu = new_tabu(
        new_territories(depots.problem, depots.state, depots.assignment(task.start)),
        new_neighbourhood(depots.reach, get_args(Reduction).index(parameters.reduction), parameters.keep),
        parameters.tenure,
        parameters.penalty * depots.average_trip(),
        seeded(task.options.seed),
    )
    start(depots.problem, depots.state, tabu)
    return tabu
