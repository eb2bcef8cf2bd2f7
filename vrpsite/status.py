"""The state of the workers and the queue, for monitors and for people."""

from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.db.models import Count, Q
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from solver.limits import LIMITS
from vrpsite.runs.models import ACTIVE, CLAIMED, Run, State, Worker
from vrpsite.troubles import AWAY, trouble_of


def _counts() -> dict[str, Any]:
    slots = list(Worker.objects.alive().values_list("slots", flat=True))
    return {"workers": len(slots), "slots": sum(slots)} | Run.objects.filter(state__in=ACTIVE).aggregate(
        running=Count("pk", filter=Q(state__in=CLAIMED)),
        queued=Count("pk", filter=Q(state=State.QUEUED, background=False)),
        queued_in_experiments=Count("pk", filter=Q(state=State.QUEUED, background=True)),
    )


@login_not_required
@never_cache
@require_safe
def health(request: HttpRequest) -> HttpResponse:
    """It is 200 without workers too, or a load balancer would take away the pages that say so."""
    try:
        return JsonResponse({"status": "ok"} | _counts())
    except AWAY as error:
        return JsonResponse({"status": "down", "message": trouble_of(error)}, status=503)


@never_cache
@require_safe
def page(request: HttpRequest) -> HttpResponse:
    workers = Worker.objects.alive().order_by("host", "started")
    return render(request, "status.html", _counts() | {"listed": workers, "limits": LIMITS})
