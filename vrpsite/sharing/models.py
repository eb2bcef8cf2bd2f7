import secrets

from django.db import models
from django.db.models import Q
from django.urls import reverse

from vrpsite.comparisons.models import Comparison
from vrpsite.experiments.models import Experiment
from vrpsite.runs.models import Run


def new_token() -> str:
    return secrets.token_hex(16)


class ShareLinkQuerySet(models.QuerySet["ShareLink"]):
    def working(self) -> "ShareLinkQuerySet":
        """The links whose owners are not disabled."""
        owners = ("run__instance__owner", "comparison__instance__owner", "experiment__owner")
        return self.filter(Q(*((f"{owner}__is_active", True) for owner in owners), _connector=Q.OR))


class ShareLink(models.Model):
    """A link to one run, comparison or experiment. Revoking deletes it, so sharing again gives a new link."""

    token = models.CharField(primary_key=True, max_length=32, default=new_token, editable=False)
    run = models.OneToOneField(Run, models.CASCADE, null=True, related_name="link")
    comparison = models.OneToOneField(Comparison, models.CASCADE, null=True, related_name="link")
    experiment = models.OneToOneField(Experiment, models.CASCADE, null=True, related_name="link")
    created = models.DateTimeField(auto_now_add=True)

    objects = ShareLinkQuerySet.as_manager()

    def __str__(self) -> str:
        return f"The link to {self.run or self.comparison or self.experiment}"

    def get_absolute_url(self) -> str:
        return reverse("shared", args=[self.token])
