"""An instance's page: what was read, the form that starts a run, and the runs so far."""

from http import HTTPStatus

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from solver import Options
from solver.algorithms import algorithm_named
from solver.checks import impossibilities, warnings
from solver.errors import InputError
from vrpsite.comparisons.racing import race
from vrpsite.instances.drawing import drawing
from vrpsite.instances.facts import facts
from vrpsite.instances.fleet import fleet_table
from vrpsite.instances.models import StoredInstance
from vrpsite.pages.originals import NOT_KEPT, count_originals, original_files
from vrpsite.runs.forms import RunForm
from vrpsite.runs.models import SEARCHED
from vrpsite.runs.standings.ranking import ranked
from vrpsite.runs.starting import start
from vrpsite.tables import fleet_rules
from vrpsite.web.downloads import files_attachment
from vrpsite.web.listing import page_of, searched
from vrpsite.web.methods import page_with_form

RUNS_PER_PAGE = 25
FINDINGS_SHOWN = 4


@never_cache
@page_with_form
def page(request: HttpRequest, instance_id: str) -> HttpResponse:
    """A POST saves the form's rules. Unless its action is "apply", it also starts a run or a race."""
    stored = get_object_or_404(StoredInstance, pk=instance_id)
    form = RunForm(stored, request.POST if request.method == "POST" else None)
    if form.is_bound:
        before = stored.fleet_rules
        form.remember_rules()
        if stored.fleet_rules != before:
            fleet_rules.pass_on(stored)
    ruled = stored.as_ruled()
    causes = impossibilities(ruled, use_all=stored.present_rules.get("use_all", False))
    solving = form.is_bound and request.POST.get("action") != "apply"
    if solving and form.options and (form.options.serve_what_fits or not causes):
        try:
            return redirect((race if request.POST.get("action") == "race" else start)(stored, form.options))
        except InputError as error:
            form.add_error(None, str(error))
    context = {
        "stored": stored,
        "originals": count_originals(stored),
        "form": form,
        "kernels": algorithm_named("anneal").kernels_for(ruled, Options()),
        "facts": facts(ruled),
        "fleet": fleet_table(ruled),
        "causes": causes[:FINDINGS_SHOWN],
        "more_causes": len(causes[FINDINGS_SHOWN:]),
        "warnings": [*ruled.findings, *warnings(ruled)],
        "flagged": [cause.stop for cause in causes if cause.stop is not None],
        "drawing": drawing(stored.as_read()),
        "rows": page_of(
            request, "runs", ranked(stored, searched(request, stored.runs.all(), *SEARCHED)), RUNS_PER_PAGE
        ),
    }
    return render(
        request,
        "instances/instance.html",
        context,
        status=HTTPStatus.UNPROCESSABLE_ENTITY if solving else 200,
    )


@require_safe
def download_originals(request: HttpRequest, instance_id: str) -> HttpResponse:
    stored = get_object_or_404(StoredInstance, pk=instance_id)
    if files := original_files(stored):
        return files_attachment(files, stored.name)
    return render(request, "refused.html", {"reason": NOT_KEPT}, status=HTTPStatus.GONE)
