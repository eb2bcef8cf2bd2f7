"""The best plan of a run, or its front, kept only after the verifier has recomputed it."""

import math
import time
from collections.abc import Iterable, Sequence
from dataclasses import replace

from solver.algorithms.base import NodeRoute, Report
from solver.checks import check, plan_of
from solver.checks.surplus import shortage, within_fleet
from solver.model import CheckedPlan, Finding, Instance, Plan
from solver.model.front import Point, nondominated, thinned
from solver.model.objective import score
from solver.options import Options, balance_of


def checked(instance: Instance, plan: Plan, options: Options) -> CheckedPlan:
    """The verifier's account of a plan, with its balance if the options ask for one."""
    plan = check(instance, plan, use_all=options.use_all)
    balance = balance_of(instance, options)
    return replace(plan, balance=balance.of_plan(plan)) if balance else plan


class Incumbent:
    """Whatever an algorithm reports, the plans held here break no rule."""

    def __init__(self, instance: Instance, options: Options) -> None:
        self._instance = instance
        self._options = options
        self._verified: dict[tuple[NodeRoute, ...], CheckedPlan] = {}
        self._given: list[CheckedPlan] = []
        self._has_front = False
        self.plans: tuple[CheckedPlan, ...] = ()
        self.last_fault: Finding | None = None
        self.shortage: str | None = None
        """How the plan last reported exceeds the fleet, if it does."""

    @property
    def feasible(self) -> bool:
        return bool(self.plans) and self.plans[0].feasible

    def start_with(self, plan: CheckedPlan) -> None:
        self._given = [plan]
        self._choose([plan])

    def verify_report(self, report: Report, seconds: float) -> float:
        """Add the plans that can be verified in about that time, and return how long the rest would take."""
        began, before = time.perf_counter(), self._verified
        found = self._verify(report.plans(), seconds)
        # Plans from before the front, such as a starting plan, may owe their balance to detours.
        stale = report.front is not None and not self._has_front
        self._has_front |= stale
        self._choose([*(() if stale else self._given if report.overrules else self.plans), *found])
        new = len(self._verified.keys() - before.keys())
        return (time.perf_counter() - began) / max(new, 1) * max((report.front or 0) - len(found), 0)

    def verify_final_report(self, report: Report) -> None:
        """Keep only what the algorithm ends with, and the starting plan.

        Which earlier reports were verified depended on the clock. Keeping their plans would make a run with
        a budget in iterations unrepeatable.
        """
        given = self._given if report.front is None else []
        self._choose([*given, *self._verify(report.plans(), math.inf)])

    def _verify(self, plans: Iterable[Sequence[NodeRoute]], seconds: float) -> list[CheckedPlan]:
        deadline, found = time.perf_counter() + seconds, {}
        for routes in plans:
            self.shortage = shortage(self._instance, routes)
            key = tuple(
                NodeRoute(index, tuple(stops)) for index, stops in within_fleet(self._instance, routes)
            )
            found[key] = self._verified.get(key) or checked(
                self._instance, plan_of(self._instance, key), self._options
            )
            if time.perf_counter() > deadline:
                break
        held = set(map(id, self.plans))
        self._verified = {key: plan for key, plan in self._verified.items() if id(plan) in held} | found
        return list(found.values())

    def _choose(self, plans: Sequence[CheckedPlan]) -> None:
        for plan in plans:
            if plan.violations:
                self.last_fault = plan.violations[0]
        valid = [plan for plan in plans if not plan.violations]
        if self._options.balance and (whole := [plan for plan in valid if not plan.missing]):
            chosen = self._front(whole)
        else:
            chosen = sorted(valid, key=lambda plan: score(plan, self._options.objective))[:1]
        if chosen and list(map(id, chosen)) != list(map(id, self.plans)):
            self.plans = tuple(chosen)

    def _front(self, plans: list[CheckedPlan]) -> list[CheckedPlan]:
        def point(plan: CheckedPlan) -> Point:
            return getattr(plan, self._options.objective), plan.balance or 0.0

        balance = balance_of(self._instance, self._options)
        if balance and balance.rewards_one_route:
            # A lone route may be the cheapest plan, but has no claim to be the fairest.
            cheapest = min(plans, key=point)
            plans = [plan for plan in plans if plan.vehicles > 1 or plan is cheapest]
        plans = [plans[at] for at in nondominated([point(plan) for plan in plans])]
        plans = [plans[at] for at in thinned([point(plan) for plan in plans])]
        return sorted(plans, key=lambda plan: plan.distance)
