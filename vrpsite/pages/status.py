"""The state of the workers and the queue, for monitors and for people."""

from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.db import Error
from django.db.models import Count, Q
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from vrpsite.ops.limits import LIMITS
from vrpsite.ops.outages import outage_message
from vrpsite.runs.models import ACTIVE, CLAIMED, Run, RunState, Worker
from vrpsite.runs.workers.availability import current_outage


def _counts() -> dict[str, Any]:
    slots = list(Worker.objects.alive().values_list("slots", flat=True))
    return {"workers": len(slots), "slots": sum(slots)} | Run.objects.filter(state__in=ACTIVE).aggregate(
        running=Count("pk", filter=Q(state__in=CLAIMED)),
        queued=Count("pk", filter=Q(state=RunState.QUEUED, background=False)),
        queued_in_experiments=Count("pk", filter=Q(state=RunState.QUEUED, background=True)),
    )


@login_not_required
@never_cache
@require_safe
def health(request: HttpRequest) -> HttpResponse:
    """The status is 200 even while runs must wait. Otherwise a load balancer would hide the pages too."""
    try:
        counts, outage = _counts(), current_outage()
    except Error as error:
        message = outage_message(error) or "The database cannot be read. Restart Routefront to see why."
        return JsonResponse({"status": "down", "message": message}, status=503)
    return JsonResponse(({"status": "impaired", "message": outage} if outage else {"status": "ok"}) | counts)


@never_cache
@require_safe
def page(request: HttpRequest) -> HttpResponse:
    workers = Worker.objects.alive().order_by("host", "started")
    return render(
        request, "status.html", _counts() | {"listed": workers, "limits": LIMITS, "outage": current_outage()}
    )
