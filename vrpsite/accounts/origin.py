"""How the site's addresses begin for other people."""

from typing import Any

from django.conf import settings
from django.http import HttpRequest

from vrpsite.accounts.identity import accounts_needed


def origin_of(request: HttpRequest) -> str:
    return str(settings.PUBLIC_URL) or request.build_absolute_uri("/").rstrip("/")


def context(request: HttpRequest) -> dict[str, Any]:
    """For every template. The origin waits until it is used, since the page for a bad host has none."""
    return {"origin": lambda: origin_of(request), "reachable": accounts_needed()}
