from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from solver.errors import InputError
from vrpsite.comparisons import responses
from vrpsite.comparisons.models import Comparison
from vrpsite.instances.models import StoredInstance
from vrpsite.runs.models import Run
from vrpsite.runs.output import responses as run_responses
from vrpsite.web.names import tidy


def _comparison(comparison_id: str) -> Comparison:
    return get_object_or_404(Comparison.objects.select_related("instance"), pk=comparison_id)


@require_POST
def create(request: HttpRequest, instance_id: str) -> HttpResponse:
    stored = get_object_or_404(StoredInstance, pk=instance_id)
    runs = list(
        stored.runs.listed().filter(pk__in=map(tidy, request.POST.getlist("run"))).order_by("created")
    )
    name = " and ".join(run.name for run in runs) if len(runs) == 2 else f"{len(runs)} runs"
    try:
        return redirect(Comparison.of(runs, name))
    except InputError as error:
        messages.error(request, str(error))
        return redirect(stored)


@never_cache
@require_safe
def page(request: HttpRequest, comparison_id: str) -> HttpResponse:
    return responses.page(request, _comparison(comparison_id), "comparisons/comparison.html")


@never_cache
@require_safe
def report(request: HttpRequest, comparison_id: str) -> HttpResponse:
    return responses.report(request, _comparison(comparison_id))


@require_safe
def plan(request: HttpRequest, comparison_id: str, rank: int, number: int) -> HttpResponse:
    return run_responses.plan(request, responses.run_at(_comparison(comparison_id), rank), number)


@require_safe
def roads(request: HttpRequest, comparison_id: str, rank: int, number: int) -> HttpResponse:
    return run_responses.roads(request, responses.run_at(_comparison(comparison_id), rank), number)


@require_POST
def stop(request: HttpRequest, comparison_id: str) -> HttpResponse:
    Run.objects.filter(entries__comparison=comparison_id).stop()
    return redirect(_comparison(comparison_id))


@require_POST
def delete(request: HttpRequest, comparison_id: str) -> HttpResponse:
    comparison = _comparison(comparison_id)
    comparison.delete()
    messages.success(request, f'Deleted "{comparison.name}". Its runs are kept.')
    return redirect(comparison.instance)
