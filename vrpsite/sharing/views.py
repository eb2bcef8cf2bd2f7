from collections.abc import Callable
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from vrpsite.comparisons import responses as comparisons
from vrpsite.experiments import responses as experiments
from vrpsite.runs.models import Run
from vrpsite.runs.output import responses as runs
from vrpsite.runs.standings.ranking import known_reference
from vrpsite.sharing.models import ShareLink


@require_POST
def share(request: HttpRequest, **target: str) -> HttpResponse:
    """`target` is the id in the address, such as `run_id`. `ShareLink` has a column of the same name."""
    ShareLink.objects.get_or_create(defaults={}, **target)
    return redirect(request.path.removesuffix("/share"))


@require_POST
def revoke(request: HttpRequest, **target: str) -> HttpResponse:
    ShareLink.objects.filter(**target).delete()
    return redirect(request.path.removesuffix("/revoke"))


def for_link_holders(view: Callable[..., Any]) -> Callable[..., Any]:
    return login_not_required(never_cache(require_safe(view)))


@for_link_holders
def page(request: HttpRequest, token: str) -> HttpResponse:
    link = ShareLink.objects.working().filter(token=token).first()
    if link and link.run:
        # No gap to an earlier run is shown, because the link gives access to this run only.
        return runs.page(request, link.run, "sharing/shared.html", known_reference(link.run, runs.THEIR_PLAN))
    if link and link.comparison:
        return comparisons.page(request, link.comparison, "comparisons/shared.html")
    if link and link.experiment and link.experiment.started:
        return experiments.page(request, link.experiment, "experiments/shared.html")
    return render(request, "sharing/revoked.html", status=404)


@for_link_holders
def plan(request: HttpRequest, token: str, number: int, rank: int | None = None) -> HttpResponse:
    return runs.plan(request, _run(token, rank), number)


@for_link_holders
def roads(request: HttpRequest, token: str, number: int, rank: int | None = None) -> HttpResponse:
    return runs.roads(request, _run(token, rank), number)


@for_link_holders
def download(request: HttpRequest, token: str, extension: str) -> HttpResponse:
    link = get_object_or_404(ShareLink.objects.working(), token=token)
    if link.run:
        return runs.download(request, link.run, extension)
    if link.experiment:
        return experiments.download(link.experiment, extension)
    if link.comparison and extension == "report":
        return comparisons.report(request, link.comparison)
    raise Http404


def _run(token: str, rank: int | None) -> Run:
    link = get_object_or_404(ShareLink.objects.working(), token=token)
    if rank is None and link.run:
        return link.run
    if rank is not None and link.comparison:
        return comparisons.run_at(link.comparison, rank)
    raise Http404
