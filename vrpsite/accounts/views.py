"""Signing in, and the page where users manage their own password and tokens."""

from axes.utils import reset as forget_failures
from django.contrib import messages
from django.contrib.auth import login, update_session_auth_hash
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.forms import PasswordChangeForm
from django.contrib.auth.views import LoginView
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from vrpsite.accounts.forms import WelcomeForm
from vrpsite.accounts.identity import accounts_needed, awaits_first_account, user_of
from vrpsite.accounts.invitations import invited
from vrpsite.accounts.models import Token
from vrpsite.web.methods import page_with_form
from vrpsite.web.names import tidy

BACKEND = "django.contrib.auth.backends.ModelBackend"


@login_not_required
def sign_in(request: HttpRequest) -> HttpResponseBase:
    if not accounts_needed():
        return redirect("home")
    context = {"awaits_first": awaits_first_account()}
    return LoginView.as_view(template_name="accounts/sign_in.html", extra_context=context)(request)


@login_not_required
@never_cache
@page_with_form
def welcome(request: HttpRequest, number: int, secret: str) -> HttpResponse:
    if (user := invited(number, secret)) is None:
        return render(request, "accounts/spent.html", status=404)
    form = WelcomeForm(user, request.POST or None)
    first = not form.fields["username"].disabled
    if not form.is_valid():
        return render(request, "accounts/welcome.html", {"form": form, "first": first})
    form.save()
    forget_failures(username=user.username)
    login(request, user, BACKEND)
    if first:
        messages.success(request, "Your account now owns everything stored here. Next, add your colleagues.")
    return redirect("users" if first else "home")


@never_cache
@page_with_form
def account(request: HttpRequest) -> HttpResponse:
    """Change the password, or create a token. A new token is shown in this one response only."""
    user, action = user_of(request), request.POST.get("action")
    form = PasswordChangeForm(user, request.POST if action == "password" else None, label_suffix="")
    del form.fields["old_password"].widget.attrs["autofocus"]
    if form.is_valid():
        update_session_auth_hash(request, form.save())
        messages.success(request, "Your password has been changed. Other browsers are now signed out.")
        return redirect("account")
    secret = Token.issue(user, tidy(request.POST.get("name", "")) or "Token") if action == "token" else None
    context = {"form": form, "secret": secret, "tokens": user.tokens.order_by("-created")}
    return render(request, "accounts/account.html", context)


@require_POST
def revoke_token(request: HttpRequest, token_id: str) -> HttpResponse:
    Token.objects.filter(pk=token_id).delete()
    messages.success(request, "The token has been revoked.")
    return redirect("account")
