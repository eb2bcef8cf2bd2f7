"""What pages need to know of tiles and road distances."""

from typing import Any

from django import template
from django.conf import settings
from django.utils.html import json_script

from solver.roads import MOST_PLACES, configured_server, is_estimated
from vrpsite.instances.models import StoredInstance
from vrpsite.roads.models import FetchState, RoadFetch

register = template.Library()


@register.simple_tag
def tile_server() -> str:
    return json_script({"url": settings.TILE_URL, "attribution": settings.TILE_ATTRIBUTION}, "tile-server")


@register.simple_tag
def roads_of(stored: StoredInstance) -> dict[str, Any] | None:
    """None for an instance that has distances of its own."""
    if not is_estimated(stored.as_read(by_road=False)):
        return None
    fetch = RoadFetch.objects.filter(instance=stored).select_related("instance").first()
    abandoned = RoadFetch.objects.abandoned().filter(instance=stored).exists()
    return {
        "fetch": fetch,
        "state": FetchState.QUEUED if abandoned else fetch and fetch.state,
        "interrupted": abandoned or bool(fetch and fetch.crashes),
        "offered": configured_server() is not None,
        "places": stored.as_read(by_road=False).size,
        "limit": MOST_PLACES,
    }
