"""Tells browsers to run only the site's own script files, and to load only tiles from another host."""

from urllib.parse import urlsplit

from django.conf import settings
from django.http import HttpRequest
from django.http.response import HttpResponseBase
from django.utils.deprecation import MiddlewareMixin

POLICY = (
    "default-src 'self'",
    "style-src 'self' 'unsafe-inline'",  # Plotly styles its charts inline.
    "img-src 'self' data:",  # The API's page has its icons in its style sheet.
    "worker-src blob:",  # The street map's workers are part of Plotly's script.
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
)


class ContentPolicy(MiddlewareMixin):
    def process_response(self, request: HttpRequest, response: HttpResponseBase) -> HttpResponseBase:
        tiles = urlsplit(settings.TILE_URL)
        opened = [f"connect-src 'self' {tiles.scheme}://{tiles.netloc}"] if settings.TILE_URL else []
        response["Content-Security-Policy"] = "; ".join([*POLICY, *opened])
        return response
