import hashlib
import secrets
from typing import Self

from django.contrib.auth.models import User
from django.db import models

from vrpsite.ids import new_id
from vrpsite.web.names import NAME_LENGTH


class Token(models.Model):
    """An API token. Only its hash is stored. The token has 256 random bits, so the hash needs no salt."""

    id = models.CharField(primary_key=True, max_length=12, default=new_id, editable=False)
    owner = models.ForeignKey(User, models.CASCADE, related_name="tokens")
    name = models.CharField(max_length=NAME_LENGTH)
    digest = models.CharField(max_length=64, unique=True)
    created = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return self.name

    @classmethod
    def issue(cls, owner: User, name: str) -> str:
        """Create a token, and return its secret. The secret cannot be recovered later."""
        secret = f"rf_{secrets.token_hex(32)}"
        cls.objects.create(owner=owner, name=name, digest=_digest(secret))
        return secret

    @classmethod
    def matching(cls, secret: str) -> Self | None:
        return (
            cls.objects.select_related("owner").filter(digest=_digest(secret), owner__is_active=True).first()
        )


class Cutoff(models.Model):
    """When a user was last disabled or enabled. The password links made before then no longer work."""

    user = models.OneToOneField(User, models.CASCADE, primary_key=True, related_name="+")
    time = models.DateTimeField()

    def __str__(self) -> str:
        return self.time.isoformat()


def _digest(secret: str) -> str:
    return hashlib.sha256(secret.encode()).hexdigest()
