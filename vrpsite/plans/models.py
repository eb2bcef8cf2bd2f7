from functools import cached_property
from pathlib import PurePath
from typing import Self

from django.db import models, transaction
from django.urls import reverse

from solver import CheckedPlan, InputError, Options, verify
from solver.formats import parse_plan
from solver.text import counted, quoted
from vrpsite.ids import new_id
from vrpsite.instances.models import StoredInstance
from vrpsite.json_types.columns import JSONColumn
from vrpsite.json_types.stored import StoredRoute
from vrpsite.plans.routes import as_plan, as_stored
from vrpsite.web.names import NAME_LENGTH, tidy


class UploadedPlan(models.Model):
    """Routes as their file states them. They are verified on each use, because the rules may change."""

    id = models.CharField(primary_key=True, max_length=12, default=new_id, editable=False)
    instance = models.ForeignKey(StoredInstance, on_delete=models.CASCADE, related_name="uploaded_plans")
    name = models.CharField(max_length=NAME_LENGTH)
    routes: "JSONColumn[list[StoredRoute]]" = models.JSONField()
    is_reference = models.BooleanField(default=False)
    created = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ("-created",)
        constraints = (
            models.UniqueConstraint(
                fields=["instance"], condition=models.Q(is_reference=True), name="one_reference_plan"
            ),
        )

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("plan", args=[self.pk])

    @classmethod
    def from_file(cls, stored: StoredInstance, data: bytes, filename: str) -> Self:
        """Store a plan, or raise `InputError`. It becomes the instance's reference plan if there is none."""
        instance = stored.as_ruled()
        plan = parse_plan(data, instance)
        if not (stops := [stop for route in plan.routes for stop in route.stops]):
            raise InputError("The file holds no plan, because its routes have no stops.")
        if set(stops).isdisjoint(instance.ids[instance.depots :]):
            raise InputError(
                f"None of the plan's stops are in this instance. It has ids such as {quoted(stops[0])}, "
                f"and the instance has ids such as {quoted(instance.ids[instance.depots])}. "
                "Is it a plan for another instance?"
            )
        with transaction.atomic():
            return cls.objects.create(
                instance=stored,
                name=tidy(PurePath(filename).stem) or "Plan",
                routes=as_stored(plan),
                is_reference=not stored.uploaded_plans.filter(is_reference=True).exists(),
            )

    @transaction.atomic
    def set_reference(self, *, wanted: bool) -> None:
        plans = self.instance.uploaded_plans
        (plans.all() if wanted else plans.filter(pk=self.pk)).update(is_reference=False)
        plans.filter(pk=self.pk).update(is_reference=wanted)

    @cached_property
    def checked(self) -> CheckedPlan:
        """The plan, verified under the rules and distances that a new run would use."""
        return verify(self.instance.as_read(), as_plan(self.routes), Options(**self.instance.present_rules))

    @property
    def faults(self) -> str:
        return faults_of(self.checked)


def faults_of(plan: CheckedPlan) -> str:
    """Such as "breaks 2 rules and leaves out 1 stop". Empty for a feasible plan."""
    faults = [f"breaks {counted(len(plan.violations), 'rule')}"] if plan.violations else []
    faults += [f"leaves out {counted(len(plan.missing), 'stop')}"] if plan.missing else []
    return " and ".join(faults)
