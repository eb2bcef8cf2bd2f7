from functools import lru_cache
from typing import Any, Literal, Self

from django.contrib.auth.models import User
from django.db import models, transaction
from django.urls import reverse

from solver.formats import parse, reads_alike_when_stored, snapshot
from solver.model import Instance, count_depots
from solver.options import Options, apply_options
from solver.reading import check_size
from vrpsite.accounts.identity import FIRST
from vrpsite.ids import new_id
from vrpsite.instances.contents import instance_of
from vrpsite.json_types.columns import JSONColumn
from vrpsite.json_types.stored import OptionValues
from vrpsite.web.names import NAME_LENGTH, file_name, tidy

# The options that change what a valid plan is, or what it measures. Only runs with equal rules compare.
INSTANCE_OPTIONS = (
    "vehicles",
    "capacity",
    "max_duration",
    "use_all",
    "open",
    "speed",
    "detour",
    "rounding",
    "window_rule",
)
# These rules shape estimated distances and times, so road distances replace them.
ESTIMATES = ("speed", "detour")
# A table of vehicles can state these rules too.
FLEET_OPTIONS = ("vehicles", "capacity", "max_duration", "open")


def rules_of(options: OptionValues) -> OptionValues:
    return {name: value for name, value in options.items() if name in INSTANCE_OPTIONS}


def applicable(rules: OptionValues, instance: Instance) -> OptionValues:
    """The rules, without "use every vehicle" if the fleet has become unlimited since that was set."""
    unlimited = any(
        rules.get("vehicles", vehicle_type.count) in (None, "unlimited") for vehicle_type in instance.fleet
    )
    return {name: value for name, value in rules.items() if not (unlimited and name == "use_all")}


class StoredInstance(models.Model):
    """An uploaded instance. Its file never changes, and edits to the fleet are `rules` on top of it."""

    id = models.CharField(primary_key=True, max_length=12, default=new_id, editable=False)
    owner = models.ForeignKey(User, models.CASCADE, default=FIRST, related_name="instances")
    name = models.CharField(max_length=NAME_LENGTH)
    filename = models.CharField(max_length=NAME_LENGTH)
    example = models.CharField(max_length=NAME_LENGTH, blank=True)
    stops = models.PositiveIntegerField()
    depots = models.PositiveIntegerField()
    rules: "JSONColumn[OptionValues]" = models.JSONField(default=dict)
    by_road = models.BooleanField(default=False)  # New runs use `Upload.roads`.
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
        filename = file_name(filename)
        if reads_alike_when_stored(instance := parse(data, filename)):
            return cls._stored(instance, data, filename, name, fields)
        return cls.from_snapshot_of(instance, data, filename, name=name, **fields)

    @classmethod
    def from_snapshot_of(cls, instance: Instance, data: bytes, filename: str, **fields: Any) -> Self:
        """Store the instance just as it is, and keep the file that it was read from only for download."""
        with transaction.atomic():
            stored = cls.from_instance(instance, filename, **fields)
            stored.originals.create(name=stored.filename, data=data)
        return stored

    @classmethod
    def from_instance(cls, instance: Instance, filename: str, *, name: str = "", **fields: Any) -> Self:
        """Store an instance that has no single file, such as one made from tables, as a snapshot."""
        return cls._stored(instance, snapshot.dump(instance), file_name(filename), name, fields)

    @classmethod
    def _stored(
        cls, instance: Instance, data: bytes, filename: str, name: str, fields: dict[str, Any]
    ) -> Self:
        check_size(instance)
        with transaction.atomic():
            stored = cls.objects.create(
                name=tidy(name) or tidy(instance.name) or "Instance",
                filename=filename,
                stops=instance.stops,
                depots=count_depots(instance),
                **fields,
            )
            Upload.objects.create(instance=stored, data=data)
        return stored

    def as_read(self, by_road: bool | None = None) -> Instance:
        """The instance as its file states it, without `rules`.

        `by_road` chooses between road distances and the file's own. The default is what new runs use.
        """
        return _parsed(self.pk, self.filename, self.by_road if by_road is None else by_road)

    @property
    def present_rules(self) -> OptionValues:
        """The `rules` that apply now. Speed and detour factor do not apply while road distances are used."""
        rules = {
            name: value for name, value in self.rules.items() if not (self.by_road and name in ESTIMATES)
        }
        return applicable(rules, self.as_read()) if "use_all" in rules else rules

    @property
    def reference_figure(self) -> Literal["distance", "cost"]:
        """What `reference` is the best known value of. Where stops are optional, distance says too little."""
        return "cost" if self.as_read().is_optional.any() else "distance"

    @property
    def fleet_rules(self) -> OptionValues:
        return {name: value for name, value in self.rules.items() if name in FLEET_OPTIONS}

    def as_ruled(self) -> Instance:
        """The instance as a new run would solve it, with `present_rules` applied."""
        return apply_options(self.as_read(), Options(**self.present_rules))


class Upload(models.Model):
    """An instance's bytes, which never change. They have their own table so that lists do not load them."""

    instance = models.OneToOneField(StoredInstance, primary_key=True, on_delete=models.CASCADE)
    data = models.BinaryField()
    roads = models.BinaryField(null=True)  # A snapshot of the same instance with road distances and times.

    def __str__(self) -> str:
        return self.instance.filename


class Original(models.Model):
    """A file that a snapshot was made from, byte for byte. The site's own tables are in a draft."""

    instance = models.ForeignKey(StoredInstance, models.CASCADE, related_name="originals")
    name = models.CharField(max_length=NAME_LENGTH)
    data = models.BinaryField()

    class Meta:
        ordering = ("pk",)

    def __str__(self) -> str:
        return self.name


def bytes_of(instance_id: str, by_road: bool) -> bytes:
    return bytes(Upload.objects.values_list("roads" if by_road else "data", flat=True).get(pk=instance_id))


@lru_cache(maxsize=16)
def _parsed(instance_id: str, filename: str, by_road: bool) -> Instance:
    return instance_of(bytes_of(instance_id, by_road), filename)
