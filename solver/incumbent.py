"""The best plan of a run, kept only after the verifier has recomputed it."""

from collections.abc import Sequence

from solver.algorithms.base import Trip
from solver.checks import check, plan_of
from solver.model import CheckedPlan, Finding, Instance
from solver.model.objective import score
from solver.options import Options


class Incumbent:
    """Whatever an algorithm reports, the plan held here breaks no rule and never gets worse."""

    def __init__(self, instance: Instance, options: Options) -> None:
        self._instance = instance
        self._options = options
        self.plans: tuple[CheckedPlan, ...] = ()
        self.last_fault: Finding | None = None

    @property
    def feasible(self) -> bool:
        return bool(self.plans) and self.plans[0].feasible

    def offer_trips(self, plans: Sequence[Sequence[Trip]]) -> bool:
        checked = (
            check(self._instance, plan_of(self._instance, trips), use_all=self._options.use_all)
            for trips in plans
        )
        return self.offer(list(checked))

    def offer(self, plans: Sequence[CheckedPlan]) -> bool:
        """Keep what is better, and say whether anything was."""
        before = self.plans
        objective = self._options.objective
        for plan in plans:
            if plan.violations:
                self.last_fault = plan.violations[0]
            elif not self.plans or score(plan, objective) < score(self.plans[0], objective):
                self.plans = (plan,)
        return self.plans is not before
