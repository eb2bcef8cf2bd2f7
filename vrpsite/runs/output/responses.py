"""A run's page, plans and downloads. The owner's views and the share link's views both use these."""

from contextlib import suppress
from dataclasses import replace
from http import HTTPStatus
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.gzip import gzip_page

from solver.formats import exports, geojson
from solver.options import balance_of
from solver.roads import RoadError
from solver.text import shortened
from vrpsite.json_types.browser import Reference
from vrpsite.plans.documents import labelled_drawing
from vrpsite.roads import shapes
from vrpsite.runs.models import Run, StoredPlan
from vrpsite.runs.output import front_csv
from vrpsite.runs.output.choice import PlanChoice
from vrpsite.runs.output.documents import plan_document, result_of, run_document, verified_plan
from vrpsite.runs.output.offline_report import report_contents
from vrpsite.runs.output.run_settings import settings_of
from vrpsite.runs.standings.balance_words import balance_document
from vrpsite.runs.standings.ranking import known_reference
from vrpsite.runs.standings.reference_plan import figure_of, ranking_figure_name
from vrpsite.web import standalone
from vrpsite.web.downloads import attachment
from vrpsite.web.wording import MEASURES

READ_BY_PEOPLE = ("html", "xlsx")
THEIR_PLAN = "the uploaded plan"


def page(
    request: HttpRequest, run: Run, template: str, reference: Reference | None, **context: Any
) -> HttpResponse:
    """Render a run's page. `reference` is what its gap is measured from, and `context` is for `template`."""
    shown = run.plan_named(*PlanChoice.of(request)) or (
        run.plan_named(str(run.best["number"])) if run.best else None
    )
    context |= _context(run, reference)
    context["data"] |= {"url": request.path, "run": run_document(run), "plan": plan_document(run, shown)}
    context["exports"] = [(name, export, export.refusal(run.as_read())) for name, export in exports().items()]
    return render(request, template, context)


def _context(run: Run, reference: Reference | None) -> dict[str, Any]:
    figure, drawing = figure_of(run), labelled_drawing(run.as_read())
    balance = balance_of(run.as_read(), run.solver_options)
    data = {
        "drawing": drawing,
        "figure": figure,
        "measure": MEASURES.get(figure, drawing["distanceName"]),
        "servesWhatFits": run.solver_options.serve_what_fits,
        "balance": balance_document(balance) if balance else None,
        "reference": reference,
    }
    return {"run": run, "data": data, "lead": ranking_figure_name(run), "settings": settings_of(run)}


def plan(request: HttpRequest, run: Run, number: int) -> HttpResponse:
    if document := plan_document(run, run.plan_named(str(number), request.GET.get("balance", ""))):
        return JsonResponse(document, json_dumps_params={"separators": (",", ":")})
    raise Http404


@gzip_page
def roads(request: HttpRequest, run: Run, number: int) -> HttpResponse:
    stored = get_object_or_404(StoredPlan, run=run, run__by_road=True, number=number)
    return shapes.response(run.as_ruled(), verified_plan(run, stored))


def _report(run: Run, choice: PlanChoice, name: str) -> HttpResponse:
    """A report is meant to be passed on. So, like a share link, it says nothing about other runs."""
    context, held = _context(run, known_reference(run, THEIR_PLAN)), report_contents(run, "", choice)
    context["data"] |= {"url": "", "run": held["run"], "choice": held["choice"], "plan": None}
    return standalone.report("sharing/shared.html", context | {"answers": held["answers"]}, name)


def download(request: HttpRequest, run: Run, extension: str) -> HttpResponse:
    """The run's plans, the one that the address chooses, the figures of its front, or its report."""
    name = f"{shortened(run.instance.name, 70)} {shortened(run.name, 40)}"
    if extension == "report":
        return _report(run, PlanChoice.of(request), name)
    if extension == "front" and (table := front_csv.render(run)):
        return attachment(table, exports()["csv"].media_type, f"{name} front.csv")
    if extension not in exports():
        raise Http404
    export = exports()[extension]
    if reason := export.refusal(run.as_read()):
        return HttpResponse(
            reason, content_type="text/plain; charset=utf-8", status=HTTPStatus.UNPROCESSABLE_ENTITY
        )
    chosen = PlanChoice.of(request).plan_in(run)
    stored = [chosen] if chosen else run.current_plans()
    if not stored and extension != "json":
        raise Http404
    response = attachment(_rendered(run, stored, extension), export.media_type, f"{name}.{extension}")
    if extension == "html":  # To be printed, so the browser shows it.
        response["Content-Disposition"] = response["Content-Disposition"].replace("attachment", "inline", 1)
    return response


def _rendered(run: Run, stored: list[StoredPlan], extension: str) -> bytes:
    result = result_of(run, stored)
    if extension in READ_BY_PEOPLE:
        result = replace(result, instance=replace(result.instance, name=run.instance.name))
    if extension == "geojson" and run.by_road:
        with suppress(RoadError):
            return geojson.render(result, shapes.shapes(result.instance, result.plans[0]))
    return exports()[extension].render(result)
