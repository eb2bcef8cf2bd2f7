"""The main loop, with the numbered steps of the paper's section 3.1."""

from collections.abc import Callable, Iterator

from solver.algorithms.base import Report, Task
from solver.algorithms.moead.clusters import merged
from solver.algorithms.moead.mechanisms import Dissolution, Fixing
from solver.algorithms.moead.parameters import MoeadParameters
from solver.algorithms.moead.population import Population
from solver.model.sketch import Sketch


def search(task: Task[MoeadParameters]) -> Iterator[Report]:
    settings, budget = task.parameters, task.budget
    population = Population(task)

    def report(phase: str, sketch: Callable[[], Sketch]) -> Report:
        return Report(phase, population.plans, population.front or None, sketch)

    # Step 1. With a starting plan there are no clusters, since its routes would cut across them.
    clusters = [[stop] for stop in range(task.instance.stops)]
    if settings.variant in ("simplify", "both") and not task.start:
        clusters = merged(task.instance, population.problem, population.polar, settings)
    dissolution = Dissolution(population, clusters, settings.sector)
    fixing = Fixing(population, settings.fixed_share, settings.sector)

    for _ in range(settings.population):  # Step 2.
        budget.take(1)
        population.add_member(clusters, task.start)
        yield report("Building the population", dissolution.sketch)
        if budget.reached():
            return

    best, stagnant, grace = population.best(), 0, settings.grace
    while not budget.reached():
        population.breed(budget.take(settings.population))  # Step 3.
        before, best = best, population.best()
        stagnant = stagnant + 1 if best == before and grace <= 0 else 0
        grace -= 1
        if not dissolution.done:  # Step 5.
            if budget.share >= settings.dissolve_by:
                dissolution.finish()
            elif stagnant >= settings.dissolve_after:
                dissolution.step()
                stagnant, grace = 0, settings.grace
            yield report(dissolution.phase, dissolution.sketch)
        elif settings.variant in ("fix", "both"):  # Step 6.
            if stagnant >= settings.fix_after:
                fixing.step()
                stagnant = 0
            yield report(fixing.phase, fixing.sketch)
        else:
            yield report("Evolving routes", dissolution.sketch)
