"""The site's origin (scheme, host and port), for links that are given to other people."""

from typing import Any

from django.conf import settings
from django.http import HttpRequest

from vrpsite.accounts.identity import accounts_needed


def origin_of(request: HttpRequest) -> str:
    return str(settings.PUBLIC_URL) or request.build_absolute_uri("/").rstrip("/")


def context(request: HttpRequest) -> dict[str, Any]:
    """Context for every template. The origin is lazy, because a request with a bad Host header has none."""
    return {"origin": lambda: origin_of(request), "reachable": accounts_needed()}
