from collections.abc import Callable

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from solver.errors import InputError
from solver.options import DEFAULT_SECONDS
from vrpsite.plans.views import uploaded_plan
from vrpsite.runs import starting
from vrpsite.runs.models import Run, StoredPlan
from vrpsite.runs.output import responses
from vrpsite.runs.standings.ranking import reference_for
from vrpsite.runs.standings.reference_plan import reference_plan
from vrpsite.web.names import back_to, typed_name
from vrpsite.web.wording import time_span

EXTENSION_SECONDS = (10, 60, 600, 3600)


def _run(run_id: str) -> Run:
    return get_object_or_404(Run.objects.select_related("instance"), pk=run_id)


@never_cache
@require_safe
def page(request: HttpRequest, run_id: str) -> HttpResponse:
    run = _run(run_id)
    return responses.page(
        request,
        run,
        "runs/run.html",
        reference_for(run),
        extensions=_extensions(run),
        reference_plan=reference_plan(run.instance_id),
    )


def _extensions(run: Run) -> dict[str, str]:
    """The budgets that "Search longer" offers, by seconds. The first, "", repeats the run's own budget."""
    options = run.solver_options
    in_steps = options.iterations and run.searches_on
    own = "as many iterations" if in_steps else time_span(options.seconds or DEFAULT_SECONDS)
    others = {str(seconds): time_span(seconds) for seconds in EXTENSION_SECONDS}
    return {"": own} | {seconds: label for seconds, label in others.items() if label != own}


@require_safe
def plan(request: HttpRequest, run_id: str, number: int) -> HttpResponse:
    return responses.plan(request, _run(run_id), number)


@require_safe
def roads(request: HttpRequest, run_id: str, number: int) -> HttpResponse:
    return responses.roads(request, _run(run_id), number)


@never_cache
@require_safe
def download(request: HttpRequest, run_id: str, extension: str) -> HttpResponse:
    return responses.download(request, _run(run_id), extension)


@require_POST
def stop(request: HttpRequest, run_id: str) -> HttpResponse:
    Run.objects.filter(pk=run_id).stop()
    return redirect(_run(run_id))


@require_POST
def search_longer(request: HttpRequest, run_id: str) -> HttpResponse:
    return _from_plan(request, run_id, lambda plan: starting.search_longer(plan, request.POST.get("seconds")))


@require_POST
def explore_trade_off(request: HttpRequest, run_id: str) -> HttpResponse:
    return _from_plan(request, run_id, starting.explore_trade_off)


def _from_plan(request: HttpRequest, run_id: str, begin: Callable[[StoredPlan], Run]) -> HttpResponse:
    run = _run(run_id)
    try:
        if run.best is None:
            raise InputError("This run has no plan to start from. Choose Run again instead.")
        stored_plan = run.plan_named(request.POST.get("plan") or str(run.best["number"]))
        if stored_plan is None:
            raise InputError("The run no longer keeps that plan. Choose another plan.")
        return redirect(begin(stored_plan))
    except InputError as error:
        messages.error(request, str(error))
        return back_to(request, run)


@require_POST
def run_again(request: HttpRequest, run_id: str) -> HttpResponse:
    return redirect(starting.run_again(_run(run_id)))


@require_POST
def serve_what_fits(request: HttpRequest, run_id: str) -> HttpResponse:
    return redirect(starting.serve_what_fits(_run(run_id)))


@require_POST
def improve(request: HttpRequest, plan_id: str) -> HttpResponse:
    uploaded = uploaded_plan(plan_id)
    try:
        return redirect(starting.improve(uploaded, request.POST.get("seconds")))
    except InputError as error:
        messages.error(request, str(error))
        return redirect(uploaded)


@require_POST
def rename(request: HttpRequest, run_id: str) -> HttpResponse:
    if name := typed_name(request):
        Run.objects.filter(pk=run_id).change(name=name)
    return back_to(request, _run(run_id))


@require_POST
def delete(request: HttpRequest, run_id: str) -> HttpResponse:
    run = _run(run_id)
    run.delete()
    messages.success(request, f'Deleted "{run.name}".')
    return redirect(run.instance)
