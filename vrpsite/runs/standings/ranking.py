"""How the runs of an instance compare with each other, and with its reference."""

from dataclasses import dataclass
from typing import Any

from solver.formats import Minutes, text_of
from solver.options import Options, balance_of
from vrpsite.instances.models import INSTANCE_OPTIONS, StoredInstance
from vrpsite.json_types.browser import Reference
from vrpsite.json_types.stored import OptionValues
from vrpsite.plans.documents import has_costs
from vrpsite.runs.models import Run, RunQuerySet
from vrpsite.runs.records.figures import score_of
from vrpsite.runs.records.fronts import points, volume
from vrpsite.runs.standings.balance_words import balance_document
from vrpsite.runs.standings.reference_plan import (
    against,
    figure_of,
    plan_reference,
    ranking_figure_name,
    reference_plan,
)
from vrpsite.web.wording import number, option_value

BY_DISTANCE = ("cost", "distance", "vehicles")
BEYOND = 1.1  # Fronts are ranked against a reference point at this multiple of their worst figures.


@dataclass(frozen=True)
class RankedRun:
    run: Run
    gap: float | None
    """How far the run is above the best known value, as a percentage."""
    differences: list[str]
    """How its objective, balance, distances and rules differ from the instance's present ones."""
    against: str
    """How it compares with the reference plan."""

    @property
    def aim(self) -> str:
        """Such as "Cost 1,250", if the run is ranked by cost, duration or driving time. Otherwise empty."""
        lead, best = ranking_figure_name(self.run), self.run.best
        if not (lead and best):
            return ""
        on_a_clock = figure_of(self.run) != "cost" and self.run.as_read().units.minutes
        return f"{lead} {text_of(Minutes(best['value'])) if on_a_clock else number(best['value'])}"


def known_reference(run: Run, plan_label: str = "your plan") -> Reference | None:
    """The reference that the user has set for the instance: a plan, or else a best known value."""
    if uploaded := reference_plan(run.instance_id):
        return plan_reference(run, uploaded, plan_label)
    known = best_known(run, run.instance)
    return {"label": "best known", "figure": run.instance.reference_figure, "value": known} if known else None


def reference_for(run: Run) -> Reference | None:
    """What a run's gap is measured from: the user's reference, or else the best comparable earlier run."""
    if known := known_reference(run):
        return known
    earlier = run.instance.runs.listed().filter(created__lt=run.created, status="feasible")
    kinds = {_kind(other): other for other in earlier}
    alike = {kind for kind, other in kinds.items() if problem_of(other) == problem_of(run)}
    plans = [other.best for other in earlier if other.best and _kind(other) in alike]
    best = min(plans, key=score_of, default=None)
    if best is None or not best["value"]:
        return None
    return {"label": "best earlier run", "figure": "value", "value": best["value"]}


def ranked(stored: StoredInstance, among: RunQuerySet | None = None) -> list[RankedRun]:
    """The instance's runs, or those `among` them, best first.

    Fronts, and runs with other rules or another objective, come after the rest. Runs of one kind stay
    together.
    """
    runs = list((stored.runs.all() if among is None else among).listed())
    kinds = {_kind(run): run for run in runs}
    unlike = {kind: differences(run, stored) for kind, run in kinds.items()}
    known = {kind: best_known(run, stored) for kind, run in kinds.items()}
    rows = [
        RankedRun(run, _gap(run, known[_kind(run)]), unlike[_kind(run)], said)
        for run, said in zip(runs, _against_plan(stored, runs), strict=True)
    ]
    volumes = _volumes(rows)

    def rank(row: RankedRun) -> tuple[Any, ...]:
        score = score_of(row.run.best) if row.run.best else []
        merit = -volumes.get(row.run.pk, 0), score
        return row.run.status != "feasible", not score, row.differences, merit, row.run.created

    return sorted(rows, key=rank)


def _kind(run: Run) -> str:
    """A key for runs with the same settings. An instance may have thousands of runs, but only a few kinds."""
    return repr(
        [
            run.by_road,
            *(run.options.get(name) for name in (*INSTANCE_OPTIONS, "objective", "balance", "balance_of")),
        ]
    )


def _against_plan(stored: StoredInstance, runs: list[Run]) -> list[str]:
    """How each run compares with the reference plan, which is verified once per kind of run."""
    if (uploaded := reference_plan(stored.pk)) is None:
        return [""] * len(runs)
    kinds = {_kind(run): run for run in runs}
    references = {kind: plan_reference(run, uploaded) for kind, run in kinds.items()}
    return [against(run.best, references[_kind(run)]) if run.best else "" for run in runs]


def _volumes(rows: list[RankedRun]) -> dict[str, float]:
    """The hypervolume of each front, against a point just beyond all the fronts of its kind."""
    kinds: dict[tuple[str, ...], list[Run]] = {}
    for row in rows:
        if points(row.run.plans):
            kinds.setdefault(tuple(row.differences), []).append(row.run)
    volumes: dict[str, float] = {}
    for runs in kinds.values():
        values, balances = zip(*(point for run in runs for point in points(run.plans)), strict=True)
        reference = BEYOND * max(values), BEYOND * max(balances)
        volumes |= {run.pk: volume(run.plans, reference) for run in runs}
    return volumes


def problem_of(run: Run) -> tuple[str, OptionValues, bool]:
    """What a run solves. Two runs are comparable if this is equal. Without costs, cost is distance."""
    objective = run.options["objective"]
    if objective == "distance" and not has_costs(run.instance.as_read()):
        objective = "cost"
    return objective, run.rules, run.by_road


def best_known(run: Run, stored: StoredInstance) -> float | None:
    """The best known value, unless the run measures distance differently or does not minimise it."""
    measured_alike = run.by_road == stored.by_road and all(
        run.rules.get(name) == stored.present_rules.get(name) for name in ("rounding", "open", "detour")
    )
    return stored.reference if measured_alike and run.options["objective"] in BY_DISTANCE else None


def _gap(run: Run, known: float | None) -> float | None:
    if not (known and run.best and run.status == "feasible"):
        return None
    found = run.best[run.instance.reference_figure]
    return round(100 * (float(found) / known - 1), 2) + 0.0  # Adding zero turns -0.0 into 0.0.


def differences(run: Run, stored: StoredInstance) -> list[str]:
    """How the run's settings differ from the instance's present settings, in words."""
    objective, rules, by_road = problem_of(run)
    named = "distance" if objective == "cost" and not has_costs(stored.as_read()) else objective
    said = [] if objective == stored.as_read().objective else [option_value("objective", named)]
    if by_road != stored.by_road:
        said.append("Distances by road" if by_road else "Estimated distances")
    if balance := balance_of(stored.as_read(), run.solver_options):
        said.append(f"Trade-off with {balance_document(balance)['name'].lower()}")
    for name, field in Options.model_fields.items():
        if rules.get(name) != stored.present_rules.get(name):
            value = getattr(run.solver_options, name)
            said.append(f"{field.title}: {'as in the file' if value is None else option_value(name, value)}")
    return said
