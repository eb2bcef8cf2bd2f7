"""Drafts and their files."""

from collections.abc import Iterable
from pathlib import PurePath
from typing import Any, Self

from django.contrib.auth.models import User
from django.db import models
from django.urls import reverse

from solver.tables import Recipe
from vrpsite.accounts.identity import FIRST
from vrpsite.ids import new_id
from vrpsite.instances.models import StoredInstance
from vrpsite.web.names import NAME_LENGTH


class Draft(models.Model):
    """Some table files and what the user has said about them. It stays with the instance that it makes."""

    id = models.CharField(primary_key=True, max_length=12, default=new_id, editable=False)
    owner = models.ForeignKey(User, models.CASCADE, default=FIRST, related_name="drafts")
    name = models.CharField(max_length=NAME_LENGTH)
    choices = models.JSONField(default=dict)  # A `Recipe`, without guesses.
    # The instance that it has made and still matches; or else the one that it matched before a change.
    instance = models.OneToOneField(StoredInstance, models.CASCADE, null=True, related_name="tables")
    revises = models.OneToOneField(StoredInstance, models.CASCADE, null=True, related_name="revision")
    # The fleet rules of the instance that it revises, until the recipe absorbs them. See fleet_rules.py.
    fleet_rules = models.JSONField(default=dict)
    changed = models.DateTimeField(auto_now=True)

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("draft", args=[self.pk])

    @property
    def recipe(self) -> Recipe:
        return Recipe.model_validate(self.choices)

    @recipe.setter
    def recipe(self, recipe: Recipe) -> None:
        self.choices = {"format": recipe.format} | recipe.model_dump(mode="json", exclude_defaults=True)

    @property
    def given_fleet_rules(self) -> dict[str, Any]:
        """What Run options says of its fleet."""
        return self.instance.fleet_rules if self.instance else dict(self.fleet_rules)

    def listed_files(self) -> list["TableFile"]:
        """Their bytes are loaded only if they are asked for."""
        return list(self.files.defer("data"))

    def attach(self, files: Iterable["TableFile"]) -> None:
        last = self.files.aggregate(last=models.Max("rank", default=0))["last"]
        for rank, file in enumerate(files, last + 1):
            file.draft, file.rank = self, rank
            file.save(force_insert=True)

    @classmethod
    def to_change(cls, draft_id: str) -> Self:
        """The draft, locked for a change. Call this within a transaction.

        If the draft has made an instance, that instance gets a copy of the draft as its record. The copy has
        the new address, so that the page being edited and the Back button keep working.
        """
        draft = cls.objects.select_for_update().get(pk=draft_id)
        if made := draft.instance:
            cls.objects.filter(revises=made).update(revises=None)
            draft.name, draft.instance, draft.revises = made.name, None, made
            draft.fleet_rules = made.fleet_rules
            draft.save()
            record = cls.objects.create(
                owner=draft.owner, name=draft.name, choices=draft.choices, instance=made
            )
            record.attach(TableFile(name=file.name, data=file.data) for file in draft.files.all())
        return draft


class TableFile(models.Model):
    """A file or some pasted cells, byte for byte. It never changes."""

    id = models.CharField(primary_key=True, max_length=12, default=new_id, editable=False)
    draft = models.ForeignKey(Draft, models.CASCADE, related_name="files")
    rank = models.PositiveIntegerField()
    name = models.CharField(max_length=NAME_LENGTH)
    data = models.BinaryField()

    class Meta:
        ordering = ("rank",)

    def __str__(self) -> str:
        return self.name

    @property
    def stem(self) -> str:
        return PurePath(self.name).stem
