"""What a run's owner and the holders of its share link both get."""

from dataclasses import asdict
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render

from solver.algorithms import ALGORITHMS
from solver.formats import EXPORTS
from solver.options import Options, balance_of, configured, time_limit
from vrpsite.attachments import attachment
from vrpsite.instances.drawing import drawing
from vrpsite.instances.facts import file_rules
from vrpsite.runs import front_csv
from vrpsite.runs.balance_words import balance_words
from vrpsite.runs.documents import plan_document, result_of, snapshot
from vrpsite.runs.models import Run, StoredPlan
from vrpsite.runs.ranking import has_costs
from vrpsite.runs.workers.reports import measure
from vrpsite.wording import number, option_value, time_span

MEASURES = {"cost": "Cost", "distance": "Distance", "duration": "Duration", "longest": "Longest route"}


def page(
    request: HttpRequest, run: Run, template: str, reference: dict[str, Any] | None, **context: Any
) -> HttpResponse:
    figure = measure(run.solver_options.objective)
    balance = balance_of(run.as_read(), run.solver_options)
    shown = _chosen(request, run) or (run.plan_named(str(run.best["number"])) if run.best else None)
    data = {
        "url": request.path,
        "drawing": drawing(run.as_read()),
        "measure": MEASURES["distance" if figure == "cost" and not has_costs(run.instance) else figure],
        "balance": balance and asdict(balance) | balance_words(balance),
        "reference": reference,
        "run": snapshot(run),
        "plan": plan_document(run, shown),
    }
    context |= {"run": run, "data": data, "exports": EXPORTS, "settings": _settings(run)}
    return render(request, template, context)


def plan(request: HttpRequest, run: Run, number: int) -> HttpResponse:
    if document := plan_document(run, run.plan_named(str(number), request.GET.get("balance", ""))):
        return JsonResponse(document, json_dumps_params={"separators": (",", ":")})
    raise Http404


def download(request: HttpRequest, run: Run, extension: str) -> HttpResponse:
    """The run's plans, the one that the address chooses, or the figures of its front."""
    name = f"{run.instance.name[:70]} {run.name[:40]}"
    if extension == "front" and (table := front_csv.render(run)):
        return attachment(table, EXPORTS["csv"].media_type, f"{name} front.csv")
    if extension not in EXPORTS:
        raise Http404
    if not request.GET.get("plan"):
        stored = run.present_plans()
    elif chosen := _chosen(request, run):
        stored = [chosen]
    else:
        raise Http404
    if not stored and extension != "json":
        raise Http404
    export = EXPORTS[extension]
    return attachment(export.render(result_of(run, stored)), export.media_type, f"{name}.{extension}")


def _chosen(request: HttpRequest, run: Run) -> StoredPlan | None:
    return run.plan_named(request.GET.get("plan", ""), request.GET.get("balance", ""))


def _settings(run: Run) -> dict[str, str]:
    """All that is needed to repeat the run."""
    options = run.solver_options
    in_effect = file_rules(configured(run.as_read(), options))
    if not run.as_read().has_windows:
        del in_effect["window_rule"]
    limits = [time_span(time_limit(options))] if options.seconds or not options.iterations else []
    limits += [f"{number(options.iterations)} iterations"] if options.iterations else []
    settings = {"Budget": " or ".join(limits)}
    unlisted = ("params", "seconds", "iterations", *(() if options.balance else ("balance_of",)))
    for name, field in Options.model_fields.items():
        value = in_effect.get(name, getattr(options, name))
        if name not in unlisted and value is not None and value is not False:
            settings[field.title or name] = option_value(name, value)
    known = ALGORITHMS[options.algorithm].parameters.model_fields if options.algorithm in ALGORITHMS else {}
    for name, value in options.params.items():
        settings[(known[name].title if name in known else None) or name] = option_value(name, value)
    if run.start:
        settings["Started from"] = "An earlier plan"
    return settings
