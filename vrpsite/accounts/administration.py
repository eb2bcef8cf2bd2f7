"""The page on which admins add and disable users."""

from django.contrib import messages
from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.cache import never_cache

from vrpsite.accounts.disabling import set_active
from vrpsite.accounts.forms import NewUserForm
from vrpsite.accounts.identity import accounts_needed, user_of
from vrpsite.accounts.invitations import invitation
from vrpsite.web.listing import page_of, searched
from vrpsite.web.methods import page_with_form

CONSEQUENCES = {
    "disable": "They are signed out, and their API tokens and share links are suspended.",
    "enable": "They can sign in again, and their API tokens and share links work again.",
}


@never_cache
@page_with_form
def users(request: HttpRequest) -> HttpResponse:
    if not (accounts_needed() and user_of(request).is_staff):
        raise PermissionDenied
    action = request.POST.get("action")
    form = NewUserForm(request.POST if action == "add" else None, label_suffix="")
    guest = None
    if form.is_valid():
        guest, form = form.save(), NewUserForm(label_suffix="")
    elif action == "invite":
        guest = _other_user(request)
    elif action in ("disable", "enable"):
        other = _other_user(request)
        set_active(other, active=action == "enable")
        messages.success(request, f"{other.username} is {action}d. {CONSEQUENCES[action]}")
    context = {
        "form": form,
        "guest": guest,
        "invitation": guest and invitation(guest),
        "users": page_of(request, "users", searched(request, User.objects.order_by("username"), "username")),
    }
    return render(request, "accounts/users.html", context)


def _other_user(request: HttpRequest) -> User:
    """The user that the form names. Admins cannot act on themselves, so an active admin always remains."""
    return get_object_or_404(User.objects.exclude(pk=user_of(request).pk), username=request.POST.get("user"))
