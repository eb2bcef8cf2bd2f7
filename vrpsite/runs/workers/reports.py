"""Turning the solver's results into reports for the worker. This runs in the solver process."""

import math

from solver.checks import longest_floor, reasons
from solver.model import Balance, CheckedPlan, Finding, Instance, Layer, score
from solver.options import Options, apply_options, balance_of
from solver.result import Result
from vrpsite.json_types.process import Job, RunChanges, RunReport
from vrpsite.json_types.stored import FrontRecord, PlanFigures, SketchLayer, StoredFinding, StoredRoute
from vrpsite.runs.records import fronts
from vrpsite.runs.records.figures import followed_figure
from vrpsite.runs.records.history import thin_history
from vrpsite.runs.records.route_keys import with_route_keys

LEASE_EXPIRED = 75  # The exit status of a solver process whose worker fell silent.
LOAD_SECONDS = 120.0  # For a solver process to load its libraries and compiled kernels.
UNNUMBERED = 0  # A plan gets its number only when it is first reported.


def compiling_phase(share: float) -> str:
    return (
        f"Compiling the solver ({share:.0%}). This happens once, takes a minute or two, "
        "and does not use the run's budget"
    )


def closing_findings(result: Result) -> list[StoredFinding]:
    """The findings of a run that has ended, with a reason for each stop that is left unserved."""
    why = [reason for plan in result.plans[:1] if plan.unserved for reason in reasons(result.instance, plan)]
    marked = set(why)
    others = [finding for finding in result.findings if finding not in marked]
    return [*map(_stored_finding, others), *(_stored_finding(reason) | {"leftOut": True} for reason in why)]


class Reporter:
    """Numbers the plans of one job. A report has the figures of all current plans, but only new routes."""

    def __init__(self, job: Job, instance: Instance, options: Options) -> None:
        self._job = job
        self._objective = options.objective
        self._instance = apply_options(instance, options)
        self._balance = balance_of(self._instance, options)
        self._front = job["front"] or (_new_record(self._instance, self._balance) if self._balance else None)
        self._number = job["last_plan"]
        # The solver starts from one plan, so the other plans of a stored front stay here until dominated.
        self._inherited = job["plans"] if self._balance else []
        # By identity, since hashing a plan is slow. Holding the plan keeps its id from being used again.
        self._known: dict[int, tuple[CheckedPlan, PlanFigures]] = {}
        self._routes: dict[int, list[StoredRoute]] = {}
        self._best_routes = job["start"] or []

    def report(self, result: Result, share: float, phase: str) -> RunReport:
        """`share` is the part of this attempt's budget that is used. Earlier attempts are added to it."""
        job = self._job
        seconds = job["seconds"] + result.seconds
        self._known = {
            id(plan): self._known.get(id(plan)) or (plan, self._figures(plan)) for plan in result.plans
        }
        plans = [figures for _, figures in self._known.values()]
        if self._balance:
            plans = fronts.best_of(self._inherited + plans)
            standing = set(map(id, plans))
            self._inherited = [figures for figures in self._inherited if id(figures) in standing]
            self._record(result, plans, seconds)
        routes = self._number_new(plans, seconds)
        row: RunChanges = {
            "status": result.status,
            "phase": phase,
            "progress": job["progress"] + (1 - job["progress"]) * share,
            "seconds": seconds,
            "iterations": job["iterations"] + result.iterations,
            "findings": [_stored_finding(finding) for finding in result.findings],
            "plans": [figures.copy() for figures in plans],
            "front": self._front,
            "sketch": [_layer_document(layer) for layer in result._sketch],
        }
        return {"row": row, "routes": routes}

    def _number_new(self, plans: list[PlanFigures], seconds: float) -> list[tuple[int, list[StoredRoute]]]:
        """Number the plans that have not been reported, and return their routes.

        A new plan takes its route keys from its cheaper neighbour on the front, or from the previous best
        plan.
        """
        unsent = {
            id(figures): plan
            for plan, figures in self._known.values()
            if figures["number"] not in self._routes
        }
        new, before = [], self._best_routes
        for figures in plans:
            if plan := unsent.get(id(figures)):
                self._number += 1
                figures |= {"number": self._number, "seconds": seconds}
                self._routes[self._number] = with_route_keys(self._instance, plan, before)
                new.append((self._number, self._routes[self._number]))
            before = self._routes.get(figures["number"], before)
        numbers = [figures["number"] for figures in plans]
        self._routes = {number: self._routes[number] for number in numbers if number in self._routes}
        if numbers:
            self._best_routes = self._routes.get(numbers[0], self._best_routes)
        return new

    def _record(self, result: Result, plans: list[PlanFigures], seconds: float) -> None:
        """Add the front's hypervolume to its record, if that has changed."""
        if not (self._front and self._balance and result.status == "feasible"):
            return
        first = result.plans[0]
        reference = self._front["reference"] or fronts.reference_beyond(
            first, getattr(first, self._objective), self._balance
        )
        volumes, value = self._front["volumes"], fronts.volume(plans, reference)
        if not volumes or volumes[-1]["value"] != value:
            volumes = thin_history([*volumes, {"seconds": seconds, "value": value}])
        self._front = FrontRecord(floor=self._front["floor"], reference=reference, volumes=volumes)

    def _figures(self, plan: CheckedPlan) -> PlanFigures:
        figures: PlanFigures = {
            "number": UNNUMBERED,
            "seconds": 0,
            "distance": plan.distance,
            "cost": plan.cost,
            "duration": plan.duration,
            "driving": plan.driving,
            "vehicles": plan.vehicles,
            "longest": plan.longest,
            "unserved": len(plan.missing),
            "value": getattr(plan, followed_figure(self._objective)),
            "score": list(score(plan, self._objective)),
        }
        if plan.skipped:
            figures["skipped"] = len(plan.skipped)
        if self._balance:
            figures["balance"] = fronts.measured_balance(plan, self._balance)
        return figures


def _stored_finding(finding: Finding) -> StoredFinding:
    return {"message": finding.message, "stop": finding.stop}


def _layer_document(layer: Layer) -> SketchLayer:
    return {"shape": type(layer).__name__.lower(), **layer._asdict()}


def _new_record(instance: Instance, balance: Balance) -> FrontRecord:
    floor = longest_floor(instance, balance.workload) if balance.measure == "longest" else 0
    return FrontRecord(floor=floor if 0 < floor < math.inf else None, reference=None, volumes=[])
