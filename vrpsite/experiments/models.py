from django.contrib.auth.models import User
from django.db import models, transaction
from django.urls import reverse

from vrpsite.ids import new_id
from vrpsite.instances.models import StoredInstance
from vrpsite.json_types.columns import JSONColumn
from vrpsite.json_types.stored import BestKnown, OptionValues, Variant
from vrpsite.runs.models import Run, RunQuerySet
from vrpsite.web.names import NAME_LENGTH


class Experiment(models.Model):
    """An experiment collects instances until it is started. After that, its design does not change."""

    id = models.CharField(primary_key=True, max_length=12, default=new_id, editable=False)
    owner = models.ForeignKey(User, models.CASCADE, related_name="experiments")
    name = models.CharField(max_length=NAME_LENGTH)
    created = models.DateTimeField(auto_now_add=True, db_index=True)
    started = models.BooleanField(default=False)
    known: "JSONColumn[list[BestKnown]]" = models.JSONField(default=list)
    typed: "JSONColumn[dict[str, str | list[str]]]" = models.JSONField(default=dict)
    options: "JSONColumn[OptionValues]" = models.JSONField(default=dict)
    variants: "JSONColumn[list[Variant]]" = models.JSONField(default=list)

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("experiment", args=[self.pk])

    @property
    def runs(self) -> RunQuerySet:
        return Run.objects.filter(trial__case__experiment=self)

    @transaction.atomic
    def discard(self, cases: "models.QuerySet[Case]") -> None:
        """Remove these cases with their runs, and delete each instance that nothing else uses."""
        instances = list(cases.values_list("instance", flat=True))
        Run.objects.filter(trial__case__in=cases).only("state").delete()
        cases.delete()
        StoredInstance.objects.filter(pk__in=instances, cases=None, runs=None, uploaded_plans=None).delete()


class Case(models.Model):
    """An instance in an experiment."""

    experiment = models.ForeignKey(Experiment, models.CASCADE, related_name="cases")
    instance = models.ForeignKey(StoredInstance, models.CASCADE, related_name="cases")
    folder = models.CharField(max_length=NAME_LENGTH, blank=True)  # The folder that it had in a zip archive.
    # These are set when the experiment starts.
    best_known = models.FloatField(null=True)
    no_gap = models.TextField(blank=True)  # Why there is no such value.
    declined: "JSONColumn[dict[str, str]]" = models.JSONField(
        default=dict
    )  # The reasons, by the labels of the variants that do not fit.

    def __str__(self) -> str:
        return self.instance.name


class Trial(models.Model):
    """Links a run to the case and the variant that it is for."""

    case = models.ForeignKey(Case, models.CASCADE, related_name="trials")
    run = models.OneToOneField(Run, models.CASCADE, related_name="trial")
    variant = models.PositiveSmallIntegerField()  # An index into `Experiment.variants`.

    def __str__(self) -> str:
        return f"{self.case}: {self.run}"
