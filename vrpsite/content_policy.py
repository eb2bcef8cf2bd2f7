"""Tells browsers to run only the site's own script files, and to load nothing from another host."""

from django.http import HttpRequest
from django.http.response import HttpResponseBase
from django.utils.deprecation import MiddlewareMixin

POLICY = (
    "default-src 'self'",
    "style-src 'self' 'unsafe-inline'",  # Plotly styles its charts inline.
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
)


class ContentPolicy(MiddlewareMixin):
    def process_response(self, request: HttpRequest, response: HttpResponseBase) -> HttpResponseBase:
        response["Content-Security-Policy"] = "; ".join(POLICY)
        return response
