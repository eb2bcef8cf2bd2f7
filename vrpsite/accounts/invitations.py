"""Password links, where users choose their own password. A link works once, and expires after three days."""

from django.contrib.auth.models import User
from django.contrib.auth.tokens import PasswordResetTokenGenerator
from django.urls import reverse

from vrpsite.accounts.models import Cutoff


class _Links(PasswordResetTokenGenerator):
    def _make_hash_value(self, user: User, timestamp: int) -> str:
        cutoff = Cutoff.objects.filter(user=user).first()
        return f"{super()._make_hash_value(user, timestamp)}{cutoff or ''}"


def invitation(user: User) -> str:
    """The path of a new password link for this user."""
    return reverse("welcome", args=[user.pk, _Links().make_token(user)])


def invited(number: int, token: str) -> User | None:
    """The user with this primary key, if the token from their password link is valid."""
    user = User.objects.filter(pk=number, is_active=True).first()
    return user if _Links().check_token(user, token) else None
