from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from vrpsite.instances.models import StoredInstance
from vrpsite.roads.models import FetchState, RoadFetch, can_fetch


@never_cache
@require_safe
def panel(request: HttpRequest, instance_id: str) -> HttpResponse:
    return render(request, "roads/panel.html", {"stored": get_object_or_404(StoredInstance, pk=instance_id)})


@require_POST
def fetch(request: HttpRequest, instance_id: str) -> HttpResponse:
    stored = get_object_or_404(StoredInstance, pk=instance_id)
    if can_fetch(stored):
        RoadFetch.objects.request(stored)
    return redirect(stored)


@require_POST
@transaction.atomic
def use(request: HttpRequest, instance_id: str, by_road: bool) -> HttpResponse:
    """Choose the distances of new runs. Earlier runs keep their own."""
    stored = get_object_or_404(StoredInstance, pk=instance_id)
    fetched = RoadFetch.objects.filter(instance=stored, state__in=(FetchState.DOUBTFUL, FetchState.READY))
    if not by_road or fetched.update(state=FetchState.READY):
        stored.by_road = by_road
        stored.save(update_fields=["by_road"])
    return redirect(stored)
