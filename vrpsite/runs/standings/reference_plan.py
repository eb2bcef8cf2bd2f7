"""Comparing a run with the uploaded plan that is its instance's reference."""

from solver import Options, verify
from vrpsite.json_types.browser import Reference
from vrpsite.json_types.stored import PlanFigures
from vrpsite.plans.documents import has_costs
from vrpsite.plans.models import UploadedPlan, faults_of
from vrpsite.plans.routes import as_plan
from vrpsite.runs.models import Run
from vrpsite.runs.records.figures import followed_figure
from vrpsite.web.wording import MEASURES

# How a lower figure is said, and a higher one.
WORDS = {
    "cost": ("cheaper", "more expensive"),
    "duration": ("quicker", "slower"),
    "driving": ("less driving", "more driving"),
    "distance": ("shorter", "longer"),
}


def figure_of(run: Run) -> str:
    """The figure that the run's curve shows. If the fleet has no costs, cost is the same as distance."""
    figure = followed_figure(run.options["objective"])
    return "distance" if figure == "cost" and not has_costs(run.instance.as_read()) else figure


def ranking_figure_name(run: Run) -> str | None:
    """The name of the figure that ranks the run, where that is not a distance."""
    figure = figure_of(run)
    return None if figure in ("distance", "longest") else MEASURES[figure]


def reference_plan(instance_id: str) -> UploadedPlan | None:
    return UploadedPlan.objects.filter(instance=instance_id, is_reference=True).first()


def plan_reference(run: Run, uploaded: UploadedPlan, label: str = "your plan") -> Reference:
    """The uploaded plan's figures under the run's rules and distances, without ids, names or routes."""
    plan, figure = verify(run.as_read(), as_plan(uploaded.routes), Options(**run.rules)), figure_of(run)
    return {
        "label": label,
        "figure": "value",
        "value": getattr(plan, figure),
        "plan": {
            "distance": plan.distance,
            "vehicles": plan.vehicles,
            "unserved": len(plan.missing),
            "faults": faults_of(plan),
            "words": WORDS.get(figure, WORDS["distance"]),
        },
    }


def against(figures: PlanFigures, reference: Reference) -> str:
    """Such as "12% shorter than your plan". Empty if the run serves fewer stops, which would be unfair."""
    theirs = reference["plan"]
    if figures["unserved"] > theirs["unserved"] or not reference["value"]:
        return ""
    change = 100 * (figures["value"] / reference["value"] - 1)
    size = f"{abs(change):.{0 if abs(change) >= 9.95 else 1}f}"
    said = "Equal to" if size == "0.0" else f"{size}% {theirs['words'][change > 0]} than"
    return f"{said} {reference['label']}" + (f", which {theirs['faults']}" if theirs["faults"] else "")
