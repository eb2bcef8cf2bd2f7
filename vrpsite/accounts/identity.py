"""Which user a request belongs to.

The first account exists from the start, without a password, and owns everything that is stored on a laptop.
When the site is opened to other computers, that account only needs a name and a password. No data has to
move.
"""

from collections.abc import Collection

from django.conf import settings
from django.contrib.auth import HASH_SESSION_KEY, SESSION_KEY
from django.contrib.auth.models import User
from django.contrib.sessions.models import Session
from django.http import HttpRequest
from django.utils import timezone

from solver.errors import InputError

FIRST = 1


def accounts_needed() -> bool:
    """Whether users must sign in, which they must as soon as other computers can reach the site."""
    return bool(settings.PUBLIC_URL)


def first_account() -> User:
    return User.objects.get(pk=FIRST)


def active_account(name: str) -> User:
    """The account that an operator has named in a command."""
    named = User.objects.filter(username=name).first() or User.objects.filter(username__iexact=name).first()
    if named and named.is_active:
        return named
    admins = ", ".join(User.objects.filter(is_active=True, is_staff=True).values_list("username", flat=True))
    if named:
        raise InputError(f'The account "{named.username}" is disabled. Ask an admin: {admins}.')
    raise InputError(f'No active account is called "{name}". The admins are: {admins}.')


def awaits_first_account() -> bool:
    return not first_account().has_usable_password()


def user_of(request: HttpRequest) -> User:
    """The request's user, in a view that requires a sign-in."""
    assert isinstance(request.user, User)
    return request.user


def still_signed_in(keys: Collection[str]) -> set[str]:
    """Which of these session keys are still valid.

    A session ends when it expires, when its user signs out or is disabled, and when the password changes.
    """
    alive = Session.objects.filter(pk__in=keys, expire_date__gt=timezone.now())
    contents = {session.pk: session.get_decoded() for session in alive}
    users = User.objects.filter(pk__in={data.get(SESSION_KEY) for data in contents.values()}, is_active=True)
    current = {(str(user.pk), user.get_session_auth_hash()) for user in users}
    return {
        key
        for key, data in contents.items()
        if (data.get(SESSION_KEY), data.get(HASH_SESSION_KEY)) in current
    }
