"""A Pareto front as CSV, with one row per plan. It holds no text from users, so nothing needs escaping."""

import csv
import io

from solver.options import balance_of
from vrpsite.runs.models import Run
from vrpsite.runs.output.documents import verified_plans
from vrpsite.runs.records.fronts import landmarks, measured_balance

FIGURES = ("distance", "cost", "duration", "vehicles", "longest", "variance")


def render(run: Run) -> bytes | None:
    """In the order of the result JSON, by rising distance. None if the run has no front."""
    balance = balance_of(run.as_read(), run.solver_options)
    stored = run.current_plans()
    if balance is None or run.status != "feasible":
        return None
    marks = {number: name for name, number in landmarks(run.plans).items()}
    out = io.StringIO()
    writer = csv.writer(out)
    writer.writerow(["plan", "mark", *FIGURES, "balance", "measure", "balance_of", "idle", "driving"])
    for label, (number, plan) in enumerate(verified_plans(run, stored).items(), 1):
        figures = [*(getattr(plan, name) for name in FIGURES), measured_balance(plan, balance)]
        idle = balance.fleet - plan.vehicles if balance.fleet else ""
        row = [label, marks.get(number), *figures, balance.measure, balance.workload, idle, plan.driving]
        writer.writerow([f"{cell:.12g}" if isinstance(cell, float) else cell for cell in row])
    return out.getvalue().encode()
