"""A run from end to end: check the instance, search, and verify what is found."""

from collections.abc import Callable

from solver.algorithms import algorithm_named
from solver.algorithms.base import NodeRoute, Report, Task
from solver.algorithms.budget import Budget
from solver.checks import impossibilities, node_routes_of, warnings
from solver.checks.assignment import reassigned, with_vehicles
from solver.checks.balance import balance_warnings
from solver.errors import InputError
from solver.model import CheckedPlan, Instance, Plan
from solver.options import Options, apply_options, balance_of, time_limit, with_default_objective
from solver.result import Progress, Result
from solver.run import pacing
from solver.run.cores import on_idle_cores
from solver.run.explanations import faults_of_start, what_is_left_out, what_is_skipped, why_not_found
from solver.run.incumbent import Incumbent, checked
from solver.run.simplifying import simplified_for


def verify(instance: Instance, plan: Plan, options: Options | None = None) -> CheckedPlan:
    """Recompute a plan's figures from the instance alone, and list every rule that the plan breaks.

    Args:
        instance: What `read` gave.
        plan: The routes, by the instance's own ids. Routes that name no vehicle get the best free ones.
        options: Those that change the rules apply, such as `capacity`, `rounding` and `use_all`.

    Returns:
        The plan with its figures, its `violations` and its `unserved` stops. A faulty plan raises no error.

    Raises:
        InputError: An option does not fit the instance.
    """
    options = options or Options()
    instance = apply_options(instance, options)
    return checked(instance, with_vehicles(instance, plan), options)


def solve(
    instance: Instance,
    options: Options | None = None,
    *,
    start_from: Plan | None = None,
    on_progress: Callable[[Progress], object] | None = None,
    should_stop: Callable[[], bool] | None = None,
) -> Result:
    """Search until the budget is spent, and return the best plan or front, verified.

    Args:
        instance: What `read` gave.
        options: The algorithm, its budget, the objective and any changes to the rules. The default is ten
            seconds of `anneal`.
        start_from: A plan to improve. It may break rules or leave stops out. If it does neither, the result
            is never worse. The default is the instance's own plan, if its file has one.
        on_progress: Called as soon as there is a plan, and then about five times a second with the best so
            far. With very large plans it is called once a second.
        should_stop: Called at least as often. When it returns true, the search ends with the best so far.

    Returns:
        A result whose `status` says whether a feasible plan was found, and whose `findings` say why not.

    Raises:
        InputError: An option does not fit the instance, or the algorithm declines the instance.
    """
    options = options or Options()
    algorithm = algorithm_named(options.algorithm)
    options = algorithm.implies(with_default_objective(instance, options))
    instance = apply_options(instance, options)
    parameters = algorithm.parameters.model_validate(options.params)
    if reason := algorithm.declines(instance, options):
        raise InputError(reason, option="algorithm")
    if algorithm.parallel:
        options = on_idle_cores(options)

    run = _Run(instance, options, on_progress, should_stop)
    if run.is_worth_searching():
        start_from = instance.starting_plan if start_from is None else start_from
        start = run.start_from(start_from) if start_from is not None else []
        with run.budget.paused():
            algorithm.load_kernels(instance, options)
        task = Task(
            instance=simplified_for(algorithm, instance),
            options=options,
            parameters=parameters,
            budget=run.budget,
            start=start,
            impossible=bool(run.impossibilities),
        )
        for report in algorithm.search(task):
            run.receive(report)
    return run.finish()


class _Run:
    """What a call of `solve` knows so far. Its budget starts when it is made."""

    def __init__(
        self,
        instance: Instance,
        options: Options,
        on_progress: Callable[[Progress], object] | None,
        should_stop: Callable[[], bool] | None,
    ) -> None:
        self.budget = Budget(time_limit(options), options.iterations, should_stop or (lambda: False))
        self._instance = instance
        self._options = options
        self._on_progress = on_progress
        self._balance = balance_of(instance, options)
        self._pacer = pacing.Pacer(is_front=bool(self._balance), is_watched=bool(on_progress))
        self._best = Incumbent(instance, options)
        self._plans_shown: tuple[CheckedPlan, ...] = ()
        self._last_report: Report | None = None
        self._findings = [*instance.findings, *warnings(instance)]
        self.impossibilities = impossibilities(instance, use_all=options.use_all)

    def is_worth_searching(self) -> bool:
        has_vehicles = any(vehicle_type.count != 0 for vehicle_type in self._instance.fleet)
        return has_vehicles and (not self.impossibilities or self._options.serve_what_fits)

    def start_from(self, plan: Plan) -> list[NodeRoute]:
        """Take the plan as the best so far, and give what the search can use of it."""
        instance, options = self._instance, self._options
        start = verify(instance, plan, options)
        self._findings += faults_of_start(start)
        if start.violations and instance.has_mixed_fleet:
            # The routes may be sound, and only their vehicles wrong.
            with_other_vehicles = checked(instance, reassigned(instance, plan), options)
            start = min(start, with_other_vehicles, key=lambda each: len(each.violations))
        self._best.start_with(start)
        return [NodeRoute(*route) for route in node_routes_of(instance, start)]

    def receive(self, report: Report) -> None:
        self._last_report = report
        if self._pacer.verification_is_due():
            with self._pacer.verifying():
                allowed = pacing.REPORT_SECONDS * pacing.FRONT_SHARE
                self.budget.reserve(self._best.verify_report(report, allowed))
                self._show_progress(report)
        elif self._pacer.progress_is_due():
            self._show_progress(report)

    def finish(self) -> Result:
        best = self._best
        if self._last_report:
            best.verify_final_report(self._last_report)
        elif not self.impossibilities:  # There are no vehicles, and no stop needs one.
            best.start_with(checked(self._instance, Plan(()), self._options))
        if len(best.plans) == 1 and best.plans[0].skipped:
            self._findings.insert(0, what_is_skipped(best.plans[0]))
        if self._options.serve_what_fits and best.plans and best.plans[0].missing:
            self._findings[:0] = what_is_left_out(self._instance, best.plans[0], self._options)
        elif not best.feasible:
            # Stops that are proved impossible do not explain why there is no plan for the others.
            only_stops = not best.plans and all(proof.stop for proof in self.impossibilities)
            is_unexplained = not self.impossibilities or (self._last_report and only_stops)
            self._findings[:0] = [*([why_not_found(best)] if is_unexplained else []), *self.impossibilities]
        return self._result()

    def _show_progress(self, report: Report) -> None:
        improved = self._best.plans is not self._plans_shown
        self._plans_shown = self._best.plans
        if self._on_progress:
            self._on_progress(
                Progress(
                    result=self._result(), improved=improved, share=self.budget.share, phase=report.phase
                )
            )
        self._pacer.note_progress()

    def _result(self) -> Result:
        plans = self._best.plans
        about_balance = balance_warnings(self._instance, self._balance, plans) if self._balance else []
        return Result(
            instance=self._instance,
            options=self._options,
            status="impossible"
            if self.impossibilities
            else "feasible"
            if self._best.feasible
            else "not-found",
            plans=plans,
            findings=(*self._findings, *about_balance),
            iterations=self.budget.iterations,
            seconds=self.budget.elapsed,
            _sketch=self._last_report.sketch() if self._last_report else (),
        )
