from collections.abc import Sequence
from typing import Self

from django.db import models, transaction
from django.urls import reverse

from solver.errors import InputError
from vrpsite.ids import new_id
from vrpsite.instances.models import StoredInstance
from vrpsite.runs.models import Run
from vrpsite.web.names import NAME_LENGTH, tidy

MOST_RUNS = 12  # As many as there are colours.


class Comparison(models.Model):
    id = models.CharField(primary_key=True, max_length=12, default=new_id, editable=False)
    instance = models.ForeignKey(StoredInstance, models.CASCADE, related_name="comparisons")
    name = models.CharField(max_length=NAME_LENGTH)
    created = models.DateTimeField(auto_now_add=True, db_index=True)

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("comparison", args=[self.pk])

    @classmethod
    def of(cls, runs: Sequence[Run], name: str) -> Self:
        if not 2 <= len(runs) <= MOST_RUNS:
            raise InputError(f"Choose from 2 to {MOST_RUNS} runs to compare, not {len(runs):,}.")
        with transaction.atomic():
            made = cls.objects.create(instance=runs[0].instance, name=tidy(name))
            Entry.objects.bulk_create(
                Entry(comparison=made, run=run, rank=at) for at, run in enumerate(runs, 1)
            )
        return made


class Entry(models.Model):
    """A run in a comparison. Addresses name it by `rank`, because a share link must not reveal a run's id."""

    comparison = models.ForeignKey(Comparison, models.CASCADE, related_name="entries")
    run = models.ForeignKey(Run, models.CASCADE, related_name="entries")
    rank = models.PositiveSmallIntegerField()

    class Meta:
        ordering = ("rank",)

    def __str__(self) -> str:
        return f"{self.rank}: {self.run}"
