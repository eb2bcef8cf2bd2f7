"""How the runs of an instance compare with each other, and with its reference."""

from dataclasses import dataclass
from typing import Any

from solver.options import Options, balance_of
from vrpsite.instances.models import StoredInstance
from vrpsite.runs.balance_words import balance_words
from vrpsite.runs.fronts import points, volume
from vrpsite.runs.models import Run
from vrpsite.wording import option_value

BY_DISTANCE = ("cost", "distance", "vehicles")
BEYOND = 1.1


@dataclass(frozen=True)
class Row:
    run: Run
    gap: float | None
    """Per cent above the best known distance."""
    differences: list[str]
    """How its objective, balance and rules differ from the instance's present ones."""


def known_reference(run: Run) -> dict[str, Any] | None:
    known = _best_known(run, run.instance)
    return {"label": "best known", "figure": "distance", "value": known} if known else None


def reference_for(run: Run) -> dict[str, Any] | None:
    """What a run's gap is measured from: the best known distance, or else the best earlier run like it."""
    if known := known_reference(run):
        return known
    earlier = run.instance.runs.listed().filter(created__lt=run.created, status="feasible")
    plans = [other.best for other in earlier if other.best and _problem(other) == _problem(run)]
    best = min(plans, key=lambda plan: plan["score"], default=None)
    if best is None or not best["value"]:
        return None
    return {"label": "best earlier run", "figure": "value", "value": best["value"]}


def ranked(stored: StoredInstance) -> list[Row]:
    """Best first. Fronts, and runs with other rules or another objective, follow, each kind together."""
    rows = [Row(run, _gap(run, stored), _differences(run, stored)) for run in stored.runs.listed()]
    volumes = _volumes(rows)

    def rank(row: Row) -> tuple[Any, ...]:
        score = row.run.best["score"] if row.run.best else []
        merit = -volumes.get(row.run.pk, 0), score
        return row.run.status != "feasible", not score, row.differences, merit, row.run.created

    return sorted(rows, key=rank)


def _volumes(rows: list[Row]) -> dict[str, float]:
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


def _problem(run: Run) -> tuple[str, dict[str, Any]]:
    """Runs compare when this is equal. Without costs in the fleet, cost is distance."""
    objective = run.options["objective"]
    if objective == "distance" and not has_costs(run.instance):
        objective = "cost"
    return objective, run.rules


def has_costs(stored: StoredInstance) -> bool:
    return any(kind.fixed_cost or kind.distance_cost != 1 for kind in stored.as_read().fleet)


def _best_known(run: Run, stored: StoredInstance) -> float | None:
    """A distance means nothing to a run that measures routes differently, or does not try to be short."""
    measured_alike = all(run.rules.get(name) == stored.rules.get(name) for name in ("rounding", "open"))
    return stored.reference if measured_alike and run.options["objective"] in BY_DISTANCE else None


def _gap(run: Run, stored: StoredInstance) -> float | None:
    known = _best_known(run, stored)
    if not (known and run.best and run.status == "feasible"):
        return None
    return round(100 * (float(run.best["distance"]) / known - 1), 2) + 0.0  # Adding zero turns -0.0 into 0.0.


def _differences(run: Run, stored: StoredInstance) -> list[str]:
    objective, rules = _problem(run)
    differences = [] if objective == "cost" else [option_value("objective", objective)]
    if balance := balance_of(stored.as_read(), run.solver_options):
        differences.append(f"Trade-off with {balance_words(balance)['name'].lower()}")
    for name, field in Options.model_fields.items():
        if rules.get(name) != stored.rules.get(name):
            value = getattr(run.solver_options, name)
            differences.append(
                f"{field.title}: {'as in the file' if value is None else option_value(name, value)}"
            )
    return differences
