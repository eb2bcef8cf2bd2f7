"""From a draft to a stored instance."""

from dataclasses import replace
from typing import Any

from django.db import transaction

from solver.errors import InputError
from solver.model import Instance
from solver.options import Options, apply_options
from vrpsite.instances.facts import idle_rules
from vrpsite.instances.models import FLEET_OPTIONS, StoredInstance, applicable
from vrpsite.tables.draft_tables import tables_of
from vrpsite.tables.fleet_rules import with_one_fleet
from vrpsite.tables.models import Draft
from vrpsite.web.names import distinct


def make(draft: Draft) -> StoredInstance:
    """Store the draft's instance. It replaces the instance that the draft revises, unless that has runs."""
    if draft.instance:
        return draft.instance
    tables = tables_of(with_one_fleet(draft))
    if (instance := tables.reading.instance) is None:
        raise InputError("These tables are not ready yet. See what needs attention below.")
    with transaction.atomic():
        draft = Draft.objects.select_for_update().get(pk=draft.pk)
        if draft.instance:  # By a second click.
            return draft.instance
        draft = with_one_fleet(draft)
        if tables_of(draft) != tables:
            raise InputError("These tables have just been changed in another window. Check them again.")
        old, name = draft.revises, draft.name
        replaced = old is not None and not old.runs.exists()
        if old and not replaced and name == old.name:
            name = distinct(name, draft.owner.instances.values_list("name", flat=True))
        stored = StoredInstance.from_instance(
            replace(instance, name=name),
            tables.files[0].name,
            owner=draft.owner,
            rules=rules_for(draft, instance),
        )
        draft.name, draft.instance, draft.revises = name, stored, None
        draft.fleet_rules = {}
        draft.save()
        if old and replaced:
            old.delete()
    return stored


def as_ruled(draft: Draft, instance: Instance | None) -> Instance | None:
    """The draft's instance with its run options applied. `draft` must come from `with_one_fleet`."""
    if draft.instance:
        return draft.instance.as_ruled()
    return instance and apply_options(instance, Options(**rules_for(draft, instance)))


def rules_for(draft: Draft, instance: Instance) -> dict[str, Any]:
    """The rules of the instance that the draft has made or will make."""
    if draft.instance:
        return draft.instance.present_rules
    earlier = draft.revises.rules if draft.revises else {}
    rules = {name: value for name, value in earlier.items() if name not in FLEET_OPTIONS} | draft.fleet_rules
    idle = idle_rules(instance)
    return applicable({name: value for name, value in rules.items() if name not in idle}, instance)
