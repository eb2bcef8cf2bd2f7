"""Disabling a user, and enabling them again."""

from django.contrib.auth import SESSION_KEY
from django.contrib.auth.models import User
from django.contrib.sessions.models import Session
from django.db import transaction
from django.utils import timezone

from vrpsite.accounts.models import Cutoff


@transaction.atomic
def set_active(user: User, *, active: bool) -> None:
    """Enable or disable a user. Both end the user's sessions and cancel their password links.

    Enabling does so too, because version 0.1 kept these when it disabled a user. Tokens and share links are
    only suspended while the user is disabled. Other people's scripts and pages depend on them, and their
    owner can see and revoke them.
    """
    if not User.objects.filter(pk=user.pk, is_active=not active).update(is_active=active):
        return
    now = timezone.now()
    Cutoff.objects.update_or_create(user=user, defaults={"time": now})
    sessions = Session.objects.filter(expire_date__gt=now)
    for session in [each for each in sessions if each.get_decoded().get(SESSION_KEY) == str(user.pk)]:
        session.delete()
