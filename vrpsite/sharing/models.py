import secrets

from django.db import models
from django.urls import reverse

from vrpsite.runs.models import Run


def new_token() -> str:
    return secrets.token_hex(16)


class ShareLink(models.Model):
    """Revoking deletes the row, so a run that is shared again has a new link."""

    token = models.CharField(primary_key=True, max_length=32, default=new_token, editable=False)
    run = models.OneToOneField(Run, on_delete=models.CASCADE, related_name="link")
    created = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return f"The link to {self.run}"

    def get_absolute_url(self) -> str:
        return reverse("shared", args=[self.token])
