"""From a draft to a stored instance."""

from dataclasses import replace
from typing import Any

from django.db import transaction

from solver.errors import InputError
from solver.model import Instance
from solver.options import Options, configured
from vrpsite.instances.facts import idle_rules
from vrpsite.instances.models import StoredInstance
from vrpsite.names import distinct
from vrpsite.tables.models import Draft
from vrpsite.tables.readings import tables_of

# Laid over the new instance, these would hide the fleet that the user has just edited.
FLEET_RULES = ("vehicles", "capacity", "max_duration", "open")


def make(draft: Draft) -> StoredInstance:
    """It takes the place of the instance that the draft revises, unless that has runs."""
    if draft.instance:
        return draft.instance
    tables = tables_of(draft)
    if (instance := tables.reading.instance) is None:
        raise InputError("These tables are not ready yet. See what they still need, below.")
    with transaction.atomic():
        draft = Draft.objects.select_for_update().get(pk=draft.pk)
        if draft.instance:  # By a second click.
            return draft.instance
        if tables_of(draft) != tables:
            raise InputError("These tables have just been changed in another window. Look them over again.")
        old, name = draft.revises, draft.name
        replaced = old is not None and not old.runs.exists()
        if old and not replaced and name == old.name:
            name = distinct(name, draft.owner.instances.values_list("name", flat=True))
        stored = StoredInstance.from_instance(
            replace(instance, name=name),
            tables.files[0].name,
            owner=draft.owner,
            rules=_kept_rules(old, instance),
        )
        draft.name, draft.instance, draft.revises = name, stored, None
        draft.save()
        if old and replaced:
            old.delete()
    return stored


def as_ruled(draft: Draft, instance: Instance) -> Instance:
    """The draft's instance as a run would have it."""
    if draft.instance:
        return draft.instance.as_ruled()
    return configured(instance, Options(**_kept_rules(draft.revises, instance)))


def _kept_rules(old: StoredInstance | None, instance: Instance) -> dict[str, Any]:
    dropped = {*FLEET_RULES, *idle_rules(instance)}
    return {name: value for name, value in old.rules.items() if name not in dropped} if old else {}
