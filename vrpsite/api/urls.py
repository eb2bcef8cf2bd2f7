"""The API's addresses, and its errors, each of which is JSON."""

import logging
from collections.abc import Callable
from functools import wraps
from inspect import iscoroutinefunction
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import SuspiciousOperation
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.http.multipartparser import MultiPartParserError
from django.shortcuts import render
from django.urls import path
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_safe
from ninja import NinjaAPI
from ninja.errors import AuthenticationError, HttpError, ValidationError

from solver.errors import InputError
from solver.version import __version__
from vrpsite.api import instances, runs, vroom
from vrpsite.api.tokens import Bearer
from vrpsite.ops.outages import outage_message
from vrpsite.web.api_errors import error_body

DESCRIPTION = "Create a token on [your account page](/account), and enter it under **Authorize**."


api = NinjaAPI(
    title="Routefront", version=__version__, description=DESCRIPTION, auth=Bearer(), openapi_url=None
)
api.add_router("/instances", instances.router)
api.add_router("/runs", runs.router)
api.add_router("", vroom.router)


def _fault(request: HttpRequest, status: int, message: str) -> HttpResponse:
    return JsonResponse(error_body(request.path, status, message), status=status)


@api.exception_handler(AuthenticationError)
def _no_token(request: HttpRequest, error: Exception) -> HttpResponse:
    response = _fault(
        request, 401, 'Send the header "Authorization: Bearer TOKEN", with a token from /account.'
    )
    response["WWW-Authenticate"] = "Bearer"
    return response


@api.exception_handler(ValidationError)
def _malformed(request: HttpRequest, error: ValidationError) -> HttpResponse:
    return _fault(request, 422, " ".join(f"{each['loc'][-1]}: {each['msg']}." for each in error.errors))


api.add_exception_handler(InputError, lambda request, error: _fault(request, 422, str(error)))
api.add_exception_handler(
    Http404, lambda request, error: _fault(request, 404, "You have nothing with that id.")
)
api.add_exception_handler(
    HttpError, lambda request, error: _fault(request, getattr(error, "status_code", 400), f"{error}.")
)


@api.exception_handler(Exception)
def _unforeseen(request: HttpRequest, error: Exception) -> HttpResponse:
    if isinstance(error, SuspiciousOperation | MultiPartParserError):
        return _fault(request, 400, "The request is malformed or too large.")
    logging.getLogger(__name__).error("An API request failed.", exc_info=error)
    if outage := outage_message(error):
        return _fault(request, 503, outage)
    return _fault(request, 500, "An internal error occurred. The site's terminal has the details.")


def _by_token(view: Any) -> Callable[..., Any]:
    """Adapt one of Ninja's views: it checks a token instead of a sign-in, and its 405 is JSON too."""

    @wraps(view)
    def called(request: HttpRequest, **route: Any) -> HttpResponse:
        return _with_json_405(request, view(request, **route))

    @wraps(view)
    async def awaited(request: HttpRequest, **route: Any) -> HttpResponse:
        return _with_json_405(request, await view(request, **route))

    adapted: Callable[..., Any] = awaited if iscoroutinefunction(view) else called
    return login_not_required(never_cache(adapted))


def _with_json_405(request: HttpRequest, response: HttpResponse) -> HttpResponse:
    if response.status_code == 405:
        response.content = _fault(request, 405, f"This address accepts only {response['Allow']}.").content
        response["Content-Type"] = "application/json"
    return response


@login_not_required
@csrf_exempt
def unknown(request: HttpRequest, rest: str = "") -> HttpResponse:
    return _fault(request, 404, "The API has no such address. See /api/docs for the list.")


@require_safe
def reference(request: HttpRequest) -> HttpResponse:
    return render(request, "api.html")


@require_safe
def schema(request: HttpRequest) -> HttpResponse:
    return JsonResponse(api.get_openapi_schema(path_prefix="/api/"))


urlpatterns = [
    path("api/docs", reference, name="api-docs"),
    path("api/openapi.json", schema),
    *(path(f"api/{call.pattern}", _by_token(call.callback)) for call in api.urls[0] if str(call.pattern)),
    path("api/<path:rest>", unknown),
]
