from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from vrpsite.runs import responses
from vrpsite.runs.models import Run
from vrpsite.runs.ranking import known_reference
from vrpsite.sharing.models import ShareLink


@require_POST
def share(request: HttpRequest, run_id: str) -> HttpResponse:
    run = get_object_or_404(Run, pk=run_id)
    ShareLink.objects.get_or_create(run=run)
    return redirect(run)


@require_POST
def revoke(request: HttpRequest, run_id: str) -> HttpResponse:
    run = get_object_or_404(Run, pk=run_id)
    ShareLink.objects.filter(run=run).delete()
    return redirect(run)


@never_cache
@require_safe
def page(request: HttpRequest, token: str) -> HttpResponse:
    if run := Run.objects.filter(link__token=token).first():
        # A gap to an earlier run would tell of more than the link opens.
        return responses.page(request, run, "sharing/shared.html", known_reference(run, "the uploaded plan"))
    return render(request, "sharing/revoked.html", status=404)


@never_cache
@require_safe
def plan(request: HttpRequest, token: str, number: int) -> HttpResponse:
    return responses.plan(request, get_object_or_404(Run, link__token=token), number)


@never_cache
@require_safe
def download(request: HttpRequest, token: str, extension: str) -> HttpResponse:
    return responses.download(request, get_object_or_404(Run, link__token=token), extension)
