from functools import lru_cache
from typing import Any, Self

from django.db import models, transaction
from django.urls import reverse

from solver.formats import parse
from solver.model import Instance
from solver.options import Options, configured
from vrpsite.ids import new_id
from vrpsite.names import NAME_LENGTH, tidy

# The options that change what a valid plan is, or what it measures. Runs compare only under equal rules.
RULES = ("vehicles", "capacity", "max_duration", "use_all", "open", "speed", "detour", "rounding", "window_rule")


def rules_of(options: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in options.items() if name in RULES}


class StoredInstance(models.Model):
    """An uploaded instance. Its file never changes, and edits to the fleet are `rules` on top of it."""

    id = models.CharField(primary_key=True, max_length=12, default=new_id, editable=False)
    name = models.CharField(max_length=NAME_LENGTH)
    filename = models.CharField(max_length=NAME_LENGTH)
    example = models.CharField(max_length=NAME_LENGTH, blank=True)
    stops = models.PositiveIntegerField()
    depots = models.PositiveIntegerField()
    rules = models.JSONField(default=dict)
    reference = models.FloatField(null=True)
    runs_started = models.PositiveIntegerField(default=0)
    created = models.DateTimeField(auto_now_add=True, db_index=True)

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("instance", args=[self.pk])

    @classmethod
    def from_file(cls, data: bytes, filename: str, *, name: str = "", **fields: Any) -> Self:
        """Store a file, or raise `InputError` if it is not an instance."""
        filename = tidy(filename)
        instance = parse(data, filename)
        with transaction.atomic():
            stored = cls.objects.create(
                name=tidy(name) or tidy(instance.name) or "Instance",
                filename=filename,
                stops=instance.stops,
                depots=instance.depots,
                **fields,
            )
            Upload.objects.create(instance=stored, data=data)
        return stored

    def as_read(self) -> Instance:
        return _parsed(self.pk, self.filename)

    def as_ruled(self) -> Instance:
        return configured(self.as_read(), Options(**self.rules))


class Upload(models.Model):
    """The original bytes, in a table of their own so that lists never load them."""

    instance = models.OneToOneField(StoredInstance, primary_key=True, on_delete=models.CASCADE)
    data = models.BinaryField()

    def __str__(self) -> str:
        return self.instance.filename


@lru_cache(maxsize=16)
def _parsed(instance_id: str, filename: str) -> Instance:
    return parse(bytes(Upload.objects.get(pk=instance_id).data), filename)
