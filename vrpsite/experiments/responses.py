"""An experiment's page and downloads. The owner's views and the share link's views both use these."""

from collections import Counter

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render

from solver.options import Options
from vrpsite.experiments.exports import EXPORTS
from vrpsite.experiments.models import Experiment
from vrpsite.experiments.outcomes import progress_of
from vrpsite.experiments.results import ExperimentResults
from vrpsite.experiments.significance import paired_tests
from vrpsite.runs.models import Worker
from vrpsite.runs.output.run_settings import budget_words
from vrpsite.web.downloads import attachment
from vrpsite.web.listing import page_of, search_words
from vrpsite.web.wording import option_value

INSTANCES_PER_PAGE = 25


def page(request: HttpRequest, experiment: Experiment, template: str) -> HttpResponse:
    table, options = ExperimentResults(experiment), Options(**experiment.options)
    words = [word.casefold() for word in search_words(request)]
    rows = [row for row in table.rows if all(word in row.case.instance.name.casefold() for word in words)]
    boxes = [
        {
            "label": table.labels[at],
            "key": at,
            "values": [round(v, 4) for runs in table.excesses(at) for v in runs],
        }
        for at in table.present
    ]
    context = {
        "experiment": experiment,
        "table": table,
        "rows": page_of(request, "page", rows, INSTANCES_PER_PAGE),
        "progress": progress_of(experiment, table.outcomes),
        "any_worker": Worker.objects.alive().exists(),
        "pairs": paired_tests(table),
        "boxes": boxes,
        "counts_vehicles": options.objective == "vehicles",
        "no_gaps": Counter(row.case.no_gap for row in table.rows if row.case.no_gap).most_common(3),
        "settings": {
            "Objective": option_value("objective", options.objective),
            "Budget": budget_words(options),
            "Seeds": ", ".join(dict.fromkeys(str(outcome.seed) for outcome in table.outcomes)),
            "Rounding": option_value("rounding", options.rounding or "Each file's own"),
            "Vehicles": option_value("vehicles", options.vehicles or "As in each file"),
        },
    }
    return render(request, template, context)


def download(experiment: Experiment, kind: str) -> HttpResponse:
    if kind not in EXPORTS or not experiment.started:
        raise Http404
    make, media_type, ending = EXPORTS[kind]
    return attachment(
        make(experiment, ExperimentResults(experiment)), media_type, f"{experiment.name}{ending}"
    )
