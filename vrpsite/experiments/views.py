from http import HTTPStatus

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from solver.errors import InputError
from solver.text import counted
from vrpsite.accounts.identity import user_of
from vrpsite.experiments import responses, starting
from vrpsite.experiments.forms import DesignForm
from vrpsite.experiments.models import Case, Experiment
from vrpsite.experiments.results import natural_key
from vrpsite.experiments.uploads import add_files
from vrpsite.instances.uploads import Submission, report_refusals, sources_of
from vrpsite.web.methods import page_with_form
from vrpsite.web.names import distinct, tidy

REFUSALS_SHOWN = 3


@require_POST
def create(request: HttpRequest) -> HttpResponse:
    """Open a blank experiment. If the user has one that never got a file, it is reused."""
    owned = user_of(request).experiments
    blank = owned.filter(started=False, cases=None).first()
    return redirect(blank or owned.create(name=distinct("Experiment", owned.values_list("name", flat=True))))


@never_cache
@page_with_form
def page(request: HttpRequest, experiment_id: str) -> HttpResponse:
    """Show the design form until the experiment starts, and then the results. Every POST saves the form."""
    experiment = get_object_or_404(Experiment, pk=experiment_id)
    if experiment.started and request.method != "POST":
        return responses.page(request, experiment, "experiments/experiment.html")
    if experiment.started:
        return redirect(experiment)
    form = DesignForm(request.POST if request.method == "POST" else None, initial=experiment.typed)
    if form.is_bound:
        experiment.typed = {name: form[name].value() for name in form.fields if form[name].value()}
        experiment.save(update_fields=["typed"])
        if request.POST.get("action") != "start":
            _change_files(request, experiment)
            return redirect(experiment)
        try:
            if form.is_valid() and form.design:
                starting.start(experiment, form.design)
                return redirect(experiment)
        except InputError as error:
            form.add_error(None, str(error))
    cases = sorted(
        experiment.cases.select_related("instance"), key=lambda case: natural_key(case.instance.name)
    )
    context = {"experiment": experiment, "form": form, "cases": cases}
    return render(
        request,
        "experiments/design.html",
        context,
        status=HTTPStatus.UNPROCESSABLE_ENTITY if form.is_bound else 200,
    )


def _change_files(request: HttpRequest, experiment: Experiment) -> None:
    if removed := request.POST.get("remove"):
        experiment.discard(experiment.cases.filter(instance=tidy(removed)))
    submission = Submission()
    summary = add_files(experiment, sources_of(submission, request.FILES.getlist("files")))
    report_refusals(request, submission)
    added = {"instance": summary.instances, "best known value": summary.values}
    if said := " and ".join(counted(count, thing) for thing, count in added.items() if count):
        messages.success(request, f"Added {said}.")
    if summary.plans:
        messages.info(
            request,
            f"Ignored {counted(summary.plans, 'solution file')}. A solution file gives a best known value "
            "only if it is a feasible plan, at the cost that it states, for the instance of the same name.",
        )
    for refusal in summary.refusals[:REFUSALS_SHOWN]:
        messages.error(request, f"Nothing was added from {refusal[:600]}")
    if rest := summary.refusals[REFUSALS_SHOWN:]:
        names = ", ".join(refusal.partition(": ")[0] for refusal in rest)
        messages.error(
            request, f"Nothing was added from {counted(len(rest), 'other file')} either: {names[:300]}"
        )


@never_cache
@require_safe
def download(request: HttpRequest, experiment_id: str, kind: str) -> HttpResponse:
    return responses.download(get_object_or_404(Experiment, pk=experiment_id), kind)


@require_POST
def stop(request: HttpRequest, experiment_id: str) -> HttpResponse:
    experiment = get_object_or_404(Experiment, pk=experiment_id)
    experiment.runs.stop()
    return redirect(experiment)


@require_POST
@transaction.atomic
def copy(request: HttpRequest, experiment_id: str) -> HttpResponse:
    old, owned = get_object_or_404(Experiment, pk=experiment_id), user_of(request).experiments
    name = distinct(old.name, owned.values_list("name", flat=True))
    new = owned.create(name=name, known=old.known, typed=old.typed)
    cases = old.cases.order_by("pk")
    Case.objects.bulk_create(Case(experiment=new, instance_id=c.instance_id, folder=c.folder) for c in cases)
    return redirect(new)


@require_POST
@transaction.atomic
def delete(request: HttpRequest, experiment_id: str) -> HttpResponse:
    experiment = get_object_or_404(Experiment, pk=experiment_id)
    experiment.discard(experiment.cases.all())
    experiment.delete()
    messages.success(request, f'Deleted "{experiment.name}" and its runs.')
    return redirect("home")
