"""What a visitor gets when a view cannot do its work."""

import sys
from urllib.parse import urlsplit

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.loader import render_to_string
from django.utils.deprecation import MiddlewareMixin
from django.utils.http import url_has_allowed_host_and_scheme

from solver.errors import InputError
from vrpsite.ops.outages import outage_message


class InputErrorRedirect(MiddlewareMixin):
    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        """If a POST raises `InputError`, go back to the form's page and show the message there."""
        if not (isinstance(error, InputError) and request.method == "POST"):
            return None
        messages.error(request, str(error))
        page = urlsplit(request.headers.get("Referer", "")).path
        return redirect(page if page.startswith("/") and url_has_allowed_host_and_scheme(page, None) else "/")


def server_error(request: HttpRequest) -> HttpResponse:
    """The page for an unhandled exception. It needs neither the database nor the disk."""
    if outage := outage_message(sys.exception()):
        return HttpResponse(render_to_string("refused.html", {"reason": outage}), status=503)
    return HttpResponse(render_to_string("500.html"), status=500)
