"""Every view needs a user, unless it is marked `login_not_required`."""

from collections.abc import Callable
from typing import Any
from urllib.parse import urlsplit

from django.contrib.auth.middleware import LoginRequiredMiddleware
from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponseRedirect
from django.http.response import HttpResponseBase
from django.utils.functional import SimpleLazyObject

from vrpsite.accounts.identity import accounts_needed, first_account


class SignIn(LoginRequiredMiddleware):
    def process_request(self, request: HttpRequest) -> None:
        if not accounts_needed():  # `AccessControl` has then admitted only this computer.
            request.user = SimpleLazyObject(first_account)  # type: ignore[assignment]

    def process_view(
        self, request: HttpRequest, view_func: Callable[..., Any], view_args: Any, view_kwargs: Any
    ) -> HttpResponseBase | None:
        """Skip the user lookup for open views, because the API and /healthz must work without a database."""
        if not getattr(view_func, "login_required", True):
            return None
        return super().process_view(request, view_func, view_args, view_kwargs)

    def handle_no_permission(
        self, request: HttpRequest, view_func: Callable[..., Any]
    ) -> HttpResponseRedirect:
        """Redirect to the sign-in page. A POST cannot be repeated, so return to its form afterwards."""
        sent_from = urlsplit(request.headers.get("Referer", "")).path or "/"
        return redirect_to_login(request.get_full_path() if request.method == "GET" else sent_from)
