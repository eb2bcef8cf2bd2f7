"""A run from end to end: check the instance, search, and verify what is found."""

import math
import time
from collections.abc import Callable
from dataclasses import replace

from solver.algorithms import algorithm_named
from solver.algorithms.base import Report, Task, Trip
from solver.algorithms.budget import Budget
from solver.checks import impossibilities, trips_of, warnings
from solver.checks.assignment import reassigned, with_vehicles
from solver.checks.balance import balance_warnings
from solver.checks.left_out import reasons
from solver.errors import InputError
from solver.kernels import load_kernels
from solver.kernels.closed_legs import with_legs_opened
from solver.model import CheckedPlan, Finding, Instance, Plan
from solver.options import Options, apply_options, balance_of, time_limit, with_default_objective
from solver.result import Progress, Result
from solver.run.cores import on_idle_cores
from solver.run.incumbent import Incumbent, checked

REPORT_SECONDS = 0.2
# On a huge instance, reports are spaced out so that verifying takes at most this share of the run.
REPORT_SHARE = 0.04
FRONT_SHARE = 0.1  # A front has many plans to show.
WATCHED_SECONDS = 3.0  # Rather than wait longer for a large plan, a listener gets a front's share too.
PULSE_SECONDS = 1.0  # Between such plans, a listener still hears how far the search is.


def verify(instance: Instance, plan: Plan, options: Options | None = None) -> CheckedPlan:
    """Recompute a plan's figures and list every rule that it breaks. Shares no code with the search.

    Routes that name no vehicle get those that suit them best.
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
    """Search until the budget is spent or `should_stop` says so, and return the best plan.

    `on_progress` hears of the first plan at once, and of the best so far about five times a second,
    or less often if it is large.
    The result is never worse than a feasible `start_from`. Unusable options raise `InputError`.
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

    budget = Budget(time_limit(options), options.iterations, should_stop or (lambda: False))
    best = Incumbent(instance, options)
    balance = balance_of(instance, options)
    findings = [*instance.findings, *warnings(instance)]

    report: Report | None = None

    causes = impossibilities(instance, use_all=options.use_all)

    def result() -> Result:
        return Result(
            instance=instance,
            options=options,
            status="impossible" if causes else "feasible" if best.feasible else "not-found",
            plans=best.plans,
            findings=(*findings, *(balance_warnings(instance, balance, best.plans) if balance else ())),
            iterations=budget.iterations,
            seconds=budget.elapsed,
            _sketch=report.sketch() if report else (),
        )

    if causes and not (options.serve_what_fits and any(kind.count != 0 for kind in instance.fleet)):
        findings[:0] = causes
        return result()
    trips = []
    if start_from is not None:
        start = verify(instance, start_from, options)
        findings += _faults_of_start(start)
        if start.violations and instance.has_mixed_fleet:
            # The routes may be sound, and only their vehicles wrong.
            mended = checked(instance, reassigned(instance, start_from), options)
            start = min(start, mended, key=lambda plan: len(plan.violations))
        best.start_with(start)
        trips = [Trip(*trip) for trip in trips_of(instance, start)]
    with budget.paused():
        load_kernels(algorithm.kernels)

    task = Task(
        instance=instance if algorithm.knows_closed_legs else _with_long_legs(instance),
        options=options,
        parameters=parameters,
        budget=budget,
        start=trips,
        impossible=bool(causes),
    )
    shown: tuple[CheckedPlan, ...] = ()
    due = pulse = took = 0.0
    for report in algorithm.search(task):
        if (began := time.perf_counter()) < min(due, pulse):
            continue
        if began >= due:
            budget.reserve(best.glance(report, REPORT_SECONDS * FRONT_SHARE))
        improved, shown = best.plans is not shown, best.plans
        if on_progress:
            on_progress(Progress(result=result(), improved=improved, share=budget.share, phase=report.phase))
        pulse = time.perf_counter() + PULSE_SECONDS
        if began >= due:
            # One slow report may be only a pause of the machine, so the quicker of two sets the pace.
            took, before = time.perf_counter() - began, took
            due = began + _pause(min(took, before), front=bool(balance), watched=bool(on_progress))
    if report:
        best.settle(report)
    if options.serve_what_fits and best.plans and best.plans[0].unserved:
        findings[:0] = _what_is_left_out(instance, best.plans[0], options)
    elif not best.feasible:
        findings[:0] = causes or [_why_not_found(best)]
    return result()


def _with_long_legs(instance: Instance) -> Instance:
    if not instance.has_closed_legs:
        return instance
    opened, _ = with_legs_opened(instance, "distance")
    return replace(opened, durations=None) if instance.durations is None else opened


def _pause(took: float, *, front: bool, watched: bool) -> float:
    """Until the next look at the best plan, if the last took that long."""
    shortest = max(REPORT_SECONDS, took / FRONT_SHARE)
    thrifty = min(took / REPORT_SHARE, WATCHED_SECONDS if watched else math.inf)
    return shortest if front else max(shortest, thrifty)


def _faults_of_start(start: CheckedPlan) -> list[Finding]:
    if start.violations:
        first = start.violations[0]
        return [Finding(f"The starting plan breaks a rule, so it had to change. {first.message}", first.stop)]
    if start.unserved:
        return [Finding(f"The starting plan leaves out {len(start.unserved):,} of the stops.")]
    return []


def _what_is_left_out(instance: Instance, plan: CheckedPlan, options: Options) -> list[Finding]:
    summary = f"The plan serves {instance.stops - len(plan.unserved):,} of the {instance.stops:,} stops."
    if options.balance:
        summary += " A front needs every stop served, so there is only this plan."
    return [Finding(summary), *reasons(instance, plan)]


def _why_not_found(best: Incumbent) -> Finding:
    if not best.plans:
        fault = f" {best.last_fault.message}" if best.last_fault else ""
        return Finding(f"No plan was found that keeps every rule.{fault} Search for longer, or ease a limit.")
    left = best.plans[0].unserved
    if best.shortage:
        return Finding(
            f"{best.shortage} The routes without a vehicle are left out. "
            "Add vehicles, make the fleet unlimited, or choose anneal.",
            left[0],
        )
    names = ", ".join(f'"{stop}"' for stop in left[:5]) + (f" and {len(left) - 5:,} more" if left[5:] else "")
    return Finding(
        f"No plan was found that serves every stop: the best leaves out {names}. "
        "Search for longer, add vehicles, ease a limit, or serve what fits.",
        left[0],
    )
