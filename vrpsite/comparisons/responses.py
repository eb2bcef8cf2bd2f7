"""A comparison's page and report. The owner's views and the share link's views both use these."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render

from solver.algorithms import algorithm_named
from solver.options import balance_of
from solver.text import shortened
from vrpsite.comparisons.models import Comparison, Entry
from vrpsite.json_types.browser import ComparedRun, LabelledDrawing
from vrpsite.plans.documents import labelled_drawing
from vrpsite.runs.models import Run
from vrpsite.runs.output.choice import PlanChoice
from vrpsite.runs.output.documents import run_document
from vrpsite.runs.output.offline_report import MOST_VISITS, report_contents
from vrpsite.runs.standings.balance_words import balance_document
from vrpsite.runs.standings.ranking import best_known, differences, problem_of
from vrpsite.runs.standings.reference_plan import figure_of
from vrpsite.web import standalone
from vrpsite.web.wording import MEASURES, option_value


def page(request: HttpRequest, comparison: Comparison, template: str) -> HttpResponse:
    return render(request, template, _context(comparison, request.path))


def report(request: HttpRequest, comparison: Comparison) -> HttpResponse:
    context = _context(comparison, "")
    context["answers"] = answers = {}
    for entry, shown in zip(context["entries"], context["data"]["entries"], strict=True):
        choice, visits = PlanChoice.of(request, f"-{entry.rank}"), MOST_VISITS // len(context["entries"])
        held = report_contents(entry.run, shown["url"], choice, visits=visits, replay=False)
        shown["run"], shown["choice"] = held["run"], held["choice"]
        answers.update(held["answers"])
    name = f"{shortened(comparison.instance.name, 60)} {shortened(comparison.name, 40)}"
    return standalone.report("comparisons/shared.html", context, name)


def run_at(comparison: Comparison, rank: int) -> Run:
    return get_object_or_404(Run, entries__comparison=comparison, entries__rank=rank)


def _context(comparison: Comparison, address: str) -> dict[str, Any]:
    entries = list(comparison.entries.select_related("run__instance"))
    # If the runs have different objectives, they are compared by distance.
    figures = {figure_of(entry.run) for entry in entries}
    figure = figures.pop() if len(figures) == 1 else "distance"
    by_road = {entry.run.by_road for entry in entries} == {True}
    drawing = labelled_drawing(comparison.instance.as_read(by_road))
    compared = [_described(entry, address, drawing) for entry in entries]
    data = {
        "drawing": drawing,
        "figure": figure,
        "measure": MEASURES.get(figure, drawing["distanceName"]),
        "entries": compared,
    }
    shown = list(zip(entries, compared, strict=True))
    return {"comparison": comparison, "entries": entries, "shown": shown, "data": data}


def _described(entry: Entry, address: str, drawing: LabelledDrawing) -> ComparedRun:
    run = entry.run
    balance, figure = balance_of(run.as_read(), run.solver_options), figure_of(run)
    return {
        "url": f"{address}/runs/{entry.rank}",
        "rank": entry.rank,
        "algorithm": run.options["algorithm"],
        "remarks": [
            f"Seed {run.options['seed']}",
            *_changed_parameters(run),
            *differences(run, run.instance),
        ],
        "byRoad": run.by_road,
        "known": best_known(run, run.instance),
        "knownFigure": run.instance.reference_figure,
        "figure": figure,
        "measure": MEASURES.get(figure, drawing["distanceName"]),
        "balance": balance_document(balance) if balance else None,
        "kind": repr((problem_of(run), balance)) if balance else None,
        "run": run_document(run),
    }


def _changed_parameters(run: Run) -> list[str]:
    usual = algorithm_named(run.options["algorithm"]).parameters().model_dump(mode="json")
    changed = {name: value for name, value in run.options["params"].items() if value != usual.get(name)}
    return [f"{name}: {option_value(name, value)}" for name, value in changed.items()]
