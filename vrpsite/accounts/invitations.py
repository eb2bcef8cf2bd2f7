"""Links on which people choose their own password. Each works once, for three days."""

from django.contrib.auth.models import User
from django.contrib.auth.tokens import default_token_generator
from django.urls import reverse


def invitation(user: User) -> str:
    """Its path."""
    return reverse("welcome", args=[user.pk, default_token_generator.make_token(user)])


def invited(number: int, token: str) -> User | None:
    user = User.objects.filter(pk=number, is_active=True).first()
    return user if default_token_generator.check_token(user, token) else None
