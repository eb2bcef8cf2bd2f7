"""Keep one fleet, whether it is changed on the tables page or under Run options.

Run options stores rules on top of an instance, such as a number of vehicles, which keeps the instance's runs
comparable. The tables page shows those rules as if they had been typed into its vehicle types, and its next
change saves them there. A fleet that comes from a table cannot absorb the rules. They are then shown beside
the fleet, until they are removed or the fleet changes.
"""

from copy import copy
from dataclasses import replace
from typing import Any

from solver.errors import InputError
from solver.model import Instance, VehicleType
from solver.options import Options, apply_options
from solver.tables import EnteredVehicles, Recipe
from vrpsite.instances.models import FLEET_OPTIONS, StoredInstance
from vrpsite.tables.draft_tables import DraftTables, tables_of
from vrpsite.tables.models import Draft


def with_one_fleet(draft: Draft) -> Draft:
    """An unsaved copy, with the rules in its recipe or else, if they still hold, in its `fleet_rules`."""
    rules = draft.given_fleet_rules
    merged, tables = copy(draft), tables_of(draft)
    merged.fleet_rules = {}
    if rules and not has_fleet_sheet(tables):
        merged.recipe = _typed_in(tables, rules)
        if _agrees(tables_of(merged), tables, rules):
            return merged
        merged.choices = draft.choices
    instance, old = tables.reading.instance, draft.revises
    if rules and (instance is None or old is None or same_fleet(instance, old.as_read(by_road=False))):
        merged.fleet_rules = rules
    return merged


def pass_on(stored: StoredInstance) -> None:
    """Gives the instance's fleet rules to the tables that are being edited to replace it."""
    Draft.objects.filter(revises=stored).update(fleet_rules=stored.fleet_rules)


def remove(draft: Draft) -> None:
    Draft.objects.filter(pk=draft.pk).update(fleet_rules={})
    if stored := draft.instance:
        stored.rules = {name: value for name, value in stored.rules.items() if name not in FLEET_OPTIONS}
        stored.save(update_fields=["rules"])


def has_fleet_sheet(tables: DraftTables) -> bool:
    return any(said.role == "fleet" for said in tables.reading.recipe.sheets.values())


def same_fleet(one: Instance, other: Instance) -> bool:
    """Whether the fleets are equal, apart from the names of the vehicles."""

    def unnamed(instance: Instance) -> list[VehicleType]:
        return [replace(vehicle_type, name="", ids=()) for vehicle_type in instance.fleet]

    return unnamed(one) == unnamed(other)


def _typed_in(tables: DraftTables, rules: dict[str, Any]) -> Recipe:
    options, recipe = Options(**rules), tables.recipe.model_copy(deep=True)
    recipe.fleet = recipe.fleet or [EnteredVehicles()]
    for vehicles in recipe.fleet:
        if options.vehicles:
            vehicles.count = "" if options.vehicles == "unlimited" else str(options.vehicles)
        if options.capacity:
            vehicles.capacity = dict.fromkeys(tables.reading.dimensions, f"{options.capacity:.15g}")
        if options.max_duration:
            vehicles.enter("max_duration", f"{options.max_duration:.15g}")
        vehicles.open |= options.open
    return recipe


def _agrees(typed: DraftTables, untouched: DraftTables, rules: dict[str, Any]) -> bool:
    """Whether typing the rules in gave the same fleet as applying them. With several types it may not."""
    if untouched.reading.instance is None:
        return len(typed.recipe.fleet) == 1
    try:
        ruled = apply_options(untouched.reading.instance, Options(**rules))
    except InputError:
        return False
    return typed.reading.instance is not None and same_fleet(typed.reading.instance, ruled)
